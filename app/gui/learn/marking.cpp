#include "gui/learn/marking.h"

#include <cmath>

#include "explain/arithmetic.h"
#include "explain/narration.h"
#include "explain/queues.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

Mark markEdge(Task task, const Moment& before, const Pick& pick) {
    const RunState& state = before.state();
    const NodeId u = state.coarseNodeOf(pick.node);
    const std::vector<Edge> edges = coarseEdges(state, u);
    const auto edge = std::find_if(edges.begin(), edges.end(), [&](const Edge& e) {
        return pick.isEdge() && e.v == state.coarseNodeOf(pick.other);
    });
    if (edge == edges.end()) return {false, "That is a node. Click the line between two nodes."};
    if (task == Task::CutEdge) {
        if (state.block(u) == state.block(edge->v))
            return {false, QString("Both of its ends are in block %1, so it costs nothing.").arg(state.block(u))};
        return {true, QString("It joins the blocks %1 and %2, and adds %3 to the cut.")
                          .arg(state.block(u))
                          .arg(state.block(edge->v))
                          .arg(weightText(edge->weight, before.units().edge))};
    }
    const Trace& trace = before.trace();
    if (!trace.parameters().isContractible(std::max(state.weight(u), state.weight(edge->v))))
        return {false, "One of its ends is over the weight cap, so it is not eligible."};
    const QueuedEdge best = rankEdges(before.replay(), buildLevelGraph(state), 1).best.front();
    const Rating rating = trace.parameters().options.rating;
    if (rate(rating, edge->weight, state.weight(u), state.weight(edge->v)) <
        rate(rating, best.edge.weight, best.weightOfU, best.weightOfV)) {
        return {false, "Its rating is " +
                           qt(ratingArithmetic(trace, edge->weight, state.weight(u), state.weight(edge->v))) +
                           ", but another edge has " + realText(best.rating) + '.'};
    }
    return {true, std::minmax(u, edge->v) == std::minmax(best.edge.u, best.edge.v)
                      ? ""
                      : "It ties for the top rating; the seed happened to draw another."};
}

Mark markMove(const Moment& before, const Pick& pick) {
    if (pick.isEdge()) return {false, "That is an edge. Click a node."};
    if (before.currentSearch() == nullptr) return {};
    const NodeId node = before.state().coarseNodeOf(pick.node);
    const SearchQueues queues = rebuildQueues(before);
    if (std::binary_search(queues.marked.begin(), queues.marked.end(), node))
        return {false, "It is marked: it has moved in this search already."};
    const WeightUnit unit = before.units().edge;
    const bool isActive = std::binary_search(queues.active.begin(), queues.active.end(), node);
    Mark mark{false, isActive
                         ? "It is active, but has no neighbour in another block to move toward."
                         : "The search has not reached it. Only active nodes can move; they have a coloured ring."};
    for (const BlockQueue& queue : queues.queues) {
        for (const QueuedMove& move : queue.moves) {
            if (move.node != node || !queues.best) continue;
            if (queue.isEligible() && move.gain() == queues.best->gain())
                return {true, node == queues.best->node
                                  ? ""
                                  : "It ties for the top gain; the seed happened to draw another."};
            const QString gain =
                QString("Its gain to block %1 is %2")
                    .arg(QString::number(move.to), qt(gainArithmetic(move.external, move.internal, unit)));
            mark.remark = gain + (queue.isEligible()
                                      ? ", but another node has " + gainText(queues.best->gain(), unit) + '.'
                                      : ", but that block is too full for its best candidate, and so takes nobody.");
        }
    }
    return mark;
}

Choices presetChoices(const Comparison& comparison) {
    if (!comparison.outcome()) return {};
    const auto& [fast, strong] = comparison.outcome()->sides;
    const WeightUnit unit = fast.trace->graph().units().edge;
    const EdgeWeight a = fast.metrics.cut;
    const EdgeWeight b = strong.metrics.cut;
    return {{"A", "B", "Neither"},
            a < b   ? 0
            : b < a ? 1
                    : 2,
            QString("A ends with a cut of %1 after %2; B with %3 after %4.")
                .arg(weightText(a, unit), countText(fast.work.total.moves, "move"), weightText(b, unit),
                     countText(strong.work.total.moves, "move"))};
}

}  // namespace

Mark markPick(Task task, const Moment& before, const Pick& pick) {
    return task == Task::NextMove ? markMove(before, pick) : markEdge(task, before, pick);
}

Choices choicesOf(const LessonStep& step, const Moment& atEvent, const Comparison& comparison) {
    if (step.task == Task::BetterPreset) return presetChoices(comparison);
    if (step.task == Task::Winner)
        return {
            {"The upper trial", "The lower trial"}, atEvent.event().as<TrialChoose>()->winner, qt(narrate(atEvent))};
    if (step.task == Task::Stops) {
        const SearchWalk& walk = *atEvent.currentSearch();
        const bool isLast = walk.movesUpTo(atEvent.position()) == walk.steps.size();
        const bool runsDry = isLast && walk.record.reason == Reason::Exhausted;
        return {{"It stops", "It goes on"},
                isLast ? 0 : 1,
                runsDry ? "No eligible move is left, whatever the rule says." : qt(narrate(atEvent))};
    }
    Choices choices;
    for (const std::string& text : step.choices) choices.texts << qt(text);
    choices.right = choices.texts.indexOf(qt(step.answer));
    return choices;
}

Mark markNumber(const QString& typed, double value) {
    const QStringList parts = typed.trimmed().replace(u'−', '-').replace(',', '.').split('/');
    bool isNumber = false;
    const double number = parts.front().toDouble(&isNumber) / (parts.size() == 2 ? parts.back().toDouble() : 1);
    if (!isNumber) return {false, "Type a number, such as -2, 0.25 or 1/4."};
    if (std::abs(number - value) <= 0.0051) return {true, {}};
    return {false, number == -value ? "The size is right; mind the sign."
                   : number > value ? "That is too high."
                                    : "That is too low."};
}

}  // namespace levelscope
