#pragma once

#include <algorithm>
#include <cmath>

#include <QImage>

#include "widgets/graph/scene.h"

namespace levelscope {

/// Some rows of an opaque image, with antialiased lines and discs that cost a few nanoseconds a pixel. QPainter takes
/// some twenty times as long for the small shapes of a graph.
class BandCanvas {
public:
    BandCanvas(QRgb* pixels, int width, int firstRow, int endRow) : pixels_(pixels), width_(width), firstRow_(firstRow), endRow_(endRow) {}

    int firstRow() const { return firstRow_; }
    int endRow() const { return endRow_; }
    QRgb* row(int y) const { return pixels_ + static_cast<std::ptrdiff_t>(y) * width_; }

    /// `strength` goes from 0 to 256.
    static void blend(QRgb& pixel, QRgb colour, std::uint32_t strength) {
        const std::uint32_t redAndBlue = ((colour & 0xff00ff) * strength + (pixel & 0xff00ff) * (256 - strength)) >> 8;
        const std::uint32_t green = ((colour & 0xff00) * strength + (pixel & 0xff00) * (256 - strength)) >> 8;
        pixel = 0xff000000 | (redAndBlue & 0xff00ff) | (green & 0xff00);
    }

    void draw(const Scene::Line& line) const {
        if (std::abs(line.to.x - line.from.x) >= std::abs(line.to.y - line.from.y)) {
            drawAlong<true>(line.from, line.to, line);
        } else {
            drawAlong<false>({line.from.y, line.from.x}, {line.to.y, line.to.x}, line);
        }
    }

    void draw(const Scene::Disc& disc) const {
        const float outer = disc.radius + 0.5F;
        const float inner = disc.holeRadius > 0 ? disc.holeRadius - 0.5F : -1;
        const float opacity = opacityOf(disc.colour);
        const int left = pixelAt(disc.centre.x - disc.radius, 0, width_);
        const int right = pixelAt(disc.centre.x + disc.radius + 1, 0, width_);
        for (int y = pixelAt(disc.centre.y - disc.radius, firstRow_, endRow_), end = pixelAt(disc.centre.y + disc.radius + 1, firstRow_, endRow_); y < end; ++y) {
            const float dy = static_cast<float>(y) + 0.5F - disc.centre.y;
            QRgb* const pixels = row(y);
            for (int x = left; x < right; ++x) {
                const float dx = static_cast<float>(x) + 0.5F - disc.centre.x;
                const float distance = std::sqrt(dx * dx + dy * dy);
                const float coverage = std::max(std::min(std::min(outer - distance, distance - inner), 1.0F), 0.0F);
                blend(pixels[x], disc.colour, static_cast<std::uint32_t>(static_cast<int>(coverage * opacity)));
            }
        }
    }

private:
    static float opacityOf(QRgb colour) { return static_cast<float>(qAlpha(colour)) * (256.0F / 255); }
    static int pixelAt(float place, int low, int high) {
        return static_cast<int>(std::max(std::min(place, static_cast<float>(high)), static_cast<float>(low)));
    }

    /// Steps along x, which is the image's y for a steep line, and covers the pixels across.
    template <bool Shallow>
    void drawAlong(Point from, Point to, const Scene::Line& line) const {
        if (from.x > to.x) std::swap(from, to);
        if (to.x - from.x < 1e-3F) return;
        const float slope = (to.y - from.y) / (to.x - from.x);
        const float half = line.width / 2 * std::sqrt(1 + slope * slope);
        const int lowAcross = Shallow ? firstRow_ : 0;
        const int endAcross = Shallow ? endRow_ : width_;
        float start = from.x;
        float stop = to.x;
        if (std::abs(slope) > 1e-4F) {
            const float enters = from.x + (static_cast<float>(lowAcross) - half - 1 - from.y) / slope;
            const float leaves = from.x + (static_cast<float>(endAcross) + half + 1 - from.y) / slope;
            start = std::max(start, std::min(enters, leaves));
            stop = std::min(stop, std::max(enters, leaves));
        }
        const float opacity = opacityOf(line.colour);
        const int lowAlong = Shallow ? 0 : firstRow_;
        const int endAlong = Shallow ? width_ : endRow_;
        for (int along = pixelAt(start + 0.5F, lowAlong, endAlong), end = pixelAt(stop + 0.5F, lowAlong, endAlong); along < end; ++along) {
            const float middle = from.y + (static_cast<float>(along) + 0.5F - from.x) * slope;
            const float top = middle - half;
            const float bottom = middle + half;
            for (int across = pixelAt(top, lowAcross, endAcross), last = pixelAt(bottom + 1, lowAcross, endAcross); across < last; ++across) {
                const auto edge = static_cast<float>(across);
                const float coverage = std::max(std::min(bottom, edge + 1) - std::max(top, edge), 0.0F);
                blend(Shallow ? row(across)[along] : row(along)[across], line.colour, static_cast<std::uint32_t>(static_cast<int>(coverage * opacity)));
            }
        }
    }

    QRgb* pixels_;
    int width_;
    int firstRow_;
    int endRow_;
};

}  // namespace levelscope
