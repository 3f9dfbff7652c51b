#include "widgets/render/rasterizer.h"

#include "base/threads.h"
#include "widgets/render/surface_painter.h"

namespace levelscope {
namespace {

std::pair<float, float> rowsOf(const Scene::Line& line) {
    return {std::min(line.from.y, line.to.y) - line.width - 1, std::max(line.from.y, line.to.y) + line.width + 1};
}

std::pair<float, float> rowsOf(const Scene::Disc& disc) {
    return {disc.centre.y - disc.radius - 1, disc.centre.y + disc.radius + 1};
}

std::pair<float, float> rowsOf(const Scene::Tile& tile) {
    return {tile.low.y, tile.high.y + 1};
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

}  // namespace

void rasterize(const Scene& scene, QImage& image) {
    if (image.size() != scene.size) image = QImage(scene.size, QImage::Format_RGB32);
    if (image.isNull()) throw std::bad_alloc();
    auto* const pixels = reinterpret_cast<QRgb*>(image.bits());
    const int bands = (scene.size.height() + kBandRows - 1) / kBandRows;
    const Bins tiles(scene.tiles, bands);
    const Bins strokes(scene.strokes, bands);
    const Bins edges(scene.edges, bands);
    const Bins strongEdges(scene.strongEdges, bands);
    const Bins discs(scene.discs, bands);
    forEachInParallel(bands, [&](int band) {
        const BandCanvas canvas(pixels, scene.size.width(), band * kBandRows,
                                std::min((band + 1) * kBandRows, scene.size.height()));
        const std::vector<Point> boundary = paintSurface(scene, canvas);
        tiles.draw(band, canvas);
        strokes.draw(band, canvas);
        edges.draw(band, canvas);
        // The places are at most a pixel apart, so dots on them make a smooth line.
        for (const Point place : boundary)
            canvas.draw(Scene::Disc{place, scene.surface.boundaryWidth / 2, 0, scene.surface.boundary});
        strongEdges.draw(band, canvas);
        discs.draw(band, canvas);
    });
}

}  // namespace levelscope
