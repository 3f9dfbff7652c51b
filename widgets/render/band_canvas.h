#pragma once

#include <QImage>
#include <algorithm>
#include <bit>
#include <cmath>

#include "widgets/render/lanes.h"
#include "widgets/render/scene.h"

namespace levelscope {

/// Some rows of an opaque image, with antialiased lines and discs that cost a few nanoseconds a pixel. QPainter takes
/// some twenty times as long for the small shapes of a graph.
class BandCanvas {
public:
    BandCanvas(QRgb* pixels, int width, int firstRow, int endRow)
        : pixels_(pixels), width_(width), firstRow_(firstRow), endRow_(endRow) {}

    int firstRow() const { return firstRow_; }
    int endRow() const { return endRow_; }
    QRgb* row(int y) const { return pixels_ + static_cast<std::ptrdiff_t>(y) * width_; }

    /// `strength` goes from 0 to 256.
    static void blend(QRgb& pixel, QRgb colour, std::uint32_t strength) {
        // The three channels lie apart in one word, so that two products blend them all.
        const auto spread = [](std::uint64_t rgb) { return (rgb | rgb << 24) & 0x00ff00ff00ffULL; };
        const std::uint64_t mixed =
            (spread(colour & 0xffffff) * strength + spread(pixel & 0xffffff) * (256 - strength)) >> 8 &
            0x00ff00ff00ffULL;
        pixel = 0xff000000 | static_cast<QRgb>(mixed) | static_cast<QRgb>(mixed >> 24);
    }

    void draw(const Scene::Line& line) const {
        if (isHairlineWithin(line)) return drawHairline(line);
        if (std::abs(line.to.x - line.from.x) >= std::abs(line.to.y - line.from.y)) {
            drawAlong<true>(line.from, line.to, line);
        } else {
            drawAlong<false>({line.from.y, line.from.x}, {line.to.y, line.to.x}, line);
        }
    }

    /// Near its rim, the distance from a circle is about (d² − r²) / 2r, which needs no root.
    void draw(const Scene::Disc& disc) const {
        const float perOuter = 0.5F / std::max(disc.radius, 0.7F);
        const float perInner = disc.holeRadius > 0 ? 0.5F / disc.holeRadius : 0;
        const float outer = 0.5F + disc.radius * disc.radius * perOuter;
        const float inner = disc.holeRadius > 0 ? 0.5F - disc.holeRadius / 2 : 1;
        const float opacity = opacityOf(disc.colour);
        const auto drawPixels = [&](int y, int left, int right) {
            const float dy = static_cast<float>(y) + 0.5F - disc.centre.y;
            for (int x = left; x < right; x += kLanes) {
                const FloatLanes dx = kLaneOffsets + (static_cast<float>(x) + 0.5F - disc.centre.x);
                const FloatLanes squared = dx * dx + dy * dy;
                const FloatLanes coverage = withinUnit(lesser(outer - squared * perOuter, inner + squared * perInner));
                blendLanes(row(y) + x, width_ - x, disc.colour, coverage * opacity);
            }
        };
        const auto column = [&](float offset) { return pixelAt(disc.centre.x + offset, 0, width_); };
        const int top = pixelAt(disc.centre.y - disc.radius, firstRow_, endRow_);
        const int end = pixelAt(disc.centre.y + disc.radius + 1, firstRow_, endRow_);
        if (disc.radius < kLargeRadius || (disc.holeRadius <= 0 && qAlpha(disc.colour) < 255)) {
            for (int y = top, left = column(-disc.radius), right = column(disc.radius + 1); y < end; ++y)
                drawPixels(y, left, right);
            return;
        }
        // Within a large one, each row has a stretch that is all hole or all colour.
        for (int y = top; y < end; ++y) {
            const float dy = static_cast<float>(y) + 0.5F - disc.centre.y;
            const auto halfChord = [dy](float radius) { return std::sqrt(std::max(radius * radius - dy * dy, 0.0F)); };
            const float plain = halfChord(std::max((disc.holeRadius > 0 ? disc.holeRadius : disc.radius) - 1, 0.0F));
            const int left = column(-halfChord(disc.radius + 1));
            const int first = std::min(left + (column(1 - plain) - left + kLanes) / kLanes * kLanes, width_);
            const int last = std::max(column(plain - 1), first);
            drawPixels(y, left, first);
            if (disc.holeRadius <= 0) std::fill(row(y) + first, row(y) + last, disc.colour);
            drawPixels(y, last, column(halfChord(disc.radius + 1) + 1));
        }
    }

