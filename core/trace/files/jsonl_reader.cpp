#include <algorithm>
#include <limits>
#include <utility>

#include "base/bytes.h"
#include "base/errors.h"
#include "base/text.h"
#include "events/observer.h"
#include "io/encoding.h"
#include "io/gzip.h"
#include "trace/check/checker.h"
#include "trace/files/header_json.h"
#include "trace/files/jsonl.h"
#include "trace/files/jsonl_graph.h"

namespace levelscope {
namespace {

/// One line, parted into what happened and what is only claimed.
class StatedEvent {
public:
    StatedEvent(const Json& line, const WeightUnits& units) : line_(line), units_(units) {
        const std::string type = textMember(line, "type");
        if (type == kImpossibleEventType) throw ImpossibleEvent{textMember(line, "message")};
        event_.type = kEventTypeNames.find(type).value_or(EventType::Other);
        readWhatHappened();
        event_.list = list_;
        if (has(line, "reason") && member(line, "reason").is_string()) {
            event_.reason = kReasonNames.find(textMember(line, "reason")).value_or(Reason::Unstated);
        }
        for (const Key key : keysOf(event_.type)) {
            if (key != Key::Reason) readClaim(key);
        }
    }

    const Event& event() const { return event_; }
    const Claims& claims() const { return claims_; }

private:
    // Ids out of range are let through, for the checker to say at which event they stand.
    static std::int64_t node(const Json& value, std::string_view what) {
        return integerValue(value, what, -INT32_MAX, INT32_MAX) - 1;
    }
    NodeId nodeAt(std::string_view key) const {
        const std::int64_t id = node(member(line_, key), key);
        if (id < 0) throw ImpossibleEvent{concat("there is no node ", id + 1, ": nodes are numbered from 1")};
        return static_cast<NodeId>(id);
    }
    std::uint32_t numberAt(std::string_view key) const {
        return static_cast<std::uint32_t>(integerMember(line_, key, 0, UINT32_MAX));
    }

    /// A whole weight may have more digits than a double.
    static std::int64_t weightAt(const Json& value, WeightUnit unit) {
        if (unit.decimals == 0 && value.is_number_integer()) return integerValue(value, "weight", 0, kMaxTotalWeight);
        return unit.fromReal(value.get<double>());
    }

    void readClaim(Key key) {
        const std::string_view name = kKeyNames[key];
        std::optional<double>& claim = claims_[static_cast<std::size_t>(key)];
        if (has(line_, name)) claim = numberMember(line_, name);
        if (!claim && key == Key::Rhs && line_.contains(name)) claim = std::numeric_limits<double>::infinity();
    }

    void readWhatHappened() {
        switch (event_.type) {
            case EventType::Contract:
            case EventType::Uncontract:
                event_.u = nodeAt("u");
                event_.v = nodeAt("v");
                break;
            case EventType::Move:
            case EventType::Rollback:
            case EventType::Reassign:
                event_.u = nodeAt("node");
                event_.to = numberAt("to");
                break;
            case EventType::SearchBegin:
                event_.limit = has(line_, "limit") ? limitFromJson(line_, units_.node) : -1;
                if (!has(line_, "nodes")) break;
                for (const Json& start : listMember(line_, "nodes")) list_.push_back(node(start, "node"));
                break;
            case EventType::Initial:
                for (const Json& pair : listMember(line_, "blocks")) {
                    if (!pair.is_array() || pair.size() != 2) throw JsonError("'blocks' must be [[node, block], ...]");
                    list_.push_back(node(pair[0], "node"));
                    list_.push_back(integerValue(pair[1], "block", INT32_MIN, INT32_MAX));
                }
                break;
            case EventType::Attempts: readAttempts(); break;
            case EventType::TrialBegin:
                event_.number = numberAt("trial");
                if (has(line_, "seed")) event_.seed = numberAt("seed");
                break;
            case EventType::TrialChoose: event_.number = numberAt("winner"); break;
            default: break;
        }
    }

    void readAttempts() {
        if (!has(line_, "cuts")) {  // another program's event of the same name
            event_.type = EventType::Other;
            return;
        }
        const Json& cuts = listMember(line_, "cuts");
        const Json& overloads = listMember(line_, "overloads");
        for (std::size_t i = 0; i < cuts.size(); ++i) {
            if (overloads.size() != cuts.size() || !cuts[i].is_number() || !overloads[i].is_number()) {
                throw JsonError("'cuts' and 'overloads' must have one number for each attempt");
            }
            list_.push_back(weightAt(cuts[i], units_.edge));
            list_.push_back(weightAt(overloads[i], units_.node));
        }
        event_.number = static_cast<std::uint32_t>(integerMember(line_, "chosen", 0, std::ssize(cuts) - 1));
    }

    const Json& line_;
    const WeightUnits& units_;
    Event event_;
    Claims claims_;
    std::vector<std::int64_t> list_;
};

/// Whether a type that is not known differs from one that is in case, blanks or punctuation only.
bool resemblesKnownType(std::string_view type) {
    const auto lettersOf = [](std::string_view name) {
        std::string letters = toLower(name);
        std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
        return letters;
    };
    const std::string letters = lettersOf(type);
    return std::any_of(kEventTypeNames.all.begin(), kEventTypeNames.all.end() - 1,
                       [&](std::string_view known) { return lettersOf(known) == letters; });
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
        try {
            Recorder recorder = readHeader();
            Checker checker(recorder.trace()->header, recorder.trace()->graph());
            try {
                readEvents(recorder, checker);
            } catch (const BudgetExceeded& error) {
                warn(concat(error.what(), "; only the first ", recorder.trace()->events.size(), " events are read"));
            }
            recorder.trace()->falseClaims = std::move(checker.findings().falseClaims);
            result_.trace = recorder.trace();
        } catch (const JsonError& error) {
            throw FileError(file_.name, lineNumber_, error.what());
        } catch (const DamagedData& error) {
            throw FileError(file_.name, error.what());
        }
        return std::move(result_);
    }

private:
    void warn(const std::string& cause) { result_.warnings.push_back(locatedMessage(file_.name, lineNumber_, cause)); }

    void noteUnknownType(const std::string& type) {
        if (kEventTypeNames.find(type)) return;
        if (firstSkipped_.empty())
            firstSkipped_ = concat(" (line ", lineNumber_, " was skipped for its unknown type ", quote(type), ')');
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
        checkVersion(run);
        if (!has(run, "graph"))
            throw JsonError("the header has no 'graph'; 'levelscope-cli events --with-graph' includes it");
        std::vector<std::string> repairs;
        auto input =
            std::make_shared<InputGraph>(graphFromJson(member(run, "graph"), result_.extras.geometry, repairs));
        for (const std::string& repair : repairs) warn(repair);
        input->name = has(run, "name") ? textMember(run, "name") : withoutGzEnding(file_.name).stem().string();
        mendUtf8(input->name);
        if (has(run, "annotations")) result_.extras.annotations = annotationsFromJson(member(run, "annotations"));
        return {input, headerFromJson(run, input->graph), options_.memoryBudget};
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
                const Json json = parseLine(line);
                const StatedEvent stated(json, trace.graph().units());
                if (stated.event().type == EventType::Other) noteUnknownType(textMember(json, "type"));
                writer.write(checker.check(stated.event(), stated.claims()));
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
    TraceFile result_;
};

}  // namespace

TraceFile parseJsonl(const TextFile& file, const TraceReadOptions& options) {
    return JsonlReader(file, options).read();
}

}  // namespace levelscope
