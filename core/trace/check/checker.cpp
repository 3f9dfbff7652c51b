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
    const bool belongsToSearch = event.type == EventType::Move || event.type == EventType::Rollback ||
                                 event.type == EventType::SearchEnd || event.type == EventType::Other;
    if (!belongsToSearch) search_.abandon();
    event.cut = model_.hasPartition() ? model_.cut() : kNoCut;
    switch (event.type) {
        case EventType::Contract: checkContraction(event); break;
        case EventType::Uncontract: checkUncontraction(event); break;
        case EventType::Move:
        case EventType::Rollback:
        case EventType::Reassign: checkBlockChange(event); break;
        case EventType::SearchBegin: checkSearchBegin(event); break;
        case EventType::SearchEnd: event.number = search_.end(event); break;
        case EventType::CoarseningEnd:
            event.number = static_cast<std::uint32_t>(model_.edgeCount());
            findings_.compare(Key::Edges, event.number);
            break;
        case EventType::Initial: checkInitial(event); break;
        case EventType::TrialBegin: checkTrialBegin(event); break;
        case EventType::TrialEnd: checkTrialEnd(event); break;
        case EventType::TrialChoose: checkChoice(event); break;
        case EventType::End: checkEnd(); break;
        case EventType::Attempts:
        case EventType::Other: break;
    }
    event.cut = model_.hasPartition() ? model_.cut() : kNoCut;
    return event;
}

void Checker::checkContraction(Event& event) {
    requireNode(event.u);
    requireNode(event.v);
    const auto pair = [&] { return concat("nodes ", event.u + 1, " and ", event.v + 1); };
    if (event.u == event.v) throw ImpossibleEvent{concat("node ", event.u + 1, " cannot merge into itself")};
    if (model_.hasPartition() && model_.block(event.u) != model_.block(event.v)) {
        throw ImpossibleEvent{pair() + " cannot merge, since they are in different blocks"};
    }
    const EdgeWeight between = model_.edgeWeight(event.u, event.v);
    if (between == 0) findings_.report(pair() + " merge, but no edge joins them");

    const WeightUnits& units = graph_.units();
    const auto weightOf = [&](NodeId node) { return units.node.toReal(std::max<NodeWeight>(model_.weight(node), 1)); };
    event.rating = plainRating(header_.parameters.options.rating, units.edge.toReal(between), weightOf(event.u),
                               weightOf(event.v));
    // A header without the paper's weight cap is from a program that may rate edges in its own way.
    if (header_.knowsWeightCap) {
        findings_.compare(Key::Rating, event.rating, 1e-5);
        for (const NodeId node : {event.u, event.v}) {
            if (static_cast<double>(model_.weight(node)) <= header_.parameters.maxNodeWeight * (1 + 1e-12)) continue;
            findings_.report(concat("node ", node + 1, " is contracted, but its weight of ",
                                    units.node.format(model_.weight(node)), " is over the cap"));
        }
    }
    event.rating = findings_.claim(Key::Rating).value_or(event.rating);
    model_.contract(event.u, event.v);
}

void Checker::checkUncontraction(const Event& event) {
    if (model_.nodeCount() == trials_.back().nodes.size()) throw ImpossibleEvent{"there is no contraction to undo"};
    const auto [u, v] = model_.contractions().back();
    if (u != event.u || v != event.v) {
        throw ImpossibleEvent{concat("the uncontraction names u = ", event.u + 1, " and v = ", event.v + 1,
                                     ", but the latest contraction had u = ", u + 1, " and v = ", v + 1)};
    }
    model_.uncontract();
}

void Checker::checkInitial(const Event& event) {
    PlainModel::Blocks blocks;
    for (std::size_t i = 0; i + 1 < event.list.size(); i += 2) {
        requireNode(event.list[i]);
        requireBlock(event.list[i + 1]);
        blocks.emplace_back(static_cast<NodeId>(event.list[i]), static_cast<BlockId>(event.list[i + 1]));
    }
    std::sort(blocks.begin(), blocks.end());
    const auto twice =
        std::adjacent_find(blocks.begin(), blocks.end(), [](auto a, auto b) { return a.first == b.first; });
    if (twice != blocks.end()) throw ImpossibleEvent{concat("node ", twice->first + 1, " is given two blocks")};
    if (blocks.size() != model_.nodeCount()) {
        throw ImpossibleEvent{concat("blocks are given for ", counted(blocks.size(), "node"), ", but the graph has ",
                                     model_.nodeCount())};
    }
    model_.setPartition(blocks);
    cutError_ = 0;
    checkCut();
}

void Checker::checkSearchBegin(Event& event) {
    requirePartition();
    for (const std::int64_t node : event.list) requireNode(node);
    if (event.limit < 0 && header_.knowsLimit) event.limit = header_.parameters.limit;
    searchLimit_ = event.limit;
    search_.begin(model_.cut(), true);
}

