// How blocks, bands and columns look: the half of BlocksPane that fills the scene.

#include <QFontMetricsF>

#include "base/random.h"
#include "widgets/common/words.h"
#include "widgets/views/blocks/blocks_pane.h"

namespace levelscope {
namespace {

/// More bands than this would be a red mass. A block that is pointed at shows all of its own.
constexpr std::size_t kMostBands = 100;
constexpr std::size_t kMostNamedNodes = 25;
constexpr std::size_t kMostBandLabels = 70;
constexpr std::size_t kMostSpecks = 60'000;
/// In points.
constexpr float kSpeckRadius = 1.5F;

bool isBetween(const BlockCut& cut, BlockId a, BlockId b) {
    return std::minmax(a, b) == std::minmax(cut.first, cut.second);
}

/// A dotted curve with an arrowhead, which ends `gap` before its last point.
void addArrow(Scene& scene, std::vector<Point> path, float gap, float unit, QRgb colour) {
    const Point goal = path.back();
    while (path.size() > 1 && lengthOf(path[path.size() - 2] - goal) <= gap) path.erase(path.end() - 2);
    if (path.size() < 2) return;
    const Point back = directionOf(path[path.size() - 2] - goal);
    path.back() = goal + gap * back;
    const auto dot = [&](Point from, Point to, float distance, float spacing) {
        for (const float length = lengthOf(to - from); distance < length; distance += spacing) {
            const Point place = from + distance * directionOf(to - from);
            if (std::abs(place.x) < 1e4F && std::abs(place.y) < 1e4F)
                scene.discs.push_back({place, 1.5F * unit, 0, colour});
        }
        return distance - lengthOf(to - from);
    };
    float carried = 0;
    for (std::size_t i = 1; i < path.size(); ++i) carried = dot(path[i - 1], path[i], carried, 6 * unit);
    for (const float side : {-0.55F, 0.55F})
        dot(path.back(), path.back() + 9 * unit * (back + side * Point{back.y, -back.x}), 0, 0.7F * unit);
}

}  // namespace

void BlocksPane::fill(const GraphFrame& frame, Scene& scene) {
    bands_.clear();
    if (level().state().hasPartition()) {
        addBands(frame, scene);
        addPlates(frame, scene);
        if (frame.options().numbers) addBandLabels(frame, scene);
    } else {
        addColumns(frame, scene);
    }
    addNodes(frame, scene);
    if (frame.markedNode() != kNoNode && frame.transition >= 1) addTrails(frame, scene);
}

void BlocksPane::addBands(const GraphFrame& frame, Scene& scene) {
    std::vector<BlockCut> cuts = shared_->cuts;
    if (cuts.empty()) return;
    // The scale is that of the run's result, and gives way only to a cut that is far heavier.
    const auto heaviestNow = static_cast<float>(cuts.front().weight);
    const EdgeWeight atEnd = shared_->plan.heaviestCut();
    const float heaviest = atEnd > 0 ? std::max(static_cast<float>(atEnd), heaviestNow / 1.6F) : heaviestNow;
    const BlockChange* change = frame.moment.event().blockChange();
    const BlockId chosen = blockOfInterest(frame);
    const auto isCrossed = [&](const BlockCut& cut) {
        return change != nullptr && frame.markedNode() != kNoNode && isBetween(cut, change->from, change->to);
    };
    const auto isChosen = [&](const BlockCut& cut) {
        return isCrossed(cut) || cut.first == chosen || cut.second == chosen;
    };
    const auto others = std::stable_partition(cuts.begin(), cuts.end(), isChosen);
    std::stable_partition(cuts.begin(), others, isCrossed);
    cuts.resize(std::min(cuts.size(), std::max<std::size_t>(kMostBands, others - cuts.begin())));

    const float widest =
        viewport().toPixels(std::min(0.9F * shared_->ring->radius(), shared_->cuts.size() > 10 ? 0.03F : 0.06F));
    for (const BlockCut& cut : cuts) {
        const BlockRing::Route route = routeBetween(cut.first, cut.second);
        const int steps = route.control == between(route.from, route.to, 0.5F) ? 1 : 20;
        Band band{
            cut,
            {},
            std::max(widest * static_cast<float>(cut.weight) / heaviest, (isCrossed(cut) ? 5.0F : 1.0F) * lineUnit()),
            weightText(cut.weight, frame.moment.units().edge),
            std::minmax({frame.moment.shownBlock(cut.first), frame.moment.shownBlock(cut.second)})};
        for (int step = 0; step <= steps; ++step)
            band.path.push_back(viewport().toPixels(route.at(static_cast<float>(step) / static_cast<float>(steps))));
        bands_.push_back(std::move(band));
    }
    const Theme& theme = frame.theme;
    for (auto band = bands_.rbegin(); band != bands_.rend(); ++band) {
        const double share = static_cast<double>(band->cut.weight) / heaviestNow;
        const double usual = chosen == kNoBlock ? 0.26 + 0.3 * share : isChosen(band->cut) ? 0.55 : 0.1;
        const double strength = isCrossed(band->cut) ? 0.8 : usual + (theme.dark ? 0.08 : 0);
        const QRgb colour = theme.tint(frame.overlay ? theme.neutral : theme.cutEdge, strength).rgb();
        // A pale edge keeps bands apart where they cross.
        for (const auto& [width, ink] :
             {std::pair(band->width + 2 * lineUnit(), scene.background), std::pair(band->width, colour)}) {
            if (ink != colour && band->width < 3 * lineUnit()) continue;
            for (std::size_t i = 1; i < band->path.size(); ++i)
                scene.strokes.push_back({{band->path[i - 1], band->path[i], width, ink}});
        }
    }
}

void BlocksPane::addBandLabels(const GraphFrame& frame, Scene& scene) const {
    const Theme& theme = frame.theme;
    const BlockId chosen = blockOfInterest(frame);
    std::vector<std::size_t> bandCounts(level().state().k(), 0);
    for (const Band& band : bands_) {
        for (const BlockId end : {band.cut.first, band.cut.second})
            bandCounts[end] += end == chosen ? bands_.size() : 1;
    }
    for (const Band& band : std::span(bands_).first(std::min(bands_.size(), kMostBandLabels))) {
        auto [busy, quiet] = std::pair(band.cut.first, band.cut.second);
        if (bandCounts[busy] < bandCounts[quiet]) std::swap(busy, quiet);
        if (chosen != kNoBlock && busy != chosen && &band != &bands_.front()) continue;
        Scene::Label label{{},
                           band.weight,
                           (frame.overlay ? theme.mutedText : mix(theme.cutEdge, theme.text, 0.35)).rgb(),
                           translucent(theme.background, 0.92),
                           true};
        // Many bands cross in the middle, so a long one's number stands toward its quieter end, where it is plainly its
        // own.
        const BlockRing::Route route = routeBetween(busy, quiet);
        const auto offer = [&](std::initializer_list<float> shares) {
            for (const float share : shares) label.places.push_back(viewport().toPixels(route.at(share)));
        };
        if (shared_->ring->count() > BlockRing::kFewDiscs) {
            offer({0.93F, 0.9F, 0.87F, 0.83F, 0.78F, 0.72F});
        } else {
            const bool isLong = lengthOf(route.to - route.from) > 0.6F && bands_.size() > 3;
            // On a short band the number would hide its width, so it stands beside it, away from the ring's middle.
            if (toPoints(lengthOf(route.to - route.from) - 2 * shared_->ring->radius()) < 70 * theme.scale) {
                const Point outward = directionOf(shared_->ring->outward(shared_->slotOfBlock[busy]) +
                                                  shared_->ring->outward(shared_->slotOfBlock[quiet]));
                const float gap = band.width / 2 +
                                  lineUnit() * (9 + 4 * std::abs(outward.x) * static_cast<float>(band.weight.size()));
                for (const float farther : {0.0F, 10 * lineUnit()})
                    label.places.push_back(viewport().toPixels(route.at(0.5F)) + (gap + farther) * outward);
            }
            offer({isLong ? 0.7F : 0.5F, 0.64F, 0.3F, 0.42F, 0.58F, 0.76F, 0.24F, 0.5F});
        }
        scene.labels.push_back(std::move(label));
    }
}

void BlocksPane::addPlates(const GraphFrame& frame, Scene& scene) const {
    const Theme& theme = frame.theme;
    const BlockRing& ring = *shared_->ring;
    const float radius = std::max(viewport().toPixels(ring.radius()), lineUnit());
    for (BlockId block = 0; block < level().state().k(); ++block) {
        const std::size_t slot = shared_->slotOfBlock[block];
        const Point centre = viewport().toPixels(ring.centre(slot));
        if (!viewport().isInSight(centre, radius + 20 * lineUnit())) continue;
        const QColor& colour = colourOf(frame.overlay ? kNoBlock : block);
        scene.discs.push_back({centre, radius, 0, theme.tint(colour, frame.overlay ? 0.06 : 0.13).rgb()});
        scene.discs.push_back(
            {centre, radius + 0.8F * lineUnit(), std::max(radius - 0.8F * lineUnit(), 0.0F), colour.rgb()});
        if (!frame.options().numbers || ring.count() > 300) continue;
        scene.obstacles.push_back({centre, radius, 0, 0});
        const bool isLarge = radius > 45 * lineUnit();
        const Point away = isLarge ? Point{0, ring.centre(slot).y > 1e-3F ? 1.0F : -1.0F} : ring.outward(slot);
        const Point offset = (radius + (isLarge ? 7.0F : 10.0F) * lineUnit()) * away;
        // The magnifier or the mark of an event may take the first place.
        scene.labels.push_back({isLarge ? std::vector{centre + offset, centre - offset} : std::vector{centre + offset},
                                (isLarge ? "block " : "") + QString::number(frame.moment.shownBlock(block)),
                                (isLarge ? inkOn(colour) : theme.text).rgb(), isLarge ? colour.rgb() : 0, isLarge,
                                true});
    }
}

void BlocksPane::addColumns(const GraphFrame& frame, Scene& scene) const {
    const Theme& theme = frame.theme;
    const WeightUnit unit = frame.moment.units().node;
    const QFontMetricsF metrics(theme.boldFont());
    const auto line = static_cast<float>(metrics.height() * viewport().pixelsPerPoint());
    for (const WeightClass& column : shared_->columns) {
        const Point low = viewport().toPixels(inPlane(column.area.low));
        const Point high = viewport().toPixels(inPlane(column.area.high));
        scene.tiles.push_back({low, high, theme.tint(theme.neutral, 0.07).rgb()});
        if (!frame.options().numbers) continue;
        const QString range = weightText(column.lightest, unit) +
                              (column.heaviest > column.lightest ? "–" + weightText(column.heaviest, unit) : "");
        const auto fits = [&](const QString& text) {
            return metrics.horizontalAdvance(text) * viewport().pixelsPerPoint() < high.x - low.x + 6;
        };
        const float middle = (low.x + high.x) / 2;
        const QString count = countText(column.count, "node");
        scene.labels.push_back({{{middle, low.y - 2.6F * line}},
                                level().input().severalWeights().empty() ? "weight" : "sum",
                                theme.mutedText.rgb(),
                                0,
                                false,
                                true});
        scene.labels.push_back({{{middle, low.y - 1.6F * line}}, range, theme.text.rgb(), 0, true, true});
        scene.labels.push_back({{{middle, low.y - 0.6F * line}},
                                fits(count) ? count : "×" + wholeText(column.count),
                                theme.mutedText.rgb(),
                                0,
                                false,
                                true});
    }
}

/// The way that the current event's node has come: along a band, or from the columns of its two parts.
void BlocksPane::addTrails(const GraphFrame& frame, Scene& scene) const {
    const Event& event = frame.moment.event();
    const auto add = [&](std::vector<Point> way) {
        for (Point& point : way) point = viewport().toPixels(point);
        const float halo =
            std::max(viewport().toPixels(shared_->seats[event.node()].radius), 3 * lineUnit()) + 11 * lineUnit();
        addArrow(scene, std::move(way), halo, lineUnit(),
                 (event.blockChange() ? frame.theme.text : frame.theme.accent).rgb());
    };
    if (const BlockChange* change = event.blockChange(); change != nullptr && change->from != change->to)
        add(wayOfMove(*change));
    if (!event.is<Contract>()) return;
    const EventArithmetic& sums = frame.moment.arithmetic();
    const Point merged = shared_->seats[event.node()].centre;
    for (const auto& [weight, side] : {std::pair(sums.weightOfU, -0.07F), std::pair(sums.weightOfV, 0.07F)}) {
        for (const WeightClass& column : shared_->columns) {
            const bool isItsColumn = weightClassOf(column.heaviest) == weightClassOf(weight);
            if (!isItsColumn || (merged.x > column.area.low.x && merged.x < column.area.high.x)) continue;
            const float x = std::max(column.area.centre().x, column.area.high.x - 0.1F);
            add({{x, std::clamp(merged.y + side, column.area.low.y, column.area.high.y)}, merged});
        }
    }
}

double BlocksPane::shareToDraw() const {
    const std::vector<NodeId>& nodes = level().nodes();
    const std::size_t stride = nodes.size() / kMostSpecks * 16 + 1;
    std::size_t inSight = 0;
    for (std::size_t i = 0; i < nodes.size(); i += stride)
        inSight += viewport().isInSight(viewport().toPixels(centreOf(nodes[i])), 0) ? stride : 0;
    return static_cast<double>(kMostSpecks) / static_cast<double>(std::max(inSight, kMostSpecks));
}

void BlocksPane::addNodes(const GraphFrame& frame, Scene& scene) {
    const Theme& theme = frame.theme;
    const bool hasPartition = level().state().hasPartition();
    std::vector<std::array<QRgb, 2>> colours;
    for (BlockId block = 0; block < level().state().k(); ++block) {
        const QColor& colour = colourOf(block);
        colours.push_back({theme.tint(colour, hasPartition ? 0.45 : 1).rgb(), colour.rgb()});
    }
    const std::span<const QRgb> own = frame.overlay ? overlayColours(frame) : std::span<const QRgb>();
    const std::vector<BlockId>& blocks = level().inputBlocks();
    discs_.clear();
    hasInnerNodes_ = hasBoundaryNodes_ = hasHubs_ = false;
    // Where nodes are so many that most are specks, a sample of the specks looks the same.
    const float speck = kSpeckRadius * lineUnit() / viewport().toPixels(1.0F);
    const auto lastDrawn = static_cast<std::uint64_t>(shareToDraw() * UINT32_MAX);
    for (const NodeId node : level().nodes()) {
        const Seat& seat = shared_->seats[node];
        if (scramble(node) >> 32 > lastDrawn && seat.radius < speck && node != frame.moment.event().node()) continue;
        const NodeDisc disc{node, viewport().toPixels(centreOf(node)),
                            std::max(viewport().toPixels(seat.radius), 0.6F * lineUnit()),
                            own.empty() ? colours[blocks[node]][seat.isOnBoundary ? 1 : 0] : own[node]};
        if (!viewport().isInSight(disc.centre, disc.radius)) continue;
        (seat.isOnBoundary ? hasBoundaryNodes_ : hasInnerNodes_) = true;
        discs_.push_back(disc);
        if (seat.holdsHub && own.empty()) {
            discs_.back().colour = theme.text.rgb();
            hasHubs_ = true;
        }
        if (shared_->motion.placeOf(node) != nullptr && own.empty() && frame.isChangingBlocks())
            discs_.back().colour = nodeColour(frame, node).rgb();
    }
    if (frame.overlay)
        std::stable_partition(discs_.begin(), discs_.end(),
                              [&](const NodeDisc& disc) { return disc.colour == frame.overlay->plain; });

    const NodeMarker marker(frame, *this, scene, discs_);
    marker.addDiscs();
    search_ = marker.addSearchRings();
    marker.addWeights();
    marker.addGains();
    if (level().nodeCount() > kMostNamedNodes) return;
    // Names stand on the plates, and keep off the nodes instead.
    scene.obstacles.clear();
    for (const NodeDisc& disc : discs_) scene.obstacles.push_back({disc.centre, disc.radius, 0, 0});
    marker.addNames();
}

}  // namespace levelscope
