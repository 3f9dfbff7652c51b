#include "widgets/views/pane/node_marks.h"

#include <QFontMetricsF>

#include "explain/gain_buckets.h"
#include "widgets/common/words.h"

namespace levelscope {

std::vector<SearchStatus> searchStatuses(const GraphFrame& frame, const VisibleNodes& level) {
    // Beside the gains, the rings of a search that is over would seem to bar a move by hand.
    const bool isOver = frame.options().gains && frame.moment.event().is<SearchEnd>();
    return frame.overlay || isOver ? std::vector<SearchStatus>() : searchStatuses(frame.moment, level.coarseNodes());
}

QString markedWord(const GraphFrame& frame) {
    return hasQueues(frame.moment.trace().header) ? "marked" : "moved in this search";
}

void SearchMarks::addTo(std::vector<LegendItem>& legend, const GraphFrame& frame) const {
    const Theme& theme = frame.theme;
    legend.push_back({{"active", theme.candidate, LegendEntry::Mark::Ring}, hasActive});
    legend.push_back({{markedWord(frame), theme.text, LegendEntry::Mark::Ring}, hasMarked});
}

NodeMarker::NodeMarker(const GraphFrame& frame, const GraphPane& pane, Scene& scene, std::span<const NodeDisc> nodes)
    : frame_(frame),
      level_(pane.level()),
      scene_(scene),
      nodes_(nodes),
      pixelsPerPoint_(static_cast<float>(pane.viewport().pixelsPerPoint())),
      unit_(pixelsPerPoint_ * static_cast<float>(frame.theme.scale)),
      line_(pixelsPerPoint_ * static_cast<float>(QFontMetricsF(frame.theme.boldFont()).height())) {}

void NodeMarker::addDiscs() const {
    for (const NodeDisc& disc : nodes_) {
        if (disc.radius > 2.5F * unit_)
            scene_.discs.push_back({disc.centre, disc.radius + 0.9F * unit_, 0, scene_.background});
        scene_.discs.push_back({disc.centre, disc.radius, 0, disc.colour});
    }
}

SearchMarks NodeMarker::addSearchRings() const {
    SearchMarks marks;
    const std::vector<SearchStatus> statuses = searchStatuses(frame_, level_);
    if (statuses.empty()) return marks;
    for (const NodeDisc& disc : nodes_) {
        const SearchStatus status = statuses[disc.node];
        if (status == SearchStatus::Idle) continue;
        marks.note(status);
        const float hole = disc.radius + std::clamp(disc.radius / 5, 0.3F * unit_, 2 * unit_);
        scene_.discs.push_back({disc.centre, hole + std::clamp(disc.radius / 3.5F, 0.9F * unit_, 2.6F * unit_), hole,
                                (status == SearchStatus::Marked ? frame_.theme.text : frame_.theme.candidate).rgb()});
    }
    return marks;
}

bool NodeMarker::addWeights() const {
    if (!frame_.options().numbers || frame_.overlay || nodes_.size() > 2 * kMostNumbered) return false;
    const bool areAllOne = level_.state().mergeCount() == 0 && !level_.input().hasNodeWeights();
    if (areAllOne && nodes_.size() > kMostNumbered / 4) return false;
    const QFontMetricsF metrics(frame_.theme.boldFont());
    const std::size_t before = scene_.labels.size();
    for (auto disc = nodes_.begin(); disc != nodes_.end(); ++disc) {
        if (disc->radius <= 0.5F * line_) continue;
        const Load load{level_.weight(disc->node), level_.state().load(disc->node).several};
        if (!load.several.empty() && load.weight != level_.state().weight(disc->node)) continue;  // it is still merging
        const QString weight = loadText(load, frame_.moment.units().node);
        const float half = static_cast<float>(metrics.horizontalAdvance(weight)) * pixelsPerPoint_ / 2;
        // On a disc that lies over this one, the number would be taken for that one's.
        const auto liesOver = [&](const NodeDisc& later) {
            return lengthOf(later.centre - disc->centre) < later.radius + 0.7F * half;
        };
        if (disc->radius <= half + 1 || std::any_of(disc + 1, nodes_.end(), liesOver)) continue;
        scene_.labels.push_back({.places = {disc->centre},
                                 .text = weight,
                                 .colour = inkOn(QColor(disc->colour)).rgb(),
                                 .bold = true,
                                 .isOnNode = true});
    }
    return scene_.labels.size() > before;
}

void NodeMarker::addNames() const {
    if (!frame_.options().numbers || frame_.overlay || nodes_.size() > kMostNumbered) return;
    for (const NodeDisc& disc : nodes_) {
        const float near = disc.radius + 0.8F * line_;
        const float beyondHalo = near + 12 * unit_;
        Scene::Label name{.text = '#' + nodeText(*frame_.moment.trace().input, disc.node),
                          .colour = frame_.theme.mutedText.rgb()};
        const float beside = disc.radius + 14 * unit_ + 0.3F * line_ * static_cast<float>(name.text.size());
        name.places = {disc.centre + Point{0, near}, disc.centre - Point{0, near}};
        // Among many nodes, a name that is farther out would be taken for another's.
        if (nodes_.size() <= 25 || disc.node == frame_.moment.event().node()) {
            for (const Point offset :
                 {Point{0, beyondHalo}, Point{beside, 0}, Point{-beside, 0}, Point{0, -beyondHalo}})
                name.places.push_back(disc.centre + offset);
        }
        scene_.labels.push_back(std::move(name));
    }
}

void NodeMarker::addGains() const {
    if (!frame_.options().gains || frame_.overlay || nodes_.size() > 3 * kMostNumbered ||
        !level_.state().hasPartition())
        return;
    const Theme& theme = frame_.theme;
    std::vector<std::pair<Gain, const NodeDisc*>> gains;
    for (const NodeDisc& disc : nodes_) {
        if (const std::optional<Gain> gain = level_.bestGain(disc.node)) gains.emplace_back(*gain, &disc);
    }
    std::stable_sort(gains.begin(), gains.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    for (const auto& [gain, disc] : gains) {
        const QColor backing = gain > 0 ? theme.good : gain < 0 ? theme.bad : theme.mutedText;
        const Point offset{0, disc->radius + 9 * unit_};
        scene_.labels.push_back({{disc->centre - offset, disc->centre + offset},
                                 gainText(gain, frame_.moment.units().edge),
                                 inkOn(backing).rgb(),
                                 backing.rgb(),
                                 true,
                                 true});
    }
}

}  // namespace levelscope
