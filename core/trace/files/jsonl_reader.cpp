#include <algorithm>
#include <utility>

#include "base/bytes.h"
#include "base/errors.h"
#include "base/text.h"
#include "events/observer.h"
#include "io/files/gzip.h"
#include "io/text/encoding.h"
#include "trace/check/checker.h"
#include "trace/files/header_json.h"
#include "trace/files/jsonl.h"
#include "trace/files/jsonl_graph.h"
#include "trace/files/stated_event.h"
#include "trace/files/upgrade.h"

namespace levelscope {
namespace {

/// Whether a type that is not known differs from one that is in case, blanks or punctuation only.
bool resemblesKnownType(std::string_view type) {
    const auto lettersOf = [](std::string_view name) {
        std::string letters = toLower(name);
        std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
        return letters;
    };
    const std::string letters = lettersOf(type);
    return std::any_of(kEventTypeNames.all.begin(), kEventTypeNames.all.end(), [&](std::string_view known) {
        return known != kEventTypeNames[EventType::Other] && lettersOf(known) == letters;
    });
}

/// Python and others write these two words, although JSON does not have them.
Json parseLine(std::string_view line) {
    try {
        return parseJson(line);
    } catch (const JsonError& error) {
        const std::string_view rest = line.substr(std::min(error.offset - 1, line.size()));
        if (!rest.starts_with("Infinity") && !rest.starts_with("NaN")) throw;
        throw JsonError("JSON has no Infinity or NaN: write null, or leave the key out", error.offset);
    }
}

class JsonlReader {
public:
    JsonlReader(const TextFile& file, const TraceReadOptions& options)
        : file_(file), rest_(file.text), options_(options) {}

    TraceFile read() {
        if (const std::optional<Warning> warning = file_.encodingWarning())
            result_.warnings.push_back(warning->message);
        try {
            Recorder recorder = readHeader();
            result_.trace = recorder.trace();
            if (options_.takeEvents) recorder.passEventsTo(std::bind_front(options_.takeEvents, std::cref(result_)));
            Checker checker(recorder.trace()->header, recorder.trace()->graph(), {});
            try {
                readEvents(recorder, checker);
            } catch (const BudgetExceeded& error) {
                warn(concat(error.what(), "; only the first ", recorder.eventCount(), " events are read"));
                result_.exceedsBudget = true;
            }
        } catch (const JsonError& error) {
            throw FileError(file_.name, lineNumber_, error.what());
        } catch (const DamagedData& error) {
            throw FileError(file_.name, error.what());
        }
        return std::move(result_);
    }

private:
    void warn(const std::string& cause) { result_.warnings.push_back(locatedMessage(file_.name, lineNumber_, cause)); }

    void noteSkipped(const std::string& type) {
        if (firstSkipped_.empty())
            firstSkipped_ = concat(" (line ", lineNumber_, " was skipped for its unknown type ", quote(type), ')');
    }

    void noteUnknownType(const std::string& type) {
        if (kEventTypeNames.find(type)) return;
        noteSkipped(type);
        if (warnedOfMisspelling_ || !resemblesKnownType(type)) return;
        warnedOfMisspelling_ = true;
        warn(
            concat("events of the type ", quote(type), " are skipped; the known types are ", kEventTypeNames.joined()));
    }

    /// Empty at the end of the file.
    std::string_view nextLine() {
        while (!rest_.empty()) {
            const std::string_view line = rest_.substr(0, rest_.find('\n'));
            lineIsWhole_ = line.size() < rest_.size();
            rest_.remove_prefix(line.size() + (lineIsWhole_ ? 1 : 0));
            ++lineNumber_;
            if (line.find_first_not_of(" \t") != std::string_view::npos) return line;
        }
        return {};
    }

