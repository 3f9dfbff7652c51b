#include "widgets/views/graph_renderer.h"

#include <cmath>

#include "widgets/plots/axes.h"
#include "widgets/render/rasterizer.h"
#include "widgets/render/vector_painter.h"
#include "widgets/views/blocks/blocks_pane.h"
#include "widgets/views/event_marker.h"
#include "widgets/views/flat/flat_pane.h"
#include "widgets/views/matrix/matrix_pane.h"
#include "widgets/views/solid/solid_pane.h"

namespace levelscope {
namespace {

/// In points between nodes: below the first, the magnifier appears, and shows them at the second.
constexpr double kSpacingToMagnify = 13;
constexpr double kMagnifiedSpacing = 25;
constexpr double kCardColumn = 250;
constexpr double kCardRow = 132;
constexpr double kInsetMargin = 6;
constexpr double kSmallestMagnifier = 120;
constexpr NodeId kMostNodesAtOneGo = 150'000;

std::unique_ptr<GraphPane> makePane(const Drawing& drawing, const VisibleNodes& level) {
    switch (drawing.kind) {
        case ViewKind::Flat: return std::make_unique<FlatPane>(level, *drawing.flat);
        case ViewKind::Solid: return std::make_unique<SolidPane>(level, *drawing.solid);
        case ViewKind::Blocks: return std::make_unique<BlocksPane>(level);
        case ViewKind::Matrix: break;
    }
    return std::make_unique<MatrixPane>(level);
}

std::vector<LegendEntry> entriesOf(const std::vector<LegendItem>& items, bool onlyInPicture) {
    std::vector<LegendEntry> entries;
    for (const LegendItem& item : items) {
        if (item.isInPicture || !onlyInPicture) entries.push_back(item.entry);
    }
    return entries;
}

/// With the largest font in which no entry is cut off, and the legend leaves most of the area to the picture.
Theme fittedToLegend(Theme theme, QSizeF area, const std::vector<LegendEntry>& entries) {
    const auto isTooWide = [&](const LegendEntry& entry) {
        return QFontMetricsF(theme.smallFont()).horizontalAdvance(entry.text) + 18 * theme.scale + 12 > area.width();
    };
    while (theme.scale > 1 && (legendHeight(theme, area.width(), entries) > 0.18 * area.height() ||
                               std::any_of(entries.begin(), entries.end(), isTooWide)))
        theme = theme.smaller();
    return theme;
}

}  // namespace

GraphRenderer::GraphRenderer(std::shared_ptr<const Drawing> drawing)
    : drawing_(std::move(drawing)),
      nextStep_(drawing_->nodeCount > kMostNodesAtOneGo ? Step::UpdateLevel : Step::Paint),
      overlay_(drawing_->kind),
      main_{makePane(*drawing_, level_)},
      magnifier_{main_.pane->makeMagnifier()} {}

void GraphRenderer::warmUp(const Target& target, const GraphFrame& given) {
    const GraphFrame frame = overlay_.applyTo(given);
    // The frame may have changed since the earlier steps. Where it has not, they cost nothing.
    updateLevel(frame);
    level_.prepare();
    if (nextStep_ >= Step::Arrange) arrange(target, frame);
    if (nextStep_ >= Step::Compose) compose(target, frame);
    if (isCold()) nextStep_ = static_cast<Step>(static_cast<int>(nextStep_) + 1);
}

void GraphRenderer::updateLevel(const GraphFrame& frame) {
    const bool isMerging = frame.moment.event().is<Contract, Coarsen>() && frame.transition < 1;
    // An overlay colours input nodes. Only territories can show those under the nodes of another level.
    level_.update(frame.moment.state(), isMerging ? static_cast<NodeId>(frame.moment.merges().size()) : 0,
                  frame.overlay && drawing_->kind != ViewKind::Flat);
}

void GraphRenderer::arrange(const Target& target, const GraphFrame& frame) {
    const std::vector<LegendEntry> entries = entriesOf(legendOf(frame), false);
    legendTheme_ = fittedToLegend(frame.theme, target.area.size(), entries);
    const double legendRoom = legendHeight(legendTheme_, target.area.width(), entries);
    whole_ = {target.area.width(), std::max(1.0, std::floor(target.area.height() - legendRoom))};
    card_ = NeighbourhoodCard::of(frame);
    cardTheme_ = frame.theme.limitedTo(std::min(whole_.width() / 480, whole_.height() / 220));
    makeRoomForCard(frame);
    extent_ = main_.pane->arrange(frame, room_);
}

void GraphRenderer::compose(const Target& target, const GraphFrame& frame) {
    const Camera& camera = frame.settings.camera;
    main_.pane->compose(frame, Viewport(extent_, camera.centre, camera.zoom, (room_ * target.pixelsPerPoint).toSize(),
                                        target.pixelsPerPoint));
}

void GraphRenderer::paint(QPainter& painter, const Target& target, const GraphFrame& given) {
    const GraphFrame frame = overlay_.applyTo(given);
    nextStep_ = Step::Paint;
    updateLevel(frame);
    arrange(target, frame);
    compose(target, frame);
    cardArea_ = {};
    cardArea_ = placeCard();
    magnifierArea_ = placeMagnifier(frame);

    painter.save();
    painter.translate(target.area.topLeft());
    painter.setClipRect(QRectF(QPointF(), room_));
    main_.paint(painter, frame, target.asVectors, {cardArea_, magnifierArea_});
    painter.setClipRect(QRectF(QPointF(), whole_));
    painter.fillRect(aside_, frame.theme.background);
    if (card_) card_->paint(painter, cardTheme_, cardArea_);
    if (!magnifierArea_.isEmpty()) paintMagnifier(painter, target, frame);
    painter.restore();

    const QRectF strip = target.area.adjusted(0, whole_.height(), 0, 0);
    legend_ = entriesOf(legendOf(frame), true);
    painter.fillRect(strip, frame.theme.background);
    drawLegend(painter, legendTheme_, strip, legend_);
}

/// A card that is there at every event gets a place of its own, and so does one that would hide too much: beside the
/// pane, or under a narrow one.
void GraphRenderer::makeRoomForCard(const GraphFrame& frame) {
    const bool isWanted = (frame.options().neighbourhood && frame.marksEvent) || (card_ && pane().needsAllInSight());
    const double column = std::floor(kCardColumn * cardTheme_.scale);
    const double row = std::floor(kCardRow * cardTheme_.scale);
    room_ = whole_;
    aside_ = {};
    if (isWanted && whole_.width() > 2.6 * column) {
        room_.rwidth() -= column;
        aside_ = {room_.width(), 0, column, whole_.height()};
    } else if (isWanted && whole_.height() > 2 * row) {
        room_.rheight() -= row;
        aside_ = {0, room_.height(), whole_.width(), row};
    }
}

void GraphRenderer::Picture::paint(QPainter& painter, const GraphFrame& frame, bool asVectors,
                                   const std::vector<QRectF>& insets) {
    const double pixelsPerPoint = pane->viewport().pixelsPerPoint();
    if (asVectors) {
        painter.save();
        painter.scale(1 / pixelsPerPoint, 1 / pixelsPerPoint);
        paintAsVectors(painter, pane->scene());
        painter.restore();
    } else {
        rasterize(pane->scene(), image);
        image.setDevicePixelRatio(pixelsPerPoint);
        painter.drawImage(QPointF(), image);
    }
    markPins(painter, frame, *pane);
    marksNeighbours = markPicks(painter, frame, *pane);
    labels = placeLabels(pane->scene(), markEvent(painter, frame, *pane, insets), frame.theme, pixelsPerPoint);
    paintLabels(painter, labels, frame.theme);
}

std::vector<LegendItem> GraphRenderer::legendOf(const GraphFrame& frame) const {
    std::vector<LegendItem> items;
    if (!frame.options().legend) return items;
    if (frame.overlay) return main_.pane->overlayLegend(frame);
    items = main_.pane->legend(frame);
    if (!frame.moment.trace().parameters().constraints().fixed.empty())
        items.push_back({{"pinned, in its block's colour", frame.theme.neutral, LegendEntry::Mark::Pin}});
    items.push_back({{"neighbour", frame.theme.neighbour, LegendEntry::Mark::Ring}, main_.marksNeighbours});
    return items;
}

QRectF GraphRenderer::placeCard() const {
    if (!card_) return {};
    if (aside_.isEmpty()) {
        // Over a narrow picture, it keeps to its text.
        const bool isCramped = room_.width() < 2.2 * kCardColumn * cardTheme_.scale;
        const QSizeF within = room_ - 2 * QSizeF(kInsetMargin, kInsetMargin);
        const QSizeF size = card_->size(cardTheme_, {within.width(), isCramped ? 0 : within.height()});
        return emptiestCorner(size.boundedTo(within), pane().placeOf(card_->node())).area;
    }
    if (aside_.left() <= 0) return aside_.adjusted(kInsetMargin, 2, -kInsetMargin, -2);
    QRectF area = aside_.adjusted(1, kInsetMargin, 1 - kInsetMargin, 0);
    area.setHeight(std::min(card_->size(cardTheme_, {area.width(), room_.height()}).height(), area.height()));
    return area;
}

QRectF GraphRenderer::placeMagnifier(const GraphFrame& frame) const {
    const NodeId focus = frame.markedNode();
    if (!frame.options().magnifier || focus == kNoNode) return {};
    const float spacing = pane().spacingAt(focus);
    if (spacing <= 0 || pane().toPoints(spacing) >= kSpacingToMagnify * frame.theme.scale) return {};
    const QRectF area = findRoomForMagnifier(300 * frame.theme.scale, pane().placeOf(focus));
    return area.intersects(cardArea_) ? QRectF() : area;
}

void GraphRenderer::paintMagnifier(QPainter& painter, const Target& target, const GraphFrame& frame) {
    const Theme& theme = frame.theme;
    const NodeId focus = frame.markedNode();
    const float spacing = pane().spacingAt(focus);
    const QPointF inMain = pane().placeOf(focus);
    const double scale = kMagnifiedSpacing * theme.scale * target.pixelsPerPoint / spacing;
    magnifier_.pane->compose(frame,
                             pane().viewport().closeUp(toPointF(pane().centreOf(focus)), scale,
                                                       (magnifierArea_.size() * target.pixelsPerPoint).toSize()));

    const double half = magnifierArea_.width() / 2 * pane().viewport().scale() / scale;
    const QRectF source(inMain - QPointF(half, half), inMain + QPointF(half, half));
    const QPen thin(theme.mutedText, theme.scale);
    painter.setPen(thin);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(source);
    painter.drawLine(nearestIn(source, magnifierArea_.center()), nearestIn(magnifierArea_, inMain));

    painter.translate(magnifierArea_.topLeft());
    const QRectF box(QPointF(), magnifierArea_.size());
    painter.setClipRect(box);
    magnifier_.paint(painter, frame, target.asVectors, {});
    painter.setPen(thin);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5));
}

