#include "trace/check/checker.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/text.h"

namespace levelscope {

Checker::Checker(const TraceHeader& header, const Graph& graph, const CheckSet& checks)
    : header_(header),
      graph_(graph),
      model_(graph, header.parameters.k()),
      findings_(checks),
      search_(header, graph, model_, findings_),
      levels_(header, graph, model_, findings_, search_.finder()),
      flows_(header, graph, model_, findings_),
      constraints_(header, graph, model_, findings_),
      setAside_(header, graph, model_, findings_),
      rounds_(graph.units(), model_, findings_),
      spans_{{"", header.limits()}} {
    trials_.push_back({0, std::vector<NodeId>(graph.nodeCount()), {}});
    std::iota(trials_.front().nodes.begin(), trials_.front().nodes.end(), 0);
}

Event Checker::check(Event event, const Claims& claims) {
    findings_.nextEvent(claims);
    if (ended_) throw ImpossibleEvent{"an event follows the end of the run"};

    if (!event.is<Move, Rollback, SearchEnd, Other>() && !(search_.isStated() && event.is<Moves, SpanBegin, SpanEnd>()))
        search_.abandon();
    const std::optional<Attempts::Result> chosenAttempt = std::exchange(chosenAttempt_, std::nullopt);
    std::visit(
        Overloaded{[&](Contract& contraction) { levels_.contract(contraction); },
                   [&](Uncontract& uncontraction) { levels_.uncontract(uncontraction.pair, trials_.back().level); },
                   [&](Coarsen& level) { levels_.coarsen(level, spans_.back().details); },
                   [&](Project& projection) {
                       levels_.project(projection, trials_.back().level);
                       if (model_.hasPartition()) checkCut();
                   },
                   [&](Moves& moves) { checkMoves(moves); },
                   [&](SpanBegin& begin) { checkSpanBegin(begin, event.data); },
                   [&](SpanEnd&) { checkSpanEnd(); },
                   [&](Move& move) { checkMove(move, event.data); },
                   [&](Rollback& rollback) {
                       checkBlockChange(rollback);
                       search_.rollback(rollback);
                   },
                   [&](Reassign& reassignment) { checkBlockChange(reassignment); },
                   [&](SearchBegin& begin) { checkSearchBegin(begin); },
                   [&](SearchEnd& end) { end.keptMoves = search_.end(end.reason); },
                   [&](CoarseningEnd& end) {
                       end.edgesLeft = static_cast<std::uint32_t>(model_.edgeCount());
                       findings_.compare(Fault::WrongValue, Key::Edges, end.edgesLeft);
                   },
                   [&](Initial& initial) { checkInitial(initial); },
                   [&](TrialBegin& begin) { checkTrialBegin(begin); },
                   [&](TrialEnd& end) { checkTrialEnd(end); },
                   [&](TrialChoose& choice) { checkChoice(choice); },
                   [&](End&) { checkEnd(); },
                   [&](Attempts& attempts) { checkAttempts(attempts); },
                   [](Other&) {}},
        event.what);
    if (chosenAttempt && event.is<Initial>()) checkChosenAttempt(*chosenAttempt);
    flows_.note(event, limits());
    constraints_.note(event);
    event.cut = model_.hasPartition() ? model_.cut() : kNoCut;
    return event;
}

/// Other programs may choose among their attempts in their own way.
void Checker::checkAttempts(const Attempts& attempts) {
    if (!header_.knowsOptions || attempts.chosen >= attempts.results.size()) return;
    const Attempts::Result chosen = chosenAttempt_.emplace(attempts.results[attempts.chosen]);
    for (std::size_t number = 0; number < attempts.results.size(); ++number) {
        const Attempts::Result& rival = attempts.results[number];
        if (std::tie(rival.overload, rival.cut) >= std::tie(chosen.overload, chosen.cut)) continue;
        return findings_.report(Fault::WorseAttemptChosen,
                                concat("attempt ", attempts.chosen, " is chosen, but attempt ", number, " has ",
                                       rival.overload < chosen.overload ? "less overload" : "the smaller cut"));
    }
}

void Checker::checkChosenAttempt(Attempts::Result stated) {
    const auto compare = [&](std::string_view subject, std::int64_t claim, std::int64_t truth, WeightUnit unit) {
        // Fractional weights go through floating point.
        if (std::abs(claim - truth) <= truth >> 50) return;
        findings_.report(Fault::WrongValue, concat("the ", subject, " of the chosen attempt is given as ",
                                                   unit.format(claim), ", but it is ", unit.format(truth)));
    };
    compare("cut", stated.cut, model_.cut(), graph_.units().edge);
    compare("overload", stated.overload, model_.overload(limits()), graph_.units().node);
}

void Checker::checkInitial(Initial& initial) {
    PlainModel::Blocks blocks(initial.blocks.begin(), initial.blocks.end());
    for (const auto [node, block] : blocks) {
        model_.requireNode(node);
        model_.requireBlock(block);
    }
    std::sort(blocks.begin(), blocks.end(), [](Assignment a, Assignment b) { return a.node < b.node; });
    const auto twice =
        std::adjacent_find(blocks.begin(), blocks.end(), [](Assignment a, Assignment b) { return a.node == b.node; });
    if (twice != blocks.end()) throw ImpossibleEvent{concat("node ", twice->node + 1, " is given two blocks")};
    if (blocks.size() != model_.nodeCount()) {
        throw ImpossibleEvent{concat("blocks are given for ", counted(blocks.size(), "node"), ", but the graph has ",
                                     model_.nodeCount())};
    }
    setPartition(blocks);
    initial.cut = model_.cut();
    cutError_ = 0;
    checkCut();
}

void Checker::checkSearchBegin(const SearchBegin& begin) {
    model_.requirePartition();
    for (const NodeId node : begin.startNodes) model_.requireNode(node);
    search_.begin(limits(), begin.limit);
}

/// Fills in where the node is and what its move gains, and compares the claims on those.
void Checker::deriveChange(BlockChange& change) {
    model_.requirePartition();
    model_.requireNode(change.node);
    model_.requireBlock(change.to);
    const WeightUnits& units = graph_.units();
    change.from = model_.block(change.node);
    if (findings_.isFalse(Key::From, change.from, 0)) {
        findings_.report(Fault::WrongBlock,
                         concat("node ", change.node + 1, " is said to leave block ",
                                shownNumber(*findings_.claim(Key::From)), ", but it is in block ", change.from));
    }
    if (change.from == change.to)
        findings_.report(Fault::IdleMove, concat("node ", change.node + 1, " is in block ", change.to, " already"));

    const EdgeWeight external = model_.connection(change.node, change.to);
    const EdgeWeight internal = model_.connection(change.node, change.from);
    change.gain = external - internal;
    const double gain = units.edge.toReal(change.gain);
    const std::optional<double> claimedGain = findings_.claim(Key::MoveGain);
    const bool isRoundingNoise =
        claimedGain && std::abs(*claimedGain - gain) <= weightTolerance() * units.edge.toReal(external + internal);
    if (!isRoundingNoise && findings_.isFalse(Key::MoveGain, gain, 0)) {
        findings_.report(Fault::WrongGain,
                         concat("the gain of moving node ", change.node + 1, " to block ", change.to, " is given as ",
                                shownNumber(*claimedGain), ", but it is ", units.edge.format(external), " - ",
                                units.edge.format(internal), " = ", units.edge.format(change.gain)));
    }
}

void Checker::carryOut(NodeId node, BlockId to) {
    model_.move(node, to);
    if (BestMoveFinder* finder = search_.finder()) finder->noteChangeAround(node);
}

void Checker::setPartition(const PlainModel::Blocks& blocks) {
    model_.setPartition(blocks);
    if (BestMoveFinder* finder = search_.finder()) finder->noteNewPartition();
}

void Checker::checkBlockChange(BlockChange& change) {
    deriveChange(change);
    carryOut(change.node, change.to);
    checkCut();
}

/// The block has grown in the weight of this number, from 1, or for 0 in all together.
void Checker::checkLimit(BlockId block, std::size_t number, std::string_view subject) {
    const BlockLimits& inForce = search_.limits(limits());
    const LimitedWeight held = limitedWeight(inForce, block, model_.blockLoad(block), number == 0 ? 0 : number - 1);
    if (held.number != number || held.limit == BlockLimits::kUnlimited || !findings_.tests(Check::MoveLimits) ||
        held.room() >= 0)
        return;
    const WeightUnit unit = graph_.units().node;
    findings_.report(Fault::MoveOverLimit,
                     concat(subject, " block ", block, " to the weight ", unit.format(held.weight),
                            ", over the maximum block weight of ", unit.format(held.limit), held.inWeight()));
}

void Checker::checkMove(Move& move, std::string_view data) {
    deriveChange(move);
    if (!search_.isOpen()) search_.begin(limits(), std::nullopt);
    search_.checkChoice(move, search_.limits(limits()));
    carryOut(move.node, move.to);
    checkCut();
    const Load load = model_.load(move.node);
    for (std::size_t number = 0; number <= load.several.size(); ++number) {
        if (number == 0 || load[number - 1] > 0) checkLimit(move.to, number, "the move takes");
    }
    search_.move(move, readOverloads(data));
}

void Checker::checkMoves(Moves& moves) {
    model_.requirePartition();
    const EdgeWeight cutBefore = model_.cut();
    // By block and by the number that checkLimit() takes.
    std::map<std::pair<BlockId, std::size_t>, NodeWeight> growth;
    transfers_.assign(moves.transfers.begin(), moves.transfers.end());
    for (Moves::Transfer& transfer : transfers_) {
        model_.requireNode(transfer.node);
        model_.requireBlock(transfer.to);
        transfer.from = model_.block(transfer.node);
        if (transfer.from == transfer.to) continue;
        const Load load = model_.load(transfer.node);
        for (std::size_t number = 0; number <= load.several.size(); ++number) {
            const NodeWeight weight = number == 0 ? load.weight : load[number - 1];
            growth[{transfer.from, number}] -= weight;
            growth[{transfer.to, number}] += weight;
        }
        carryOut(transfer.node, transfer.to);
    }
    moves = {transfers_, cutBefore - model_.cut()};

    const WeightUnit unit = graph_.units().edge;
    const std::optional<double> claimed = findings_.claim(Key::MoveGain);
    const double noise = weightTolerance() * unit.toReal(std::max(cutBefore, model_.cut()));
    if (claimed && std::abs(*claimed - unit.toReal(moves.gain)) > noise &&
        findings_.isFalse(Key::MoveGain, unit.toReal(moves.gain), 0)) {
        findings_.report(Fault::WrongGain, concat("the gain of these moves is given as ", shownNumber(*claimed),
                                                  ", but it is ", unit.format(cutBefore), " - ",
                                                  unit.format(model_.cut()), " = ", unit.format(moves.gain)));
    }
    checkCut();
    for (const auto& [place, weight] : growth) {
        if (weight > 0) checkLimit(place.first, place.second, "the moves take");
    }
    if (search_.isOpen()) search_.moves(moves);
    if (ownSpan<PackingSpan>() != nullptr) setAside_.checkPacking(moves);
    rounds_.noteState();
}

void Checker::checkSpanBegin(const SpanBegin& begin, std::string_view data) {
    if (spans_.size() > 64) throw ImpossibleEvent{"spans are nested more than 64 deep"};
    spans_.push_back({std::string(begin.name), begin.limits.empty() ? limits() : BlockLimits::ofSpan(begin.limits),
                      readSpanDetails(begin.name, data, graph_, header_.parameters.k())});
    if (const auto* aside = ownSpan<SetAsideSpan>()) setAside_.begin(*aside);
    if (ownSpan<UnconstrainedSpan>() != nullptr) rounds_.begin(limitsAroundSpan());
}

void Checker::checkSpanEnd() {
    if (spans_.size() == 1) throw ImpossibleEvent{"a span ends that has not begun"};
    if (ownSpan<SetAsideSpan>() != nullptr) setAside_.end(limits(), limitsAroundSpan());
    if (ownSpan<UnconstrainedSpan>() != nullptr) rounds_.end();
    spans_.pop_back();
}

void Checker::checkTrialBegin(const TrialBegin& begin) {
    if (trials_.size() > 64) throw ImpossibleEvent{"trials are nested more than 64 deep"};
    OpenTrial trial{begin.trial, {}, {}, model_.level()};
    const std::vector<NodeId>& outer = trials_.back().nodes;
    std::copy_if(outer.begin(), outer.end(), std::back_inserter(trial.nodes),
                 [&](NodeId node) { return model_.exists(node); });
    trials_.push_back(std::move(trial));
    model_.dropPartition();
}

void Checker::checkTrialEnd(TrialEnd& end) {
    if (trials_.size() == 1) throw ImpossibleEvent{"a trial ends that has not begun"};
    const OpenTrial& trial = trials_.back();
    if (model_.level() != trial.level) throw ImpossibleEvent{"the trial ends before it is back at its first graph"};
    model_.requirePartition();
    end.trial = trial.number;
    findings_.compare(Fault::WrongValue, Key::Trial, trial.number);
    checkCut();

    FinishedTrial finished{trial.number, {}, model_.blockWeights(), model_.severalWeights(), model_.cut()};
    for (const NodeId node : trial.nodes) finished.blocks.push_back({node, model_.block(node)});
    trials_.pop_back();
    trials_.back().finished.push_back(std::move(finished));
}

void Checker::checkChoice(TrialChoose& choice) {
    const std::vector<FinishedTrial> rivals = std::exchange(trials_.back().finished, {});
    const auto winner =
        std::find_if(rivals.begin(), rivals.end(), [&](const auto& t) { return t.number == choice.winner; });
    if (winner == rivals.end() || winner->blocks.size() != model_.nodeCount()) {
        throw ImpossibleEvent{concat("trial ", choice.winner, " is chosen, but no such trial has ended on this graph")};
    }
    for (const auto& [node, block] : winner->blocks) model_.requireNode(node);
    const auto overloadOf = [&](const FinishedTrial& trial) {
        return limits().overload(trial.blockWeights, trial.severalWeights);
    };
    for (const FinishedTrial& rival : rivals) {
        if (!header_.knowsLimit ||
            std::pair(overloadOf(rival), rival.cut) >= std::pair(overloadOf(*winner), winner->cut))
            continue;
        findings_.report(Fault::WorseTrialChosen,
                         concat("trial ", winner->number, " is chosen, but trial ", rival.number, " has ",
                                overloadOf(rival) < overloadOf(*winner) ? "less overload" : "the smaller cut"));
    }
    setPartition(winner->blocks);
    choice.cut = model_.cut();
}

void Checker::checkEnd() {
    if (trials_.size() > 1) throw ImpossibleEvent{"the run ends within a trial"};
    ended_ = true;
    if (model_.level() > 0)
        findings_.report(
            Fault::Unfinished,
            concat("the run ends with ", counted(model_.level(), model_.isAtClusterLevel() ? "level" : "contraction"),
                   " not undone"));
    if (spans_.size() > 1)
        findings_.report(Fault::Unfinished, concat("the run ends within the span ", quote(spans_.back().name)));
    if (!model_.hasPartition()) return findings_.report(Fault::Unfinished, "the run ends without a partition");
    checkCut();
    if (!header_.knowsLimit || !findings_.tests(Check::FinalLimits)) return;
    const LimitedWeight worst =
        fullestWeight(header_.parameters.limits, model_.blockWeights(), model_.severalWeights());
    if (worst.room() >= 0) return;
    const WeightUnit unit = graph_.units().node;
    findings_.report(Fault::ResultOverLimit,
                     concat("block ", worst.block, " ends with the weight ", unit.format(worst.weight),
                            ", over the maximum block weight of ", unit.format(worst.limit), worst.inWeight()));
}

void Checker::checkCut() {
    const std::optional<double> claimed = findings_.claim(Key::Cut);
    if (!claimed) return;
    const double truth = graph_.units().edge.toReal(model_.cut());
    // A running sum keeps the rounding errors of the larger cuts before it, even when it is down to 0.
    const double noise =
        weightTolerance() * std::max(truth, 1e-3 * graph_.units().edge.toReal(graph_.totalEdgeWeight()));
    const double error =
        std::abs(*claimed - truth) > noise && findings_.isFalse(Key::Cut, truth, 0) ? *claimed - truth : 0;
    const bool isNew = std::abs(error - std::exchange(cutError_, error)) > noise;
    if (error != 0 && isNew) {
        findings_.report(Fault::WrongCut, concat("the cut is given as ", shownNumber(*claimed), ", but it is ",
                                                 graph_.units().edge.format(model_.cut())));
    }
}

/// Other programs add fractional weights in floating point.
double Checker::weightTolerance() const {
    return graph_.units().edge.decimals == 0 ? 0 : 1e-9;
}

}  // namespace levelscope
