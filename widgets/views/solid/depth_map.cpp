#include "widgets/views/solid/depth_map.h"

#include <numeric>
#include <utility>

#include "base/threads.h"
#include "widgets/render/lanes.h"

namespace levelscope {
namespace {

constexpr int kDepthRows = 32;
constexpr float kLeastRadius = 0.9F;

}  // namespace

/// Some rows of the map, in tiles. Each tile knows its greatest depth, so a ball costs pixels only where it can be
/// seen.
class DepthMap::Band {
public:
    Band(DepthMap& map, int number)
        : map_(map),
          firstRow_(number * kDepthRows),
          columns_(map.stride() / kTileWidth),
          tiles_(columns_ * kTileRows),
          deepest_(tiles_.size(), Box::kFar) {}

    void draw(std::span<const std::uint32_t> clusters, const std::vector<NodeId>& coarseNodes) {
        const Sight& sight = map_.sight_;
        const float middle = static_cast<float>(firstRow_) + kDepthRows / 2.0F;
        for (const std::uint32_t cluster : clusters) {
            if (isHidden(map_.blobs_[cluster])) continue;
            for (const Site& ball : sight.balls->clusters()[cluster].balls) {
                const Point3 point = sight.projection(ball.point);
                const Blob blob = map_.blobOf(point, ball.radius);
                if (std::abs(blob.centre.y - middle) > blob.radius + kDepthRows / 2.0F) continue;
                const auto removes = [&](const Opening& opening) {
                    return opening.holds(point) && !opening.spares(coarseNodes[ball.node]);
                };
                if (std::none_of(sight.openings.begin(), sight.openings.end(), removes)) draw(blob, ball.node);
            }
        }
    }

    /// Hands the owners and a sample of the depths over to the map.
    void finish() const {
        ShadeGrid& grid = map_.depths_;
        for (int y = 0; y < std::min(kDepthRows, map_.size().height() - firstRow_); ++y) {
            NodeId* const owners = map_.rowToFill(firstRow_ + y);
            float* const samples =
                &grid.values[static_cast<std::size_t>((firstRow_ + y) / ShadeGrid::kStep) * grid.columns];
            for (int x = 0; x < map_.size().width(); x += kLanes) {
                const int index = y / kTileHeight * columns_ + x / kTileWidth;
                const int part = y % kTileHeight * 2 + x / kLanes % 2;
                storeLanes(owners + x, tiles_[index].owners[part]);
                if (y % ShadeGrid::kStep == 0) samples[x / ShadeGrid::kStep] = tiles_[index].depths[part][0];
            }
        }
    }

private:
    static constexpr int kTileWidth = 2 * kLanes;
    static constexpr int kTileHeight = 4;
    static constexpr int kTileRows = kDepthRows / kTileHeight;

    /// Row by row, each in two parts.
    struct Tile {
        std::array<FloatLanes, 2 * kTileHeight> depths;
        std::array<WordLanes, 2 * kTileHeight> owners;

        Tile() {
            depths.fill(FloatLanes{} + Box::kFar);
            owners.fill(WordLanes{} + kNoNode);
        }
    };

    /// Calls visit(tile, offset of its first pixel from the blob) for the tiles in which the blob may be in front.
    template <typename Visit>
    void forEachOpenTile(const Blob& blob, const Visit& visit) const {
        const Point centre{blob.centre.x - 0.5F, blob.centre.y - 0.5F - static_cast<float>(firstRow_)};
        const int left = pixelAt((centre.x - blob.radius + 1) / kTileWidth, 0, columns_);
        const int right = pixelAt((centre.x + blob.radius) / kTileWidth + 1, 0, columns_);
        const int bottom = pixelAt((centre.y + blob.radius) / kTileHeight + 1, 0, kTileRows);
        const float perRadius = 1 / blob.radius;
        for (int row = pixelAt((centre.y - blob.radius + 1) / kTileHeight, 0, kTileRows); row < bottom; ++row) {
            const float y = static_cast<float>(row * kTileHeight) - centre.y;
            const float nearY = std::max(std::max(y, -y - (kTileHeight - 1)), 0.0F);
            for (int column = left; column < right; ++column) {
                const float x = static_cast<float>(column * kTileWidth) - centre.x;
                const float nearX = std::max(std::max(x, -x - (kTileWidth - 1)), 0.0F);
                const float front = blob.depth - blob.radius + (nearX * nearX + nearY * nearY) * perRadius;
                const int index = row * columns_ + column;
                if (front < std::min(deepest_[index], blob.depth)) visit(index, Point{x, y});
            }
        }
    }

