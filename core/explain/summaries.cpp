#include "explain/summaries.h"

#include "base/text.h"
#include "explain/words.h"

namespace levelscope {

std::string summarize(const Trace& trace, EventIndex index, const Event& event) {
    const WeightUnit unit = trace.graph().units().edge;
    const std::string cut = event.cut == kNoCut ? "" : ", cut " + words::weight(event.cut, unit);
    const auto node = [&](NodeId id) { return words::node(*trace.input, id); };
    const auto change = [&](const BlockChange& what) {
        return concat(node(what.node), ": block ", what.from, " → ", what.to);
    };
    return event.visit<std::string>(
        [&](const Contract& what) {
            return concat("Contract ", node(what.pair.v), " into ", node(what.pair.u), ", rating ",
                          words::real(what.rating));
        },
        [&](const Uncontract& what) { return concat("Split ", node(what.pair.v), " off ", node(what.pair.u)); },
        [&](const Move& move) { return concat("Move ", change(move), ", gain ", words::gain(move.gain, unit)); },
        [&](const Rollback& rollback) { return "Roll back " + change(rollback); },
        [&](const Reassign& what) { return concat("Reassign ", change(what), ' ', words::reason(what.reason)); },
        [&](const SearchBegin&) { return "Search begins" + cut; },
        [&](const SearchEnd& end) {
            return concat("Search ends (", kReasonNames[end.reason], "), keeps ", words::whole(end.keptMoves));
        },
        [&](const CoarseningEnd& end) { return "Coarsening ends: " + words::reason(end.reason); },
        [&](const Attempts&) { return "Scotch attempts"; },
        [&](const Initial&) { return (index == trace.takeover() ? "The fork takes over" : "Initial partition") + cut; },
        [&](const TrialBegin&) { return "Trial begins"; }, [&](const TrialEnd&) { return "Trial ends" + cut; },
        [&](const TrialChoose& choice) { return concat("Trial ", choice.winner, " is chosen", cut); },
        [&](const End&) { return "End" + cut; }, [&](const Other&) { return "An event of an unknown type"; });
}

std::string phaseName(const Trace& trace, EventIndex position) {
    if (position < 0) return "Input graph";
    if (position == trace.lastEvent() && trace.index.hasEnd) return "Result";
    const Phase& phase = trace.index.phases[trace.index.phaseAt(position)];
    switch (phase.kind) {
        case Phase::Kind::Coarsening: return "Coarsening";
        case Phase::Kind::Refinement: return "Refinement";
        case Phase::Kind::InitialPartition: break;
    }
    return phase.begin == trace.takeover() ? "Start of the fork" : "Initial partition";
}

std::string describePhase(const Trace& trace, EventIndex position) {
    std::string text = phaseName(trace, position);
    if (const TrialId trial = trace.index.trialAt(position); trial != 0)
        append(text, ", trial ", trialName(trace.index, trial));
    return text;
}

std::string describeLevel(const Moment& moment) {
    const RunState& state = moment.state();
    const std::string text =
        concat("level ", words::whole(state.level()), " · ", words::count(state.nodeCount(), "node"));
    return state.hasPartition() ? concat(text, " · cut ", words::weight(state.cut(), moment.units().edge)) : text;
}

std::string trialName(const TraceIndex& index, TrialId trial) {
    std::string name;
    for (; trial != 0; trial = index.trials[trial].parent)
        name = concat(index.trials[trial].number, name.empty() ? "" : ".", name);
    return name;
}

std::string describeRun(const Trace& trace) {
    const std::string& origin = trace.header.origin;
    if (!trace.header.isOfPreset()) return origin.empty() ? "another program's trace" : origin;
    const RunOptions& options = trace.parameters().options;
    const RunOptions base{
        .k = options.k, .epsilon = options.epsilon, .seed = options.seed, .coarsestPerBlock = options.coarsestPerBlock};
    return concat(origin, origin.empty() ? "" : ": ", describeSettings(options, base), ", seed ", options.seed);
}

}  // namespace levelscope
