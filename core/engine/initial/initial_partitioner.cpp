#include "engine/initial/initial_partitioner.h"

#include "engine/initial/components/component_attempts.h"
#include "engine/initial/growing/recursive_bisection.h"
#include "engine/initial/pinned/pinned_attempts.h"
#include "engine/initial/random/random_start.h"
#include "engine/initial/scotch/scotch_attempts.h"
#include "engine/initial/several_weights/several_weight_attempts.h"
#include "engine/initial/spectral/spectral_bisection.h"

namespace levelscope {

std::unique_ptr<InitialPartitioner> makeInitialPartitioner(const Graph& input, const RunParameters& parameters) {
    if (parameters.packsComponents) return std::make_unique<ComponentAttempts>(input, parameters);
    if (!parameters.constraints().fixed.empty()) return std::make_unique<PinnedAttempts>(input, parameters);
    const Phases phases = parameters.phases();
    if (!input.severalWeights().empty() && (phases.has(InitialKind::Scotch) || phases.has(InitialKind::Growing)))
        return std::make_unique<SeveralWeightAttempts>(input, parameters);
    switch (phases.initial) {
        case InitialKind::Growing: return std::make_unique<RecursiveBisection>();
        case InitialKind::Random: return std::make_unique<RandomStart>();
        case InitialKind::Spectral: return std::make_unique<SpectralBisection>();
        case InitialKind::Scotch: break;
    }
    return std::make_unique<ScotchAttempts>(input, parameters);
}

void writeInitial(const Level& level, const Partition& partition, EventWriter& events) {
    if (!events.isOn()) return;
    std::vector<Assignment> blocks(partition.blocks.size());
    for (NodeId node = 0; node < blocks.size(); ++node) blocks[node] = {level.name(node), partition.blocks[node]};
    events.write({Initial{blocks, partition.cut}});
}

}  // namespace levelscope