    void draw(const Scene::Stroke& stroke) const {
        const float radius = std::max(stroke.width / 2, 0.5F);
        const Point along{stroke.to.x - stroke.from.x, stroke.to.y - stroke.from.y};
        const float perLength = 1 / std::max(along.x * along.x + along.y * along.y, 1e-6F);
        const float opacity = opacityOf(stroke.colour) * std::min(stroke.width, 1.0F);
        const float reach = radius + 0.5F;
        const auto [leftmost, rightmost] = std::minmax(stroke.from.x, stroke.to.x);
        if (rightmost + reach < 0 || leftmost - reach > static_cast<float>(width_)) return;
        const auto drawPixels = [&](int y, float dy, int left, int right) {
            for (int x = left; x < right; x += kLanes) {
                const FloatLanes dx = kLaneOffsets + (static_cast<float>(x) + 0.5F - stroke.from.x);
                const FloatLanes share = withinUnit((dx * along.x + dy * along.y) * perLength);
                const FloatLanes acrossX = dx - share * along.x;
                const FloatLanes acrossY = dy - share * along.y;
                FloatLanes distance = acrossX * acrossX + acrossY * acrossY;
                for (int lane = 0; lane < kLanes; ++lane) distance[lane] = std::sqrt(distance[lane]);
                blendLanes(row(y) + x, width_ - x, stroke.colour, withinUnit(reach - distance) * opacity);
            }
        };
        const float perRise = 1 / (std::abs(along.y) > 1e-3F ? along.y : 1e-3F);
        const float lean = along.x * std::copysign(std::sqrt(perLength), perRise);
        // Where a row leaves what is within |offset| of the stroke: on the left if that is negative, else on the right.
        const auto rim = [&](float dy, float offset) {
            const float share = std::clamp((dy + offset * lean) * perRise, 0.0F, 1.0F);
            const float rise = dy - share * along.y;
            const float halfChord = std::sqrt(std::max(offset * offset - rise * rise, 0.0F));
            return pixelAt(stroke.from.x + share * along.x + std::copysign(halfChord, offset) + 0.5F, 0, width_);
        };
        const bool hasPlainMiddle = radius > kLanes && qAlpha(stroke.colour) == 255;
        const int end = pixelAt(std::max(stroke.from.y, stroke.to.y) + reach + 0.5F, firstRow_, endRow_);
        for (int y = pixelAt(std::min(stroke.from.y, stroke.to.y) - reach + 0.5F, firstRow_, endRow_); y < end; ++y) {
            const float dy = static_cast<float>(y) + 0.5F - stroke.from.y;
            int left = rim(dy, -reach);
            if (hasPlainMiddle) {
                const int first = std::min(left + (rim(dy, 1 - reach) - left + kLanes - 1) / kLanes * kLanes, width_);
                drawPixels(y, dy, left, first);
                left = std::max(rim(dy, reach - 1), first);
                std::fill(row(y) + first, row(y) + left, stroke.colour);
            }
            drawPixels(y, dy, left, rim(dy, reach));
        }
    }

    void draw(const Scene::Tile& tile) const {
        const int left = pixelAt(tile.low.x + 0.5F, 0, width_);
        const int right = pixelAt(tile.high.x + 0.5F, 0, width_);
        const int end = pixelAt(tile.high.y + 0.5F, firstRow_, endRow_);
        for (int y = pixelAt(tile.low.y + 0.5F, firstRow_, endRow_); y < end; ++y) {
            for (int x = left; x < right; x += kLanes)
                blendLanes(row(y) + x, right - x, tile.colour, FloatLanes{} + opacityOf(tile.colour));
        }
    }

private:
    static constexpr float kLargeRadius = 16;

    static FloatLanes withinUnit(FloatLanes a) { return lesser(a > 0 ? a : FloatLanes{}, FloatLanes{} + 1); }
    static FloatLanes lesser(FloatLanes a, FloatLanes b) { return a < b ? a : b; }

