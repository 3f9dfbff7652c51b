#include "base/json.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report.h"
#include "trace/check/checker.h"

namespace levelscope::cli {
namespace {

struct VerifyArguments {
    std::string trace;
    bool json = false;
    std::size_t memoryBudget = kDefaultMemoryBudget;
};

void printFindingsAsJson(const Trace& trace, const CheckResult& result) {
    Json violations = Json::array();
    for (const Violation& violation : result.violations)
        violations.push_back({{"event", violation.event}, {"message", violation.message}});
    print(formatJson({{"events", trace.events.size()},
                      {"complete", trace.index.hasEnd},
                      {"violation_count", result.violationCount},
                      {"violations", violations}}) +
          '\n');
}

void printFindingsAsText(const Trace& trace, const CheckResult& result) {
    constexpr std::size_t kMostShown = 50;
    std::string text;
    for (std::size_t i = 0; i < std::min(result.violations.size(), kMostShown); ++i) {
        append(text, "event ", result.violations[i].event, ": ", result.violations[i].message, '\n');
    }
    if (result.violationCount > kMostShown) text += "... (--json lists more)\n";
    print(concat(text, counted(trace.events.size(), "event"), ", ", counted(result.violationCount, "violation"), '\n'));
}

ExitStatus verify(const VerifyArguments& arguments) {
    const TraceFile file = loadTrace(arguments.trace, arguments.memoryBudget);
    const CheckResult result = checkTrace(*file.trace, ProgressLine("checking").control());
    (arguments.json ? printFindingsAsJson : printFindingsAsText)(*file.trace, result);
    return result.violationCount == 0 ? ExitStatus::Done : ExitStatus::BadInput;
}

}  // namespace

Action verifyCommand(CommandLine& line) {
    const auto arguments = std::make_shared<VerifyArguments>();
    line.addOption("TRACE", "", "An .lvt or .jsonl file", arguments->trace, CommandLine::Need::Required);
    Report::addJsonFlag(line, arguments->json);
    addMemoryBudgetOption(line, arguments->memoryBudget);
    return [arguments] { return verify(*arguments); };
}

}  // namespace levelscope::cli
