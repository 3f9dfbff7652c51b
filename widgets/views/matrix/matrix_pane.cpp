#include "widgets/views/matrix/matrix_pane.h"

#include <QFontMetricsF>
#include <bit>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// In points: the least side of an entry, and the room for the blocks' numbers around the matrix.
constexpr float kLeastEntry = 2;
constexpr double kMatrixMargin = 26;
constexpr int kEntryShades = 6;
constexpr std::size_t kMostNumberedEntries = 500;

}  // namespace

std::unique_ptr<GraphPane> MatrixPane::makeMagnifier() const {
    return std::make_unique<MatrixPane>(level(), order_);
}

Extent MatrixPane::arrange(const GraphFrame& frame, QSizeF room) {
    order_->update(frame, level());
    const double side =
        1 + 2 * kMatrixMargin * frame.theme.scale / std::max(std::min(room.width(), room.height()) - 80, 80.0);
    return {{side, side}};
}

std::vector<LegendItem> MatrixPane::legend(const GraphFrame& frame) const {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const bool hasPartition = frame.moment.state().hasPartition();
    std::vector<LegendItem> legend{
        {{hasPartition ? "edge within a block" : "edge", hasPartition ? theme.block(0) : theme.neutral, Mark::Box},
         hasInnerEntries_},
        {{"cut edge", theme.cutEdge, Mark::Box}, hasCutEntries_},
        {{"paler: less weight", theme.tint(theme.neutral, 0.4), Mark::Box},
         grid_.heaviest() > 1 && (hasInnerEntries_ || hasCutEntries_)},
        {{"node", theme.neutral, Mark::Dot}, hasNodes_}};
    search_.addTo(legend, frame);
    return legend;
}

void MatrixPane::fill(const GraphFrame& frame, Scene& scene) {
    findEntries();
    addSquares(frame, scene);
    if (frame.hasSelection()) addCrosshair(scene, frame.selection.node, translucent(frame.theme.neighbour, 0.2));
    if (frame.markedNode() != kNoNode) addCrosshair(scene, frame.markedNode(), translucent(frame.theme.accent, 0.22));
    addEntries(frame, scene);
    if (frame.overlay) addOverlayEdges(frame, scene);
    addDiagonal(frame, scene);
    addMargins(frame, scene);
}

void MatrixPane::findEntries() {
    const auto binSize = static_cast<NodeId>(std::ceil(std::min(kLeastEntry * lineUnit() / cellSize(), 1e9F)));
    const auto binAt = [&](float place) {
        return static_cast<NodeId>(std::clamp((place + 0.5) * order_->size(), 0.0, order_->size() - 1.0)) / binSize;
    };
    const Box area = viewport().visibleArea();
    grid_.update(level(), *order_,
                 {binSize, binAt(area.low.x), binAt(area.low.y), binAt(area.high.x) - binAt(area.low.x) + 1,
                  binAt(area.high.y) - binAt(area.low.y) + 1});
}

void MatrixPane::addSquares(const GraphFrame& frame, Scene& scene) const {
    const Theme& theme = frame.theme;
    const Point first = pixelAt(0, 0);
    const Point last = pixelAt(order_->size(), order_->size());
    const float hair = std::max(std::round(0.8F * lineUnit()), 1.0F);
    const auto addRules = [&](Point at, QRgb colour) {
        scene.tiles.push_back({{first.x, at.y}, {last.x + hair, at.y + hair}, colour});
        scene.tiles.push_back({{at.x, first.y}, {at.x + hair, last.y + hair}, colour});
    };
    for (const MatrixOrder::Rows& rows : order_->blocks()) {
        const Point low = pixelAt(rows.first, rows.first);
        const Point high = pixelAt(rows.end, rows.end);
        if (rows.block != kNoBlock && !frame.overlay)
            scene.tiles.push_back({low, high, theme.tint(colourOf(rows.block), 0.14).rgb()});
        if (high.x - low.x > 6 * lineUnit()) addRules(low, theme.grid.rgb());
    }
    for (const Point corner : {first, last}) addRules(corner, theme.tint(theme.neutral, 0.6).rgb());
}

void MatrixPane::addCrosshair(Scene& scene, NodeId node, QRgb colour) const {
    const Point first = pixelAt(0, 0);
    const Point last = pixelAt(order_->size(), order_->size());
    const Point centre = viewport().toPixels(centreOf(node));
    const float half = std::max(cellSize(), 3 * lineUnit()) / 2;
    scene.tiles.push_back({{first.x, centre.y - half}, {last.x, centre.y + half}, colour});
    scene.tiles.push_back({{centre.x - half, first.y}, {centre.x + half, last.y}, colour});
}

