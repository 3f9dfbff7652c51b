#include "options/conflicts.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "graph/components.h"
#include "graph/limited_weight.h"

namespace levelscope {
namespace {

void requireBlocksOfGraph(std::string_view flag, const NodeBlocks& blocks, const Graph& graph,
                          const RunOptions& options) {
    if (blocks.empty()) return;
    const BlockId k = options.k;
    if (blocks.all().size() != graph.nodeCount())
        throw OptionError(
            concat(flag, " is for ", counted(blocks.all().size(), "node"), ", but the graph has ", graph.nodeCount()));
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (blocks.has(node) && blocks[node] >= k)
            throw OptionError(concat(
                flag, " puts node ", node + 1, " into block ", blocks[node], ", but with ",
                options.constraints.targets.empty() ? concat("k = ", k) : concat(counted(k, "share"), " in --targets"),
                " the blocks go from 0 to ", k - 1));
    }
}

std::string describeHeaviestNode(const Graph& graph, std::size_t which) {
    NodeId node = 0;
    while (graph.load(node)[which] != graph.maxLoad()[which]) ++node;
    return concat("node ", node + 1, " weighs ", graph.units().node.format(graph.maxLoad()[which]));
}

/// For a weight of which one node has more than any block may; otherwise empty.
std::string explainHeavyNode(const Graph& graph, const RunParameters& parameters) {
    const WeightUnit unit = graph.units().node;
    for (std::size_t which = 0; which < limitCount(parameters.limits); ++which) {
        LimitedWeight node = limitedWeight(parameters.limits, 0, graph.maxLoad(), which);
        for (BlockId block = 1; block < parameters.k(); ++block)
            node.limit = std::max(node.limit, parameters.limits.maxLoad(block)[which]);
        if (node.room() >= 0) continue;
        return concat("no partition can be balanced: ", describeHeaviestNode(graph, which), node.inWeight(),
                      ", more than the maximum of ", unit.format(node.limit),
                      " for a whole block. Use fewer blocks, a larger epsilon or --balance paper");
    }
    return {};
}

std::string explainImbalance(const Graph& graph, const RunParameters& parameters, const PartitionMetrics& result) {
    if (std::string heavy = explainHeavyNode(graph, parameters); !heavy.empty()) return heavy;
    const WeightUnit unit = graph.units().node;
    const LimitedWeight worst = fullestWeight(parameters.limits, result.blockWeights, result.severalWeights);
    const bool hasSeveral = worst.number > 0;
    const std::string excess = concat(
        parameters.limits.isUniform() && !hasSeveral ? "the heaviest block" : concat("block ", worst.block), " weighs ",
        unit.format(worst.weight), worst.inWeight(), ", over the maximum of ", unit.format(worst.limit));
    if (parameters.method() == Method::Metis) return excess + ": METIS aims at the balance, but does not guarantee it";
    const char* pins = parameters.constraints().fixed.empty() ? "" : " around the pinned nodes";
    if (hasSeveral) {
        return concat(excess, ": no way was found to balance all ", result.severalWeights.width(), " weights", pins,
                      ". Use a larger epsilon or --balance paper, or balance only one weight with --node-weight");
    }
    return concat(excess, ": no way was found to pack these node weights (", describeHeaviestNode(graph, 0), ')', pins,
                  ". Use a larger epsilon or --balance paper");
}

std::string explainDisconnection(const Graph& graph, const RunParameters& parameters, const PartitionMetrics& result) {
    const std::string never = "the blocks cannot all be connected: ";
    const Components components = findComponents(graph);
    if (components.count > parameters.k()) {
        return concat(never, "the graph has ", components.count, " components, and there are only ",
                      counted(parameters.k(), "block"));
    }
    const NodeBlocks& fixed = parameters.constraints().fixed;
    std::vector<NodeId> firstPins(parameters.k(), kNoNode);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (!fixed.has(node)) continue;
        NodeId& first = firstPins[fixed[node]];
        first = std::min(first, node);
        if (components.ofNode[first] != components.ofNode[node])
            return concat(never, "the nodes ", first + 1, " and ", node + 1, " are pinned to block ", fixed[node],
                          ", but no path joins them");
    }
    return concat(counted(result.disconnectedBlocks, "block"), result.disconnectedBlocks == 1 ? " is" : " are",
                  " not connected: no way was found to connect all blocks within the maximum block weight",
                  fixed.empty() ? "" : " and with the pinned nodes in place",
                  components.count > 1 ? concat("; the graph itself has ", components.count, " components") : "",
                  ". A larger epsilon may help");
}

