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
    std::optional<std::string> where;
    bool withGraph = false;
    std::size_t memoryBudget = kDefaultMemoryBudget;
};

Condition conditionFor(const std::string& text, const Trace& trace) {
    try {
        return Condition(text, trace.index.ownReasons);
    } catch (const ConditionError& error) {
        throw OptionError("--where: " + error.pointInto(text));
    }
}

ExitStatus events(const EventsArguments& arguments) {
    const TraceFile file = loadTrace(arguments.trace, arguments.memoryBudget);
    const Trace& trace = *file.trace;
    std::optional<Condition> where;
    if (arguments.where) where = conditionFor(*arguments.where, trace);
    std::string text =
        arguments.where ? "" : jsonlHeader(trace.header, *trace.input, arguments.withGraph ? &file.extras : nullptr);
    EventValues values(trace);
    forEachEvent(trace.events, {}, [&](EventIndex index, const Event& event) {
        values.advanceTo(index, event);
        if (where && !where->matches(values)) return;
        appendJsonlEvent(text, values, trace.graph().units(), arguments.where.has_value());
        if (text.size() < 1 << 16) return;
        print(text);
        text.clear();
    });
    if (trace.impossibleEvent && !arguments.where) text += jsonlImpossibleEvent(trace.impossibleEvent->message);
    print(text);
    return trace.impossibleEvent ? ExitStatus::BadInput : ExitStatus::Done;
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
    addMemoryBudgetOption(line, arguments->memoryBudget);
    return [arguments] { return events(*arguments); };
}

}  // namespace levelscope::cli