    bool isHidden(const Blob& cluster) const {
        const float front = cluster.depth - cluster.radius;
        const float y = cluster.centre.y - static_cast<float>(firstRow_);
        const int left = pixelAt((cluster.centre.x - cluster.radius) / kTileWidth, 0, columns_);
        const int right = pixelAt((cluster.centre.x + cluster.radius) / kTileWidth + 1, 0, columns_);
        const int bottom = pixelAt((y + cluster.radius) / kTileHeight + 1, 0, kTileRows);
        for (int row = pixelAt((y - cluster.radius) / kTileHeight, 0, kTileRows); row < bottom; ++row) {
            const float* const line = &deepest_[static_cast<std::size_t>(row) * columns_];
            if (std::any_of(line + left, line + right, [front](float depth) { return depth > front; })) return false;
        }
        return true;
    }

    void draw(const Blob& blob, NodeId node) {
        const float perRadius = 1 / blob.radius;
        forEachOpenTile(blob, [&](int index, Point offset) {
            Tile& tile = tiles_[index];
            auto deepest = FloatLanes{} - Box::kFar;
            for (int half = 0; half < 2; ++half) {
                const FloatLanes dx = kLaneOffsets + (offset.x + static_cast<float>(half * kLanes));
                const FloatLanes alongX = dx * dx * perRadius + (blob.depth - blob.radius);
                for (int y = 0; y < kTileHeight; ++y) {
                    const float dy = offset.y + static_cast<float>(y);
                    const FloatLanes depth = alongX + dy * dy * perRadius;
                    FloatLanes& stored = tile.depths[2 * y + half];
                    const IntLanes claims = (depth < stored) & (depth < blob.depth);
                    stored = claims ? depth : stored;
                    tile.owners[2 * y + half] = claims ? WordLanes{} + node : tile.owners[2 * y + half];
                    deepest = stored > deepest ? stored : deepest;
                }
            }
            deepest_[index] = std::max(std::max(deepest[0], deepest[1]), std::max(deepest[2], deepest[3]));
        });
    }

    DepthMap& map_;
    int firstRow_;
    int columns_;
    std::vector<Tile> tiles_;
    std::vector<float> deepest_;
};

bool DepthMap::update(const Sight& sight, const VisibleNodes& level) {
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
        depths_.reset(size(), Box::kFar);
        sortClusters();
    }
    const std::vector<bool> isOpened = bandsOf(changed);
    forEachInParallel(static_cast<int>(clustersOfBand_.size()), [&](int number) {
        if (!hasMoved && !isOpened[number]) return;
        if (clustersOfBand_[number].empty()) {
            const int end = std::min((number + 1) * kDepthRows, size().height());
            return std::fill(rowToFill(number * kDepthRows), rowToFill(end), kNoNode);
        }
        Band band(*this, number);
        band.draw(clustersOfBand_[number], level.coarseNodes());
        band.finish();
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
    std::vector<std::uint32_t> inSight;
    inSight.reserve(clusters.size());
    for (std::uint32_t i = 0; i < clusters.size(); ++i) {
        Blob& blob = blobs_[i] = blobOf(sight_.projection(clusters[i].centre), clusters[i].radius);
        blob.radius += kLeastRadius;
        if (!sight_.viewport.isInSight(blob.centre, blob.radius)) continue;
        inSight.push_back(i);
        front = std::min(front, blob.depth - blob.radius);
        back = std::max(back, blob.depth);
    }
    front_ = front / static_cast<float>(sight_.viewport.scale());

    const float perDepth = kDepthClasses / (back - front);
    const auto classOf = [&](std::uint32_t cluster) {
        return pixelAt((blobs_[cluster].depth - front) * perDepth, 0, kDepthClasses - 1);
    };
    std::vector<std::uint32_t> ends(kDepthClasses, 0);
    for (const std::uint32_t cluster : inSight) ++ends[classOf(cluster)];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::uint32_t> order(inSight.size());
    for (const std::uint32_t cluster : inSight) order[--ends[classOf(cluster)]] = cluster;

    const int bands = (size().height() + kDepthRows - 1) / kDepthRows;
    clustersOfBand_.resize(bands);
    for (std::vector<std::uint32_t>& band : clustersOfBand_) band.clear();
    for (const std::uint32_t cluster : order) {
        const Blob& blob = blobs_[cluster];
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
