#include "widgets/model/narration.h"

#include <algorithm>
#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

class Narrator {
public:
    Narrator(const Moment& moment, bool concealFuture)
        : moment_(moment), trace_(moment.trace()), event_(moment.event()), conceals_(concealFuture) {}

    QString sentence() const {
        if (moment_.position() < 0) return start();
        switch (event_.type) {
            case EventType::Contract: return contraction();
            case EventType::Uncontract: return uncontraction();
            case EventType::Move: return move();
            case EventType::Rollback: return rollback();
            case EventType::SearchBegin: return searchBegin();
            case EventType::SearchEnd: return searchEnd();
            case EventType::Reassign: return reassignment();
            case EventType::CoarseningEnd: return coarseningEnd();
            case EventType::Attempts: return attempts();
            case EventType::Initial: return initial();
            case EventType::TrialBegin: return trialBegin();
            case EventType::TrialEnd:
                return QString("Trial %1 is back at the %2 that it started from, with a cut of %3.")
                    .arg(trial(), nodes(), cut());
            case EventType::TrialChoose: return trialChoice();
            case EventType::End:
                return (moment_.state().hasPartition() ? "The result has a cut of " + cut() + "; " + balance()
                                                       : "The run is over.");
            case EventType::Other: break;
        }
        return "The trace has an event here of a type that Levelscope does not know. It changes nothing.";
    }

private:
    QString node(NodeId id) const { return nodeText(*trace_.input, id); }
    QString nodeWeight(NodeWeight weight) const { return weightText(weight, moment_.units().node); }
    QString edgeWeight(EdgeWeight weight) const { return weightText(weight, moment_.units().edge); }
    QString cut() const { return edgeWeight(event_.cut); }
    QString nodes() const { return countText(event_.nodeCount, "node"); }
    QString trial() const { return trialName(trace_.index, trace_.index.trialAt(moment_.position())); }

    bool isRepeated() const { return moment_.position() < trace_.takeover(); }

    QString cutChange() const {
        if (event_.gain == 0) return "the cut stays " + cut();
        return QString("the cut %1 to %2").arg(event_.gain > 0 ? "falls" : "rises", cut());
    }

    QString balance() const {
        const NodeWeight heaviest = moment_.state().heaviestBlock();
        const QString text = "the heaviest block weighs " + nodeWeight(heaviest);
        if (!trace_.header.knowsLimit) return text + '.';
        const NodeWeight limit = trace_.parameters().limit;
        return text + (heaviest <= limit ? ", within" : ", over") + " the limit of " + nodeWeight(limit) + '.';
    }

    QString start() const {
        return QString(
                   "The task: split these %1 and %2 into %3%4, cutting as little edge weight as possible. Play or step "
                   "to begin.")
            .arg(nodes(), countText(trace_.graph().edgeCount(), "edge"), countText(trace_.parameters().k(), "block"),
                 trace_.header.knowsLimit ? " of weight at most " + nodeWeight(trace_.parameters().limit) : "");
    }

    QString contraction() const {
        const EventArithmetic& sums = moment_.arithmetic();
        const QString why = isRepeated() ? "the fork repeats this contraction of the original run"
                            : trace_.header.isOwnEngine
                                ? "no eligible edge has a higher rating than theirs, " +
                                      ratingArithmetic(trace_, sums.between, sums.weightOfU, sums.weightOfV)
                                : "their edge weighs " + edgeWeight(sums.between);
        return QString("Node %1 merges into node %2: %3. Together they weigh %4 + %5 = %6, which leaves %7.")
            .arg(node(event_.v), node(event_.u), why, nodeWeight(sums.weightOfU), nodeWeight(sums.weightOfV),
                 nodeWeight(sums.weightOfU + sums.weightOfV), nodes());
    }

    QString uncontraction() const {
        const QString split = QString("Node %1 splits off node %2 again").arg(node(event_.v), node(event_.u));
        const RunState& state = moment_.state();
        if (!state.hasPartition()) return split + '.';
        QString text =
            split +
            QString("; both are in block %1, so the cut stays %2.").arg(QString::number(state.block(event_.u)), cut());
        if (conceals_ || !trace_.header.isOwnEngine || moment_.position() == trace_.lastEvent()) return text;
        const bool searches = trace_.index.searchAt(moment_.position() + 1) != nullptr;
        return text + (searches ? " They lie on a border, so a search follows."
                                : " Neither touches another block, so no search starts.");
    }

