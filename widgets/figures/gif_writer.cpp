#include "widgets/figures/gif_writer.h"

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <stdexcept>
#include <utility>

#include <gif_lib.h>

namespace levelscope {
namespace {

/// The last entry of the palette stands for "as in the frame before".
constexpr int kUnchanged = 255;
constexpr std::size_t kCells = 1 << 18;

std::size_t cellOf(QRgb colour) {
    return (colour >> 6 & 0x3f000) | (colour >> 4 & 0xfc0) | (colour >> 2 & 0x3f);
}

int squaredDistance(QRgb a, QRgb b) {
    const auto square = [](int value) { return value * value; };
    return 3 * square(qRed(a) - qRed(b)) + 4 * square(qGreen(a) - qGreen(b)) + 2 * square(qBlue(a) - qBlue(b));
}

std::span<const QRgb> pixelsOf(const QImage& image) {
    return {reinterpret_cast<const QRgb*>(image.constBits()), static_cast<std::size_t>(image.width()) * image.height()};
}

/// Picks, one after another, the colour whose absence does the most harm. The flat colours of a drawing come first, and
/// exactly; the rest of the palette goes to their antialiased edges.
class Palette {
public:
    explicit Palette(const std::vector<GifFrame>& frames) : indexOfCell_(kCells, 0) {
        struct Cell {
            QRgb colour = 0;
            std::int64_t votes = 0;
            std::int64_t pixels = 0;
            int error = INT_MAX;
        };
        std::vector<Cell> cells(kCells);
        for (const GifFrame& frame : frames) {
            for (const QRgb colour : pixelsOf(frame.image)) {
                Cell& cell = cells[cellOf(colour)];
                ++cell.pixels;
                if (cell.votes == 0) cell.colour = colour;
                cell.votes += cell.colour == colour ? 1 : -1;  // finds the majority colour of the cell
            }
        }
        std::erase_if(cells, [](const Cell& cell) { return cell.pixels == 0; });
        for (int index = 0; index < kUnchanged; ++index) {
            const auto harm = [](const Cell& cell) { return static_cast<double>(cell.pixels) * cell.error; };
            const QRgb colour = std::max_element(cells.begin(), cells.end(), [&](const Cell& a, const Cell& b) {
                                    return harm(a) < harm(b);
                                })->colour;
            colours[index] = {static_cast<GifByteType>(qRed(colour)), static_cast<GifByteType>(qGreen(colour)),
                              static_cast<GifByteType>(qBlue(colour))};
            for (Cell& cell : cells) {
                const int error = squaredDistance(cell.colour, colour);
                if (error >= cell.error) continue;
                cell.error = error;
                indexOfCell_[cellOf(cell.colour)] = static_cast<GifByteType>(index);
            }
        }
    }

    GifByteType indexOf(QRgb colour) const { return indexOfCell_[cellOf(colour)]; }

    std::array<GifColorType, 256> colours{};

private:
    std::vector<GifByteType> indexOfCell_;
};

void check(int status) {
    if (status == GIF_ERROR) throw std::runtime_error("the GIF cannot be encoded");
}

void putLoopForever(GifFileType* gif) {
    constexpr std::array<GifByteType, 3> kForever{1, 0, 0};
    check(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0"));
    check(EGifPutExtensionBlock(gif, kForever.size(), kForever.data()));
    check(EGifPutExtensionTrailer(gif));
}

}  // namespace

std::string encodeGif(const std::vector<GifFrame>& frames, const TaskControl& control) {
    Palette palette(frames);
    std::string bytes;
    const auto collect = [](GifFileType* file, const GifByteType* data, int size) {
        static_cast<std::string*>(file->UserData)->append(reinterpret_cast<const char*>(data), size);
        return size;
    };
    const auto close = [](GifFileType* file) { EGifCloseFile(file, nullptr); };
    std::unique_ptr<GifFileType, decltype(close)> gif(EGifOpen(&bytes, collect, nullptr), close);
    if (!gif) throw std::bad_alloc();

    const QSize size = frames.front().image.size();
    const ColorMapObject colourMap{256, 8, false, palette.colours.data()};
    EGifSetGifVersion(gif.get(), true);
    check(EGifPutScreenDesc(gif.get(), size.width(), size.height(), 8, 0, &colourMap));
    putLoopForever(gif.get());
    std::vector<GifByteType> shown(pixelsOf(frames.front().image).size(), kUnchanged);
    std::vector<GifByteType> changes(shown.size());
    for (std::size_t number = 0; number < frames.size(); ++number) {
        control.report(static_cast<double>(number) / static_cast<double>(frames.size()));
        const std::span<const QRgb> pixels = pixelsOf(frames[number].image);
        for (std::size_t i = 0; i < pixels.size(); ++i) {
            const GifByteType index = palette.indexOf(pixels[i]);
            changes[i] = std::exchange(shown[i], index) == index ? kUnchanged : index;
        }
        const GraphicsControlBlock timing{DISPOSE_DO_NOT, false, frames[number].centiseconds, kUnchanged};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&timing, extension.data());
        check(EGifPutExtension(gif.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
        check(EGifPutImageDesc(gif.get(), 0, 0, size.width(), size.height(), false, nullptr));
        check(EGifPutLine(gif.get(), changes.data(), static_cast<int>(changes.size())));
    }
    gif.reset();
    return bytes;
}

}  // namespace levelscope
