#include "widgets/figures/webp_writer.h"

#include <cmath>
#include <memory>
#include <new>

#include <webp/encode.h>

namespace levelscope {
namespace {

QByteArray encodeAtQuality(const QImage& image, float quality) {
    WebPConfig config;
    WebPPicture picture;
    if (WebPConfigPreset(&config, WEBP_PRESET_DRAWING, quality) == 0 || WebPPictureInit(&picture) == 0)
        throw std::runtime_error("the WebP library is not the version that Levelscope was built with");
    config.method = 2;
    config.use_sharp_yuv = 1;  // cut edges are thin and red
    QByteArray bytes;
    picture.use_argb = 1;
    picture.width = image.width();
    picture.height = image.height();
    picture.custom_ptr = &bytes;
    picture.writer = [](const std::uint8_t* data, std::size_t size, const WebPPicture* own) {
        static_cast<QByteArray*>(own->custom_ptr)
            ->append(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
        return 1;
    };
    const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> owner(&picture, WebPPictureFree);
    if (WebPPictureImportBGRX(&picture, image.constBits(), static_cast<int>(image.bytesPerLine())) == 0 ||
        WebPEncode(&config, &picture) == 0)
        throw std::bad_alloc();
    return bytes;
}

}  // namespace

QByteArray encodeWebp(QImage image, qsizetype mostBytes) {
    constexpr int kLeastWidth = 64;
    image.convertTo(QImage::Format_RGB32);
    QByteArray bytes = encodeAtQuality(image, 80);
    if (bytes.size() > mostBytes && bytes.size() < 3 * mostBytes / 2) bytes = encodeAtQuality(image, 60);
    if (bytes.size() > mostBytes) bytes = encodeAtQuality(image, 40);
    for (int width = image.width(); bytes.size() > mostBytes && width > kLeastWidth;) {
        const double shrinking = std::sqrt(static_cast<double>(mostBytes) / static_cast<double>(bytes.size()));
        width = std::max(static_cast<int>(width * std::min(shrinking, 0.9)), kLeastWidth);
        bytes = encodeAtQuality(image.scaledToWidth(width, Qt::SmoothTransformation), 50);
    }
    return bytes;
}

}  // namespace levelscope