    QString searchBegin() const {
        QString from = event_.list.empty() ? "" : " from " + countText(event_.list.size(), "border node");
        const auto listed = [&](std::size_t i) { return node(static_cast<NodeId>(event_.list[i])); };
        if (event_.list.size() == 1) from = " from the border node " + listed(0);
        if (event_.list.size() == 2) from = " from the border nodes " + listed(0) + " and " + listed(1);
        const QString limit =
            event_.limit >= 0 ? " No move may take a block over the weight " + nodeWeight(event_.limit) + '.' : "";
        return "A local search starts" + from + ", at a cut of " + cut() + '.' + limit;
    }

    QString move() const {
        const EventArithmetic& sums = moment_.arithmetic();
        const QString text = QString("Node %1 moves from block %2 to %3 with gain %4, so %5")
                                 .arg(node(event_.u), QString::number(event_.from), QString::number(event_.to),
                                      gainArithmetic(sums.external, sums.internal, moment_.units().edge), cutChange());
        const WalkStatistic& walk = moment_.currentStep()->statistic;
        if (walk.p == 0) return text + ", the best of this search so far.";
        const StoppingParameters& rule = trace_.parameters().stopping;
        if (!trace_.header.knowsRule || conceals_) return text + '.';
        if (rule.rule == StopRule::FruitlessMoves) {
            return text + QString(". That is fruitless move %1 of %2, so %3.")
                              .arg(wholeText(walk.p), wholeText(rule.fruitlessMoves),
                                   walk.p >= rule.fruitlessMoves ? "stop" : "go on");
        }
        if (std::isinf(rule.alpha)) return text + ". The stopping rule is off, so go on.";
        const QString verdict = walk.lhs > walk.rhs ? ", so stop."
                                : walk.mean == 0    ? ", so go on: while μ is 0 the rule cannot fire."
                                                    : ", so go on.";
        return text + ". Rule: " + ruleArithmetic(walk, rule) + verdict;
    }

    QString rollback() const {
        const SearchWalk* walk = moment_.currentSearch();
        const QString why = walk == nullptr || conceals_
                                ? ""
                                : " The search undoes all moves after its best cut of " +
                                      edgeWeight(walk->cutAfter(walk->bestPrefix(walk->steps.size()))) + '.';
        return QString("Rollback: node %1 returns to block %2, and %3.%4")
            .arg(node(event_.u), QString::number(event_.to), cutChange(), why);
    }

    QString searchEnd() const {
        const SearchWalk* walk = moment_.currentSearch();
        if (walk == nullptr) return "A search ends.";
        const SearchRecord& search = walk->record;
        if (search.moves == 0 && search.reason == Reason::Exhausted && trace_.header.isOwnEngine)
            return "The search ends without a move. " + whyNoMove(*walk);
        QString why = reasonText(search.reason);
        if (search.reason == Reason::Rule && walk->knowsRule && walk->rule.rule == StopRule::RandomWalk &&
            search.moves > 0) {
            why += " (" + ruleArithmetic(walk->steps.back().statistic, walk->rule) + ')';
        }
        const QString outcome = search.gain > 0 ? QString("It keeps %1, which lowered the cut from %2 to %3.")
                                                      .arg(wholeText(search.kept), edgeWeight(search.startCut), cut())
                                : search.kept == 0
                                    ? "It keeps none, and the cut stays " + cut() + '.'
                                    : QString("It keeps %1, and the cut is %2.").arg(wholeText(search.kept), cut());
        return QString("The search is over after %1: %2. %3").arg(countText(search.moves, "move"), why, outcome);
    }