    static void blendLanes(QRgb* pixels, int count, QRgb colour, FloatLanes strengths) {
        const auto whole = std::bit_cast<WordLanes>(__builtin_convertvector(strengths, IntLanes));
        const auto strength = std::bit_cast<HalfWordLanes>(whole | whole << 16);
        const auto before = loadLanes<HalfWordLanes>(pixels, count);
        const auto paint = std::bit_cast<HalfWordLanes>(WordLanes{} + (colour | 0xff000000));
        const HalfWordLanes low = (paint & 0xff) * strength + (before & 0xff) * (256 - strength);
        const HalfWordLanes high = (paint >> 8) * strength + (before >> 8) * (256 - strength);
        storeLanes(pixels, low >> 8 | (high & 0xff00), count);
    }

    static float opacityOf(QRgb colour) { return static_cast<float>(qAlpha(colour)) * (256.0F / 255); }

    /// Two pixels across can hold its ink, and it needs no clipping at the sides of the picture.
    bool isHairlineWithin(const Scene::Line& line) const {
        return line.width <= (qAlpha(line.colour) <= 128 ? 1.4F : 1) && std::min(line.from.x, line.to.x) >= 2 &&
               std::max(line.from.x, line.to.x) < static_cast<float>(width_ - 2) &&
               std::min(line.from.y, line.to.y) >= 2 && std::abs(line.to.y - line.from.y) < 4 * kBandRows;
    }

    /// Most edges are such. Each step shares its ink between two pixels, in fixed point.
    void drawHairline(const Scene::Line& line) const {
        const bool isSteep = std::abs(line.to.x - line.from.x) < std::abs(line.to.y - line.from.y);
        const Point a = isSteep ? Point{line.from.y, line.from.x} : line.from;
        const Point b = isSteep ? Point{line.to.y, line.to.x} : line.to;
        const int first = (static_cast<int>(2 * std::min(a.x, b.x)) + 1) / 2;  // rounded, without a call
        const int end = (static_cast<int>(2 * std::max(a.x, b.x)) + 1) / 2;
        if (first == end) return;
        const float slope = (b.y - a.y) / (b.x - a.x);
        const auto ink = static_cast<std::uint32_t>(
            std::min(opacityOf(line.colour) * line.width * (1 + 0.42F * slope * slope), 256.0F));
        const int step = static_cast<int>(slope * 65536);
        const int start = isSteep ? std::max(first, firstRow_) : first;
        int across = static_cast<int>((a.y - 0.5F + (static_cast<float>(start) + 0.5F - a.x) * slope) * 65536);
        if (isSteep) {
            for (int y = start; y < std::min(end, endRow_); ++y, across += step) {
                const std::uint32_t second = (across & 0xffff) * ink >> 16;
                blend(row(y)[across >> 16], line.colour, ink - second);
                blend(row(y)[(across >> 16) + 1], line.colour, second);
            }
            return;
        }
        for (int x = start; x < end; ++x, across += step) {
            const int y = across >> 16;
            const std::uint32_t second = (across & 0xffff) * ink >> 16;
            if (y >= firstRow_ && y < endRow_) blend(row(y)[x], line.colour, ink - second);
            if (y + 1 >= firstRow_ && y + 1 < endRow_) blend(row(y + 1)[x], line.colour, second);
        }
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
        for (int along = pixelAt(start + 0.5F, lowAlong, endAlong), end = pixelAt(stop + 0.5F, lowAlong, endAlong);
             along < end; ++along) {
            const float middle = from.y + (static_cast<float>(along) + 0.5F - from.x) * slope;
            const float top = middle - half;
            const float bottom = middle + half;
            for (int across = pixelAt(top, lowAcross, endAcross), last = pixelAt(bottom + 1, lowAcross, endAcross);
                 across < last; ++across) {
                const auto edge = static_cast<float>(across);
                const float coverage = std::max(std::min(bottom, edge + 1) - std::max(top, edge), 0.0F);
                blend(Shallow ? row(across)[along] : row(along)[across], line.colour,
                      static_cast<std::uint32_t>(static_cast<int>(coverage * opacity)));
            }
        }
    }

    QRgb* pixels_;
    int width_;
    int firstRow_;
    int endRow_;
};

}  // namespace levelscope
