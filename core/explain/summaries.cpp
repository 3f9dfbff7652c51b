#include "explain/summaries.h"

#include "base/json.h"
#include "base/text.h"
#include "explain/constraint_explainer.h"
#include "explain/words.h"
#include "trace/query/cycle_records.h"
#include "trace/query/flow_step.h"
#include "trace/query/spans.h"

namespace levelscope {
namespace {

std::string_view nameVerdict(FlowVerdict verdict) {
    constexpr Names<FlowVerdict, 5> kWords{{"smaller", "better balanced", "no gain", "no room", "would split a block"}};
    return kWords[verdict];
}

std::string titleOf(const SpanRecord& span) {
    return span.is<LooseLimitsSpan>() ? "allowance on the block weights" : words::excerpt(span.name);
}

}  // namespace

ClusterCounts countClusters(std::span<const Merge> merges) {
    ClusterCounts counts;
    NodeId size = 0;
    for (std::size_t i = 0; i < merges.size(); ++i) {
        const bool isNew = i == 0 || merges[i].u != merges[i - 1].u;
        counts.clusters += isNew ? 1 : 0;
        size = isNew ? 2 : size + 1;
        counts.largest = std::max(counts.largest, size);
    }
    return counts;
}

std::string describeData(const Event& event) {
    constexpr std::size_t kMostCharacters = 240;
    if (event.data.empty()) return {};
    std::string text;
    const Json data = parseJson(event.data);
    for (auto entry = data.begin(); entry != data.end(); ++entry)
        append(text, text.empty() ? "" : ", ", entry.key(), " = ",
               entry->is_string() ? concat("“", entry->get<std::string>(), "”") : formatJson(*entry));
    return words::excerpt(text, kMostCharacters);
}

std::string describeSpan(const Trace& trace, SpanId span) {
    const SpanRecord& record = trace.index.spans[span];
    const WeightUnit unit = trace.graph().units().edge;
    if (record.is<CycleSpan>()) return describeCycle(trace, span);
    std::string text = titleOf(record);
    if (const std::optional<FlowStep> step = flowStepAt(trace, record.begin); step && step->event == record.begin)
        append(text, " of blocks ", step->blocks[0], " and ", step->blocks[1], ", ", nameVerdict(step->verdict));
    if (record.cutAfter == kNoCut) return text;
    const bool changes = record.cutBefore != kNoCut && record.cutBefore != record.cutAfter;
    return concat(text, ", cut ", changes ? words::weight(record.cutBefore, unit) + " → " : "",
                  words::weight(record.cutAfter, unit));
}

std::string abbreviateCycle(const Trace& trace, SpanId span) {
    const SpanRecord& record = trace.index.spans[span];
    const WeightUnit unit = trace.graph().units().edge;
    if (record.cutAfter == kNoCut) return {};
    if (record.cutBefore == kNoCut) return words::weight(record.cutAfter, unit);
    return record.cutAfter == record.cutBefore ? "±0" : words::gain(record.cutAfter - record.cutBefore, unit);
}

std::string describeCycle(const Trace& trace, SpanId span) {
    const SpanRecord& record = trace.index.spans[span];
    const WeightUnit unit = trace.graph().units().edge;
    std::string name = "cycle " + words::whole(cycleRecordAt(trace, record.begin).value_or(CycleRecord()).number);
    if (record.cutAfter == kNoCut) return name;
    const std::string cut = words::weight(record.cutAfter, unit);
    if (record.cutBefore == kNoCut) return concat(name, ": cut ", cut);
    const Gain won = record.cutBefore - record.cutAfter;
    return concat(name, won < 0 ? " lost " : " won ", won == 0 ? "nothing" : words::weight(std::abs(won), unit),
                  ": cut ", cut);
}

std::string summarize(const Trace& trace, EventIndex index, const Event& event) {
    const WeightUnit unit = trace.graph().units().edge;
    const std::string cut = event.cut == kNoCut ? "" : ", cut " + words::weight(event.cut, unit);
    const auto node = [&](NodeId id) { return words::node(*trace.input, id); };
    const auto change = [&](const BlockChange& what) {
        return concat(node(what.node), ": block ", what.from, " → ", what.to);
    };
    const auto text = event.visit<std::string>(
        [&](const Contract& what) {
            return concat("Contract ", node(what.pair.v), " into ", node(what.pair.u),
                          trace.header.knowsWeightCap ? ", rating " + words::real(what.rating) : "");
        },
        [&](const Uncontract& what) { return concat("Uncontract ", node(what.pair.u), " and ", node(what.pair.v)); },
        [&](const Move& move) { return concat("Move ", change(move), ", gain ", words::gain(move.gain, unit)); },
        [&](const Rollback& rollback) { return "Roll back " + change(rollback); },
        [&](const Reassign& what) { return concat("Reassign ", change(what), ' ', words::reason(what.reason)); },
        [&](const SearchBegin&) { return "Search begins" + cut; },
        [&](const SearchEnd& end) {
            return concat("Search ends (",
                          end.ownReason.empty() ? std::string(kReasonNames[end.reason]) : words::excerpt(end.ownReason),
                          ") with ", end.keptMoves == 0 ? "no move" : words::count(end.keptMoves, "move"), " kept");
        },
        [&](const CoarseningEnd& end) { return "Coarsening ends: " + words::reason(end.reason); },
        [&](const Attempts&) {
            const bool isScotchAlone = !trace.parameters().packsComponents && trace.graph().severalWeights().empty();
            return uses(trace.header, InitialKind::Scotch) && isScotchAlone ? "Scotch attempts" : "Attempts";
        },
        [&](const Initial&) {
            return (index == trace.takeover()     ? "The fork takes over"
                    : index == trace.givenStart() ? "The given start"
                                                  : "Initial partition") +
                   cut;
        },
        [&](const TrialBegin&) { return "Trial begins"; }, [&](const TrialEnd&) { return "Trial ends" + cut; },
        [&](const TrialChoose& choice) {
            return concat("Trial ", trialName(trace.index, trace.index.trialAt(index), choice.winner), " is chosen",
                          cut);
        },
        [&](const End&) { return "End" + cut; },
        [&](const Coarsen&) { return "Coarsen to " + words::count(event.nodeCount, "node"); },
        [&](const Project&) { return "Project to " + words::count(event.nodeCount, "node"); },
        [&](const Moves& moves) {
            return concat("Move ", words::count(moves.changeCount(), "node"), " at once, gain ",
                          words::gain(moves.gain, unit));
        },
        [&](const SpanBegin&) {
            return concat("“", titleOf(trace.index.spans[trace.index.spanAt(index)]), "” begins");
        },
        [&](const SpanEnd&) { return concat("“", titleOf(trace.index.spans[trace.index.spanAt(index)]), "” ends"); },
        [&](const Other&) { return "An event of an unknown type"; });
    return event.data.empty() ? text : concat(text, " (", describeData(event), ')');
}

std::string phaseName(const Trace& trace, EventIndex position) {
    if (position < 0) return "Input graph";
    if (position == trace.lastEvent() && trace.index.hasEnd) return "Result";
    // The beginning of a span belongs with what follows it.
    const auto beginsSpan = [&](EventIndex event) {
        const SpanId span = trace.index.spanAt(event);
        return span != kNoSpan && trace.index.spans[span].begin == event;
    };
    while (position < trace.lastEvent() && beginsSpan(position)) ++position;
    const Phase& phase = trace.index.phases[trace.index.phaseAt(position)];
    switch (phase.kind) {
        case Phase::Kind::Coarsening: return "Coarsening";
        case Phase::Kind::Refinement: return "Refinement";
        case Phase::Kind::InitialPartition: break;
    }
    if (phase.begin == trace.givenStart()) return "Given start";
    return phase.begin == trace.takeover() ? "Start of the fork" : "Initial partition";
}

std::vector<std::string> phaseDetails(const Trace& trace, EventIndex position) {
    std::vector<std::string> details;
    if (const TrialId trial = trace.index.trialAt(position); trial != 0)
        details.push_back("trial " + trialName(trace.index, trial));
    const std::optional<CycleRecord> cycle = cycleRecordAt(trace, position);
    if (cycle) details.push_back("cycle " + words::whole(cycle->number));
    if (const SpanId span = stepSpanAt(trace.index, position); span != kNoSpan && (!cycle || cycle->span != span))
        details.push_back(concat("in “", words::excerpt(trace.index.spans[span].name), "”"));
    return details;
}

std::string describePhase(const Trace& trace, EventIndex position) {
    std::string text = phaseName(trace, position);
    for (const std::string& detail : phaseDetails(trace, position)) append(text, ", ", detail);
    return text;
}

std::vector<std::string> levelFacts(const Moment& moment) {
    const RunState& state = moment.state();
    std::vector facts{"level " + words::whole(moment.level()), words::count(state.nodeCount(), "node")};
    if (state.hasPartition()) facts.push_back("cut " + words::weight(state.cut(), moment.units().edge));
    return facts;
}

std::string describeLevel(const Moment& moment) {
    std::string text;
    for (const std::string& fact : levelFacts(moment)) append(text, text.empty() ? "" : " · ", fact);
    return text;
}

std::string trialName(const TraceIndex& index, TrialId parent, std::uint32_t number) {
    constexpr std::uint32_t kLetters = 26;
    const std::string name = trialName(index, parent);
    const std::uint32_t depth = index.trials[parent].depth;
    if (depth % 2 == 0) return concat(name, number + std::uint64_t{1});
    if (number >= kLetters) return concat(name, '[', number + std::uint64_t{1}, ']');
    return name + static_cast<char>('a' + number);
}

std::string trialName(const TraceIndex& index, TrialId trial) {
    return trial == 0 ? "" : trialName(index, index.trials[trial].parent, index.trials[trial].number);
}

std::string describeRun(const Trace& trace) {
    const std::string& origin = trace.header.origin;
    if (!trace.header.knowsOptions) return origin.empty() ? "another program's trace" : origin;
    const RunOptions& options = trace.parameters().options;
    const RunOptions base{.k = options.k,
                          .epsilon = options.epsilon,
                          .seed = options.seed,
                          .coarsestPerBlock = options.coarsestPerBlock,
                          .constraints = options.constraints};
    const std::string constraints = describeConstraints(options.constraints);
    std::string lead = origin;
    if (const std::optional<ForkPoint>& fork = trace.header.fork) {
        lead = concat("fork at ", fork->event);
        for (const auto [node, block] : fork->movesByHand) append(lead, ", node ", node + 1, " → ", block);
    }
    return concat(lead, lead.empty() ? "" : ": ", describeSettings(options, base), ", seed ", options.seed,
                  constraints.empty() ? "" : ", with ", constraints);
}

}  // namespace levelscope
