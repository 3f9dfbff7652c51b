#include "widgets/views/blocks/blocks_pane.h"

#include <QFontMetricsF>

#include "drawing/graph_shape.h"
#include "widgets/common/words.h"

namespace levelscope {

std::unique_ptr<GraphPane> BlocksPane::makeMagnifier() const {
    return std::make_unique<BlocksPane>(level(), shared_);
}

Extent BlocksPane::arrange(const GraphFrame& frame, QSizeF room) {
    Arrangement& shared = *shared_;
    const BlockId k = level().state().k();
    const auto width =
        static_cast<float>(std::clamp(room.width() / room.height(), 0.6, k > BlockRing::kFewDiscs ? 1.7 : 1.45));
    shared.plan.update(frame);
    std::vector<std::size_t> slots = shared.plan.slotOfBlock(frame);
    const auto line = static_cast<float>(!frame.options().numbers ? 0
                                                                  : QFontMetricsF(frame.theme.boldFont()).height() /
                                                                        std::min(room.height(), room.width() / width));
    if (shared.revision != level().revision() || shared.room != room || shared.slotOfBlock != slots ||
        shared.line != line) {
        shared.line = line;
        if (shared.room != room) shared.ring.emplace(k, width);
        shared.revision = level().revision();
        shared.room = room;
        shared.slotOfBlock = std::move(slots);
        shared.seats.resize(level().input().nodeCount());
        shared.columns.clear();
        shared.cuts.clear();
        const Box area{{-width / 2, -0.5F + std::min(3.2F * line, 0.5F), 0}, {width / 2, 0.5F, 0}};
        const float unit = unitRadius(level().input(), *shared.ring, area);
        if (level().state().hasPartition()) {
            seatInBlocks(level(), *shared.ring, shared.slotOfBlock, unit, shared.seats);
            shared.cuts = level().tally().cuts();
        } else {
            shared.columns = seatByWeight(level(), area, 5.6F * line, unit, shared.seats);
            if (!shared.hubDegree) shared.hubDegree = hubDegreeOf(level().input());
            for (NodeId node = 0; node < shared.seats.size(); ++node) {
                if (level().input().degree(node) > *shared.hubDegree)
                    shared.seats[level().coarseNodes()[node]].holdsHub = true;
            }
        }
    }
    animate(frame);
    return {{width, 1}};
}

std::vector<Point> BlocksPane::wayOfMove(const BlockChange& change) const {
    constexpr int kSteps = 48;
    const BlockRing::Route route = routeBetween(change.from, change.to);
    const float radius = shared_->ring->radius();
    std::vector<Point> way;
    for (int step = 0; step <= kSteps; ++step) {
        const Point point = route.at(static_cast<float>(step) / kSteps);
        if (lengthOf(point - route.from) > 0.7F * radius && lengthOf(point - route.to) > radius) way.push_back(point);
    }
    if (way.empty()) way.push_back(route.from);
    way.push_back(shared_->seats[change.node].centre);
    return way;
}

void BlocksPane::animate(const GraphFrame& frame) {
    Arrangement& shared = *shared_;
    const Event& event = frame.moment.event();
    shared.motion.update(frame, level(), true, [&](NodeId node) { return shared.seats[node].centre; });
    if (frame.transition >= 1) return;
    if (const auto* moves = event.as<Moves>()) {
        for (const auto [node, from, to] : moves->transfers) {
            if (from != to)
                shared.motion.put(
                    level(), node,
                    between(shared.ring->centre(shared.slotOfBlock[from]), shared.seats[node].centre, frame.eased()));
        }
    } else if (const BlockChange* change = event.blockChange(); change != nullptr && change->from != change->to) {
        const std::vector<Point> way = wayOfMove(*change);
        float left = 0;
        for (std::size_t i = 1; i < way.size(); ++i) left += frame.eased() * lengthOf(way[i] - way[i - 1]);
        std::size_t next = 1;
        for (; next + 1 < way.size() && left > lengthOf(way[next] - way[next - 1]); ++next)
            left -= lengthOf(way[next] - way[next - 1]);
        shared.motion.put(level(), change->node, way[next - 1] + left * directionOf(way[next] - way[next - 1]));
    }
}

std::vector<LegendItem> BlocksPane::legend(const GraphFrame& frame) const {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const bool hasPartition = frame.moment.state().hasPartition();
    const bool hasAll = bands_.size() >= shared_->cuts.size();
    std::vector<LegendItem> legend{
        {{hasPartition ? "boundary node (area: weight)" : "node (area: weight), by weight", theme.neutral, Mark::Dot},
         !hasPartition || hasBoundaryNodes_},
        hasPartition ? LegendItem{{"inner node", theme.tint(theme.neutral, 0.4), Mark::Dot}, hasInnerNodes_}
                     : LegendItem{{"holds a hub", theme.text, Mark::Dot}, hasHubs_},
        {{hasAll ? "cut between two blocks"
                 : QString("cut between two blocks (%1 of %2)")
                       .arg(wholeText(std::ssize(bands_)), wholeText(std::ssize(shared_->cuts))),
          theme.tint(theme.cutEdge, 0.55), Mark::Box},
         !bands_.empty()}};
    search_.addTo(legend, frame);
    return legend;
}

BlockId BlocksPane::blockOfInterest(const GraphFrame& frame) const {
    const Pick& pick = frame.hover.isEmpty() ? frame.selection : frame.hover;
    return pick.node < level().input().nodeCount() ? level().block(pick.node) : kNoBlock;
}

bool BlocksPane::covers(QPointF place) const {
    const Point point = toPlane(place);
    for (const WeightClass& column : shared_->columns) {
        // With its heading.
        if (point.x > column.area.low.x && point.x < column.area.high.x && std::abs(point.y) < 0.5F) return true;
    }
    for (std::size_t slot = 0; slot < shared_->ring->count() && shared_->columns.empty(); ++slot) {
        if (lengthOf(point - shared_->ring->centre(slot)) < shared_->ring->radius()) return true;
    }
    return false;
}

Pick BlocksPane::pickAt(QPointF place) const {
    if (!covers(place)) return {};
    const Point point = toPlane(place);
    Pick pick;
    // Anywhere in a block's disc, its nearest node is meant.
    float nearest = shared_->columns.empty() ? shared_->ring->radius() : static_cast<float>(8 / toPoints(1.0F));
    for (const NodeId node : level().nodes()) {
        const float distance = lengthOf(point - centreOf(node)) - shared_->seats[node].radius;
        if (distance >= nearest) continue;
        const bool isInThisDisc = !shared_->columns.empty() ||
                                  lengthOf(point - shared_->ring->centre(shared_->slotOfBlock[level().block(node)])) <
                                      shared_->ring->radius();
        if (!isInThisDisc) continue;
        nearest = distance;
        pick = {node};
    }
    return pick;
}

QString BlocksPane::describeAt(QPointF place) const {
    const QPointF pixel = toPointF(toPixels(place));
    for (const Band& band : bands_) {
        for (std::size_t i = 1; i < band.path.size(); ++i) {
            if (distanceToSegment(pixel, toPointF(band.path[i - 1]), toPointF(band.path[i])) >
                band.width / 2 + 2 * lineUnit())
                continue;
            return QString("The cut edges between blocks %1 and %2 weigh %3.")
                .arg(QString::number(band.shownBlocks.first), QString::number(band.shownBlocks.second), band.weight);
        }
    }
    return {};
}

}  // namespace levelscope
