#include "gui/model/samples.h"

#include <QFile>

#include "base/errors.h"
#include "widgets/common/words.h"

namespace levelscope {

TextFile readResource(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) throw FileError(path.toStdString(), "is not built into this program");
    return TextFile::decode(path.section('/', -1).toStdString(), file.readAll().toStdString());
}

SampleShelf builtInSamples() {
    return SampleShelf([](const std::string& name) {
        const QString path = ":/samples/" + qt(name);
        return QFile::exists(path) ? std::optional(readResource(path)) : std::nullopt;
    });
}

Document readSample(const Sample& sample) {
    Document document = makeDocument(builtInSamples().read(sample));
    document.remark = qt(sample.description);
    document.options = sample.options;
    document.origin = {GraphOrigin::Kind::Sample, {sample.name + ".graph"}};
    return document;
}

}  // namespace levelscope
