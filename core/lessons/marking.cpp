#include "lessons/marking.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/gain_buckets.h"
#include "explain/queues.h"
#include "explain/words.h"
#include "graph/limited_weight.h"
#include "graph/metrics.h"
#include "lessons/typed_answer.h"

namespace levelscope {
namespace {

using Verdict = Mark::Verdict;

Mark wrong(std::string remark = {}) {
    return {Verdict::Wrong, std::move(remark)};
}

Mark markEdge(Task task, const Moment& before, const PickAnswer& pick) {
    const RunState& state = before.state();
    const NodeId u = state.coarseNodeOf(pick.node);
    const std::vector<Edge> edges = coarseEdges(state, u);
    const auto edge = std::find_if(edges.begin(), edges.end(), [&](const Edge& e) {
        return pick.other != kNoNode && e.v == state.coarseNodeOf(pick.other);
    });
    if (edge == edges.end()) return {Verdict::Neutral, "That is a node. Click the line between two nodes."};
    if (task == Task::CutEdge) {
        if (state.block(u) == state.block(edge->v))
            return wrong(concat("Both of its ends are in block ", state.block(u), ", so it costs nothing."));
        return {Verdict::Right,
                concat("It joins the blocks ", state.block(u), " and ", state.block(edge->v), ", and adds ",
                       words::weight(edge->weight, before.units().edge), " to the cut.")};
    }
    const Trace& trace = before.trace();
    if (!trace.parameters().isContractible(std::max(state.weight(u), state.weight(edge->v))))
        return wrong("One of its ends is over the maximum node weight, so it is not eligible.");
    const QueuedEdge best = rankEdges(before.replay(), buildCoarseGraph(state), 1).best.front();
    const Rating rating = trace.parameters().options.rating;
    if (rate(rating, edge->weight, state.weight(u), state.weight(edge->v)) <
        rate(rating, best.edge.weight, best.weightOfU, best.weightOfV)) {
        return wrong(concat("Its rating is ",
                            ratingArithmetic(trace, edge->weight, state.weight(u), state.weight(edge->v)),
                            ", but another edge has ", words::real(best.rating), '.'));
    }
    const bool isTaken = std::minmax(u, edge->v) == std::minmax(best.edge.u, best.edge.v);
    return {Verdict::Right, isTaken ? "" : "It has the highest rating too, but lost the tie-break."};
}

std::string whyNotNext(const QueuedMove& move, const QueuedMove& best, WeightUnit unit) {
    switch (move.obstacle) {
        case Obstacle::None: break;
        case Obstacle::QueueIsSkipped:
            if (move.shortage) return "it does not fit: the other block would be overloaded";
            return concat("block ", move.to, " is skipped: its best candidate would exceed the maximum block weight");
        case Obstacle::RelievesNoBlock: return "the next move must leave the block that the search has overloaded";
        case Obstacle::TargetIsOverloaded: return concat("block ", move.to, " is overloaded too");
        case Obstacle::TargetIsFull:
            return concat("block ", move.to, " is full, and moves to a block with room go first");
    }
    return concat("another node has ", words::gain(best.gain(), unit));
}

Mark markMove(const Moment& before, const PickAnswer& pick) {
    if (pick.other != kNoNode) return {Verdict::Neutral, "That is an edge. Click a node."};
    if (before.currentSearch() == nullptr) return wrong();
    const NodeId node = before.state().coarseNodeOf(pick.node);
    const Trace& trace = before.trace();
    if (EventReader(trace.events)[before.position() + 1].node() == node) return {Verdict::Right, {}};
    if (!hasQueues(trace.header)) return wrong();
    const SearchQueues queues = rebuildQueues(before);
    if (std::binary_search(queues.marked.begin(), queues.marked.end(), node))
        return wrong("It is marked: it has moved in this search already.");
    const WeightUnit unit = before.units().edge;
    const bool isActive = std::binary_search(queues.active.begin(), queues.active.end(), node);
    Mark mark =
        wrong(isActive ? "It is active, but has no neighbour in another block to move toward."
                       : "The search has not reached it. Only active nodes can move; they have a coloured ring.");
    for (const BlockQueue& queue : queues.queues) {
        for (const QueuedMove& move : queue.moves) {
            if (move.node != node || !queues.best) continue;
            if (move.isEligible() && move.gain() == queues.best->gain())
                return {Verdict::Right, "It has the highest gain too, but lost the tie-break."};
            mark.remark = concat("Its gain is ", gainArithmetic(move.external, move.internal, unit), ", but ",
                                 whyNotNext(move, *queues.best, unit), '.');
        }
    }
    return mark;
}

Mark markNumber(const std::string& typed, double value, std::optional<double> tolerance) {
    const std::vector<double> numbers = typedNumbers(typed);
    if (numbers.empty()) return {Verdict::Neutral, "Type a number, such as -2, 0.25 or 1/4."};
    if (std::any_of(numbers.begin(), numbers.end(), [&](double one) { return isCloseEnough(one, value, tolerance); }))
        return {Verdict::Right, {}};
    const double number = std::abs(value) >= 1000 ? numbers.back() : numbers.front();
    return wrong(number == -value ? "The size is right; mind the sign."
                 : number > value ? "That is too high."
                                  : "That is too low.");
}

Mark markText(const LessonStep& step, const PreparedStep& prepared, const std::string& text) {
    if (step.task == Task::Number) return markNumber(text, prepared.number, step.tolerance);
    if (step.task == Task::Text) {
        const std::string typed = comparableText(text);
        if (typed.empty()) return {Verdict::Neutral, "Type your answer first."};
        const auto matches = [&](const std::string& accepted) { return comparableText(accepted) == typed; };
        return std::any_of(step.answers.begin(), step.answers.end(), matches) ? Mark{Verdict::Right, {}} : wrong();
    }
    // A trial is chosen by its place. Its name, after the comma, may be another in a stored answer.
    const auto meant = [&](const std::string& choice) {
        return step.task == Task::Winner ? choice.substr(0, choice.find(',')) : choice;
    };
    for (std::size_t i = 0; i < prepared.choices.size(); ++i) {
        if (meant(prepared.choices[i].text) == meant(text))
            return i == prepared.rightChoice ? Mark{Verdict::Right, prepared.reason} : wrong(prepared.choices[i].hint);
    }
    return wrong();
}

Mark markMoves(const LessonStep& step, const PreparedStep& prepared, const Moment& start, const MovesAnswer& moves) {
    const RunState& state = start.state();
    if (!state.hasPartition()) return {};
    const CoarseGraph level = buildCoarseGraph(state);
    std::vector<BlockId> blocks = levelBlocks(level, state);
    for (const auto [node, block] : moves.blocks) {
        if (node >= state.input().nodeCount() || block >= state.k()) return wrong();
        blocks[level.coarseNodeOf[state.coarseNodeOf(node)]] = block;
    }
    const Partition result = makePartition(level.graph, std::move(blocks), state.k());
    const WeightUnits& units = start.units();
    const std::string now = concat("The cut is now ", words::weight(result.cut, units.edge));
    const BlockLimits& limits = start.trace().balanceAt(start.position());
    if (const LimitedWeight worst = fullestWeight(limits, result.blockWeights, result.severalWeights);
        worst.room() < 0) {
        return wrong(concat(now, ", but a block is over the maximum block weight of ",
                            words::weight(worst.limit, units.node), worst.inWeight(), ", so this does not count."));
    }
    const std::string from = words::weight(state.cut(), units.edge);
    // On the way to a bound, a loss may be just right.
    if (result.cut > state.cut()) {
        return {step.task == Task::CutBelow ? Verdict::Neutral : Verdict::Wrong,
                concat(now, ", higher than the ", from, " that you started from.")};
    }
    if (step.task == Task::CutBelow && units.edge.toReal(result.cut) >= prepared.number)
        return {Verdict::Neutral, concat(now, ". It must get below ", words::real(prepared.number, 6), '.')};
    if (step.task == Task::MoveByHand && result.cut == state.cut())
        return {Verdict::Neutral, now + ", as at the start."};
    return {Verdict::Right, concat(now, ", from ", from, " at the start.")};
}

Mark reveal(const LessonStep& step, const PreparedStep& prepared) {
    if (step.task == Task::Number)
        return {Verdict::Neutral, concat("The answer is ", words::real(prepared.number), '.')};
    if (step.task == Task::Text) return {Verdict::Neutral, concat("The answer is “", step.answers.front(), "”.")};
    if (step.task == Task::CutEdge) return {Verdict::Neutral, "The highlighted edge is one of them."};
    if (step.task == Task::CutBelow)
        return {Verdict::Neutral, prepared.filled(concat("From the same start, the engine's search reaches a cut of {",
                                                         kEngineCutName, "}."))};
    if (prepared.choices.empty()) return {};
    return {Verdict::Neutral,
            concat("The answer is “", prepared.choices[prepared.rightChoice].text, "”. ", prepared.reason)};
}

}  // namespace

Mark markAnswer(const Lesson& lesson, const PreparedRun& run, std::size_t stepNumber, const Answer& answer) {
    const LessonStep& step = lesson.steps[stepNumber];
    const PreparedStep& prepared = run.steps.at(stepNumber);
    const NodeId nodeCount = run.trace->graph().nodeCount();
    const auto start = [&] { return Moment(run.trace, prepared.position); };
    return std::visit(Overloaded{[&](const TextAnswer& typed) { return markText(step, prepared, typed.text); },
                                 [&](const PickAnswer& pick) {
                                     if (pick.node >= nodeCount || (pick.other >= nodeCount && pick.other != kNoNode))
                                         return wrong();
                                     if (step.task == Task::NextMove) return markMove(start(), pick);
                                     return step.task == Task::CutEdge || step.task == Task::NextEdge
                                                ? markEdge(step.task, start(), pick)
                                                : wrong();
                                 },
                                 [&](const MovesAnswer& moves) {
                                     return movesNodes(step.task) ? markMoves(step, prepared, start(), moves) : wrong();
                                 },
                                 [&](const Revealed&) { return reveal(step, prepared); }},
                      answer);
}

}  // namespace levelscope
