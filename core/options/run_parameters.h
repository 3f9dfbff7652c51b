#pragma once

#include "graph/block_limits.h"
#include "graph/graph.h"
#include "graph/small_components.h"
#include "options/option_fields.h"
#include "options/stopping_rule.h"

namespace levelscope {

/// The numbers that a run works with: the options, with the preset and the graph filled in.
struct RunParameters {
    RunOptions options;
    BlockLimits limits;
    /// The maximum node weight. A heavier node takes part in no contraction, and matching makes no heavier one.
    double maxNodeWeight = 0;
    /// For each of several weights, its total divided by that of all.
    std::vector<double> weightShares;
    std::uint64_t coarsestNodes = 0;
    /// c; 0 for no trial tree.
    double trialFactor = 0;
    std::uint32_t attempts = 0;
    std::uint32_t cycles = 1;
    /// Ties among edges go by the regions of localityOrder(), and not by those of the nodes' own numbers.
    bool renumbers = false;
    /// The blocks have no room, so searches may overload them on the way, and coarse levels have looser limits.
    bool mayOverload = false;
    /// Its weighted degrees are as uneven as a network's, and its constraints are such that clusters and unconstrained
    /// rounds can keep to them.
    bool isNetwork = false;
    /// The initial partitioning goes component by component, and the small ones are set aside until the end.
    bool packsComponents = false;
    SmallComponents setAside;
    StoppingParameters stopping;
    /// All cuts are multiples of it. Ties and Scotch go by weights divided by it, so that their unit does not matter.
    EdgeWeight cutStep = 1;

    /// Those of the input graph, which coarse graphs do not carry.
    WeightUnits units;

    Method method() const { return methodOf(options); }
    Phases phases() const { return phasesOf(options); }
    bool clusters() const { return isNetwork && options.clustering == Departure::Auto; }
    bool hasUnconstrainedRounds() const {
        return isNetwork && options.unconstrained == Departure::Auto && !phases().has(RefinerKind::None);
    }
    BlockId k() const { return options.k; }
    const Constraints& constraints() const { return options.constraints; }
    /// The part of the weight that a block should get.
    double share(BlockId block) const {
        return constraints().targets.empty() ? 1.0 / k() : constraints().targets[block];
    }
    /// Coarsening then ends at so many nodes, and one for each component that is set aside.
    void aimAt(std::uint64_t nodeCount, const Graph& input);
    /// Of two nodes by their names: whether they are in one block of the start, and pinned alike.
    bool mayMerge(NodeId u, NodeId v) const {
        return constraints().start[u] == constraints().start[v] && constraints().fixed[u] == constraints().fixed[v];
    }
    bool isContractible(NodeWeight weight) const { return static_cast<double>(weight) <= maxNodeWeight; }
    /// Each of several weights has its share of the maximum node weight.
    bool isContractible(Load load) const {
        for (std::size_t which = 0; which < load.several.size(); ++which) {
            if (static_cast<double>(load[which]) > maxNodeWeight * weightShares[which]) return false;
        }
        return isContractible(load.weight);
    }
};

/// It follows α, and is endless where the rule never fires or counts moves itself.
std::uint32_t defaultMaxWalk(const Graph& graph, const StoppingParameters& stopping);

/// ln n times the square of the median edge weight, since the rest of the stopping rule is in squared gains.
double defaultBeta(const Graph& graph);

/// Throws OptionError where the phases do not fit together, the options do not suit the graph, or the
/// constraints contradict each other.
RunParameters resolveOptions(const Graph& graph, const RunOptions& options);

}  // namespace levelscope
