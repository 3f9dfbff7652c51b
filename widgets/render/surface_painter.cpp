#include "widgets/render/surface_painter.h"

#include <utility>

namespace levelscope {
namespace {

class SurfacePainter {
public:
    SurfacePainter(const Scene& scene, const BandCanvas& canvas)
        : scene_(scene),
          surface_(scene.surface),
          map_(*scene.surface.map),
          canvas_(canvas),
          width_(scene.size.width()),
          regionOf_(surface_.cellLine != 0 ? surface_.coarseNodes : surface_.blocks) {}

    std::vector<Point> paint() {
        const int spill = static_cast<int>(surface_.boundaryWidth / 2) + 2;
        const int first = std::max(canvas_.firstRow() - spill, 0);
        const int end = std::min(canvas_.endRow() + spill, scene_.size.height());
        // Each has room to be read in lanes, one pixel to the right.
        std::vector<std::uint32_t> regions(width_ + kLanes + 1);
        std::vector<std::uint32_t> regionsBelow(regions);
        fillRow(first, regionsBelow);
        for (int y = first; y < end; ++y) {
            regions.swap(regionsBelow);
            const int below = std::min(y + 1, scene_.size.height() - 1);
            below > y ? fillRow(below, regionsBelow) : void(regionsBelow = regions);
            for (int x = 0; x < width_; x += kLanes) {
                const auto here = loadLanes<WordLanes>(&regions[x]);
                if (isZero((here ^ loadLanes<WordLanes>(&regions[x + 1])) |
                           (here ^ loadLanes<WordLanes>(&regionsBelow[x]))))
                    continue;
                for (int at = x; at < std::min(x + kLanes, width_); ++at) {
                    if (regions[at] != regions[at + 1]) separate(at, y, at + 1, y);
                    if (regions[at] != regionsBelow[at]) separate(at, y, at, below);
                }
            }
        }
        return std::move(boundary_);
    }

private:
    bool isInBand(int y) const { return y >= canvas_.firstRow() && y < canvas_.endRow(); }
    std::uint32_t regionOf(NodeId owner) const { return owner == kNoNode ? kNoNode : regionOf_[owner]; }
    QRgb colourOf(NodeId owner) const { return owner == kNoNode ? scene_.background : surface_.colourOf(owner); }

    /// Colours a row if it is the band's, and tells for each pixel a number that changes where a line is to be drawn.
    void fillRow(int y, std::vector<std::uint32_t>& regions) const {
        const NodeId* const owners = map_.row(y);
        QRgb* const pixels = isInBand(y) ? canvas_.row(y) : nullptr;
        const auto fillPixel = [&](int x) {
            regions[x] = regionOf(owners[x]);
            if (pixels != nullptr) pixels[x] = colourOf(owners[x]);
        };
        int x = 0;
        for (std::uint32_t region = regionOf(owners[0]); x + kLanes < width_; x += kLanes) {
            const std::uint32_t before = std::exchange(region, regionOf(owners[x + kLanes]));
            storeLanes(&regions[x], WordLanes{} + before);
            if (pixels != nullptr) storeLanes(pixels + x, WordLanes{} + colourOf(owners[x]));
            if (surface_.hasWideCells ? region == before : isZero(loadLanes<WordLanes>(owners + x) ^ owners[x]))
                continue;
            for (int at = x + 1; at < x + kLanes; ++at) fillPixel(at);
        }
        for (; x < width_; ++x) fillPixel(x);
        std::fill(regions.begin() + width_, regions.end(), regions[width_ - 1]);
        if (pixels != nullptr && surface_.shade != nullptr) shadeRow(y, regions);
    }

    void shadeRow(int y, const std::vector<std::uint32_t>& regions) const {
        static_assert(ShadeGrid::kStep == kLanes);
        const ShadeGrid& shade = *surface_.shade;
        const float* const above = shade.values.data() + static_cast<std::ptrdiff_t>(y / kLanes) * shade.columns;
        const float down = static_cast<float>(y % kLanes) / kLanes;
        const auto brightnessAt = [&](int column) {
            return 256 * (above[column] + down * (above[column + shade.columns] - above[column]));
        };
        QRgb* const pixels = canvas_.row(y);
        const std::uint8_t* const light = map_.lightRow(y);
        for (int x = 0; x < width_; x += kLanes) {
            const IntLanes isOwned = loadLanes<WordLanes>(&regions[x]) != kNoNode;
            auto behind = WordLanes{} + scene_.background;
            if (surface_.whole != nullptr) {
                behind = loadLanes<WordLanes>(surface_.whole->row(y) + x) != kNoNode
                             ? WordLanes{} + surface_.wholeColour
                             : behind;
            } else if (isZero(std::bit_cast<WordLanes>(isOwned))) {
                continue;
            }
            const float left = brightnessAt(x / kLanes);
            FloatLanes brightness = left + kLaneOffsets * ((brightnessAt(x / kLanes + 1) - left) / kLanes);
            if (light != nullptr)
                brightness *= __builtin_convertvector((IntLanes{light[x], light[x + 1], light[x + 2], light[x + 3]}),
                                                      FloatLanes) /
                              255;
            const auto whole = std::bit_cast<WordLanes>(__builtin_convertvector(brightness, IntLanes));
            const auto factor = std::bit_cast<HalfWordLanes>(whole | whole << 16);
            const auto plain = loadLanes<HalfWordLanes>(pixels + x, width_ - x);
            const auto shaded =
                std::bit_cast<WordLanes>((plain & 0xff) * factor >> 8 | ((plain >> 8) * factor & 0xff00));
            storeLanes(pixels + x, isOwned ? shaded | 0xff000000 : behind, width_ - x);
        }
    }

    void blend(int x, int y, QRgb colour, float strength) const {
        if (isInBand(y) && strength > 0)
            BandCanvas::blend(canvas_.row(y)[x], colour, static_cast<std::uint32_t>(std::min(strength, 1.0F) * 256));
    }

    /// Draws what lies between two neighbouring pixels of different regions.
    void separate(int x, int y, int nextX, int nextY) {
        const NodeId first = map_.row(y)[x];
        const NodeId second = map_.row(nextY)[nextX];
        const bool isRim = first == kNoNode || second == kNoNode;
        const float at = map_.crossing(x, y, nextX, nextY);
        if (isRim && surface_.shade == nullptr) {
            blend(x, y, colourOf(second), 0.5F - at);
            blend(nextX, nextY, colourOf(first), at - 0.5F);
        } else if (isRim || surface_.blocks[first] != surface_.blocks[second]) {
            boundary_.push_back({static_cast<float>(x) + 0.5F + at * static_cast<float>(nextX - x),
                                 static_cast<float>(y) + 0.5F + at * static_cast<float>(nextY - y)});
        } else {
            const float opacity =
                static_cast<float>(qAlpha(surface_.cellLine)) / 255 * surface_.cellLineStrength(first);
            blend(x, y, surface_.cellLine, opacity * (1 - at));
            blend(nextX, nextY, surface_.cellLine, opacity * at);
        }
    }

    const Scene& scene_;
    const Scene::Surface& surface_;
    const OwnerMap& map_;
    const BandCanvas& canvas_;
    int width_;
    std::span<const std::uint32_t> regionOf_;
    std::vector<Point> boundary_;
};

}  // namespace

std::vector<Point> paintSurface(const Scene& scene, const BandCanvas& canvas) {
    if (scene.surface.map != nullptr) return SurfacePainter(scene, canvas).paint();
    std::fill(canvas.row(canvas.firstRow()), canvas.row(canvas.endRow()), scene.background);
    return {};
}

}  // namespace levelscope