    Recorder readHeader() {
        const std::string_view line = nextLine();
        if (line.substr(std::min(line.find_first_not_of(" \t"), line.size()), 1) != "{") {
            throw JsonError("this is no trace: one starts with a JSON object of the type 'run', or is an .lvt file");
        }
        const Json run = parseLine(line);
        if (has(run, "type") && member(run, "type") != "run")
            throw JsonError("the first line must be the header, of the type 'run'");
        upgrade_.emplace(run);
        if (!has(run, "graph"))
            throw JsonError("the header has no 'graph'; 'levelscope-cli events --with-graph' includes it");
        std::vector<std::string> repairs;
        auto input =
            std::make_shared<InputGraph>(graphFromJson(member(run, "graph"), result_.extras.geometry, repairs));
        for (const std::string& repair : repairs) warn(repair);
        input->name = has(run, "name") ? textMember(run, "name") : withoutGzEnding(file_.name).stem().string();
        mendUtf8(input->name);
        input->encoding = encodingOfSideFiles(options_.encoding);
        if (has(run, "annotations")) result_.extras.annotations = annotationsFromJson(member(run, "annotations"));
        const Json stated = upgrade_->header(run, input->graph);
        const TraceHeader header = headerFromJson(stated, input->graph);
        for (const char* key : {"checks", "waived_checks"}) {
            for (const Json& name : has(stated, key) ? listMember(stated, key) : Json::array()) {
                if (!kCheckNames.find(name.get<std::string>()))
                    warn(concat("the check ", quote(name.get<std::string>()), " is not known; the checks are ",
                                kCheckNames.joined()));
            }
        }
        return {input, header, options_.memoryBudget};
    }

    void readEvents(Recorder& recorder, Checker& checker) {
        Trace& trace = *recorder.trace();
        EventWriter writer = recorder.writer();
        EventIndex count = 0;
        bool isWhole = true;
        for (std::string_view line = nextLine(); !line.empty(); line = nextLine(), ++count) {
            if (count % 1024 == 0)
                options_.control.report(1 - static_cast<double>(rest_.size()) / static_cast<double>(file_.text.size()));
            try {
                Json json = parseLine(line);
                if (const std::optional<TraceUpgrade::SkippedType> skipped = upgrade_->event(json)) {
                    warn(skipped->warning);
                    noteSkipped(skipped->name);
                }
                const StatedEvent stated(json, trace.header, trace.graph().units());
                if (stated.event().is<Other>()) noteUnknownType(textMember(json, "type"));
                const Event event = checker.check(stated.event(), stated.claims());
                for (const FalseClaim& claim : std::exchange(checker.findings().falseClaims, {}))
                    trace.falseClaims.push_back(claim);
                writer.write(event);
            } catch (const JsonError& error) {
                if (lineIsWhole_ || error.offset < line.size()) throw;
                warn("the file is truncated; it is whole up to here: " + counted(count, "event"));
                isWhole = false;
                break;
            } catch (const ImpossibleEvent& impossible) {
                warn(concat("event ", count, " cannot have happened, so the trace ends before it: ", impossible.message,
                            firstSkipped_));
                writer.flush();  // if the budget ends the trace sooner, this is not its next event
                trace.impossibleEvent = {count, impossible.message};
                isWhole = false;
                break;
            }
        }
        writer.flush();
        if (isWhole && !trace.index.hasEnd)
            warn("the trace has no 'end' event, and may be truncated; it has " + counted(count, "event"));
    }

    const TextFile& file_;
    std::string_view rest_;
    const TraceReadOptions& options_;
    std::size_t lineNumber_ = 0;
    bool lineIsWhole_ = true;
    /// A note for the warning on an impossible event, whose cause it may be.
    std::string firstSkipped_;
    bool warnedOfMisspelling_ = false;
    std::optional<TraceUpgrade> upgrade_;
    TraceFile result_;
};

}  // namespace

TraceFile parseJsonl(const TextFile& file, const TraceReadOptions& options) {
    return JsonlReader(file, options).read();
}

}  // namespace levelscope
