#include "widgets/views/solid/depth_map.h"

#include <numeric>
#include <utility>

#include "base/threads.h"
#include "widgets/render/lanes.h"

namespace levelscope {
namespace {

constexpr int kDepthRows = 32;
constexpr int kTile = 8;
constexpr float kLeastRadius = 0.9F;

int pixelAt(float place, int low, int high) {
    return static_cast<int>(std::clamp(place, static_cast<float>(low), static_cast<float>(high)));
}

}  // namespace

/// Some rows of the map, with a depth for each pixel and the greatest depth of each tile of pixels.
class DepthMap::Band {
public:
    Band(DepthMap& map, int number)
        : map_(map),
          firstRow_(number * kDepthRows),
          rows_(std::min(kDepthRows, map.size().height() - firstRow_)),
          stride_(map.stride()),
          owners_(map.rowToFill(firstRow_)),
          depths_(static_cast<std::size_t>(stride_) * rows_, Box::kFar),
          tiles_(static_cast<std::size_t>(stride_ / kTile) * (kDepthRows / kTile)) {
        std::fill_n(owners_, depths_.size(), kNoNode);
    }

    void draw(std::span<const std::uint32_t> clusters, const std::vector<NodeId>& coarseNodes) {
        const Sight& sight = map_.sight_;
        for (const std::uint32_t cluster : clusters) {
            if (isHidden(map_.blobs_[cluster], true)) continue;
            for (const Site& ball : sight.balls->clusters()[cluster].balls) {
                const Point3 point = sight.projection(ball.point);
                const Blob blob = map_.blobOf(point, ball.radius);
                const auto removes = [&](const Opening& opening) {
                    return opening.holds(point) && coarseNodes[ball.node] != opening.spared[0] &&
                           coarseNodes[ball.node] != opening.spared[1];
                };
                if (!isHidden(blob, false) && std::none_of(sight.openings.begin(), sight.openings.end(), removes))
                    draw(blob, ball.node);
            }
        }
    }

    void sampleDepths() const {
        ShadeGrid& grid = map_.depths_;
        for (int y = 0; y < rows_; y += ShadeGrid::kStep) {
            float* const samples =
                grid.values.data() + static_cast<std::ptrdiff_t>((firstRow_ + y) / ShadeGrid::kStep) * grid.columns;
            for (int x = 0; x < map_.size().width(); x += ShadeGrid::kStep)
                samples[x / ShadeGrid::kStep] = depths_[y * stride_ + x];
        }
    }

private:
    struct Tile {
        /// No pixel of it is deeper.
        float depth = Box::kFar;
        bool isStale = false;
    };
    struct Area {
        int left;
        int right;
        int top;
        int bottom;
    };

    Area areaOf(const Blob& blob) const {
        const float y = blob.centre.y - static_cast<float>(firstRow_);
        return {pixelAt(blob.centre.x - blob.radius + 0.5F, 0, stride_),
                pixelAt(blob.centre.x + blob.radius + 0.5F, 0, stride_), pixelAt(y - blob.radius + 0.5F, 0, rows_),
                pixelAt(y + blob.radius + 0.5F, 0, rows_)};
    }

    /// Measuring the tiles anew pays for a cluster, but not for one ball.
    bool isHidden(const Blob& blob, bool measures) {
        const Area area = areaOf(blob);
        if (area.left == area.right || area.top == area.bottom) return true;
        const float front = blob.depth - blob.radius;
        for (int row = area.top / kTile; row * kTile < area.bottom; ++row) {
            for (int column = area.left / kTile; column * kTile < area.right; ++column) {
                Tile& tile = tiles_[row * (stride_ / kTile) + column];
                if (measures && tile.isStale && tile.depth > front) tile = {deepestIn(row, column)};
                if (tile.depth > front) return false;
            }
        }
        return true;
    }

    float deepestIn(int row, int column) const {
        auto deepest = FloatLanes{} - Box::kFar;
        for (int y = row * kTile; y < std::min((row + 1) * kTile, rows_); ++y) {
            for (const int x : {0, kLanes}) {
                const auto depths = loadLanes<FloatLanes>(&depths_[y * stride_ + column * kTile + x]);
                deepest = depths > deepest ? depths : deepest;
            }
        }
        return std::max({deepest[0], deepest[1], deepest[2], deepest[3]});
    }

    void draw(const Blob& blob, NodeId node) {
        const Area area = areaOf(blob);
        const float perRadius = 1 / blob.radius;
        const int left = area.left & ~(kLanes - 1);
        float* const depths = depths_.data();
        NodeId* const owners = owners_;
        const int stride = stride_;
        const float rim = blob.depth;
        for (int x = left; x < area.right; x += kLanes) {
            const FloatLanes dx = kLaneOffsets + (static_cast<float>(x) + 0.5F - blob.centre.x);
            const FloatLanes alongX = dx * dx * perRadius + (blob.depth - blob.radius);
            float dy = static_cast<float>(firstRow_ + area.top) + 0.5F - blob.centre.y;
            for (int at = area.top * stride + x, end = area.bottom * stride; at < end; at += stride, dy += 1) {
                const FloatLanes depth = alongX + dy * dy * perRadius;
                const auto before = loadLanes<FloatLanes>(depths + at);
                const IntLanes claims = (depth < before) & (depth < rim);
                storeLanes(depths + at, claims ? depth : before);
                storeLanes(owners + at, claims ? WordLanes{} + node : loadLanes<WordLanes>(owners + at));
            }
        }
        for (int row = area.top / kTile; row * kTile < area.bottom; ++row) {
            for (int column = left / kTile; column * kTile < area.right; ++column)
                tiles_[row * (stride_ / kTile) + column].isStale = true;
        }
    }

