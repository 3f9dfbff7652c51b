#include "lessons/samples.h"

#include <utility>

#include "base/errors.h"
#include "base/json.h"
#include "io/formats/metis.h"
#include "io/formats/xyz.h"

namespace levelscope {

SampleShelf::SampleShelf(Open open) : open_(std::move(open)) {
    for (const Json& entry : parseJson(require("samples.json").text)) {
        samples_.push_back({textMember(entry, "name"), textMember(entry, "title"), textMember(entry, "shows"),
                            textMember(entry, "settings")});
        applySettings(samples_.back().options, samples_.back().settings);
    }
}

TextFile SampleShelf::require(const std::string& name) const {
    std::optional<TextFile> file = open_(name);
    if (!file) throw FileError(name, "is missing from the samples that are installed with this program");
    return std::move(*file);
}

std::optional<Sample> SampleShelf::find(std::string_view name) const {
    for (const Sample& sample : samples_) {
        if (sample.name == name) return sample;
    }
    return std::nullopt;
}

GraphFile SampleShelf::read(const Sample& sample) const {
    GraphFile file = parseMetis(require(sample.name + ".graph"));
    if (const std::optional<TextFile> positions = open_(sample.name + ".xyz"))
        file.geometry = parseXyz(*positions, file.input.graph.nodeCount());
    file.input.name = sample.name;
    return file;
}

}  // namespace levelscope
