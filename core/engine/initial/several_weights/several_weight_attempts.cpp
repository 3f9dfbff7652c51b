#include "engine/initial/several_weights/several_weight_attempts.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/initial/several_weights/vector_bisection.h"
#include "engine/refinement/repair/several_weights_search.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

/// The same graph with all totals alike, so that no weight is lost in the sum.
Graph withEqualTotals(Graph graph) {
    constexpr double kTotal = 1 << 20;
    const Load total = graph.totalLoad();
    std::vector<NodeWeight> weights;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        for (std::size_t which = 0; which < total.count(); ++which) {
            weights.push_back(std::llround(kTotal * static_cast<double>(graph.load(node)[which]) /
                                           static_cast<double>(std::max<NodeWeight>(total[which], 1))));
        }
    }
    WeightTable table(std::move(weights), total.count());
    return std::move(graph).withSeveralWeights(std::move(table));
}

}  // namespace

Partition SeveralWeightAttempts::attempt(const Level& coarsest, std::uint32_t number,
                                         const PhaseContext& context) const {
    constexpr double kPrice = 3;
    const RunParameters& parameters = context.parameters;
    const WeightTable& limits = parameters.limits.several();
    const PhaseContext ofAttempt{parameters, static_cast<TrialSeed>(deriveSeed(context.seed, number)), context.events,
                                 context.control};
    const auto balanced = [&](std::vector<BlockId> blocks) {
        Partition partition = makePartition(coarsest.graph, std::move(blocks), parameters.k());
        PricedSearch(coarsest, partition, limits, {.refines = true}, ofAttempt).improve(kPrice);
        return partition;
    };
    Partition grown = balanced(bisectEachWeight(coarsest.graph, ofAttempt));
    if (!parameters.phases().has(InitialKind::Scotch)) return grown;
    Partition ofScotch =
        balanced(ScotchAttempts::attempt({withEqualTotals(coarsest.graph), coarsest.names}, number, context).blocks);
    const OverloadScale scale(coarsest.graph);
    return scale.cost(grown, limits, kPrice) < scale.cost(ofScotch, limits, kPrice) ? grown : ofScotch;
}

}  // namespace levelscope
