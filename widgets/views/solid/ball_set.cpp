#include "widgets/views/solid/ball_set.h"

#include <utility>

namespace levelscope {

BallSet::BallSet(const SolidDrawing& drawing) : drawing_(drawing) {
    drawing.tree().forEachLeaf([&](const SiteTree::Cell& leaf) {
        clusters_.push_back({leaf.box.centre(), lengthOf(leaf.box.size()) / 2 + leaf.largestRadius, leaf.sites});
    });
}

BallSet::BallSet(const SolidDrawing& drawing, const std::function<bool(const Site&)>& keeps,
                 std::span<const BlockId> blocks, std::vector<Point3> offsets, float swelling)
    : drawing_(drawing), offsets_(std::move(offsets)), swelling_(swelling) {
    if (!offsets_.empty()) blocks_.assign(blocks.begin(), blocks.end());
    balls_.reserve(drawing.points().size());  // so that the clusters' spans stay valid
    drawing.tree().forEachLeaf([&](const SiteTree::Cell& leaf) {
        const auto start = std::ssize(balls_);
        for (const Site& site : leaf.sites) {
            if (keeps(site)) balls_.push_back({site.point + offsetOf(site.node), swelling * site.radius, site.node});
        }
        for (auto first = balls_.begin() + start; first != balls_.end();) {
            const Point3 offset = offsetOf(first->node);
            const auto end =
                std::partition(first, balls_.end(), [&](const Site& ball) { return offsetOf(ball.node) == offset; });
            addCluster({first, end});
            first = end;
        }
    });
}

BallSet::BallSet(const SolidDrawing& drawing, std::span<const NodeId> nodes) : drawing_(drawing) {
    constexpr std::size_t kClusterSize = 32;
    balls_.reserve(nodes.size());
    for (const NodeId node : nodes) balls_.push_back(ballOf(node));
    for (std::size_t first = 0; first < balls_.size(); first += kClusterSize)
        addCluster(std::span(balls_).subspan(first, std::min(kClusterSize, balls_.size() - first)));
}

void BallSet::addCluster(std::span<const Site> balls) {
    Box box;
    float largest = 0;
    for (const Site& ball : balls) {
        box.extend(ball.point);
        largest = std::max(largest, ball.radius);
    }
    clusters_.push_back({box.centre(), lengthOf(box.size()) / 2 + largest, balls});
}

}  // namespace levelscope