/// Under the card if that has a column. Otherwise in a corner, and smaller if it then covers next to nothing.
QRectF GraphRenderer::findRoomForMagnifier(double largest, QPointF avoid) const {
    const double free =
        std::floor(std::min(aside_.width(), room_.height() - cardArea_.bottom() - kInsetMargin) - kInsetMargin);
    if (aside_.left() > 0 && free >= kSmallestMagnifier)
        return {aside_.left() + 1, room_.height() - free - kInsetMargin, free, free};
    const double side = std::floor(std::min({room_.width() * 0.3, room_.height() * 0.44, largest}));
    if (side < kSmallestMagnifier) return {};
    Corner corner{};
    for (const double share : {1.0, 0.8, 0.64, 0.5}) {
        const double smaller = std::max(std::floor(share * side), kSmallestMagnifier);
        corner = emptiestCorner({smaller, smaller}, avoid);
        if (pane().needsAllInSight() ? corner.covered == 0 : corner.covered <= 3 && share > 0.6) return corner.area;
    }
    if (!pane().needsAllInSight()) return emptiestCorner({side, side}, avoid).area;
    // In a small picture of blocks, it would hide one of them altogether.
    const bool hidesTooMuch = level_.state().hasPartition() && room_.height() < 2.6 * kSmallestMagnifier;
    return hidesTooMuch ? QRectF() : corner.area;
}