    DepthMap& map_;
    int firstRow_;
    int rows_;
    int stride_;
    NodeId* owners_;
    std::vector<float> depths_;
    std::vector<Tile> tiles_;
};

bool DepthMap::update(const Sight& sight, const ShownLevel& level) {
    const bool hasMoved =
        sight.balls != sight_.balls || sight.projection != sight_.projection || sight.viewport != sight_.viewport;
    // An opening spares the members of a node, and those change with the level.
    const std::uint64_t edition = sight.openings.empty() ? 0 : level.edition();
    if (std::exchange(openedEdition_, edition) == edition && !hasMoved && sight.openings == sight_.openings)
        return false;
    std::vector<Opening> changed = std::exchange(sight_, sight).openings;
    changed.insert(changed.end(), sight.openings.begin(), sight.openings.end());
    if (hasMoved) {
        resize(sight.viewport.size());
        depths_.columns = size().width() / ShadeGrid::kStep + 2;
        depths_.rows = size().height() / ShadeGrid::kStep + 2;
        depths_.values.assign(static_cast<std::size_t>(depths_.columns) * depths_.rows, Box::kFar);
        sortClusters();
    }
    const std::vector<bool> isOpened = bandsOf(changed);
    forEachInParallel(static_cast<int>(clustersOfBand_.size()), [&](int number) {
        if (!hasMoved && !isOpened[number]) return;
        Band band(*this, number);
        band.draw(clustersOfBand_[number], level.coarseNodes());
        band.sampleDepths();
    });
    return true;
}

DepthMap::Blob DepthMap::blobOf(Point3 projected, float radius) const {
    const Viewport& viewport = sight_.viewport;
    return {viewport.toPixels(inPlane(projected)), viewport.toPixels(projected.z),
            std::max(viewport.toPixels(radius), kLeastRadius)};
}

void DepthMap::sortClusters() {
    constexpr int kDepthClasses = 1024;
    const std::vector<BallSet::Cluster>& clusters = sight_.balls->clusters();
    blobs_.resize(clusters.size());
    float front = Box::kFar;
    float back = -Box::kFar;
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        Blob& blob = blobs_[i] = blobOf(sight_.projection(clusters[i].centre), clusters[i].radius);
        blob.radius += kLeastRadius;
        front = std::min(front, blob.depth - blob.radius);
        back = std::max(back, blob.depth);
    }
    front_ = front / static_cast<float>(sight_.viewport.scale());

    const auto classOf = [&](const Blob& blob) {
        return pixelAt((blob.depth - front) / (back - front) * kDepthClasses, 0, kDepthClasses - 1);
    };
    std::vector<std::uint32_t> ends(kDepthClasses, 0);
    for (const Blob& blob : blobs_) ++ends[classOf(blob)];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::uint32_t> order(blobs_.size());
    for (std::uint32_t i = 0; i < blobs_.size(); ++i) order[--ends[classOf(blobs_[i])]] = i;

    const int bands = (size().height() + kDepthRows - 1) / kDepthRows;
    clustersOfBand_.resize(bands);
    for (std::vector<std::uint32_t>& band : clustersOfBand_) band.clear();
    for (const std::uint32_t cluster : order) {
        const Blob& blob = blobs_[cluster];
        if (!sight_.viewport.isInSight(blob.centre, blob.radius)) continue;
        const int last = pixelAt((blob.centre.y + blob.radius) / kDepthRows, 0, bands - 1);
        for (int band = pixelAt((blob.centre.y - blob.radius) / kDepthRows, 0, bands - 1); band <= last; ++band)
            clustersOfBand_[band].push_back(cluster);
    }
}

std::vector<bool> DepthMap::bandsOf(const std::vector<Opening>& openings) const {
    std::vector<bool> bands(clustersOfBand_.size());
    for (const Opening& opening : openings) {
        const Blob crater = blobOf(opening.bottom, opening.radiusAt(opening.bottom.z - front_));
        for (std::size_t band = 0; band < bands.size(); ++band) {
            const auto touches = [&](std::uint32_t cluster) {
                const Blob& blob = blobs_[cluster];
                return std::abs(blob.centre.y - crater.centre.y) < crater.radius + blob.radius;
            };
            if (std::any_of(clustersOfBand_[band].begin(), clustersOfBand_[band].end(), touches)) bands[band] = true;
        }
    }
    return bands;
}

float DepthMap::crossing(int x, int y, int nextX, int nextY) const {
    const Point here{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F};
    const Point there{static_cast<float>(nextX) + 0.5F, static_cast<float>(nextY) + 0.5F};
    // Either one ball ends between the two pixels, or the two balls meet there.
    std::array<std::array<float, 2>, 2> depths{};
    for (const int side : {0, 1}) {
        const NodeId owner = side == 0 ? row(y)[x] : row(nextY)[nextX];
        if (owner == kNoNode) continue;
        const Site ball = sight_.balls->ballOf(owner);
        const Blob blob = blobOf(sight_.projection(ball.point), ball.radius);
        depths[side] = {blob.depthAt(here), blob.depthAt(there)};
        const bool endsBetween = (depths[side][0] < blob.depth) != (depths[side][1] < blob.depth);
        if (endsBetween) return (blob.depth - depths[side][0]) / (depths[side][1] - depths[side][0]);
    }
    const float lead = depths[1][0] - depths[0][0];
    const float lag = depths[0][1] - depths[1][1];
    return lead >= 0 && lag >= 0 && lead + lag > 0 ? lead / (lead + lag) : 0.5F;
}

}  // namespace levelscope