    /// A queue offers only its first node, so the search can end although another node would fit.
    QString whyNoMove(const SearchWalk& walk) const {
        constexpr std::size_t kMostStartNodes = 500;  // a caption must be quick
        const SearchQueues queues =
            walk.startNodes.size() <= kMostStartNodes ? queuesAtStart(moment_.replay(), walk) : SearchQueues();
        if (queues.queues.empty())
            return "Only the first node of a queue may move, and none of those fits into the block of its queue.";
        const BlockQueue* blocked = nullptr;
        const QueuedMove* waiting = nullptr;
        for (const BlockQueue& queue : queues.queues) {
            for (const QueuedMove& move : queue.moves) {
                if (queue.blockWeight + move.weight > queues.limit || (waiting != nullptr && waiting->beats(move)))
                    continue;
                blocked = &queue;
                waiting = &move;
            }
        }
        const WeightUnits& units = moment_.units();
        const BlockQueue& queue = blocked != nullptr ? *blocked : queues.queues.front();
        const QueuedMove& first = queue.moves.front();
        const QString excess = excessArithmetic(queue, queues.limit, units.node);
        if (waiting == nullptr) {
            return QString("No active node fits into a block that it touches: node %1 is too heavy for block %2 (%3).")
                .arg(node(first.node), QString::number(queue.block), excess);
        }
        return QString(
                   "Node %1 (gain %2) would fit into block %3, but only the first node of a queue may move, and "
                   "that is node %4 (gain %5), which does not fit (%6).")
            .arg(node(waiting->node), gainText(waiting->gain(), units.edge), QString::number(queue.block),
                 node(first.node), gainText(first.gain(), units.edge), excess);
    }

    /// Why a repair makes a move that lessens no overload by itself.
    QString exchangeRemark() const {
        if (event_.reason != Reason::Balance || !trace_.header.isOwnEngine) return {};
        const RunState& state = moment_.state();
        const NodeWeight limit = trace_.parameters().limit;
        const bool wasOverloaded = state.blockWeights()[event_.from] + state.weight(event_.u) > limit;
        return wasOverloaded && state.blockWeights()[event_.to] <= limit
                   ? ""
                   : " It is one step of a swap or a chain of moves.";
    }

    QString reassignment() const {
        const EventArithmetic& sums = moment_.arithmetic();
        return QString("Node %1 goes from block %2 to %3 %4, outside any search. Its gain is %5, so %6.")
                   .arg(node(event_.u), QString::number(event_.from), QString::number(event_.to),
                        reasonText(event_.reason), gainArithmetic(sums.external, sums.internal, moment_.units().edge),
                        cutChange()) +
               exchangeRemark();
    }

    QString coarseningEnd() const {
        const RunParameters& parameters = trace_.parameters();
        QString why = reasonText(event_.reason);
        if (event_.reason == Reason::SmallEnough && trace_.header.isOwnEngine) {
            why += QString(", with at most %1·%2 = %3")
                       .arg(wholeText(parameters.options.coarsestPerBlock), wholeText(parameters.k()),
                            countText(parameters.coarsestNodes, "node"));
        } else if (event_.reason == Reason::NoEligibleEdge) {
            why += " of " + realText(parameters.maxNodeWeight / moment_.units().node.stepsPerUnit());
        }
        return QString("Coarsening ends at %1 and %2: %3.").arg(nodes(), countText(event_.number, "edge"), why);
    }

    QString attempts() const {
        EdgeWeight lowest = event_.list[0];
        EdgeWeight highest = lowest;
        for (std::size_t i = 0; i < event_.list.size(); i += 2) {
            lowest = std::min(lowest, event_.list[i]);
            highest = std::max(highest, event_.list[i]);
        }
        const QString range = lowest == highest ? "a cut of " + edgeWeight(lowest)
                                                : "cuts from " + edgeWeight(lowest) + " to " + edgeWeight(highest);
        return QString(
                   "Scotch partitions the coarsest graph %1, and finds %2. The attempt with the least overload, and "
                   "then the smallest cut, is taken.")
            .arg(countText(event_.list.size() / 2, "time"), range);
    }