void MatrixPane::addEntries(const GraphFrame& frame, Scene& scene) {
    const Theme& theme = frame.theme;
    const RunState& state = level().state();
    // By block and shade, with the cut's last.
    std::vector<QRgb> palette;
    for (BlockId block = 0; block <= state.k(); ++block) {
        const QColor colour = block == state.k() ? theme.cutEdge : colourOf(block);
        for (int shade = 0; shade < kEntryShades; ++shade)
            palette.push_back(theme.tint(colour, 0.45 + 0.55 * shade / (kEntryShades - 1)).rgb());
    }
    const EntryGrid::Window& window = grid_.window();
    const float perWeight =
        (kEntryShades - 0.01F) / std::log(static_cast<float>(std::max<EdgeWeight>(grid_.heaviest(), 2)));
    const float inset = window.binSize == 1 && cellSize() > 7 * lineUnit() ? 0.6F * lineUnit() : 0;
    const QFontMetricsF metrics(theme.smallFont());
    const bool hasNumbers =
        frame.options().numbers && !frame.overlay && cellSize() > 1.05 * metrics.height() * viewport().pixelsPerPoint();
    const std::vector<BlockId>& blocks = level().inputBlocks();
    hasInnerEntries_ = hasCutEntries_ = false;
    for (NodeId y = 0; y < window.height; ++y) {
        for (NodeId x = 0; x < window.width; ++x) {
            const EntryGrid::Bin& bin = grid_.at(x, y);
            if (bin.u == kNoNode) continue;
            const bool isCut = blocks[bin.u] != blocks[bin.v];
            if (!isCut && !frame.options().edges) continue;
            (isCut ? hasCutEntries_ : hasInnerEntries_) = true;
            const int shade = grid_.heaviest() > 1
                                  ? static_cast<int>(perWeight * std::log(static_cast<float>(bin.weight)))
                                  : kEntryShades - 1;
            QRgb colour = palette[(isCut ? state.k() : blocks[bin.u]) * kEntryShades + shade];
            if (frame.overlay)
                colour = frame.overlay
                             ->nodeColours[frame.overlay->nodeColours[bin.u] != frame.overlay->plain ? bin.u : bin.v];
            const auto corner = [&](NodeId column, NodeId row) {
                return pixelAt(std::min((window.left + column) * window.binSize, order_->size()),
                               std::min((window.top + row) * window.binSize, order_->size()));
            };
            const Scene::Tile tile{corner(x, y) + Point{inset, inset}, corner(x + 1, y + 1) - Point{inset, inset},
                                   colour};
            scene.tiles.push_back(tile);
            if (!hasNumbers || scene.labels.size() >= kMostNumberedEntries) continue;
            const QString weight = weightText(bin.weight, frame.moment.units().edge);
            if (metrics.horizontalAdvance(weight) * viewport().pixelsPerPoint() < cellSize() - 2 * lineUnit())
                scene.labels.push_back(
                    {{between(tile.low, tile.high, 0.5F)}, weight, inkOn(QColor(colour)).rgb(), 0, false, true});
        }
    }
}

void MatrixPane::addOverlayEdges(const GraphFrame& frame, Scene& scene) const {
    const float half = std::max(cellSize(), kLeastEntry * lineUnit()) / 2;
    for (const Overlay::MarkedEdge& edge : frame.overlay->edges) {
        const double u = order_->rowOf(edge.u) + 0.5;
        const double v = order_->rowOf(edge.v) + 0.5;
        for (const Point centre : {pixelAt(u, v), pixelAt(v, u)}) {
            if (viewport().isInSight(centre, half))
                scene.tiles.push_back({centre - Point{half, half}, centre + Point{half, half}, edge.colour});
        }
    }
}

void MatrixPane::addDiagonal(const GraphFrame& frame, Scene& scene) {
    const EntryGrid::Window& window = grid_.window();
    std::vector<NodeDisc> discs;
    for (NodeId row = window.top; row < window.top + window.height && cellSize() >= 7 * lineUnit(); ++row) {
        const NodeId node = order_->nodeAt(row);
        const Point centre = viewport().toPixels(centreOf(node));
        if (viewport().isInSight(centre, cellSize()))
            discs.push_back({node, centre, 0.44F * cellSize(),
                             frame.overlay ? frame.overlay->nodeColours[node] : nodeColour(frame, node).rgb()});
    }
    hasNodes_ = !discs.empty();
    const NodeMarker marker(frame, *this, scene, discs);
    marker.addDiscs();
    search_ = marker.addSearchRings();
    marker.addWeights();
    marker.addGains();
}

