#include <fstream>

#include "analysis/analysis_json.h"
#include "analysis/lvs.h"
#include "base/errors.h"
#include "base/text.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "trace/files/header_json.h"
#include "trace/files/lvt_parts.h"
#include "trace/files/options_json.h"
#include "trace/files/upgrade.h"

namespace levelscope {
namespace {

/// Version 1 has only the name of the preset in each set of run options, which is known by its `constraints`.
void upgradeRunOptions(Json& json) {
    if (json.is_object() && json.contains("constraints") && has(json, "preset")) {
        Json options = optionsToJson(defaultsOfEarlierFiles());
        options.update(json);
        options["preset_values"] = presetToJson(presetNamed(textMember(json, "preset"), presetsOfEarlierFiles()));
        json = std::move(options);
    } else if (json.is_structured()) {
        for (Json& part : json) upgradeRunOptions(part);
    }
}

class LvsReader {
public:
    LvsReader(const std::string& name, std::string_view bytes, const TraceReadOptions& options)
        : name_(name), file_(bytes), size_(bytes.size()), options_(options) {}

    Analysis read() {
        advance();
        if (!isAt(LvsTag::Header)) throw DamagedData("its header is missing");
        readVersion(parseJson(contents()));
        advance();
        while (isAt(LvsTag::GraphName)) readInput();
        if (graphs_.empty()) throw DamagedData("its graph is missing");
        result_.input = graphs_.front();
        for (; !isAt(LvsTag::State); advance()) readPart();
        result_.state = analysisStateFromJson(jsonContents(), graph());
        // Of several weights in a file, version 1 has the first alone, and does not say whether there were more.
        if (GraphOrigin& origin = result_.state.origin;
            version_ < 2 && origin.kind == GraphOrigin::Kind::File && !origin.arguments.empty())
            origin.arguments.insert(origin.arguments.end(), {"--node-weight", "1"});
        if (!result_.runs[0]) throw DamagedData("its run is missing");
        if (file_.remaining() > 0) throw DamagedData("it goes on after its last section");
        return std::move(result_);
    }

private:
    bool isAt(LvsTag tag) const { return section_.front() == static_cast<char>(tag); }
    std::string_view contents() const { return std::string_view(section_).substr(1); }
    const Graph& graph() const { return graphs_.front()->graph; }

    Json jsonContents() const try {
        Json json = parseJson(contents());
        if (version_ < 2) upgradeRunOptions(json);
        return json;
    } catch (const OptionError& error) {
        throw JsonError(error.what());
    }

    void advance() {
        options_.control.report(1 - static_cast<double>(file_.remaining()) / static_cast<double>(size_ + 1));
        std::optional<std::string> next = lvt::readSection(file_);
        if (!next) throw FileError(name_, "the analysis is cut short; perhaps it was not copied to its end");
        section_ = std::move(*next);
    }

    void readVersion(const Json& header) {
        version_ = integerMember(header, "version", 1, INT32_MAX);
        if (version_ > kAnalysisVersion) {
            throw FileError(name_, concat("the analysis has format version ", version_,
                                          ", which is newer than this Levelscope (version ", kAnalysisVersion,
                                          "); update Levelscope to open it"));
        }
    }

    void readInput() {
        std::string name(contents());
        advance();
        if (section_.front() != static_cast<char>(lvt::Tag::Graph)) throw DamagedData("a graph is missing");
        ByteReader in(contents());
        InputGraph input{lvt::readGraph(in), std::move(name), {}};
        Geometry geometry;
        for (advance(); lvt::takeInputSection(section_, input, geometry);) advance();
        if (graphs_.empty()) result_.geometry = std::make_shared<const Geometry>(std::move(geometry));
        graphs_.push_back(std::make_shared<const InputGraph>(std::move(input)));
    }

    /// A later version may add sections that can be done without.
    void readPart() {
        ByteReader in(contents());
        if (isAt(LvsTag::FlatLayout)) result_.layout = {lvt::readCoordinates(in, graph().nodeCount())};
        if (isAt(LvsTag::SolidLayout)) result_.layout = {{}, lvt::readSpaceCoordinates(in, graph().nodeCount())};
        if (isAt(LvsTag::Experiment)) result_.experiments.push_back(experimentFromJson(jsonContents(), graphs_));
        if (isAt(LvsTag::Run)) readRun(jsonContents());
    }

    void readRun(const Json& json) {
        const Json& run = member(json, "header");
        TraceHeader header = headerFromJson(TraceUpgrade(run).header(run, graph()), graph());
        if (has(json, "scotch")) {
            const RunOptions options = runnableOptionsFromJson(member(json, "scotch"), graph());
            if (options.k != header.parameters.k()) throw DamagedData("a run has two values of k");
            header.method = Method::ScotchAlone;
            header.parameters.options = options;
        }
        // A run that filled its budget when it was recorded must fit again.
        Recorder recorder(result_.input, header, options_.memoryBudget + options_.memoryBudget / 4);
        for (advance(); !lvt::takeRunSection(section_, recorder);) advance();
        if (has(json, "refiner_seconds")) {
            const Json& seconds = member(json, "refiner_seconds");
            recorder.trace()->refinerSeconds = {numberWithin(seconds, "search", 0, 1e9),
                                                numberWithin(seconds, "flow", 0, 1e9)};
        }
        if (member(json, "a") == true) result_.runs[0] = recorder.trace();
        if (member(json, "b") == true) result_.runs[1] = recorder.trace();
        if (member(json, "fork") == true) result_.forks.push_back(recorder.trace());
    }

    const std::string& name_;
    ByteReader file_;
    std::size_t size_;
    const TraceReadOptions& options_;
    std::int64_t version_ = kAnalysisVersion;
    std::string section_;
    Inputs graphs_;
    Analysis result_;
};

}  // namespace

bool isAnalysisFile(const std::filesystem::path& path) {
    if (toLower(withoutGzEnding(path).extension().native()) == ".lvs") return true;
    std::error_code unreadable;
    if (!std::filesystem::is_regular_file(path, unreadable)) return false;  // a look into a pipe would use it up
    std::string start(kLvsMagic.size(), '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start == kLvsMagic;
}

Analysis readAnalysis(const std::filesystem::path& path, const TraceReadOptions& options) {
    return parseAnalysis(path, withoutGzip(path, readFile(path)), options);
}

Analysis parseAnalysis(const std::string& name, std::string_view bytes, const TraceReadOptions& options) {
    if (!bytes.starts_with(kLvsMagic)) throw FileError(name, "is no Levelscope analysis, or its start is damaged");
    try {
        return LvsReader(name, bytes.substr(kLvsMagic.size()), options).read();
    } catch (const DamagedData& error) {
        throw FileError(name, concat("the analysis is damaged: ", error.what()));
    } catch (const JsonError& error) {
        throw FileError(name, concat("the analysis cannot be read: ", error.what()));
    } catch (const BudgetExceeded& error) {
        throw FileError(name, concat(error.what(), "; it opens with a larger --memory-budget"));
    }
}

}  // namespace levelscope
