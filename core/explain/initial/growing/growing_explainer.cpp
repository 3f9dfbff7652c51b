#include "explain/initial/growing/growing_explainer.h"

#include <algorithm>

#include "base/text.h"

namespace levelscope {
namespace {

/// The bisection that the moment lies in.
struct BisectionFacts : BisectionSpan {
    EventIndex begin;
    std::string target = words::real(targetWeight, 6);
};

std::optional<BisectionFacts> bisectionAt(const Moment& moment) {
    if (!moment.isIn<BisectionSpan>() || !moment.state().hasPartition()) return std::nullopt;
    return BisectionFacts{*moment.span()->as<BisectionSpan>(), moment.span()->begin};
}

std::string tellBisection(const Phrases& say, const BisectionFacts& facts) {
    const auto weightOf = [&](BlockId block) { return say.nodeWeight(say.moment.state().blockWeights()[block]); };
    const BlockId oldBlock = say.block(facts.oldBlock);
    const BlockId newBlock = say.block(facts.newBlock);
    const Event& event = say.event();
    if (event.is<SpanBegin>()) {
        return concat(
            "Block ", oldBlock, " is bisected: block ", newBlock, " grows out of it to a weight of about ",
            facts.target,
            facts.blockCount > 2
                ? concat(", enough for ", facts.newBlockCount, " of its ", facts.blockCount, " final blocks")
                : "",
            '.', facts.tries > 1 ? concat(" Of ", facts.tries, " tries from random nodes, the best is shown.") : "");
    }
    if (const auto* moves = event.as<Moves>()) {
        return concat("The growth is over, and FM improves the bisection by moving ",
                      words::count(moves->changeCount(), "node"), ", so ", say.cutChange(),
                      moves->gain <= 0 ? ", and there is less overload." : ".");
    }
    if (!event.is<Reassign>()) {
        return concat("The bisection is complete: block ", oldBlock, " weighs ", weightOf(facts.oldBlock),
                      ", and block ", newBlock, " weighs ", weightOf(facts.newBlock), '.');
    }
    const std::string node = say.node(event.node());
    const std::string step =
        say.moment.position() == facts.begin + 1
            ? concat("Block ", newBlock, " starts from node ", node, ", which was drawn at random.")
        : say.moment.arithmetic().external == 0
            ? concat("Block ", newBlock, " has no neighbour left in block ", oldBlock,
                     ", so it starts again from node ", node, '.')
            : concat("Node ", node, " joins block ", newBlock, ": no other neighbour of that block in block ", oldBlock,
                     " has a higher gain than its ", say.gain(), '.');
    return concat(step, " The block now weighs ", weightOf(facts.newBlock), " of about ", facts.target, '.');
}

}  // namespace

std::optional<std::string> GrowingExplainer::caption(const Phrases& say) const {
    if (say.event().reason() == Reason::ByHand) return std::nullopt;
    if (const auto facts = bisectionAt(say.moment); facts && say.event().is<SpanBegin, Reassign, Moves, SpanEnd>())
        return tellBisection(say, *facts);
    if (!say.moment.isIn<InitialSpan>()) return std::nullopt;
    if (say.event().is<SpanBegin>())
        return concat(
            "These ", say.nodes(),
            " are partitioned by recursive bisection: they are split in two, and each half again, until there are ",
            words::count(say.moment.state().k(), "block"), '.');
    if (say.event().is<Initial>())
        return concat("At first all nodes are in block ", say.block(0), ", so no edge is cut.");
    if (say.event().is<SpanEnd>()) return concat("The recursive bisection is complete, with a cut of ", say.cut(), '.');
    return std::nullopt;
}

CodeListing GrowingExplainer::pseudocode(const Phrases& say) const {
    enum Line { kBisect, kStart, kGrow, kImprove, kRecurse };
    CodeListing code{{0, "bisect(block):"},
                     {1, "start a new block from a random node"},
                     {1, "while too light: add its best neighbour"},
                     {1, "improve the two blocks with FM"},
                     {1, "bisect both, until there are k blocks"}};
    const Event& event = say.event();
    if (say.moment.isIn<InitialSpan>())
        code[event.is<SpanEnd>() ? kRecurse : kBisect].values =
            event.is<SpanEnd>() ? "done, cut = " + say.cut() : say.nodes();
    const std::optional<BisectionFacts> facts = bisectionAt(say.moment);
    if (!facts) return code;
    if (event.is<SpanBegin>())
        code[kBisect].values = concat("block ", facts->oldBlock, ", target weight ", facts->target);
    if (event.is<Reassign>()) code[say.moment.position() == facts->begin + 1 ? kStart : kGrow].values = say.briefMove();
    if (event.is<Moves>()) code[kImprove].values = "cut = " + say.cut();
    if (event.is<SpanEnd>()) code[kRecurse].values = concat("blocks ", facts->oldBlock, " and ", facts->newBlock);
    return code;
}

std::optional<QueueListing> GrowingExplainer::queues(const Moment& moment) const {
    const std::optional<BisectionFacts> facts = bisectionAt(moment);
    if (!facts) return std::nullopt;
    const Trace& trace = moment.trace();
    const Event next =
        moment.position() < trace.lastEvent() ? EventReader(trace.events)[moment.position() + 1] : Event();
    const NodeId nextNode = next.reason() == Reason::Growth ? next.node() : kNoNode;
    if (nextNode == kNoNode) return QueueListing{concat("Block ", facts->newBlock, " has stopped growing.")};

    std::vector<QueuedMove> frontier;
    for (const BlockQueue& queue : rebuildQueues(moment).queues) {
        std::copy_if(queue.moves.begin(), queue.moves.end(), std::back_inserter(frontier), [&](const QueuedMove& move) {
            return move.from == facts->oldBlock && move.to == facts->newBlock;
        });
    }
    if (frontier.empty())
        return QueueListing{concat("Block ", facts->newBlock, " has no neighbour to take, so it starts from node ",
                                   words::node(*trace.input, nextNode), '.')};
    std::stable_partition(frontier.begin(), frontier.end(),
                          [&](const QueuedMove& move) { return move.node == nextNode; });
    QueueListing listing{
        concat("These nodes could join block ", facts->newBlock,
               ". The highest gain is next, and of equal ones the node that has had its gain longest."),
        {"node", "gain"}};
    for (const QueuedMove& move : std::span(frontier).first(std::min(frontier.size(), QueueListing::kMostRows)))
        listing.addRow({nodeCell(moment, move.node), gainCell(moment, move.gain())}, move.node, move.node == nextNode);
    return listing;
}

}  // namespace levelscope
