#pragma once

#include <QString>
#include <filesystem>

class QUrl;

// The window keeps paths as QString, which cannot hold the bytes of a name that is no UTF-8. Each such byte is kept as
// a lone surrogate, U+DC80 to U+DCFF, so that the path can be had back.

namespace levelscope {

std::filesystem::path toPath(const QString& path);
QString fromPath(const std::filesystem::path& path);
/// Empty unless it is of a local file.
QString fromUrl(const QUrl& url);

/// For people to read.
QString pathText(const QString& path);

// For QSettings, which would lose the surrogates. A path without any is stored as it is.
QString toStoredPath(const QString& path);
QString fromStoredPath(const QString& stored);

}  // namespace levelscope
