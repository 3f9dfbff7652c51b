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
        const auto bandOf = [&](float y) { return static_cast<int>(std::clamp(y / kBandRows, 0.0F, static_cast<float>(bands - 1))); };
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
    LandPainter(const Scene& scene, const BandCanvas& canvas) : scene_(scene), land_(scene.land), map_(*scene.land.map), canvas_(canvas) {}

    /// Returns the places where block borders run, which are painted over the edges.
    std::vector<Point> paint() {
        const int width = scene_.size.width();
        for (int y = canvas_.firstRow(); y < canvas_.endRow(); ++y) fillRow(y);
        const int spill = static_cast<int>(land_.blockBorderWidth / 2) + 2;
        for (int y = std::max(canvas_.firstRow() - spill, 0); y < std::min(canvas_.endRow() + spill, scene_.size.height()); ++y) {
            const NodeId* owners = map_.row(y);
            const NodeId* below = y + 1 < scene_.size.height() ? map_.row(y + 1) : owners;
            for (int x = 0; x < width; ++x) {
                const NodeId right = owners[std::min(x + 1, width - 1)];
                if (owners[x] != right) border(owners[x], right, x, y, x + 1, y);
                if (owners[x] != below[x]) border(owners[x], below[x], x, y, x, y + 1);
            }
        }
        return std::move(blockBorder_);
    }

private:
    void fillRow(int y) const {
        const NodeId* owners = map_.row(y);
        QRgb* pixels = canvas_.row(y);
        NodeId owner = kNoNode;
        QRgb colour = scene_.background;
        for (int x = 0; x < scene_.size.width(); ++x) {
            if (owners[x] != owner) {
                owner = owners[x];
                colour = owner == kNoNode ? scene_.background : land_.colourOf(owner);
            }
            pixels[x] = colour;
        }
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
            blockBorder_.push_back({static_cast<float>(x) + 0.5F + at * static_cast<float>(nextX - x), static_cast<float>(y) + 0.5F + at * static_cast<float>(nextY - y)});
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
        const BandCanvas canvas(pixels, scene.size.width(), band * kBandRows, std::min((band + 1) * kBandRows, scene.size.height()));
        std::vector<Point> blockBorder;
        if (scene.land.map != nullptr) {
            blockBorder = LandPainter(scene, canvas).paint();
        } else {
            std::fill(canvas.row(canvas.firstRow()), canvas.row(canvas.endRow()), scene.background);
        }
        edges.draw(band, canvas);
        // The places are at most a pixel apart, so dots on them make a smooth line.
        for (const Point place : blockBorder) canvas.draw(Scene::Disc{place, scene.land.blockBorderWidth / 2, 0, scene.land.blockBorder});
        strongEdges.draw(band, canvas);
        discs.draw(band, canvas);
    });
}

}  // namespace levelscope
