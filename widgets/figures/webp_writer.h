#pragma once

#include <QByteArray>
#include <QImage>

namespace levelscope {

/// As WebP of at most so many bytes: at a lower quality if need be, and then with fewer pixels. An image that is not
/// small enough at 64 pixels across is returned all the same.
QByteArray encodeWebp(QImage image, qsizetype mostBytes);

}  // namespace levelscope