void requireSupport(std::string_view constraint, std::string (*whyNot)(const RunOptions&), const RunOptions& options) {
    const std::string why = whyNot(options);
    if (why.empty()) return;
    const bool suitsPreset = whyNot(withPreset(options, options.preset)).empty();
    throw OptionError(concat(constraint, " does not work with ",
                             suitsPreset ? "these phases" : concat("the preset ", options.preset.name), ": ", why));
}

}  // namespace

std::string whyNoStart(const RunOptions& options) {
    if (methodOf(options) == Method::Metis) return "the METIS library always makes its own initial partition";
    if (!coarsens(options) && uses(options, RefinerKind::None)) return "there is no refinement to improve the start";
    return {};
}

void requireFittingConstraints(const Graph& graph, const RunOptions& options) {
    const auto& [targets, start, fixed, connected] = options.constraints;
    if (!start.empty()) requireSupport("--start", whyNoStart, options);
    if (!fixed.empty()) requireSupport("pinning nodes (--fixed)", whyNoConstraints, options);
    if (connected) requireSupport("--connected", whyNoConstraints, options);
    if (!targets.empty()) requireSupport("--targets", whyNoConstraints, options);
    if (!start.empty() && runsCycles(options) && options.cycleKind == CycleKind::Restart)
        throw OptionError(
            "--cycle-kind restart begins each cycle from nothing, but --start gives a partition to refine");
    if (!targets.empty() && targets.size() != options.k)
        throw OptionError(concat("--targets has ", counted(targets.size(), "share"), ", but k is ", options.k));
    requireBlocksOfGraph("--start", start, graph, options);
    requireBlocksOfGraph("the list of pins (--fixed)", fixed, graph, options);
    for (NodeId node = 0; node < start.all().size(); ++node) {
        if (!start.has(node)) throw OptionError(concat("--start gives node ", node + 1, " no block"));
        if (fixed.has(node) && fixed[node] != start[node])
            throw OptionError(concat("--fixed pins node ", node + 1, " to block ", fixed[node],
                                     ", but --start has it in block ", start[node]));
    }
}

void requireRoom(const Graph& graph, const RunParameters& parameters) {
    const Constraints& constraints = parameters.constraints();
    if (constraints.fixed.empty() && constraints.targets.empty()) return;
    const WeightUnit unit = graph.units().node;
    for (std::size_t which = 0; which < limitCount(parameters.limits); ++which) {
        const LimitedWeight all = limitedWeight(parameters.limits, 0, graph.totalLoad(), which);
        std::vector<NodeWeight> pinned(parameters.k(), 0);
        for (NodeId node = 0; node < graph.nodeCount(); ++node) {
            if (constraints.fixed.has(node)) pinned[constraints.fixed[node]] += graph.load(node)[which];
        }
        NodeWeight room = 0;
        for (BlockId block = 0; block < parameters.k(); ++block) {
            const NodeWeight limit = parameters.limits.maxLoad(block)[which];
            room = std::min(room + limit, all.weight);
            if (pinned[block] <= limit) continue;
            throw OptionError(concat("--fixed pins nodes of weight ", unit.format(pinned[block]), " to block ", block,
                                     ", but ",
                                     constraints.targets.empty() ? "k and --epsilon" : "--targets and --epsilon",
                                     " give it a maximum weight of ", unit.format(limit), all.inWeight()));
        }
        if (room < all.weight)
            throw OptionError(concat("--targets and --epsilon let the blocks weigh ", unit.format(room),
                                     " together, but the nodes weigh ", unit.format(all.weight), all.inWeight()));
    }
}

std::string explainShortfall(const Graph& graph, const RunParameters& parameters, const PartitionMetrics& result) {
    if (parameters.limits.overload(result.blockWeights, result.severalWeights) > 0)
        return explainImbalance(graph, parameters, result);
    if (parameters.constraints().connected && result.disconnectedBlocks > 0)
        return explainDisconnection(graph, parameters, result);
    return {};
}

std::string warnOfEpsilon(double epsilon) {
    if (epsilon < 1) return {};
    return concat("An epsilon of ", epsilon, " allows an imbalance of ", 100 * epsilon, " %. For ", epsilon,
                  " %, write ", epsilon, "% or ", epsilon / 100, '.');
}

}  // namespace levelscope