    QString initial() const {
        if (moment_.position() == trace_.takeover()) {
            return QString("The fork takes over the original run's partition of these %1, with a cut of %2; %3")
                .arg(nodes(), cut(), balance());
        }
        return QString("The initial partition puts the %1 into %2, with a cut of %3; %4")
            .arg(nodes(), countText(trace_.parameters().k(), "block"), cut(), balance());
    }

    QString trialBegin() const {
        const QString text = QString("Trial %1 starts from %2").arg(trial(), nodes());
        if (isRepeated()) return text + ", as one did in the original run. In the fork it has no rival.";
        if (event_.number > 0) return text + ": the same graph as its rival had, with other random choices.";
        if (!trace_.header.isOwnEngine) return text + '.';
        const NodeId before = trace_.index.trials[moment_.trial().parent].nodeCount;
        return text +
               QString(". The graph has shrunk from %1 by the factor %2, so two independent trials go on from here.")
                   .arg(wholeText(before), realText(static_cast<double>(before) / event_.nodeCount, 2));
    }

    QString trialChoice() const {
        QString winner;
        QString comparison = "the cut is " + cut();
        for (const TrialId id : moment_.trial().children) {
            const TrialRecord& rival = trace_.index.trials[id];
            if (rival.end == kNoEvent || rival.end > moment_.position()) break;
            if (rival.outcome == TrialRecord::Outcome::Won) {
                winner = trialName(trace_.index, id);
            } else {
                comparison = rival.cut < event_.cut ? "it has less overload, though its cut is " + cut() + " against " +
                                                          edgeWeight(rival.cut)
                             : rival.cut == event_.cut ? "both have a cut of " + cut()
                                                       : "its cut is " + cut() + " against " + edgeWeight(rival.cut);
            }
        }
        if (moment_.trial().children.size() == 1)
            return QString("Trial %1 has no rival, so refinement goes on from its partition.").arg(winner);
        return QString("Trial %1 wins: %2. Refinement goes on from its partition.").arg(winner, comparison);
    }

    const Moment& moment_;
    const Trace& trace_;
    const Event& event_;
    bool conceals_;
};

QString falseClaimsAt(const Moment& moment) {
    const std::vector<FalseClaim>& claims = moment.trace().falseClaims;
    QStringList stated;
    auto claim = std::partition_point(claims.begin(), claims.end(),
                                      [&](const FalseClaim& c) { return c.event < moment.position(); });
    for (; claim != claims.end() && claim->event == moment.position(); ++claim) {
        stated << qt(kKeyNames[claim->key]) + " = " + realText(claim->value, 6);
    }
    return stated.isEmpty() ? "" : " The trace wrongly claims " + stated.join(", ") + '.';
}

}  // namespace

QString narrate(const Moment& moment, bool concealFuture) {
    return Narrator(moment, concealFuture).sentence() + falseClaimsAt(moment);
}

QString summarize(const Trace& trace, EventIndex index, const Event& event) {
    const InputGraph& input = *trace.input;
    const WeightUnit unit = input.graph.units().edge;
    const QString cut = event.cut == kNoCut ? "" : ", cut " + weightText(event.cut, unit);
    const auto change = [&] {
        return QString("%1: block %2 → %3")
            .arg(nodeText(input, event.u), QString::number(event.from), QString::number(event.to));
    };
    switch (event.type) {
        case EventType::Contract:
            return QString("Contract %1 into %2, rating %3")
                .arg(nodeText(input, event.v), nodeText(input, event.u), realText(event.rating));
        case EventType::Uncontract:
            return QString("Split %1 off %2").arg(nodeText(input, event.v), nodeText(input, event.u));
        case EventType::Move: return "Move " + change() + ", gain " + gainText(event.gain, unit);
        case EventType::Rollback: return "Roll back " + change();
        case EventType::Reassign: return "Reassign " + change() + ' ' + reasonText(event.reason);
        case EventType::SearchBegin: return "Search begins" + cut;
        case EventType::SearchEnd:
            return QString("Search ends (%1), keeps %2").arg(qt(kReasonNames[event.reason]), wholeText(event.number));
        case EventType::CoarseningEnd: return "Coarsening ends: " + reasonText(event.reason);
        case EventType::Attempts: return "Scotch attempts";
        case EventType::Initial: return (index == trace.takeover() ? "The fork takes over" : "Initial partition") + cut;
        case EventType::TrialBegin: return "Trial begins";
        case EventType::TrialEnd: return "Trial ends" + cut;
        case EventType::TrialChoose: return QString("Trial %1 is chosen").arg(event.number) + cut;
        case EventType::End: return "End" + cut;
        case EventType::Other: break;
    }
    return "An event of an unknown type";
}

