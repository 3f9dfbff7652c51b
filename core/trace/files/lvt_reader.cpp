#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/header_json.h"
#include "trace/files/lvt.h"
#include "trace/files/lvt_parts.h"
#include "trace/files/upgrade.h"

namespace levelscope {
namespace {

using lvt::Tag;

class LvtReader {
public:
    LvtReader(const std::string& name, std::string_view bytes, const TraceReadOptions& options)
        : name_(name), file_(bytes), size_(bytes.size()), options_(options) {}

    TraceFile read() {
        const Json run = parseJson(requiredSection(Tag::Header).substr(1));
        TraceUpgrade upgrade(run);
        const std::string graphBytes = requiredSection(Tag::Graph);
        ByteReader graphReader(std::string_view(graphBytes).substr(1));
        input_ = std::make_shared<InputGraph>(InputGraph{lvt::readGraph(graphReader), textMember(run, "name"), {}});
        Recorder recorder(input_, headerFromJson(upgrade.header(run, input_->graph), input_->graph),
                          options_.memoryBudget);
        result_.trace = recorder.trace();
        if (options_.takeEvents) recorder.passEventsTo(std::bind_front(options_.takeEvents, std::cref(result_)));
        const auto events = [&] { return counted(recorder.eventCount(), "event"); };
        try {
            if (!readSections(recorder)) {
                warn("the file is truncated; it is whole up to here: " + events());
            } else if (const std::optional<Impossibility>& impossible = recorder.trace()->impossibleEvent) {
                warn(concat("event ", impossible->event,
                            " cannot have happened, so the trace ends before it: ", impossible->message));
            } else if (!recorder.trace()->index.hasEnd) {
                warn("the recording stops before the end of its run, after " + events());
            }
        } catch (const BudgetExceeded& error) {
            warn(concat(error.what(), "; only the first ", events(), " are read"));
            result_.exceedsBudget = true;
        }
        return std::move(result_);
    }

private:
    void warn(const std::string& cause) { result_.warnings.push_back(locatedMessage(name_, 0, cause)); }

    std::string requiredSection(Tag tag) {
        std::optional<std::string> section = lvt::readSection(file_);
        if (!section)
            throw FileError(name_, "the file is truncated before the end of its graph, so nothing of it can be shown");
        if (static_cast<Tag>(section->front()) != tag) throw DamagedData("its header or its graph is missing");
        return std::move(*section);
    }

    /// True if the file is whole.
    bool readSections(Recorder& recorder) {
        while (const std::optional<std::string> section = lvt::readSection(file_)) {
            options_.control.report(1 - static_cast<double>(file_.remaining()) / static_cast<double>(size_));
            if (lvt::takeInputSection(*section, *input_, result_.extras.geometry)) continue;
            if (static_cast<Tag>(section->front()) == Tag::Annotations) {
                result_.extras.annotations = annotationsFromJson(parseJson(std::string_view(*section).substr(1)));
            } else if (lvt::takeRunSection(*section, recorder)) {
                if (file_.remaining() > 0) throw DamagedData("it goes on after its last section");
                return true;
            }
        }
        return false;
    }

    const std::string& name_;
    ByteReader file_;
    std::size_t size_;
    const TraceReadOptions& options_;
    std::shared_ptr<InputGraph> input_;
    TraceFile result_;
};

}  // namespace

TraceFile parseLvt(const std::string& name, std::string_view bytes, const TraceReadOptions& options) {
    if (!bytes.starts_with(kLvtMagic)) throw FileError(name, "is no Levelscope trace, or its start is damaged");
    try {
        return LvtReader(name, bytes.substr(kLvtMagic.size()), options).read();
    } catch (const DamagedData& error) {
        throw FileError(name, concat("the trace is damaged: ", error.what()));
    } catch (const JsonError& error) {
        throw FileError(name, error.what());
    }
}

}  // namespace levelscope
