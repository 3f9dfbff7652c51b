#include "lessons/values.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "compare/sides.h"
#include "explain/queues.h"
#include "explain/refinement/kernighan_lin/swap_arithmetic.h"
#include "explain/stopping/all_walks.h"
#include "graph/metrics.h"
#include "trace/event_values.h"
#include "trace/query/flow_step.h"

namespace levelscope {
namespace {

constexpr auto kValueNames = std::to_array<std::string_view>(
    {// Of the run.
     "n", "m", "k", "alpha", "beta", "cap", "coarsest", "attempts", "trial_factor", "final_cut", "levels", "all_moves",
     "disconnected", "other_cut", "other_moves", "other_disconnected", "other_levels", "other_initial_cut", "searches",
     "other_searches", "moves_per_search", "other_moves_per_search", "all_level_nodes", "unsearched_levels",
     "one_move_searches", "climbs", "comebacks",
     // Of the moment.
     "heaviest", "room", "best_gain", "weight", "external", "internal", "pairs", "nodes_after", "ties", "heaviest_edge",
     "edge", "partner", "d_node", "d_partner", "balanced_attempts", "balanced_trials", "eigenvalue", "boundary", "flow",
     "flow_gain", "corridor", "changes", "handed_over", "shared", "merged_edges", "level_edges", kEngineCutName,
     kEndlessGainName,
     // Of the latest search.
     "pass", "search_start", "search_cut", "kept_losses", "search_moves", "search_kept", "start_nodes"});

constexpr auto kNamesOverSeeds =
    std::to_array<std::string_view>({"seeds", "mean_cut", "other_mean_cut", "wins", "other_wins"});

BlockId disconnectedAtEnd(const std::shared_ptr<const Trace>& trace) {
    const std::vector<BlockId> blocks = Replay(trace, trace->lastEvent()).state().inputBlocks();
    return measurePartition(trace->graph(), blocks, trace->parameters().k()).disconnectedBlocks;
}

struct LevelCounts {
    /// Of the input and of each level that was made.
    std::uint64_t nodes = 0;
    /// Uncontractions that no search follows.
    std::uint64_t unsearched = 0;
};

LevelCounts countLevels(const Trace& trace) {
    LevelCounts counts{trace.graph().nodeCount()};
    bool awaitsSearch = false;
    forEachEvent(trace.events, {}, [&](EventIndex, const Event& event) {
        if (event.is<Contract, Coarsen>()) counts.nodes += event.nodeCount;
        if (event.is<Uncontract>()) ++counts.unsearched;
        if (event.is<SearchBegin>() && awaitsSearch) --counts.unsearched;
        // A search after the end of loose limits belongs to their tightening.
        if (event.is<Uncontract, SearchBegin, SpanEnd>()) awaitsSearch = event.is<Uncontract>();
    });
    return counts;
}

EdgeWeight lastInitialCut(const Trace& trace) {
    EdgeWeight cut = 0;
    forEachEvent(trace.events, {}, [&](EventIndex, const Event& event) {
        if (event.is<Initial>()) cut = event.cut;
    });
    return cut;
}

double movesPerSearch(const Trace& trace) {
    return static_cast<double>(trace.index.totals.moves) /
           static_cast<double>(std::max<std::size_t>(trace.index.searches.size(), 1));
}

void addContractionValues(LessonValues& values, const Moment& moment) {
    const Replay before(moment.sharedTrace(), moment.position() - 1);
    const CoarseGraph level = buildCoarseGraph(before.state());
    EdgeWeight heaviest = 0;
    level.graph.forEachEdge([&](const Edge& edge) { heaviest = std::max(heaviest, edge.weight); });
    const Merge pair = *moment.event().pair();
    // Without the edge between the two.
    const std::size_t ofU = coarseEdges(before.state(), pair.u).size() - 1;
    const std::size_t ofV = coarseEdges(before.state(), pair.v).size() - 1;
    const std::size_t merged = coarseEdges(moment.state(), pair.u).size();
    values.insert({{"ties", rankEdges(before, level, 1).tied},
                   {"heaviest_edge", moment.units().edge.toReal(heaviest)},
                   {"level_edges", level.graph.edgeCount()},
                   {"handed_over", ofV},
                   {"shared", ofU + ofV - merged},
                   {"merged_edges", merged}});
}

void addKeys(LessonValues& values, const Moment& moment) {
    const Trace& trace = moment.trace();
    EventReader reader(trace.events);
    EventValues keys(trace);
    const SearchRecord* search = trace.index.searchAt(moment.position());
    for (EventIndex index = search != nullptr ? search->begin : moment.position(); index <= moment.position(); ++index)
        keys.advanceTo(index, reader[index]);
    for (std::size_t i = 0; i < kKeyNames.size(); ++i) {
        const auto key = static_cast<Key>(i);
        if (key != Key::Name && hasKey(keys.event().type(), key) && keys.knows(key))
            values[std::string(kKeyNames[key])] = keys.number(key);
    }
}

void addEventValues(LessonValues& values, const Moment& moment) {
    const Event& event = moment.event();
    const WeightUnits& units = moment.units();
    if (event.node() != kNoNode && moment.state().severalWeights().empty())
        values["weight"] = units.node.toReal(moment.state().weight(event.node()));
    if (event.pair() != nullptr) values["edge"] = units.edge.toReal(moment.arithmetic().between);
    if (event.blockChange() != nullptr) {
        values.insert({{"gain", units.edge.toReal(event.gain())},
                       {"external", units.edge.toReal(moment.arithmetic().external)},
                       {"internal", units.edge.toReal(moment.arithmetic().internal)}});
    }
    if (event.is<Contract>()) addContractionValues(values, moment);
    if (const std::size_t pairs = moment.matching().size(); pairs > 0)
        values.insert({{"pairs", pairs}, {"nodes_after", moment.state().nodeCount() - pairs}});
    if (event.is<TrialChoose>()) {
        const Trace& trace = moment.trace();
        const std::vector<TrialId>& rivals = trace.index.trials[trace.index.trialAt(moment.position())].children;
        values["balanced_trials"] = static_cast<double>(std::count_if(
            rivals.begin(), rivals.end(), [&](TrialId id) { return trace.index.trials[id].overload == 0; }));
    }
    if (const FiedlerVector* fiedler = moment.fiedlerVector()) values["eigenvalue"] = fiedler->eigenvalue;
    if (const std::optional<FlowStep> step = flowStepAt(moment.trace(), moment.position())) {
        values.insert({{"boundary", units.edge.toReal(step->boundary)},
                       {"flow", units.edge.toReal(step->flow)},
                       {"flow_gain", units.edge.toReal(step->boundary - step->flow)},
                       {"corridor", step->widths[0] + step->widths[1]},
                       {"changes", step->changes.size()}});
    }
    if (const auto* attempts = event.as<Attempts>()) {
        values["balanced_attempts"] =
            static_cast<double>(std::count_if(attempts->results.begin(), attempts->results.end(),
                                              [](const auto& result) { return result.overload == 0; }));
    }
    if (const std::optional<SwapArithmetic> swap = swapArithmeticAt(moment)) {
        values.insert({{"node", swap->nodes[0] + 1},
                       {"partner", swap->nodes[1] + 1},
                       {"d_node", units.edge.toReal(swap->dValues[0])},
                       {"d_partner", units.edge.toReal(swap->dValues[1])},
                       {"edge", units.edge.toReal(swap->between)}});
    }
}

void addPartitionValues(LessonValues& values, const Moment& moment) {
    const RunState& state = moment.state();
    const WeightUnits& units = moment.units();
    values["cut"] = units.edge.toReal(state.cut());
    if (state.severalWeights().empty()) {
        values["heaviest"] = units.node.toReal(state.heaviestBlock());
        values["room"] =
            units.node.toReal(moment.trace().balanceAt(moment.position()).largest() - state.heaviestBlock());
    }
    for (const BlockQueue& queue : queuesOfNewPass(moment).queues) {
        for (const QueuedMove& move : queue.moves) {
            if (move.shortage && !moment.trace().parameters().mayOverload) continue;
            double& best = values.emplace("best_gain", -HUGE_VAL).first->second;
            best = std::max(best, units.edge.toReal(move.gain()));
        }
    }

    const SearchWalk* walk = moment.lastSearch();
    if (walk == nullptr) return;
    const auto isKeptLoss = [](const WalkStep& step) { return step.gain < 0 && step.undoneAt == kNoEvent; };
    if (walk->pass > 0) values["pass"] = walk->pass;
    values.insert({{"search_start", units.edge.toReal(walk->record.startCut)},
                   {"search_cut", units.edge.toReal(walk->record.startCut - walk->record.gain)},
                   {"kept_losses", std::count_if(walk->steps.begin(), walk->steps.end(), isKeptLoss)},
                   {"search_moves", walk->record.moves},
                   {"search_kept", walk->record.kept},
                   {"start_nodes", walk->startNodes.size()}});
}

}  // namespace

LessonValues valuesOfRun(const std::shared_ptr<const Trace>& run, const std::shared_ptr<const Trace>& other) {
    const Trace& trace = *run;
    LessonValues values;
    const RunParameters& parameters = trace.parameters();
    const WeightUnits& units = trace.graph().units();
    const LevelCounts levels = countLevels(trace);
    const AllWalks walks = collectWalks(trace);
    values.insert({{"n", trace.graph().nodeCount()},
                   {"m", trace.graph().edgeCount()},
                   {"k", parameters.k()},
                   {"alpha", parameters.stopping.alpha},
                   {"beta", parameters.stopping.beta},
                   {"coarsest", parameters.coarsestNodes},
                   {"attempts", parameters.attempts},
                   {"trial_factor", parameters.trialFactor},
                   {"final_cut", units.edge.toReal(trace.index.last.cut)},
                   {"levels", trace.index.deepestLevel},
                   {"all_moves", trace.index.totals.moves},
                   {"searches", trace.index.searches.size()},
                   {"moves_per_search", movesPerSearch(trace)},
                   {"one_move_searches", std::ranges::count(trace.index.searches, 1U, &SearchRecord::moves)},
                   {"climbs", walks.climbed},
                   {"comebacks", walks.cameBack},
                   {"all_level_nodes", levels.nodes},
                   {"unsearched_levels", levels.unsearched},
                   {"disconnected", disconnectedAtEnd(run)}});
    // No one number stands for several weights.
    if (trace.graph().severalWeights().empty())
        values.insert({{"cap", parameters.maxNodeWeight / units.node.stepsPerUnit()},
                       {"limit", units.node.toReal(parameters.limits.largest())}});
    if (other != nullptr)
        values.insert({{"other_cut", units.edge.toReal(other->index.last.cut)},
                       {"other_initial_cut", units.edge.toReal(lastInitialCut(*other))},
                       {"other_moves", other->index.totals.moves},
                       {"other_levels", other->index.deepestLevel},
                       {"other_searches", other->index.searches.size()},
                       {"other_moves_per_search", movesPerSearch(*other)},

                       {"other_disconnected", disconnectedAtEnd(other)}});
    return values;
}

LessonValues valuesAt(const Moment& moment, LessonValues values) {
    if (moment.position() < 0) return values;
    addKeys(values, moment);
    addEventValues(values, moment);
    if (moment.state().hasPartition()) addPartitionValues(values, moment);
    return values;
}

LessonValues valuesOverSeeds(const Trace& run, const Trace& other, const TaskControl& control) {
    constexpr int kSeeds = 20;
    const auto cutOf = [&](const Trace& trace, int offset) {
        RunOptions options = trace.parameters().options;
        options.seed += static_cast<std::uint64_t>(offset);
        return recordRun(trace.input, options, {.control = control})->index.last.cut;
    };
    EdgeWeight sum = 0;
    EdgeWeight otherSum = 0;
    int wins = 0;
    int otherWins = 0;
    for (int offset = 0; offset < kSeeds; ++offset) {
        const EdgeWeight cut = cutOf(run, offset);
        const EdgeWeight otherCut = cutOf(other, offset);
        sum += cut;
        otherSum += otherCut;
        wins += cut < otherCut ? 1 : 0;
        otherWins += otherCut < cut ? 1 : 0;
    }
    const WeightUnit unit = run.graph().units().edge;
    return {{"seeds", kSeeds},
            {"mean_cut", unit.toReal(sum) / kSeeds},
            {"other_mean_cut", unit.toReal(otherSum) / kSeeds},
            {"wins", wins},
            {"other_wins", otherWins}};
}

bool isValueOverSeeds(std::string_view name) {
    return std::find(kNamesOverSeeds.begin(), kNamesOverSeeds.end(), name) != kNamesOverSeeds.end();
}

void requireValueName(std::string_view name) {
    if (kKeyNames.find(name) || isValueOverSeeds(name) ||
        std::find(kValueNames.begin(), kValueNames.end(), name) != kValueNames.end())
        return;
    throw std::invalid_argument(concat(quote(name), " names no value"));
}

std::optional<double> literalNumber(std::string_view text) {
    const std::optional<double> number = parseNumber<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string fillIn(std::string_view text, const std::function<std::string(std::string_view)>& valueOf) {
    std::string filled;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) throw std::invalid_argument("a brace is not closed");
        append(filled, text.substr(0, open), valueOf(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(close + 1);
    }
    return filled.append(text);
}

}  // namespace levelscope
