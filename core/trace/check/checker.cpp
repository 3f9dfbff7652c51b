#include "trace/check/checker.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "trace/event_values.h"

namespace levelscope {
namespace {

double plainRating(Rating rating, double edge, double u, double v) {
    if (rating == Rating::ExpansionStar) return edge / u / v;
    if (rating == Rating::Expansion) return edge / (u + v);
    return rating == Rating::Weight ? edge : 1;
}

}  // namespace

Checker::Checker(const TraceHeader& header, const Graph& graph)
    : header_(header), graph_(graph), model_(graph, header.parameters.k()), search_(header, graph, findings_) {
    trials_.push_back({0, std::vector<NodeId>(graph.nodeCount()), {}});
    std::iota(trials_.front().nodes.begin(), trials_.front().nodes.end(), 0);
}

Event Checker::check(Event event, const Claims& claims) {
    findings_.nextEvent(claims);
    if (ended_) throw ImpossibleEvent{"an event follows the end of the run"};
    if (!event.is<Move, Rollback, SearchEnd, Other>()) search_.abandon();
    std::visit(
        Overloaded{[&](Contract& contraction) { checkContraction(contraction); },
                   [&](Uncontract& uncontraction) { checkUncontraction(uncontraction.pair); },
                   [&](Move& move) { checkMove(move); },
                   [&](Rollback& rollback) {
                       checkBlockChange(rollback);
                       search_.rollback(rollback);
                   },
                   [&](Reassign& reassignment) { checkBlockChange(reassignment); },
                   [&](SearchBegin& begin) { checkSearchBegin(begin); },
                   [&](SearchEnd& end) { end.keptMoves = search_.end(end.reason, model_.cut()); },
                   [&](CoarseningEnd& end) {
                       end.edgesLeft = static_cast<std::uint32_t>(model_.edgeCount());
                       findings_.compare(Key::Edges, end.edgesLeft);
                   },
                   [&](Initial& initial) { checkInitial(initial); }, [&](TrialBegin& begin) { checkTrialBegin(begin); },
                   [&](TrialEnd& end) { checkTrialEnd(end); }, [&](TrialChoose& choice) { checkChoice(choice); },
                   [&](End&) { checkEnd(); }, [](OneOf<Attempts, Other> auto&) {}},
        event.what);
    event.cut = model_.hasPartition() ? model_.cut() : kNoCut;
    return event;
}

void Checker::checkContraction(Contract& contraction) {
    const NodeId u = contraction.pair.u;
    const NodeId v = contraction.pair.v;
    requireNode(u);
    requireNode(v);
    const auto pair = [&] { return concat("nodes ", u + 1, " and ", v + 1); };
    if (u == v) throw ImpossibleEvent{concat("node ", u + 1, " cannot merge into itself")};
    if (model_.hasPartition() && model_.block(u) != model_.block(v)) {
        throw ImpossibleEvent{pair() + " cannot merge, since they are in different blocks"};
    }
    const EdgeWeight between = model_.edgeWeight(u, v);
    if (between == 0) findings_.report(pair() + " merge, but no edge joins them");

    const WeightUnits& units = graph_.units();
    const auto weightOf = [&](NodeId node) { return units.node.toReal(std::max<NodeWeight>(model_.weight(node), 1)); };
    contraction.rating =
        plainRating(header_.parameters.options.rating, units.edge.toReal(between), weightOf(u), weightOf(v));
    // A header without the paper's weight cap is from a program that may rate edges in its own way.
    if (header_.knowsWeightCap) {
        findings_.compare(Key::Rating, contraction.rating, 1e-5);
        for (const NodeId node : {u, v}) {
            if (static_cast<double>(model_.weight(node)) <= header_.parameters.maxNodeWeight * (1 + 1e-12)) continue;
            findings_.report(concat("node ", node + 1, " is contracted, but its weight of ",
                                    units.node.format(model_.weight(node)), " is over the cap"));
        }
    }
    contraction.rating = findings_.claim(Key::Rating).value_or(contraction.rating);
    model_.contract(u, v);
}

void Checker::checkUncontraction(Merge pair) {
    if (model_.nodeCount() == trials_.back().nodes.size()) throw ImpossibleEvent{"there is no contraction to undo"};
    const auto [u, v] = model_.contractions().back();
    if (u != pair.u || v != pair.v) {
        throw ImpossibleEvent{concat("the uncontraction names u = ", pair.u + 1, " and v = ", pair.v + 1,
                                     ", but the latest contraction had u = ", u + 1, " and v = ", v + 1)};
    }
    model_.uncontract();
}

void Checker::checkInitial(Initial& initial) {
    PlainModel::Blocks blocks(initial.blocks.begin(), initial.blocks.end());
    for (const auto [node, block] : blocks) {
        requireNode(node);
        requireBlock(block);
    }
    std::sort(blocks.begin(), blocks.end(), [](Assignment a, Assignment b) { return a.node < b.node; });
    const auto twice =
        std::adjacent_find(blocks.begin(), blocks.end(), [](Assignment a, Assignment b) { return a.node == b.node; });
    if (twice != blocks.end()) throw ImpossibleEvent{concat("node ", twice->node + 1, " is given two blocks")};
    if (blocks.size() != model_.nodeCount()) {
        throw ImpossibleEvent{concat("blocks are given for ", counted(blocks.size(), "node"), ", but the graph has ",
                                     model_.nodeCount())};
    }
    model_.setPartition(blocks);
    initial.cut = model_.cut();
    cutError_ = 0;
    checkCut();
}

void Checker::checkSearchBegin(SearchBegin& begin) {
    requirePartition();
    for (const NodeId node : begin.startNodes) requireNode(node);
    if (begin.limit < 0 && header_.knowsLimit) begin.limit = header_.parameters.limits.largest();
    searchLimit_ = begin.limit;
    search_.begin(model_.cut(), true);
}

void Checker::checkBlockChange(BlockChange& change) {
    requirePartition();
    requireNode(change.node);
    requireBlock(change.to);
    const WeightUnits& units = graph_.units();
    change.from = model_.block(change.node);
    if (findings_.isFalse(Key::From, change.from, 0)) {
        findings_.report(concat("node ", change.node + 1, " is said to leave block ",
                                shownNumber(*findings_.claim(Key::From)), ", but it is in block ", change.from));
    }
    if (change.from == change.to)
        findings_.report(concat("node ", change.node + 1, " is in block ", change.to, " already"));

    const EdgeWeight external = model_.connection(change.node, change.to);
    const EdgeWeight internal = model_.connection(change.node, change.from);
    change.gain = external - internal;
    const double gain = units.edge.toReal(change.gain);
    const std::optional<double> claimedGain = findings_.claim(Key::MoveGain);
    const bool isRoundingNoise =
        claimedGain && std::abs(*claimedGain - gain) <= weightTolerance() * units.edge.toReal(external + internal);
    if (!isRoundingNoise && findings_.isFalse(Key::MoveGain, gain, 0)) {
        findings_.report(concat("the gain of moving node ", change.node + 1, " to block ", change.to, " is given as ",
                                shownNumber(*claimedGain), ", but it is ", units.edge.format(external), " - ",
                                units.edge.format(internal), " = ", units.edge.format(change.gain)));
    }
    model_.move(change.node, change.to);
    checkCut();
}

void Checker::checkMove(Move& move) {
    if (!search_.isOpen()) {
        search_.begin(model_.cut(), false);
        searchLimit_ = header_.knowsLimit ? header_.parameters.limits.largest() : -1;
    }
    checkBlockChange(move);
    if (const NodeWeight weight = model_.blockWeights()[move.to]; searchLimit_ >= 0 && weight > searchLimit_) {
        const WeightUnit unit = graph_.units().node;
        findings_.report(concat("the move takes block ", move.to, " to the weight ", unit.format(weight),
                                ", over the limit of ", unit.format(searchLimit_)));
    }
    search_.move(move, model_.cut());
}

void Checker::checkTrialBegin(const TrialBegin& begin) {
    if (trials_.size() > 64) throw ImpossibleEvent{"trials are nested more than 64 deep"};
    OpenTrial trial{begin.trial, {}, {}};
    const std::vector<NodeId>& outer = trials_.back().nodes;
    std::copy_if(outer.begin(), outer.end(), std::back_inserter(trial.nodes),
                 [&](NodeId node) { return model_.exists(node); });
    trials_.push_back(std::move(trial));
    model_.dropPartition();
}

void Checker::checkTrialEnd(TrialEnd& end) {
    if (trials_.size() == 1) throw ImpossibleEvent{"a trial ends that has not begun"};
    const OpenTrial& trial = trials_.back();
    if (model_.nodeCount() != trial.nodes.size())
        throw ImpossibleEvent{"the trial ends before it is back at its first graph"};
    requirePartition();
    end.trial = trial.number;
    findings_.compare(Key::Trial, trial.number);
    checkCut();

    FinishedTrial finished{trial.number, {}, header_.parameters.limits.overload(model_.blockWeights()), model_.cut()};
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
    for (const auto& [node, block] : winner->blocks) requireNode(node);
    for (const FinishedTrial& rival : rivals) {
        if (!header_.knowsLimit || std::tie(rival.overload, rival.cut) >= std::tie(winner->overload, winner->cut))
            continue;
        findings_.report(concat("trial ", winner->number, " is chosen, but trial ", rival.number, " has ",
                                rival.overload < winner->overload ? "less overload" : "the smaller cut"));
    }
    model_.setPartition(winner->blocks);
    choice.cut = model_.cut();
}

void Checker::checkEnd() {
    if (trials_.size() > 1) throw ImpossibleEvent{"the run ends within a trial"};
    ended_ = true;
    if (!model_.contractions().empty()) {
        findings_.report(
            concat("the run ends with ", counted(model_.contractions().size(), "contraction"), " not undone"));
    }
    if (!model_.hasPartition()) return findings_.report("the run ends without a partition");
    checkCut();
    const std::vector<NodeWeight>& weights = model_.blockWeights();
    const auto heaviest = std::max_element(weights.begin(), weights.end());
    if (header_.knowsLimit && *heaviest > header_.parameters.limits.largest()) {
        const WeightUnit unit = graph_.units().node;
        findings_.report(concat("block ", heaviest - weights.begin(), " ends with the weight ", unit.format(*heaviest),
                                ", over the limit of ", unit.format(header_.parameters.limits.largest())));
    }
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
        findings_.report(concat("the cut is given as ", shownNumber(*claimed), ", but it is ",
                                graph_.units().edge.format(model_.cut())));
    }
}