void Checker::checkBlockChange(Event& event) {
    requirePartition();
    requireNode(event.u);
    requireBlock(event.to);
    if (event.type == EventType::Move && !search_.isOpen()) {
        search_.begin(model_.cut(), false);
        searchLimit_ = header_.knowsLimit ? header_.parameters.limit : -1;
    }
    const WeightUnits& units = graph_.units();
    event.from = model_.block(event.u);
    if (findings_.isFalse(Key::From, event.from, 0)) {
        findings_.report(concat("node ", event.u + 1, " is said to leave block ",
                                shownNumber(*findings_.claim(Key::From)), ", but it is in block ", event.from));
    }
    if (event.from == event.to) findings_.report(concat("node ", event.u + 1, " is in block ", event.to, " already"));

    const EdgeWeight external = model_.connection(event.u, event.to);
    const EdgeWeight internal = model_.connection(event.u, event.from);
    event.gain = external - internal;
    const double gain = units.edge.toReal(event.gain);
    const std::optional<double> claimedGain = findings_.claim(Key::MoveGain);
    const bool isRoundingNoise =
        claimedGain && std::abs(*claimedGain - gain) <= weightTolerance() * units.edge.toReal(external + internal);
    if (!isRoundingNoise && findings_.isFalse(Key::MoveGain, gain, 0)) {
        findings_.report(concat("the gain of moving node ", event.u + 1, " to block ", event.to, " is given as ",
                                shownNumber(*claimedGain), ", but it is ", units.edge.format(external), " - ",
                                units.edge.format(internal), " = ", units.edge.format(event.gain)));
    }
    model_.move(event.u, event.to);
    event.cut = model_.cut();
    checkCut();

    if (event.type == EventType::Rollback) search_.rollback(event);
    if (event.type != EventType::Move) return;
    if (const NodeWeight weight = model_.blockWeights()[event.to]; searchLimit_ >= 0 && weight > searchLimit_) {
        findings_.report(concat("the move takes block ", event.to, " to the weight ", units.node.format(weight),
                                ", over the limit of ", units.node.format(searchLimit_)));
    }
    search_.move(event);
}

void Checker::checkTrialBegin(const Event& event) {
    if (trials_.size() > 64) throw ImpossibleEvent{"trials are nested more than 64 deep"};
    OpenTrial trial{event.number, {}, {}};
    const std::vector<NodeId>& outer = trials_.back().nodes;
    std::copy_if(outer.begin(), outer.end(), std::back_inserter(trial.nodes),
                 [&](NodeId node) { return model_.exists(node); });
    trials_.push_back(std::move(trial));
    model_.dropPartition();
}

void Checker::checkTrialEnd(Event& event) {
    if (trials_.size() == 1) throw ImpossibleEvent{"a trial ends that has not begun"};
    const OpenTrial& trial = trials_.back();
    if (model_.nodeCount() != trial.nodes.size())
        throw ImpossibleEvent{"the trial ends before it is back at its first graph"};
    requirePartition();
    event.number = trial.number;
    findings_.compare(Key::Trial, trial.number);
    checkCut();

    FinishedTrial finished{trial.number, {}, 0, model_.cut()};
    for (const NodeId node : trial.nodes) finished.blocks.emplace_back(node, model_.block(node));
    for (const NodeWeight weight : model_.blockWeights())
        finished.overload += std::max<NodeWeight>(weight - header_.parameters.limit, 0);
    trials_.pop_back();
    trials_.back().finished.push_back(std::move(finished));
}

void Checker::checkChoice(const Event& event) {
    const std::vector<FinishedTrial> rivals = std::exchange(trials_.back().finished, {});
    const auto winner =
        std::find_if(rivals.begin(), rivals.end(), [&](const auto& t) { return t.number == event.number; });
    if (winner == rivals.end() || winner->blocks.size() != model_.nodeCount()) {
        throw ImpossibleEvent{concat("trial ", event.number, " is chosen, but no such trial has ended on this graph")};
    }
    for (const auto& [node, block] : winner->blocks) requireNode(node);
    for (const FinishedTrial& rival : rivals) {
        if (!header_.knowsLimit || std::tie(rival.overload, rival.cut) >= std::tie(winner->overload, winner->cut))
            continue;
        findings_.report(concat("trial ", winner->number, " is chosen, but trial ", rival.number, " has ",
                                rival.overload < winner->overload ? "less overload" : "the smaller cut"));
    }
    model_.setPartition(winner->blocks);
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
    if (header_.knowsLimit && *heaviest > header_.parameters.limit) {
        const WeightUnit unit = graph_.units().node;
        findings_.report(concat("block ", heaviest - weights.begin(), " ends with the weight ", unit.format(*heaviest),
                                ", over the limit of ", unit.format(header_.parameters.limit)));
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

void Checker::requireNode(std::int64_t node) const {
    if (model_.exists(node)) return;
    const bool merged = node >= 0 && node < graph_.nodeCount();
    throw ImpossibleEvent{
        concat("there is no node ", node + 1, merged ? " at this level: it has merged into another" : "")};
}

void Checker::requireBlock(std::int64_t block) const {
    if (block >= 0 && block < header_.parameters.k()) return;
    throw ImpossibleEvent{concat("there is no block ", block, ": they go from 0 to ", header_.parameters.k() - 1)};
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
            for (const Key key : keysOf(event.type)) {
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
