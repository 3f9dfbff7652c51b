#include "widgets/graph/rasterizer.h"

#include "base/threads.h"
#include "widgets/graph/band_canvas.h"

namespace levelscope {
namespace {

std::pair<float, float> rowsOf(const Scene::Line& line) {
    return {std::min(line.from.y, line.to.y) - line.width - 1, std::max(line.from.y, line.to.y) + line.width + 1};
}

std::pair<float, float> rowsOf(const Scene::Disc& disc) {
    return {disc.centre.y - disc.radius - 1, disc.centre.y + disc.radius + 1};
}

/// For each band, the shapes that touch it, in their order.
template <typename Shape>
class Bins {
public:
    Bins(const std::vector<Shape>& shapes, int bands) : bins_(bands) {
        const auto bandOf = [&](float y) {
            return static_cast<int>(std::clamp(y / kBandRows, 0.0F, static_cast<float>(bands - 1)));
        };
        for (const Shape& shape : shapes) {
            const auto [top, bottom] = rowsOf(shape);
            for (int band = bandOf(top), last = bandOf(bottom); band <= last; ++band) bins_[band].push_back(&shape);
        }
    }

    void draw(int band, const BandCanvas& canvas) const {
        for (const Shape* shape : bins_[band]) canvas.draw(*shape);
    }

private:
    std::vector<std::vector<const Shape*>> bins_;
};

class LandPainter {
public:
    LandPainter(const Scene& scene, const BandCanvas& canvas)
        : scene_(scene), land_(scene.land), map_(*scene.land.map), canvas_(canvas) {}

    /// Returns the places where block borders run, which are painted over the edges.
    std::vector<Point> paint() {
        const int width = scene_.size.width();
        const int spill = static_cast<int>(land_.blockBorderWidth / 2) + 2;
        const int first = std::max(canvas_.firstRow() - spill, 0);
        const int end = std::min(canvas_.endRow() + spill, scene_.size.height());
        // Each has room to be read in lanes, one pixel to the right.
        std::vector<std::uint32_t> regions(width + kLanes + 1);
        std::vector<std::uint32_t> regionsBelow(regions);
        fillRow(first, regionsBelow);
        for (int y = first; y < end; ++y) {
            regions.swap(regionsBelow);
            const int below = std::min(y + 1, scene_.size.height() - 1);
            below > y ? fillRow(below, regionsBelow) : void(regionsBelow = regions);
            for (int x = 0; x < width; x += kLanes) {
                const auto here = loadLanes<WordLanes>(&regions[x], kLanes);
                const WordLanes changes = (here ^ loadLanes<WordLanes>(&regions[x + 1], kLanes)) |
                                          (here ^ loadLanes<WordLanes>(&regionsBelow[x], kLanes));
                if (std::bit_cast<std::array<std::uint64_t, 2>>(changes) == std::array<std::uint64_t, 2>{}) continue;
                for (int at = x; at < std::min(x + kLanes, width); ++at) {
                    if (regions[at] != regions[at + 1]) border(map_.row(y)[at], map_.row(y)[at + 1], at, y, at + 1, y);
                    if (regions[at] != regionsBelow[at]) border(map_.row(y)[at], map_.row(below)[at], at, y, at, below);
                }
            }
        }
        return std::move(blockBorder_);
    }

private:
    /// Colours a row if it is the band's, and tells for each pixel a number that changes where a line is to be drawn.
    void fillRow(int y, std::vector<std::uint32_t>& regions) const {
        const int width = scene_.size.width();
        const NodeId* const owners = map_.row(y);
        const std::uint32_t* const regionOf = land_.cellBorder != 0 ? land_.coarseNodes->data() : land_.blocks.data();
        const auto regionAt = [&](int x) { return owners[x] == kNoNode ? kNoNode : regionOf[owners[x]]; };
        const auto colourAt = [&](int x) {
            return owners[x] == kNoNode ? scene_.background : land_.colourOf(owners[x]);
        };
        QRgb* const pixels = y >= canvas_.firstRow() && y < canvas_.endRow() ? canvas_.row(y) : nullptr;
        int x = 0;
        for (std::uint32_t region = regionAt(0); land_.hasWideCells && x + kLanes < width; x += kLanes) {
            const std::uint32_t before = std::exchange(region, regionAt(x + kLanes));
            storeLanes(&regions[x], WordLanes{} + before, kLanes);
            if (pixels != nullptr) storeLanes(pixels + x, WordLanes{} + colourAt(x), kLanes);
            for (int at = x + 1; region != before && at < x + kLanes; ++at) {
                regions[at] = regionAt(at);
                if (pixels != nullptr) pixels[at] = colourAt(at);
            }
        }
        for (; x < width; ++x) {
            regions[x] = regionAt(x);
            if (pixels != nullptr) pixels[x] = colourAt(x);
        }
        std::fill(regions.begin() + width, regions.end(), regions[width - 1]);
    }