void Checker::requireNode(NodeId node) const {
    if (model_.exists(node)) return;
    const bool merged = node < graph_.nodeCount();
    throw ImpossibleEvent{
        concat("there is no node ", node + 1, merged ? " at this level: it has merged into another" : "")};
}

void Checker::requireBlock(BlockId block) const {
    if (block >= header_.parameters.k()) throw ImpossibleEvent::ofBlock(block, header_.parameters.k());
}

void Checker::requirePartition() const {
    if (!model_.hasPartition()) throw ImpossibleEvent{"the event needs a partition, and there is none yet"};
}

/// Other programs add fractional weights in floating point.
double Checker::weightTolerance() const {
    return graph_.units().edge.decimals == 0 ? 0 : 1e-9;
}

CheckResult checkTrace(const Trace& trace, const TaskControl& control) {
    Checker checker(trace.header, trace.graph());
    Findings& findings = checker.findings();
    EventValues values(trace);
    try {
        forEachEvent(trace.events, control, [&](EventIndex index, const Event& event) {
            values.advanceTo(index, event);
            Claims claims;
            for (const Key key : keysOf(event.type())) {
                if (values.knows(key)) claims[static_cast<std::size_t>(key)] = values.number(key);
            }
            checker.check(event, claims);
            findings.falseClaims.clear();
        });
    } catch (ImpossibleEvent& impossible) {
        findings.report(std::move(impossible.message));
    }
    CheckResult result{std::move(findings.violations), findings.violationCount};
    if (trace.impossibleEvent) {
        result.violations.push_back(*trace.impossibleEvent);
        ++result.violationCount;
    }
    return result;
}

}  // namespace levelscope
