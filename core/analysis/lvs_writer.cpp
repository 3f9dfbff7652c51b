#include <algorithm>

#include "analysis/analysis_json.h"
#include "analysis/lvs.h"
#include "io/files/files.h"
#include "trace/files/header_json.h"
#include "trace/files/lvt_parts.h"

namespace levelscope {
namespace {

template <typename Item>
void addIfNew(std::vector<Item>& items, const Item& item) {
    if (item && std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
}

class LvsWriter {
public:
    LvsWriter(const Analysis& analysis, const std::function<void(std::string_view)>& write, const TaskControl& control)
        : analysis_(analysis), write_(write), control_(control), graphs_{analysis.input}, runs_(analysis.forks) {
        for (const ExperimentRecord& record : analysis.experiments) {
            for (const Instance& instance : record.suite.instances) addIfNew(graphs_, instance.input);
        }
        for (const std::shared_ptr<const Trace>& run : analysis.runs) addIfNew(runs_, run);
        for (const std::shared_ptr<const Trace>& run : runs_) chunks_ += run->events.chunkCount();
    }

    void write() {
        write_(kLvsMagic);
        add(LvsTag::Header, formatJson({{"version", kAnalysisVersion}, {"program", LEVELSCOPE_VERSION}}));
        for (const std::shared_ptr<const InputGraph>& graph : graphs_) {
            add(LvsTag::GraphName, graph->name);
            write_(lvt::frameInput(*graph, graph == analysis_.input ? *analysis_.geometry : Geometry()));
        }
        const Geometry& layout = analysis_.layout;
        if (!layout.plane.empty()) add(LvsTag::FlatLayout, lvt::coordinatesSection(layout.plane).substr(1));
        if (!layout.space.empty()) add(LvsTag::SolidLayout, lvt::coordinatesSection(layout.space).substr(1));
        for (std::size_t run = 0; run < runs_.size(); ++run) addRun(*runs_[run], run < analysis_.forks.size());
        for (const ExperimentRecord& record : analysis_.experiments)
            add(LvsTag::Experiment, formatJson(experimentToJson(record, graphs_)));
        add(LvsTag::State, formatJson(analysisStateToJson(analysis_.state)));
    }

private:
    void add(const std::string& section) { write_(lvt::frameSection(section, lvt::kGraphCompression)); }
    void add(LvsTag tag, const std::string& contents) { add(static_cast<char>(tag) + contents); }

    void addRun(const Trace& trace, bool isFork) {
        Json json{{"a", &trace == analysis_.runs[0].get()},
                  {"b", &trace == analysis_.runs[1].get()},
                  {"fork", isFork},
                  {"header", headerToJson(trace.header, *trace.input)}};
        if (trace.header.method == Method::ScotchAlone) json["scotch"] = runOptionsToJson(trace.parameters().options);
        if (const std::optional<RefinerSeconds>& seconds = trace.refinerSeconds)
            json["refiner_seconds"] = {{"search", seconds->search}, {"flow", seconds->flow}};
        add(LvsTag::Run, formatJson(json));
        if (!trace.falseClaims.empty()) add(lvt::claimsSection(trace.falseClaims));
        constexpr std::size_t kSectionBytes = 1 << 20;
        std::string section = lvt::startSection(lvt::Tag::Events);
        for (std::size_t chunk = 0; chunk < trace.events.chunkCount(); ++chunk) {
            control_.report(static_cast<double>(chunksDone_++) / static_cast<double>(chunks_));
            lvt::appendChunk(section, trace.events.chunk(chunk));
            if (section.size() < kSectionBytes && chunk + 1 < trace.events.chunkCount()) continue;
            add(section);
            section.resize(1);
        }
        if (trace.impossibleEvent) add(lvt::startSection(lvt::Tag::ImpossibleEvent) + trace.impossibleEvent->message);
        add(lvt::finishSection(trace.events.size()));
    }

    const Analysis& analysis_;
    const std::function<void(std::string_view)>& write_;
    const TaskControl& control_;
    Inputs graphs_;
    /// The forks come first.
    std::vector<std::shared_ptr<const Trace>> runs_;
    std::size_t chunks_ = 0;
    std::size_t chunksDone_ = 0;
};

}  // namespace

void formatAnalysis(const Analysis& analysis, const std::function<void(std::string_view)>& write,
                    const TaskControl& control) {
    LvsWriter(analysis, write, control).write();
}

void writeAnalysis(const std::filesystem::path& path, const Analysis& analysis, const TaskControl& control) {
    AtomicFile file(path);
    formatAnalysis(
        analysis, [&](std::string_view bytes) { file.write(bytes); }, control);
    control.throwIfCancelled();
    file.commit();
}

}  // namespace levelscope
