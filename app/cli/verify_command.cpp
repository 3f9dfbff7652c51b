#include "base/errors.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "trace/check/check_trace.h"

namespace levelscope::cli {
namespace {

struct VerifyArguments {
    std::string trace;
    std::string encoding;
    bool json = false;
    CheckSet also;
    bool allowsUnfinished = false;
};

void printFindingsAsJson(const Trace& trace, EventIndex eventCount, const CheckResult& result) {
    Json violations = Json::array();
    for (const Violation& violation : result.violations)
        violations.push_back({{"event", violation.event},
                              {"message", violation.message},
                              {"check", kCheckNames[checkOf(violation.fault)]}});
    Json checks = Json::object();
    for (const CheckReport& report : result.checks)
        checks[std::string(kCheckNames[report.check])] = kCheckOutcomeNames[report.outcome];
    print(formatJson({{"events", eventCount},
                      {"complete", trace.index.hasEnd},
                      {"violation_count", result.violationCount},
                      {"violations", violations},
                      {"checks", checks}}) +
          '\n');
}

void printFindingsAsText(const Trace& trace, EventIndex eventCount, const CheckResult& result) {
    constexpr std::size_t kMostShown = 50;
    std::string text;
    for (std::size_t i = 0; i < std::min(result.violations.size(), kMostShown); ++i) {
        append(text, "event ", result.violations[i].event, ": ", result.violations[i].message, '\n');
    }
    if (result.violationCount > kMostShown) text += "... (--json lists more)\n";
    if (result.violationCount > kMostShown) {
        for (const FaultGroup& group : result.groups)
            append(text, titleOf(group.fault), ": ", group.count, ", the first at event ",
                   result.violations[group.listed.front()].event, '\n');
    }
    const auto listChecks = [&](std::string_view heading, std::initializer_list<CheckReport::Outcome> outcomes) {
        std::string names;
        for (const CheckReport& report : result.checks) {
            if (std::count(outcomes.begin(), outcomes.end(), report.outcome) > 0)
                append(names, names.empty() ? "" : ", ", kCheckNames[report.check]);
        }
        if (!names.empty()) append(text, heading, names, '\n');
    };
    listChecks("checked: ", {CheckReport::Outcome::Passed, CheckReport::Outcome::Failed});
    listChecks("not claimed, so run only with --check: ", {CheckReport::Outcome::NotClaimed});
    listChecks("nothing to check: ", {CheckReport::Outcome::CouldNotRun});
    print(concat(text, counted(eventCount, "event"), ", ", counted(result.violationCount, "violation"),
                 trace.index.hasEnd ? "\n" : ", unfinished\n"));
}

ExitStatus verify(const VerifyArguments& arguments) {
    std::optional<TraceCheck> check;
    EventIndex eventCount = 0;
    const auto begin = [&](const Trace& trace, const TraceExtras&) { check.emplace(trace, arguments.also); };
    const auto take = [&](const EventValues& values) {
        check->take(values);
        ++eventCount;
    };
    const std::shared_ptr<const Trace> trace =
        followTrace(arguments.trace, arguments.encoding, {begin, take}, ProgressLine("checking").control());
    const CheckResult result = check->finish();
    (arguments.json ? printFindingsAsJson : printFindingsAsText)(*trace, eventCount, result);
    if (result.violationCount > 0) return ExitStatus::BadInput;
    if (trace->index.hasEnd || arguments.allowsUnfinished) return ExitStatus::Done;
    throw FileError(arguments.trace,
                    "the run is unfinished, since the trace has no 'end'; --allow-unfinished accepts that");
}

}  // namespace

Action verifyCommand(CommandLine& line) {
    const auto arguments = std::make_shared<VerifyArguments>();
    line.addOption("TRACE", "", "An .lvt or .jsonl file", arguments->trace, CommandLine::Need::Required);
    const auto addChecks = [arguments](const std::string& list) {
        for (std::string_view rest = list; !rest.empty();) {
            const std::string_view name = rest.substr(0, rest.find(','));
            const std::optional<Check> check = kCheckNames.find(name);
            if (!check) throw OptionError(concat("--check: ", quote(name), " is none of ", kCheckNames.joined()));
            arguments->also.insert(*check);
            rest.remove_prefix(std::min(name.size() + 1, rest.size()));
        }
    };
    line.addOption(
        "--check", "NAME,...",
        "Also run checks that the trace does not claim: best_prefix, best_move, connected_clusters, connected_blocks",
        addChecks);
    Report::addJsonFlag(line, arguments->json);
    line.addFlag("--allow-unfinished", "Accept a trace that stops before the end of its run",
                 arguments->allowsUnfinished);
    addEncodingOption(line, arguments->encoding);
    acceptMemoryBudget(line);
    return [arguments] { return verify(*arguments); };
}

}  // namespace levelscope::cli
