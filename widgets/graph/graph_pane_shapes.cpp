// How the parts of a graph look: the half of GraphPane that fills the scene.

#include <cmath>
#include <map>

#include "base/random.h"
#include "widgets/common/words.h"
#include "widgets/graph/graph_pane.h"

namespace levelscope {
namespace {

/// Of edges that are longer than this in all, in pixels, a sample is drawn: the rest would only add to a solid mass.
constexpr double kEdgeLengthBudget = 2.5e6;
constexpr std::size_t kMostSampledNodes = 120'000;
constexpr std::size_t kMostNumberedNodes = 220;

QRgb translucent(const QColor& colour, double alpha) {
    return withAlpha(colour, std::clamp(alpha, 0.0, 1.0)).rgba();
}

float lengthOf(const Scene::Line& line) {
    return std::abs(line.to.x - line.from.x) + std::abs(line.to.y - line.from.y);
}

/// The same edges are picked in every frame, so that the sample does not flicker.
bool isSampled(NodeId u, NodeId v, double share) {
    return share >= 1 || static_cast<double>(scramble(std::uint64_t{u} << 32 | v) >> 11) * 0x1p-53 < share;
}

}  // namespace

void GraphPane::addLand(const GraphFrame& frame) {
    Scene::Land& land = scene_.land;
    land.map = showsLand_ ? &territories_ : nullptr;
    if (!showsLand_) return;
    territories_.update(frame.drawing, viewport_);
    const Theme& theme = frame.theme;
    const bool hasPartition = frame.moment.state().hasPartition();
    const std::vector<NodeId>& coarseNodes = geometry_->coarseNodes();
    land.coarseNodes = &coarseNodes;
    land.blocks.assign(coarseNodes.size(), 0);
    if (hasPartition)
        std::transform(coarseNodes.begin(), coarseNodes.end(), land.blocks.begin(),
                       [&](NodeId node) { return geometry_->block(node); });

    // Without nodes on it, the land itself must carry the colour.
    const double strength = !showsNodes_ ? 0.55 : theme.dark ? 0.24 : 0.2;
    land.blockColours.clear();
    for (const QColor& colour : hasPartition ? std::span(colours_) : std::span(colours_).last(1))
        land.blockColours.push_back(theme.tint(colour, strength).rgb());
    land.nodeColours = frame.overlay != nullptr ? &frame.overlay->nodeColours : nullptr;
    const double cellOpacity = std::min((spacing() - 13) / 8, 0.8);
    // Where most nodes are still single, their cells say nothing, unless each can be made out.
    const bool hasCells = frame.moment.state().level() > (spacing() > 40 ? 0 : frame.moment.state().nodeCount());
    land.hasWideCells = spacing_ >= 4 && frame.overlay == nullptr;
    land.cellBorder = cellOpacity > 0.05 && hasCells ? translucent(theme.background, cellOpacity) : 0;
    land.blockBorder = translucent(theme.text, frame.overlay != nullptr ? 0.35 : 0.8);
    land.blockBorderWidth =
        lineUnit_ * (frame.overlay != nullptr ? 0.8F : std::clamp(static_cast<float>(spacing()) / 14, 1.0F, 1.6F));
}

void GraphPane::addEdges(const GraphFrame& frame) {
    const bool isPlain = frame.overlay != nullptr;
    const auto base = std::clamp(static_cast<float>(spacing()) / 42, 0.55F, 2.0F) * lineUnit_;
    double totalLength = 0;
    for (const Edge& edge : excerpt_.edges()) {
        if (frame.drawing.isFlat() && excerpt_.edges().size() < 200'000) break;
        const Scene::Line line{pixelOf(edge.u), pixelOf(edge.v), 0, 0};
        if (isInSight(line.from, line.to))
            totalLength += std::min(lengthOf(line), static_cast<float>(scene_.size.width())) + 4;
    }
    const double share = kEdgeLengthBudget / std::max(totalLength, 1.0);
    // Where edges pile up they fade, so that the nodes stay visible.
    const double inkPerPixel =
        std::min(totalLength, kEdgeLengthBudget) * base / (scene_.size.width() * scene_.size.height());
    const double fade = std::clamp(0.25 / std::max(inkPerPixel, 1e-9), 0.15, 1.0);
    std::vector<QRgb> inner;
    inner.reserve(colours_.size());
    for (const QColor& colour : colours_)
        inner.push_back(translucent(isPlain ? frame.theme.neutral : colour, (isPlain ? 0.25 : 0.5) * fade));
    const QRgb cut = translucent(frame.theme.cutEdge, fade * fade);

    const auto meanWeight = static_cast<float>(excerpt_.meanEdgeWeight());
    for (const Edge& edge : excerpt_.edges()) {
        const BlockId block = geometry_->block(edge.u);
        const bool isCut = block != geometry_->block(edge.v) && !isPlain;
        if ((!isCut && !frame.options.edges) || !isSampled(edge.u, edge.v, share)) continue;
        const Point from = pixelOf(edge.u);
        const Point to = pixelOf(edge.v);
        if (!isInSight(from, to)) continue;
        const float width = base * std::clamp(0.15F + 0.85F * static_cast<float>(edge.weight) / meanWeight, 0.4F, 4.0F);
        if (isCut) {
            scene_.strongEdges.push_back({from, to, fade < 1 ? width : width + 0.7F * lineUnit_, cut});
        } else {
            scene_.edges.push_back({from, to, width, inner[std::min<std::size_t>(block, inner.size() - 1)]});
        }
    }
}

void GraphPane::addNodes(const GraphFrame& frame) {
    const Event& event = frame.moment.event();
    const RunState& state = frame.moment.state();
    nodesInSight_ = 0;
    for (const NodeId node : excerpt_.nodes()) {
        const Point centre = pixelOf(node);
        const float radius = std::max(radiusInPixels(geometry_->weight(node)), showsLand_ ? 0 : 1.1F * lineUnit_);
        if (!isInSight(centre, radius)) continue;
        ++nodesInSight_;
        QRgb colour = colours_[std::min(geometry_->block(node), state.k())].rgb();
        if (frame.overlay != nullptr) {
            colour = showsLand_ || frame.overlay->nodeColours[node] == frame.overlay->plain
                         ? translucent(frame.theme.neutral, 0.5)
                         : frame.overlay->nodeColours[node];
        } else if (node == event.u && event.changesBlock()) {
            colour = mix(colours_[event.from], colours_[event.to], frame.transition).rgb();
        }
        if (radius > 2.5F * lineUnit_)
            scene_.discs.push_back({centre, radius + 0.9F * lineUnit_, 0, scene_.background});
        scene_.discs.push_back({centre, radius, 0, colour});
    }
}

/// For a tangle of more nodes than can be drawn: some of the input nodes, in their blocks' colours.
void GraphPane::addSampledGraph(const GraphFrame& frame) {
    const QRectF area = viewport_.visibleArea();
    const double share =
        kMostSampledNodes / static_cast<double>(std::max<std::size_t>(frame.drawing.countSites(area), 1));
    std::vector<QRgb> colours;
    colours.reserve(colours_.size());
    for (const QColor& colour : colours_) colours.push_back(translucent(colour, 0.8));
    frame.drawing.forEachCell(area, [&](std::span<const Drawing::Site> sites) {
        for (const Drawing::Site& site : sites) {
            if (!isSampled(site.node, 0, share)) continue;
            const std::size_t block =
                std::min<std::size_t>(geometry_->block(geometry_->coarseNodes()[site.node]), colours.size() - 1);
            scene_.discs.push_back({viewport_.toPixels(site.point), 0.8F * lineUnit_, 0,
                                    frame.overlay != nullptr ? frame.overlay->nodeColours[site.node] : colours[block]});
        }
    });
}

void GraphPane::addOverlay(const GraphFrame& frame) {
    const float width = std::clamp(static_cast<float>(frame.drawing.spacing() * viewport_.scale()) / 12,
                                   1.3F * lineUnit_, 3 * lineUnit_);
    double length = 0;
    for (const Overlay::MarkedEdge& edge : frame.overlay->edges) {
        const Scene::Line line{viewport_.toPixels(frame.drawing.points()[edge.u]),
                               viewport_.toPixels(frame.drawing.points()[edge.v]), width, edge.colour};
        if (!isInSight(line.from, line.to)) continue;
        if ((length += lengthOf(line)) > kEdgeLengthBudget) return;
        scene_.strongEdges.push_back(line);
    }
}

/// A marked node has a dark ring, an active one a ring in the accent colour.
void GraphPane::addSearchMarks(const GraphFrame& frame) {
    const SearchWalk* walk = frame.moment.currentSearch();
    if (walk == nullptr) return;
    enum Status : char { Idle, Active, Marked };
    const RunState& state = frame.moment.state();
    const EventIndex position = frame.moment.position();
    const std::vector<NodeId>& coarseNodes = geometry_->coarseNodes();
    std::vector<Status> status(coarseNodes.size(), Idle);
    const std::size_t made = walk->movesUpTo(position);
    const bool isLive =
        frame.moment.event().type != EventType::Rollback && frame.moment.event().type != EventType::SearchEnd;
    for (const NodeId node : walk->startNodes) status[node] = isLive ? Active : Idle;
    for (const WalkStep& step : std::span(walk->steps).first(made)) {
        if (step.undoneAt == kNoEvent || step.undoneAt > position) status[step.node] = Marked;
        if (!isLive) continue;
        state.forEachMember(step.node, [&](NodeId member) {
            for (const NodeId neighbour : state.input().neighbours(member)) {
                if (status[coarseNodes[neighbour]] == Idle) status[coarseNodes[neighbour]] = Active;
            }
        });
    }
    const float gap = std::clamp(meanRadius_ / 5, 0.3F * lineUnit_, 2 * lineUnit_);
    const float thickness = std::clamp(meanRadius_ / 3.5F, 0.9F * lineUnit_, 2.6F * lineUnit_);
    for (const NodeId node : excerpt_.nodes()) {
        if (status[node] == Idle || !isInSight(pixelOf(node), spacing_)) continue;
        const float hole = radiusInPixels(geometry_->weight(node)) + gap;
        scene_.discs.push_back({pixelOf(node), hole + thickness, hole,
                                (status[node] == Marked ? frame.theme.text : frame.theme.accent).rgb()});
    }
}

void GraphPane::addNumbers(const GraphFrame& frame) {
    if (nodesInSight_ > kMostNumberedNodes) return;
    const Theme& theme = frame.theme;
    const auto toPixels = static_cast<float>(viewport_.pixelsPerPoint());
    const QFontMetricsF metrics(theme.boldFont());
    const float line = static_cast<float>(metrics.height()) * toPixels;
    const bool namesFit = spacing_ > 4.2F * line;
    const bool skipsOnes = nodesInSight_ > 40 || excerpt_.meanEdgeWeight() == 1;

    // A label that would cover a node or another label is left out. Edges' weights come before nodes' names.
    std::vector<QRectF> taken;
    const auto place = [&](const Scene::Label& label) {
        QRectF box(0, 0, metrics.horizontalAdvance(label.text) * toPixels, 0.7 * line);
        box.moveCenter(toPointF(label.centre));
        if (std::any_of(taken.begin(), taken.end(), [&](const QRectF& other) { return other.intersects(box); }))
            return false;
        taken.push_back(box);
        scene_.labels.push_back(label);
        return true;
    };
    std::vector<NodeId> nodes;
    std::copy_if(excerpt_.nodes().begin(), excerpt_.nodes().end(), std::back_inserter(nodes),
                 [&](NodeId node) { return isInSight(pixelOf(node), 0); });
    for (const NodeId node : nodes) {
        const float radius = radiusInPixels(geometry_->weight(node));
        const QString weight = weightText(geometry_->weight(node), frame.moment.units().node);
        if (radius <= 0.5F * line || 2 * radius <= static_cast<float>(metrics.horizontalAdvance(weight)) * toPixels + 3)
            continue;
        place({pixelOf(node), weight,
               inkOn(colours_[std::min<std::size_t>(geometry_->block(node), colours_.size() - 1)]).rgb(), 0, true});
    }
    if (!namesFit) return;
    for (const NodeId node : nodes) {
        const double half = 0.85 * radiusInPixels(geometry_->weight(node));
        taken.emplace_back(toPointF(pixelOf(node)) - QPointF(half, half), QSizeF(2 * half, 2 * half));
    }
    for (const Edge& edge : excerpt_.edges()) {
        if (!frame.options.edges || taken.size() > 5 * kMostNumberedNodes) break;
        if (skipsOnes && frame.moment.units().edge.toReal(edge.weight) == 1) continue;
        const Point from = pixelOf(edge.u);
        const Point to = pixelOf(edge.v);
        const bool isCut = geometry_->block(edge.u) != geometry_->block(edge.v);
        for (const float share : {0.5F, 0.38F, 0.62F}) {
            const Point at{from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
            if (!isInSight(at, 0) ||
                place({at, weightText(edge.weight, frame.moment.units().edge),
                       (isCut ? theme.cutEdge : theme.text).rgb(), translucent(theme.background, 0.9), isCut}))
                break;
        }
    }
    for (const NodeId node : nodes) {
        const float offset = radiusInPixels(geometry_->weight(node)) + 0.8F * line;
        for (const float side : {offset, -offset}) {
            if (place({{pixelOf(node).x, pixelOf(node).y + side},
                       '#' + nodeText(*frame.moment.trace().input, node),
                       theme.mutedText.rgb(),
                       0,
                       false}))
                break;
        }
    }
}

void GraphPane::addGains(const GraphFrame& frame) {
    if (nodesInSight_ > 3 * kMostNumberedNodes || spacing() < 20 || !frame.moment.state().hasPartition()) return;
    std::map<NodeId, std::map<BlockId, EdgeWeight>> connections;
    for (const Edge& edge : excerpt_.edges()) {
        if (!isInSight(pixelOf(edge.u), 0) && !isInSight(pixelOf(edge.v), 0)) continue;
        connections[edge.u][geometry_->block(edge.v)] += edge.weight;
        connections[edge.v][geometry_->block(edge.u)] += edge.weight;
    }
    const Theme& theme = frame.theme;
    for (auto& [node, weightTo] : connections) {
        const EdgeWeight internal = weightTo[geometry_->block(node)];
        weightTo.erase(geometry_->block(node));
        const Point centre = pixelOf(node);
        if (weightTo.empty() || !isInSight(centre, 0)) continue;
        const Gain gain =
            std::max_element(weightTo.begin(), weightTo.end(), [](auto a, auto b) { return a.second < b.second; })
                ->second -
            internal;
        const QColor backing = gain > 0 ? theme.good : gain < 0 ? theme.bad : theme.mutedText;
        scene_.labels.push_back({{centre.x, centre.y - radiusInPixels(geometry_->weight(node)) - 9 * lineUnit_},
                                 gainText(gain, frame.moment.units().edge),
                                 inkOn(backing).rgb(),
                                 backing.rgb(),
                                 true});
    }
}

}  // namespace levelscope
