#include <optional>

#include "base/errors.h"
#include "cli/command.h"
#include "cli/console.h"
#include "trace/files/jsonl.h"
#include "trace/query/condition.h"

namespace levelscope::cli {
namespace {

struct EventsArguments {
    std::string trace;
    std::string encoding;
    std::optional<std::string> where;
    bool withGraph = false;
};

Condition conditionOf(const std::string& text) {
    try {
        return Condition(text);
    } catch (const ConditionError& error) {
        throw OptionError("--where: " + error.pointInto(text));
    }
}

ExitStatus events(const EventsArguments& arguments) {
    std::optional<Condition> where;
    if (arguments.where) where = conditionOf(*arguments.where);
    std::string text;
    WeightUnits units;
    const auto begin = [&](const Trace& trace, const TraceExtras& extras) {
        units = trace.graph().units();
        if (!where) text = jsonlHeader(trace.header, *trace.input, arguments.withGraph ? &extras : nullptr);
    };
    const auto take = [&](const EventValues& values) {
        if (where && !where->matches(values)) return;
        appendJsonlEvent(text, values, units, where.has_value());
        if (text.size() < 1 << 16) return;
        print(text);
        text.clear();
    };
    const std::shared_ptr<const Trace> trace = followTrace(arguments.trace, arguments.encoding, {begin, take});
    if (trace->impossibleEvent && !where) text += jsonlImpossibleEvent(trace->impossibleEvent->message);
    print(text);
    return trace->impossibleEvent ? ExitStatus::BadInput : ExitStatus::Done;
}

}  // namespace

Action eventsCommand(CommandLine& line) {
    const auto arguments = std::make_shared<EventsArguments>();
    const auto setCondition = [arguments](const std::string& text) { arguments->where = text; };
    line.addOption("TRACE", "", "An .lvt or .jsonl file", arguments->trace, CommandLine::Need::Required);
    line.addOption("--where", "EXPR", "Only the events for which this holds, as in 'type == move and gain < 0'",
                   setCondition);
    line.addFlag("--with-graph", "Put the graph into the header, so that the output opens by itself",
                 arguments->withGraph);
    addEncodingOption(line, arguments->encoding);
    acceptMemoryBudget(line);
    return [arguments] { return events(*arguments); };
}

}  // namespace levelscope::cli
