#include "explain/refinement/flow/flow_explainer.h"

#include "base/text.h"
#include "explain/gains.h"
#include "explain/summaries.h"
#include "trace/query/flow_step.h"

namespace levelscope {
namespace {

/// The step before was between the same blocks, and did not fit.
bool isNarrowed(const Trace& trace, const FlowStep& step) {
    const std::optional<FlowStep> before = flowStepAt(trace, step.event - 1);
    return before && before->blocks == step.blocks &&
           before->widths[0] + before->widths[1] > step.widths[0] + step.widths[1] &&
           (before->verdict == FlowVerdict::Overload || before->verdict == FlowVerdict::Disconnects);
}

std::string tellWidths(const Phrases& say, const FlowSpan& corridor) {
    const BlockId source = say.block(corridor.blocks[0]);
    const BlockId sink = say.block(corridor.blocks[1]);
    return concat(words::count(corridor.widths[0], "node"), " of block ", source, " and ",
                  words::whole(corridor.widths[1]), " of block ", sink, ". The rest of block ", source,
                  " is the source, and the rest of block ", sink, " is the sink.");
}

std::string tellCorridor(const Phrases& say, const FlowStep& step) {
    return (isNarrowed(say.trace(), step) ? "A wider corridor's minimum cut was rejected. The corridor narrows to "
                                          : "A flow step lays a corridor around the boundary, which weighs " +
                                                say.edgeWeight(step.boundary) + ": ") +
           tellWidths(say, step);
}

std::string tellBareCorridor(const Phrases& say) {
    return concat(
        "A flow step lays a corridor around the boundary: ", tellWidths(say, *say.moment.span()->as<FlowSpan>()),
        " The picture takes the nodes that are nearest to the boundary. Its data: ", describeData(say.event()), '.');
}

/// "block 3 would weigh 540, over its maximum of 515". The nodes must not have moved.
std::string tellExcess(const Phrases& say, const FlowStep& step) {
    const RunState& state = say.moment.state();
    const BlockLimits limits = say.moment.limits();
    const std::size_t count = state.blockLoad(0).count();
    for (std::size_t which = 0; which < count; ++which) {
        NodeWeight shift = 0;
        for (const NodeId node : step.changes)
            shift += (state.block(node) == step.blocks[0] ? -1 : 1) * state.load(node)[which];
        const BlockId block = step.blocks[shift > 0 ? 0 : 1];
        const Shortage shortage{state.blockLoad(block)[which], std::abs(shift), limits.maxLoad(block)[which],
                                count > 1 ? which + 1 : 0};
        if (count == 1 || (shift != 0 && shortage.excess() > 0))
            return concat("block ", say.block(block), " would weigh ", say.nodeWeight(shortage.held + shortage.added),
                          ", over its maximum of ", say.nodeWeight(shortage.most), shortage.where(), say.target(block));
    }
    return "it would overload a block";
}

std::string tellVerdict(const Phrases& say, const FlowStep& step) {
    switch (step.verdict) {
        case FlowVerdict::Smaller:
            return concat("It is accepted: it is smaller by ", say.edgeWeight(step.boundary - step.flow),
                          ", and it fits.");
        case FlowVerdict::MoreBalanced:
            return "It is accepted: it is no smaller, but it leaves the fuller block more room.";
        case FlowVerdict::Overload: return concat("It is rejected: ", tellExcess(say, step), '.');
        case FlowVerdict::Disconnects:
            return "It is rejected: it would leave a block in pieces, and blocks must be connected.";
        case FlowVerdict::NoGain: break;
    }
    return "It is rejected: the old boundary is a minimum cut already.";
}

}  // namespace

std::optional<std::string> FlowExplainer::caption(const Phrases& say) const {
    const std::optional<FlowStep> step = flowStepAt(say.trace(), say.moment.position());
    const Event& event = say.event();
    const bool isOuter = say.moment.isIn<FlowSpan>();
    if (!say.moment.state().hasPartition()) return std::nullopt;
    if (!step) return event.is<SpanBegin>() && isOuter ? std::optional(tellBareCorridor(say)) : std::nullopt;
    if (event.is<SpanBegin>() && isOuter) return tellCorridor(say, *step);
    if (event.is<SpanBegin>())
        return concat("The maximum flow is ", say.edgeWeight(step->flow), ", so the minimum cut weighs ",
                      say.edgeWeight(step->flow), ", against ", say.edgeWeight(step->boundary),
                      " for the old boundary. ", tellVerdict(say, *step));
    if (const auto* moves = event.as<Moves>())
        return concat("The minimum cut becomes the boundary: ", words::count(moves->changeCount(), "node"),
                      moves->changeCount() == 1 ? " changes its block" : " change their blocks at once", ", so ",
                      say.cutChange(), "; ", say.balance());
    if (!event.is<SpanEnd>()) return std::nullopt;
    const std::string pair = concat("the blocks ", say.block(step->blocks[0]), " and ", say.block(step->blocks[1]));
    if (isOuter) return concat("The flow step between ", pair, " is over, and the cut is ", say.cut(), '.');
    return concat("The boundary between ", pair,
                  isAccepted(step->verdict) ? " now weighs " + say.edgeWeight(step->flow) : " stays as it was", '.');
}

CodeListing FlowExplainer::pseudocode(const Phrases& say) const {
    enum Line { kPairs, kCorridor, kFlow, kAccept, kNarrow };
    CodeListing code{{0, "then, for each two adjacent blocks:"},
                     {1, "lay a corridor around their boundary"},
                     {1, "find a maximum flow, and its minimum cut"},
                     {1, "if that is better and fits, take it"},
                     {1, "if it does not fit, narrow the corridor"}};
    const std::optional<FlowStep> step = flowStepAt(say.trace(), say.moment.position());
    if (!step) return code;
    const bool isOuter = say.moment.isIn<FlowSpan>();
    if (say.event().is<SpanBegin>() && isOuter) {
        code[kCorridor].values = concat(words::whole(step->widths[0]), " + ", words::count(step->widths[1], "node"));
    } else if (say.event().is<SpanBegin>()) {
        code[kFlow].values = concat(say.edgeWeight(step->flow), " against ", say.edgeWeight(step->boundary));
    } else if (isOuter) {
        code[kPairs].values = concat("blocks ", step->blocks[0], " and ", step->blocks[1], ", cut = ", say.cut());
    } else if (isAccepted(step->verdict)) {
        code[kAccept].values = "cut = " + say.cut();
    } else {
        code[step->verdict == FlowVerdict::NoGain ? kAccept : kNarrow].values =
            step->verdict == FlowVerdict::NoGain ? "it is no better" : "it is rejected";
    }
    return code;
}

std::optional<QueueListing> FlowExplainer::queues(const Moment& moment) const {
    const std::optional<FlowStep> step = flowStepAt(moment.trace(), moment.position());
    if (!step || !moment.state().hasPartition()) return std::nullopt;
    QueueListing listing{"A flow step keeps no queue."};
    if (moment.position() != step->event + 1 || step->changes.empty()) return listing;
    append(listing.verdict, " Its minimum cut puts ", words::count(step->changes.size(), "node"),
           " into the other block, with a gain of ", words::gain(step->boundary - step->flow, moment.units().edge),
           " in all.");
    listing.columns = {"to block", "node", "gain if moved alone"};
    for (const NodeId node : step->changes) {
        if (!moment.state().exists(node) || listing.rows.size() == QueueListing::kMostRows) continue;
        const BlockId to = step->blocks[moment.state().block(node) == step->blocks[0] ? 1 : 0];
        listing.addRow(
            {{"", to}, nodeCell(moment, node), gainCell(moment, connectivityOf(moment.state(), node).gainTo(to))}, node,
            false);
    }
    return listing;
}

}  // namespace levelscope