    void blend(int x, int y, QRgb colour, float strength) const {
        if (y < canvas_.firstRow() || y >= canvas_.endRow() || strength <= 0) return;
        BandCanvas::blend(canvas_.row(y)[x], colour, static_cast<std::uint32_t>(std::min(strength, 1.0F) * 256));
    }

    void border(NodeId first, NodeId second, int x, int y, int nextX, int nextY) {
        if (first == kNoNode || second == kNoNode) {  // the coast, which is only smoothed
            const float at = map_.crossing(x, y, nextX, nextY);
            blend(x, y, second == kNoNode ? scene_.background : land_.colourOf(second), 0.5F - at);
            blend(nextX, nextY, first == kNoNode ? scene_.background : land_.colourOf(first), at - 0.5F);
        } else if (land_.blocks[first] != land_.blocks[second]) {
            const float at = map_.crossing(x, y, nextX, nextY);
            blockBorder_.push_back({static_cast<float>(x) + 0.5F + at * static_cast<float>(nextX - x),
                                    static_cast<float>(y) + 0.5F + at * static_cast<float>(nextY - y)});
        } else if (land_.cellBorder != 0 && (*land_.coarseNodes)[first] != (*land_.coarseNodes)[second]) {
            const float at = map_.crossing(x, y, nextX, nextY);
            const float opacity = static_cast<float>(qAlpha(land_.cellBorder)) / 255;
            blend(x, y, land_.cellBorder, opacity * (1 - at));
            blend(nextX, nextY, land_.cellBorder, opacity * at);
        }
    }

    const Scene& scene_;
    const Scene::Land& land_;
    const TerritoryMap& map_;
    const BandCanvas& canvas_;
    std::vector<Point> blockBorder_;
};

}  // namespace

void rasterize(const Scene& scene, QImage& image) {
    if (image.size() != scene.size) image = QImage(scene.size, QImage::Format_RGB32);
    if (image.isNull()) throw std::bad_alloc();
    auto* const pixels = reinterpret_cast<QRgb*>(image.bits());
    const int bands = (scene.size.height() + kBandRows - 1) / kBandRows;
    const Bins edges(scene.edges, bands);
    const Bins strongEdges(scene.strongEdges, bands);
    const Bins discs(scene.discs, bands);
    forEachInParallel(bands, [&](int band) {
        const BandCanvas canvas(pixels, scene.size.width(), band * kBandRows,
                                std::min((band + 1) * kBandRows, scene.size.height()));
        std::vector<Point> blockBorder;
        if (scene.land.map != nullptr) {
            blockBorder = LandPainter(scene, canvas).paint();
        } else {
            std::fill(canvas.row(canvas.firstRow()), canvas.row(canvas.endRow()), scene.background);
        }
        edges.draw(band, canvas);
        // The places are at most a pixel apart, so dots on them make a smooth line.
        for (const Point place : blockBorder)
            canvas.draw(Scene::Disc{place, scene.land.blockBorderWidth / 2, 0, scene.land.blockBorder});
        strongEdges.draw(band, canvas);
        discs.draw(band, canvas);
    });
}

}  // namespace levelscope
