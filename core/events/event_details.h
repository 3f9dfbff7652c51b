#pragma once

#include <array>
#include <string>
#include <variant>
#include <vector>

#include "events/observer.h"
#include "graph/graph.h"

// The spans and the values in `data` that docs/traces.md defines, whichever program writes them. Their names and keys
// are known to event_details.cpp alone.

namespace levelscope {

/// One of the writer's own, or one whose data is not what its name calls for.
struct PlainSpan {};

/// Around one `coarsen`. Its beginning is the moment at which the matching is known and not yet contracted.
struct MatchingSpan {
    /// The pairs whose nodes are not joined by an edge, but have a neighbour in common.
    NodeId twoHopPairs = 0;
    /// The nodes that stayed single since only light edges led to free neighbours.
    NodeId sparedNodes = 0;
};

/// The same around a `coarsen` whose clusters were found by label propagation.
struct ClusteringSpan {};

/// Around an initial partitioning. Where it begins with all nodes in block 0, the partition within it is unfinished.
struct InitialSpan {};

/// One step of recursive bisection, in which a new block grows out of an old one.
struct BisectionSpan {
    BlockId oldBlock = 0;
    BlockId newBlock = 0;
    /// How many blocks the old one stands for before the bisection, and the new one after it.
    BlockId blockCount = 0;
    BlockId newBlockCount = 0;
    /// In the units of the graph's file.
    double targetWeight = 0;
    std::uint32_t tries = 0;
};

/// From the moment at which the Fiedler vector is known to the end of the sweep over it.
struct FiedlerSpan {
    /// In the units of the graph's file.
    double eigenvalue = 0;
    std::uint32_t iterations = 0;
    bool hasConverged = false;
    /// For each node of the level, in their order.
    std::vector<float> values;
};

enum class CycleRole { Fresh, Refining, Combining };

/// One V of a run that has several.
struct CycleSpan {
    /// From 1.
    std::uint32_t number = 0;
    CycleRole role = CycleRole::Fresh;
    /// The node count that its coarsening aims at.
    std::uint64_t coarsestNodes = 0;
};

/// Around the `moves` that goes back to the given start, or to that of a cycle.
struct ReturnSpan {};

/// Around the `moves` with which a run that has failed to connect its blocks goes over to the result of a run without
/// that demand.
struct UnconnectedSpan {};

/// One corridor between two blocks.
struct FlowSpan {
    /// Of the source and of the sink: the block, and the corridor's nodes in it.
    std::array<BlockId, 2> blocks{};
    std::array<NodeId, 2> widths{};
};

/// Why a minimum cut is accepted, or else rejected.
enum class FlowVerdict { Smaller, MoreBalanced, NoGain, Overload, Disconnects };
inline constexpr Names<FlowVerdict, 5> kFlowVerdictNames{
    {"smaller", "more_balanced", "no_gain", "overload", "disconnects"}};

constexpr bool isAccepted(FlowVerdict verdict) {
    return verdict == FlowVerdict::Smaller || verdict == FlowVerdict::MoreBalanced;
}

/// Directly within a FlowSpan. If it is accepted, a `moves` follows.
struct MinimumCutSpan {
    /// The weight of the old boundary between the two blocks, and the value of the maximum flow.
    EdgeWeight boundary = 0;
    EdgeWeight flow = 0;
    FlowVerdict verdict = FlowVerdict::NoGain;
    /// The nodes that the minimum cut puts into the other block.
    std::vector<NodeId> changes;
};

/// It has the name of one of those two, without their data. That is a finding where flows are checked.
struct IncompleteFlowSpan {
    /// The first that is missing or of no use.
    std::string_view key;
};

/// The two kinds of passes of METIS.
struct GreedySpan {};
struct BalancingSpan {};

/// Around the work on coarse levels where the blocks have no room. Its limits are the looser ones that hold there.
struct LooseLimitsSpan {};

/// Around all work on the rest of the graph, while small components wait in blocks whose limits are raised by their
/// weight.
struct SetAsideSpan {
    NodeId components = 0;
    NodeId nodes = 0;
};

/// Within that, around a `moves` to a better partition: the whole rest in block 0, but for the nodes that are cheapest
/// to cut off.
struct PeelingSpan {};

/// Around the `moves` that puts the small components into the blocks that have room for them.
struct PackingSpan {};

/// Around the rounds of unconstrained refinement on one level. It has no limits. Each round is a `moves` that ignores
/// the balance, and then, if a block is overloaded, a RebalancingSpan. A last `moves` in a BestRoundSpan undoes the
/// rounds after the best.
struct UnconstrainedSpan {};
struct RebalancingSpan {};
struct BestRoundSpan {
    /// From 1; 0 where no round was better than the start.
    std::uint32_t round = 0;
};

using SpanDetails = std::variant<PlainSpan, MatchingSpan, InitialSpan, BisectionSpan, FiedlerSpan, CycleSpan,
                                 ReturnSpan, FlowSpan, MinimumCutSpan, IncompleteFlowSpan, GreedySpan, BalancingSpan,
                                 ClusteringSpan, LooseLimitsSpan, SetAsideSpan, PackingSpan, UnconstrainedSpan,
                                 RebalancingSpan, BestRoundSpan, PeelingSpan, UnconnectedSpan>;

/// Only a MinimumCutSpan needs the unit.
void writeSpanBegin(EventWriter& events, const SpanDetails& details, WeightUnit edgeUnit = {},
                    std::span<const NodeWeight> limits = {});
/// Throws JsonError unless the data is empty or one line with a JSON object.
SpanDetails readSpanDetails(std::string_view name, std::string_view data, const Graph& graph, BlockId k);

/// Of the `search_begin` of a pass over a whole level.
struct PassDetails {
    /// Which pass on its level it is, from 1; 0 for a search that is no such pass.
    std::uint32_t number = 0;
    /// After so many moves without an improvement it stops; 0 where it does not.
    std::uint32_t patience = 0;
};

/// A pass without start nodes is open to all.
void writePassBegin(EventWriter& events, PassDetails pass, std::span<const NodeId> startNodes = {});
PassDetails readPassDetails(std::string_view data);

/// Of a `move` or a `search_end`: the nodes that were marked just before it without moving, since their moves would
/// have split their blocks.
std::vector<NodeId> readHeldNodes(std::string_view data, NodeId nodeCount);
/// Of a `move`: whether, after it, some block is over its limit and heavier than at the start of the search.
bool readOverloads(std::string_view data);
/// Empty where there is nothing to say.
std::string dataOfSearchStep(std::span<const NodeId> heldNodes, bool overloads);

/// Of the `initial` event of a run of METIS that shows only its result: why that is.
std::string dataOfNotFollowed(const std::string& why);
std::string readNotFollowed(std::string_view data);

}  // namespace levelscope
