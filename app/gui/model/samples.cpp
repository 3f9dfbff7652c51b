#include "gui/model/samples.h"

#include <QFile>

#include "base/errors.h"
#include "base/json.h"
#include "io/formats/metis.h"
#include "io/formats/xyz.h"
#include "widgets/common/words.h"

namespace levelscope {

TextFile readResource(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) throw FileError(path.toStdString(), "is not built into this program");
    return TextFile::decode(path.section('/', -1).toStdString(), file.readAll().toStdString());
}

std::vector<Sample> builtInSamples() {
    std::vector<Sample> samples;
    for (const Json& entry : parseJson(readResource(":/samples/samples.json").text)) {
        samples.push_back(
            {qt(textMember(entry, "name")), qt(textMember(entry, "title")), qt(textMember(entry, "shows"))});
        applySettings(samples.back().options, textMember(entry, "settings"));
    }
    return samples;
}

std::optional<Sample> findSample(const QString& name) {
    for (const Sample& sample : builtInSamples()) {
        if (sample.name == name) return sample;
    }
    return std::nullopt;
}

Document readSample(const Sample& sample) {
    const QString stem = ":/samples/" + sample.name;
    GraphFile file = parseMetis(readResource(stem + ".graph"));
    if (QFile::exists(stem + ".xyz"))
        file.geometry = parseXyz(readResource(stem + ".xyz"), file.input.graph.nodeCount());
    file.input.name = sample.name.toStdString();
    Document document = makeDocument(std::move(file));
    document.remark = sample.description;
    document.options = sample.options;
    return document;
}

}  // namespace levelscope