QString describePhase(const Trace& trace, EventIndex position) {
    if (position < 0) return "Input graph";
    if (position == trace.lastEvent() && trace.index.hasEnd) return "Result";
    const Phase& phase = trace.index.phases[trace.index.phaseAt(position)];
    const QString kind = phase.kind == Phase::Kind::Coarsening   ? "Coarsening"
                         : phase.kind == Phase::Kind::Refinement ? "Refinement"
                         : phase.begin == trace.takeover()       ? "Start of the fork"
                                                                 : "Initial partition";
    return phase.trial == 0 ? kind : kind + ", trial " + trialName(trace.index, phase.trial);
}

QString describeLevel(const Moment& moment) {
    const RunState& state = moment.state();
    const QString text = QString("level %1 · %2").arg(wholeText(state.level()), countText(state.nodeCount(), "node"));
    return state.hasPartition() ? text + " · cut " + weightText(state.cut(), moment.units().edge) : text;
}

QString trialName(const TraceIndex& index, TrialId trial) {
    QStringList numbers;
    for (; trial != 0; trial = index.trials[trial].parent) numbers.prepend(QString::number(index.trials[trial].number));
    return numbers.join('.');
}

QString ratingArithmetic(const Trace& trace, EdgeWeight between, NodeWeight u, NodeWeight v) {
    const WeightUnits& units = trace.graph().units();
    const Rating rating = trace.parameters().options.rating;
    if (rating == Rating::Random) return "since all are rated alike";
    if (rating == Rating::Weight) return "the weight " + weightText(between, units.edge);
    const auto end = [&](NodeWeight weight) { return weightText(std::max<NodeWeight>(weight, 1), units.node); };
    return QString("%1 / (%2%3%4) = %5")
        .arg(weightText(between, units.edge), end(u), rating == Rating::Expansion ? " + " : "·", end(v),
             realText(rate(rating, between, u, v) * ratingScale(rating, units)));
}

QString gainArithmetic(EdgeWeight external, EdgeWeight internal, WeightUnit unit) {
    return QString("%1 − %2 = %3")
        .arg(weightText(external, unit), weightText(internal, unit), gainText(external - internal, unit));
}

QString excessArithmetic(const BlockQueue& queue, NodeWeight limit, WeightUnit unit) {
    return QString("%1 + %2 > %3")
        .arg(weightText(queue.blockWeight, unit), weightText(queue.moves.front().weight, unit),
             weightText(limit, unit));
}

QString ruleArithmetic(const WalkStatistic& statistic, const StoppingParameters& rule) {
    const auto [lhs, rhs] = distinctTexts(statistic.lhs, statistic.rhs);
    const QString mean = statistic.mean < 0 ? '(' + realText(statistic.mean) + ')' : realText(statistic.mean);
    return QString("%1·%2² = %3 %4 %5·%6 + %7 = %8")
        .arg(wholeText(statistic.p), mean, lhs, statistic.lhs > statistic.rhs ? ">" : "≤", realText(rule.alpha),
             realText(statistic.variance), realText(rule.beta), rhs);
}

QString describeRun(const Trace& trace) {
    if (!trace.header.isOwnEngine)
        return trace.header.origin.empty() ? "another program's trace" : qt(trace.header.origin);
    const RunOptions& options = trace.parameters().options;
    const RunOptions base{
        .k = options.k, .epsilon = options.epsilon, .seed = options.seed, .coarsestPerBlock = options.coarsestPerBlock};
    const QString text = qt(describeSettings(options, base)) + ", seed " + QString::number(options.seed);
    return trace.header.origin.empty() ? text : qt(trace.header.origin) + ": " + text;
}

}  // namespace levelscope