/// It keeps off the place to avoid, and off the card.
GraphRenderer::Corner GraphRenderer::emptiestCorner(QSizeF size, QPointF avoid) const {
    constexpr int kProbes = 6;
    Corner best{{}, INT_MAX};
    for (const double y : {std::floor(room_.height() - size.height() - kInsetMargin), kInsetMargin}) {
        for (const double x : {kInsetMargin, std::floor(room_.width() - size.width() - kInsetMargin)}) {
            const QRectF corner({x, y}, size);
            int covered = (corner.adjusted(-90, -40, 90, 50).contains(avoid) ? 100 : 0) +
                          (corner.intersects(cardArea_) ? 1000 : 0);
            for (int row = 0; row < kProbes; ++row) {
                for (int column = 0; column < kProbes; ++column)
                    covered +=
                        pane().covers(corner.topLeft() +
                                      QPointF((column + 0.5) * size.width(), (row + 0.5) * size.height()) / kProbes)
                            ? 1
                            : 0;
            }
            if (covered < best.covered) best = {corner, covered};
        }
    }
    return best;
}

Viewport GraphRenderer::viewportFor(const Camera& camera) const {
    return {extent_, camera.centre, camera.zoom, pane().viewport().size(), pane().viewport().pixelsPerPoint()};
}

Pick GraphRenderer::pickAt(QPointF place) const {
    if (isOnCard(place)) return card_->pickAt(place);
    if (aside_.contains(place) && !magnifierArea_.contains(place)) return {};
    return magnifierArea_.contains(place) ? magnifier_.pane->pickAt(place - magnifierArea_.topLeft())
                                          : pane().pickAt(place);
}

QString GraphRenderer::describeAt(QPointF place) const {
    return isOnCard(place) || magnifierArea_.contains(place) ? QString() : pane().describeAt(place);
}

}  // namespace levelscope
