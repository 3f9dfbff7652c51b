#include "widgets/common/paths.h"

#include <QUrl>

#include "io/text/encoding.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr char16_t kStrayBytes = 0xdc00;

}  // namespace

std::filesystem::path toPath(const QString& path) {
    std::string bytes;
    qsizetype copied = 0;
    for (qsizetype i = 0; i < path.size(); ++i) {
        if (!path[i].isLowSurrogate() || (i > 0 && path[i - 1].isHighSurrogate())) continue;
        bytes += path.mid(copied, i - copied).toStdString();
        bytes += static_cast<char>(path[i].unicode() - kStrayBytes);
        copied = i + 1;
    }
    return bytes + path.mid(copied).toStdString();
}

QString fromPath(const std::filesystem::path& path) {
    QString text;
    for (std::string_view bytes = path.native(); !bytes.empty();) {
        const std::size_t length = utf8Length(bytes);
        text += length > 0 ? QString::fromUtf8(bytes.data(), static_cast<qsizetype>(length))
                           : QChar(kStrayBytes + static_cast<unsigned char>(bytes.front()));
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

QString fromUrl(const QUrl& url) {
    if (!url.isLocalFile()) return {};
    return fromPath(QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString());
}

QString pathText(const QString& path) {
    return qt(toPath(path).native());
}

QString toStoredPath(const QString& path) {
    if (path.isValidUtf16()) return path;
    return "file://" + QByteArray::fromStdString(toPath(path).native()).toPercentEncoding("/");
}

QString fromStoredPath(const QString& stored) {
    return stored.startsWith("file://") ? fromUrl(QUrl::fromEncoded(stored.toLatin1())) : stored;
}

}  // namespace levelscope
