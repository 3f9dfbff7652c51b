#include "widgets/views/solid/solid_pane.h"

#include <unordered_map>

#include "widgets/views/solid/shading.h"

namespace levelscope {
namespace {

/// In points across a node: from the first on, lines separate the coarse nodes, and from the second on they carry
/// numbers.
constexpr double kWidthForLines = 11;
constexpr double kWidthForNumbers = 27;
constexpr double kWidthForGains = 16;
/// In a smaller graph, the lines are what shows that it is a mesh.
constexpr NodeId kMostNodesAlwaysParted = 10'000;
constexpr std::size_t kMostPatches = 140;

constexpr QRgb kOutline = 0xe614171c;

QColor silhouetteColour(const Theme& theme) {
    return theme.tint(theme.neutral, 0.16);
}

}  // namespace

std::unique_ptr<GraphPane> SolidPane::makeMagnifier() const {
    return std::make_unique<SolidPane>(level(), arrangement_, colours_);
}

Extent SolidPane::arrange(const GraphFrame& frame, QSizeF /*room*/) {
    arrangement_->update(frame);
    colours_->update(frame, level());
    return {arrangement_->size()};
}

std::vector<LegendItem> SolidPane::legend(const GraphFrame& frame) const {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const RunState& state = frame.moment.state();
    const bool isUniform = state.mergeCount() == 0 && !state.input().hasNodeWeights();
    std::vector<LegendItem> legend{
        state.hasPartition()
            ? LegendItem{{"block, outlined", theme.block(0), Mark::Box}}
            : LegendItem{{isUniform ? "the input nodes" : "bluer: heavier",
                          QColor(isUniform ? SolidColours::kLightest : SolidColours::kHeaviest).darker(115),
                          Mark::Box}},
        {{contents_.hasWeights ? "node, with its weight" : "line between nodes", theme.tint(theme.neutral, 0.5),
          contents_.hasWeights ? Mark::Ring : Mark::Line},
         contents_.hasCells},
        {{arrangement_->showsSearch() ? "not searched" : "left out", silhouetteColour(theme), Mark::Box},
         arrangement_->surroundings() != nullptr},
        {{"pale: active", mix(theme.block(0), Qt::white, 0.65), Mark::Box}, contents_.search.hasActive},
        {{"dark: marked", mix(theme.block(0), QColor(SolidColours::kMarked), 0.6), Mark::Box},
         contents_.search.hasMarked}};
    if (isMesh())
        legend.insert(legend.begin() + 1,
                      {{"edge of an element", theme.tint(theme.neutral, 0.8)}, maps_.ofFaces.hasOutlines()});
    if (frame.moment.trace().index.hasSpan<MatchingSpan>() || frame.moment.trace().index.hasSpan<ClusteringSpan>())
        legend.push_back({{frame.moment.isIn<ClusteringSpan>() ? "cluster" : "matched pair",
                           mix(theme.accent, Qt::white, 0.3), Mark::Box},
                          !frame.markedGrouping().empty()});
    legend.push_back({{"dug open to the node", theme.mutedText, Mark::Ring}, !arrangement_->openings().empty()});
    if (!state.hasPartition() && frame.settings.dissection.dependsOnPartition())
        legend.back() = {{"no blocks to take apart yet", theme.background}};
    return legend;
}

/// The plain nodes are the silhouette.
std::vector<LegendItem> SolidPane::overlayLegend(const GraphFrame& frame) const {
    std::vector<LegendItem> items = GraphPane::overlayLegend(frame);
    auto plain = std::find_if(items.begin(), items.end(),
                              [&](const LegendItem& item) { return item.entry.colour.rgb() == frame.overlay->plain; });
    if (plain == items.end()) plain = items.insert(plain, {{"the rest", {}, LegendEntry::Mark::Box}});
    plain->entry.colour = silhouetteColour(frame.theme);
    plain->isInPicture = arrangement_->surroundings() != nullptr;
    return items;
}

bool SolidPane::draw(const SolidArrangement::Body& body, const std::vector<Opening>& openings, BodyMap& maps) const {
    const Projection& projection = arrangement_->projection();
    return body.faces ? maps.ofFaces.update({body.faces, projection, viewport()})
                      : maps.ofBalls.update({body.balls, projection, viewport(), openings}, level());
}

void SolidPane::fill(const GraphFrame& frame, Scene& scene) {
    const SolidArrangement& solid = *arrangement_;
    if (draw(solid.body(), solid.openings(), maps_)) {
        shade_ =
            shadeSurface(isMesh() ? maps_.ofFaces.depths() : maps_.ofBalls.depths(),
                         viewport().toPixels(solid.drawing().radius()), isMesh() ? Slant::LeftOut : Slant::FromDepths);
    }

    Scene::Surface& surface = scene.surface;
    surface = {.map = &map(),
               .coarseNodes = level().coarseNodes(),
               .blocks = level().inputBlocks(),
               .boundary = kOutline,
               .boundaryWidth = 1.3F * lineUnit(),
               .shade = &shade_};
    if (const SolidArrangement::Body* whole = solid.surroundings()) {
        draw(*whole, {}, surroundings_);
        surface.whole = &inUse(surroundings_);
        surface.wholeColour = silhouetteColour(frame.theme).rgb();
    }
    surface.blockColours = colours_->ofBlocks();
    surface.nodeColours = frame.overlay ? overlayColours(frame) : colours_->ofNodes();

    // Where most nodes are still single, lines between them say nothing, unless each is large.
    const double width = toPoints(solid.usualWidth());
    const NodeId inputNodes = level().input().nodeCount();
    const bool isFine =
        2 * level().nodeCount() >= inputNodes && inputNodes > kMostNodesAlwaysParted && !frame.options().gains;
    const double usualOpacity = std::min((width - (isFine ? 2 : 1) * kWidthForLines) / 25, 0.6);
    const double opacity = frame.overlay ? 0 : solid.showsSearch() && width >= kWidthForLines ? 0.7 : usualOpacity;
    surface.sizes = solid.drawing().radii();
    surface.cellWidthPerSize = static_cast<float>(width) / solid.drawing().radius();
    // The edges of a mesh's faces already show its input nodes.
    const bool hasRoom = opacity > 0.08;
    contents_ = {.hasCells = hasRoom && (!isMesh() || level().nodeCount() < inputNodes),
                 .search = findSearchMarks(colours_->statuses())};
    if (contents_.hasCells) {
        surface.cellLine =
            translucent(level().state().hasPartition() ? QColor(Qt::white) : QColor(SolidColours::kMarked), opacity);
    }
    if (hasRoom) addNumbers(frame, scene, width);
}

void SolidPane::addNumbers(const GraphFrame& frame, Scene& scene, double nodeWidth) {
    const bool hasGains = frame.options().gains && level().state().hasPartition() && nodeWidth >= kWidthForGains;
    const bool hasWeights = (nodeWidth >= kWidthForNumbers || arrangement_->showsSearch()) &&
                            (level().state().mergeCount() > 0 || level().input().hasNodeWeights());
    if (!hasGains && !hasWeights) return;
    const std::vector<NodeDisc> patches = findPatches(scene.surface);
    if (hasGains) {
        // A gain stands above its disc, so these lie just under the patches' middles.
        std::vector<NodeDisc> boundary;
        for (const NodeDisc& patch : patches) {
            if (boundary.size() < 2 * kMostPatches && level().bestGain(patch.node))
                boundary.push_back({patch.node, patch.centre + Point{0, 9 * lineUnit()}, 0, patch.colour});
        }
        NodeMarker(frame, *this, scene, boundary).addGains();
    }
    // A few numbers among many patches would look arbitrary.
    if (hasWeights && patches.size() <= 2 * kMostPatches)
        contents_.hasWeights =
            NodeMarker(frame, *this, scene, std::span(patches).first(std::min(patches.size(), kMostPatches)))
                .addWeights();
}

std::vector<NodeDisc> SolidPane::findPatches(const Scene::Surface& surface) const {
    struct Sum {
        Point places;
        float count = 0;
    };
    const int step = static_cast<int>(5 * lineUnit());
    std::unordered_map<NodeId, Sum> sums;
    for (int y = 0; y < map().size().height(); y += step) {
        NodeId latest = kNoNode;
        Sum* sum = nullptr;
        for (int x = 0; x < map().size().width(); x += step) {
            if (map().row(y)[x] == kNoNode) continue;
            const NodeId node = surface.coarseNodes[map().row(y)[x]];
            if (std::exchange(latest, node) != node) sum = &sums[node];
            *sum = {sum->places + Point{static_cast<float>(x), static_cast<float>(y)}, sum->count + 1};
        }
    }
    std::vector<NodeDisc> patches;
    for (const auto& [node, sum] : sums) {
        const Point centre = 1 / sum.count * sum.places;
        const NodeId owner = map().at(centre);
        if (owner == kNoNode || surface.coarseNodes[owner] != node) continue;
        const QRgb colour = surface.colourOf(owner);
        patches.push_back({node, centre, 0.42F * static_cast<float>(step) * std::sqrt(sum.count), colour});
    }
    std::sort(patches.begin(), patches.end(), [](const NodeDisc& a, const NodeDisc& b) {
        return std::tie(b.radius, a.node) < std::tie(a.radius, b.node);
    });
    return patches;
}

SearchMarks SolidPane::findSearchMarks(const std::vector<SearchStatus>& statuses) const {
    constexpr int kStep = 3;
    SearchMarks marks;
    for (int y = 0; y < map().size().height() && !statuses.empty(); y += kStep) {
        for (int x = 0; x < map().size().width(); x += kStep) {
            const NodeId owner = map().row(y)[x];
            const SearchStatus status = owner != kNoNode ? statuses[level().coarseNodes()[owner]] : SearchStatus::Idle;
            if (status != SearchStatus::Idle) marks.note(status);
        }
    }
    return marks;
}

std::optional<float> SolidPane::depthAt(QPointF place) const {
    const NodeId owner = map().at(toPixels(place));
    if (owner == kNoNode) return std::nullopt;
    return arrangement_->placeOfInput(owner).z;
}

Pick SolidPane::pickAt(QPointF place) const {
    const NodeId owner = map().at(toPixels(place));
    return {owner != kNoNode ? level().coarseNodes()[owner] : kNoNode};
}

}  // namespace levelscope