/// A strip in each block's colour above and to the left of the matrix, with the block's number or, where there is room,
/// the nodes'. They stay in sight while the matrix moves under them.
void MatrixPane::addMargins(const GraphFrame& frame, Scene& scene) const {
    const Theme& theme = frame.theme;
    const float unit = lineUnit();
    const Point corner = pixelAt(0, 0);
    const Point edge{std::max(corner.x - 2 * unit, 5 * unit), std::max(corner.y - 2 * unit, 5 * unit)};
    const Point size{static_cast<float>(scene.size.width()), static_cast<float>(scene.size.height())};
    const auto addLabels = [&](Point at, const QString& text, bool bold) {
        if (!frame.options().numbers) return;
        const QRgb ink = (bold ? theme.text : theme.mutedText).rgb();
        const float half = 3.8F * unit * static_cast<float>(text.size()) + 2 * unit;
        const float left = edge.x - 6 * unit - half;
        const float top = edge.y - 14 * unit;
        const QRgb backing = translucent(theme.background, 0.85);
        scene.labels.push_back({{{std::max(left, half + 6 * unit), at.y}},
                                text,
                                ink,
                                left < half + 6 * unit ? backing : 0,
                                bold,
                                left >= half + 6 * unit});
        scene.labels.push_back(
            {{{at.x, std::max(top, 14 * unit)}}, text, ink, top < 14 * unit ? backing : 0, bold, top >= 14 * unit});
    };
    const bool namesNodes = cellSize() >= 15 * unit || !level().state().hasPartition();
    for (const MatrixOrder::Rows& rows : order_->blocks()) {
        if (rows.block == kNoBlock) continue;
        const Point low = pixelAt(rows.first, rows.first);
        const Point high = pixelAt(rows.end, rows.end);
        const QRgb colour = colourOf(rows.block).rgb();
        scene.tiles.push_back({{edge.x - 5 * unit, low.y}, {edge.x, high.y}, colour});
        scene.tiles.push_back({{low.x, edge.y - 5 * unit}, {high.x, edge.y}, colour});
        const Point from{std::max(low.x, 0.0F), std::max(low.y, 0.0F)};
        const Point to{std::min(high.x, size.x), std::min(high.y, size.y)};
        const Point middle{from.x < to.x ? (from.x + to.x) / 2 : -size.x,
                           from.y < to.y ? (from.y + to.y) / 2 : -size.y};
        if (!namesNodes && order_->blocks().size() <= 300)
            addLabels(middle, QString::number(frame.moment.shownBlock(rows.block)), true);
    }
    if (!namesNodes) return;
    // Where rows are narrow, some of them are named, as the ticks of an axis.
    const EntryGrid::Window& window = grid_.window();
    const NodeId step =
        cellSize() >= 15 * unit ? 1 : std::bit_ceil(static_cast<NodeId>(std::min(60 * unit / cellSize(), 1e9F)));
    const auto forEachTick = [&](NodeId firstBin, NodeId bins, const auto& visit) {
        const NodeId end = std::min((firstBin + bins) * window.binSize, order_->size());
        for (NodeId row = firstBin * window.binSize / step * step; row < end; row += step)
            visit(pixelAt(row + 0.5, row + 0.5), QString::number(order_->nodeAt(row) + 1));
    };
    forEachTick(window.top, window.height, [&](Point at, const QString& name) {
        addLabels({-size.x, at.y}, name, false);
    });
    forEachTick(window.left, window.width, [&](Point at, const QString& name) {
        addLabels({at.x, -size.y}, name, false);
    });
}

Pick MatrixPane::pickAt(QPointF place) const {
    if (!covers(place)) return {};
    const auto indexAt = [&](float at) {
        return std::min(static_cast<NodeId>((at + 0.5) * order_->size()), order_->size() - 1);
    };
    const NodeId row = indexAt(toPlane(place).y);
    const NodeId column = indexAt(toPlane(place).x);
    const EntryGrid::Window& window = grid_.window();
    const NodeId x = column / window.binSize - window.left;
    const NodeId y = row / window.binSize - window.top;
    if (x + window.left == y + window.top || x >= window.width || y >= window.height || grid_.at(x, y).u == kNoNode)
        return {order_->nodeAt(row)};
    return {level().coarseNodes()[grid_.at(x, y).u], level().coarseNodes()[grid_.at(x, y).v]};
}

}  // namespace levelscope
