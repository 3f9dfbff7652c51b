#include "widgets/views/solid/solid_pane.h"

#include <unordered_map>

#include "widgets/views/solid/shading.h"

namespace levelscope {
namespace {

/// In points across a node: from the first on, lines part the coarse nodes, and from the second on they carry numbers.
constexpr double kWidthForLines = 11;
constexpr double kWidthForNumbers = 27;
constexpr std::size_t kMostPatches = 140;

constexpr QRgb kLightest = 0xffedf1f6;
constexpr QRgb kHeaviest = 0xff93a4bb;
constexpr QRgb kOutline = 0xe614171c;
constexpr QRgb kMarked = 0xff30343c;

/// Shading only darkens, so it starts from a lighter colour.
QColor lit(const QColor& colour) {
    return mix(colour, Qt::white, 0.16);
}

}  // namespace

std::unique_ptr<GraphPane> SolidPane::makeMagnifier() const {
    return std::make_unique<SolidPane>(level(), arrangement_);
}

Extent SolidPane::arrange(const GraphFrame& frame, QSizeF /*room*/) {
    arrangement_->update(frame);
    return {arrangement_->size()};
}

std::vector<LegendItem> SolidPane::legend(const GraphFrame& frame) const {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const RunState& state = frame.moment.state();
    const bool isUniform = state.level() == 0 && !state.input().hasNodeWeights();
    std::vector<LegendItem> legend{
        state.hasPartition() ? LegendItem{{"block, outlined", theme.block(0), Mark::Box}}
                             : LegendItem{{isUniform ? "the input nodes" : "darker: heavier",
                                           QColor(isUniform ? kLightest : kHeaviest).darker(115), Mark::Box}},
        {{contents_.hasWeights ? "node, with its weight" : "line between nodes", theme.tint(theme.neutral, 0.5),
          contents_.hasWeights ? Mark::Ring : Mark::Line},
         contents_.hasCells},
        {{"left out", theme.tint(theme.neutral, 0.2), Mark::Box}, arrangement_->surroundings() != nullptr},
        {{"active", theme.accent, Mark::Box}, contents_.search.hasActive},
        {{"marked", QColor(kMarked).lighter(130), Mark::Box}, contents_.search.hasMarked}};
    return legend;
}

void SolidPane::fill(const GraphFrame& frame, Scene& scene) {
    const SolidArrangement& solid = *arrangement_;
    if (map_.update({solid.balls(), solid.projection(), viewport(), solid.openings()}, level()))
        shade_ = shadeSurface(map_.depths(), viewport().toPixels(solid.drawing().radius()));

    Scene::Surface& surface = scene.surface;
    surface = {.map = &map_,
               .coarseNodes = level().coarseNodes(),
               .blocks = level().inputBlocks(),
               .boundary = kOutline,
               .boundaryWidth = 1.3F * lineUnit(),
               .shade = &shade_};
    if (const std::shared_ptr<const BallSet> whole = solid.surroundings()) {
        surroundings_.update({whole, solid.projection(), viewport()}, level());
        surface.whole = &surroundings_;
        surface.wholeColour = frame.theme.tint(frame.theme.neutral, 0.13).rgb();
    }
    const std::vector<SearchStatus> statuses =
        frame.rushing ? std::vector<SearchStatus>() : searchStatuses(frame, level());
    colourNodes(frame, statuses, surface);

    // Where most nodes are still single, lines between them say nothing, unless each is large.
    const double width = toPoints(solid.usualWidth());
    const bool isCoarse = 2 * level().nodeCount() < level().input().nodeCount();
    const double opacity = frame.overlay ? 0 : std::min((width - (isCoarse ? 1 : 2) * kWidthForLines) / 25, 0.6);
    contents_ = {.hasCells = opacity > 0.08, .search = findSearchMarks(statuses)};
    if (!contents_.hasCells) return;
    surface.cellLine = level().state().hasPartition() ? translucent(Qt::white, opacity) : translucent(QColor(kMarked), opacity);
    if (width < kWidthForNumbers) return;
    const std::vector<NodeDisc> patches = findPatches(surface);
    const NodeMarker marker(frame, *this, scene, patches);
    if (level().state().level() > 0 || level().input().hasNodeWeights()) contents_.hasWeights = marker.addWeights();
    std::vector<NodeDisc> middles = patches;
    for (NodeDisc& middle : middles) middle.radius = std::min(middle.radius, 6 * lineUnit());
    NodeMarker(frame, *this, scene, middles).addGains();
}

void SolidPane::colourNodes(const GraphFrame& frame, const std::vector<SearchStatus>& statuses,
                            Scene::Surface& surface) {
    const RunState& state = level().state();
    if (frame.overlay) {
        surface.nodeColours = overlayColours(frame);
        return;
    }
    for (BlockId block = 0; block < state.k(); ++block) surface.blockColours.push_back(lit(colourOf(block)).rgb());
    const Event& event = frame.moment.event();
    const bool isChanging = event.changesBlock() && frame.transition < 1;
    if (state.hasPartition() && statuses.empty() && !isChanging) return;

    colours_.resize(level().input().nodeCount());
    if (state.hasPartition()) {
        for (const NodeId node : level().nodes()) {
            const SearchStatus status = statuses.empty() ? SearchStatus::Idle : statuses[node];
            colours_[node] = surface.blockColours[surface.blocks[node]];
            if (status == SearchStatus::Active)
                colours_[node] = mix(QColor(colours_[node]), frame.theme.accent, 0.5).rgb();
            if (status == SearchStatus::Marked)
                colours_[node] = mix(QColor(colours_[node]), QColor(kMarked), 0.62).rgb();
        }
        if (isChanging) colours_[event.u] = lit(nodeColour(frame, event.u)).rgb();
    } else {
        constexpr int kShades = 32;
        std::array<QRgb, kShades + 1> shades{};
        for (int shade = 0; shade <= kShades; ++shade)
            shades[shade] = mix(QColor(kLightest), QColor(kHeaviest), 1.0 * shade / kShades).rgb();
        const float mean = level().meanWeight();
        for (const NodeId node : level().nodes()) {
            const float share = static_cast<float>(level().weight(node)) / mean;
            colours_[node] = shades[static_cast<int>(kShades * std::clamp((share - 0.6F) / 1.6F, 0.0F, 1.0F))];
        }
    }
    for (NodeId node = 0; node < colours_.size(); ++node) colours_[node] = colours_[surface.coarseNodes[node]];
    surface.nodeColours = colours_;
}

std::vector<NodeDisc> SolidPane::findPatches(const Scene::Surface& surface) const {
    struct Sum {
        Point places;
        float count = 0;
    };
    const int step = static_cast<int>(5 * lineUnit());
    std::unordered_map<NodeId, Sum> sums;
    for (int y = 0; y < map_.size().height(); y += step) {
        NodeId latest = kNoNode;
        Sum* sum = nullptr;
        for (int x = 0; x < map_.size().width(); x += step) {
            if (map_.row(y)[x] == kNoNode) continue;
            const NodeId node = surface.coarseNodes[map_.row(y)[x]];
            if (std::exchange(latest, node) != node) sum = &sums[node];
            *sum = {sum->places + Point{static_cast<float>(x), static_cast<float>(y)}, sum->count + 1};
        }
    }
    std::vector<NodeDisc> patches;
    for (const auto& [node, sum] : sums) {
        const Point centre = 1 / sum.count * sum.places;
        const NodeId owner = map_.at(centre);
        if (owner == kNoNode || surface.coarseNodes[owner] != node) continue;
        const QRgb colour = surface.colourOf(owner);
        patches.push_back({node, centre, 0.42F * static_cast<float>(step) * std::sqrt(sum.count), colour});
    }
    std::sort(patches.begin(), patches.end(), [](const NodeDisc& a, const NodeDisc& b) {
        return std::tie(b.radius, a.node) < std::tie(a.radius, b.node);
    });
    patches.resize(std::min(patches.size(), kMostPatches));
    return patches;
}

SearchMarks SolidPane::findSearchMarks(const std::vector<SearchStatus>& statuses) const {
    constexpr int kStep = 3;
    SearchMarks marks;
    for (int y = 0; y < map_.size().height() && !statuses.empty(); y += kStep) {
        for (int x = 0; x < map_.size().width(); x += kStep) {
            const NodeId owner = map_.row(y)[x];
            const SearchStatus status = owner != kNoNode ? statuses[level().coarseNodes()[owner]] : SearchStatus::Idle;
            if (status != SearchStatus::Idle) marks.note(status);
        }
    }
    return marks;
}

std::optional<float> SolidPane::depthAt(QPointF place) const {
    const NodeId owner = map_.at(toPixels(place));
    if (owner == kNoNode) return std::nullopt;
    return arrangement_->projection()(arrangement_->balls()->ballOf(owner).point).z;
}

Pick SolidPane::pickAt(QPointF place) const {
    const NodeId owner = map_.at(toPixels(place));
    return {owner != kNoNode ? level().coarseNodes()[owner] : kNoNode};
}

}  // namespace levelscope
