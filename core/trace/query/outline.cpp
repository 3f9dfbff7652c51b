#include "trace/query/outline.h"

#include <algorithm>
#include <optional>

#include "trace/query/spans.h"

namespace levelscope {
namespace {

using Kind = OutlineItem::Kind;
using Items = std::vector<OutlineItem>;

constexpr EventIndex kGroupCount = 40;

class Outliner {
public:
    Outliner(const Trace& trace, const OutlineItem& item)
        : trace_(trace), index_(trace.index), item_(item), reader_(trace.events) {}

    Items parts() {
        switch (item_.kind == Kind::Parts ? item_.whole : item_.kind) {
            case Kind::Trial:
            case Kind::Span: return gathered(phasesAndContainers());
            case Kind::Phase: return gathered(levelsOfPhase());
            case Kind::Level: return gathered(stepsAndContainers(item_.range));
            case Kind::Levels: return steps(item_.range, true);
            case Kind::Search:
            case Kind::Events: return events();
            case Kind::Parts:
            case Kind::Event: break;
        }
        return {};
    }

private:
    OutlineItem part(Kind kind, EventRange range) const { return {kind, range, item_.trial, item_.span}; }

    /// The first trial or span that begins in the range and lies directly within the item. A span within a search is
    /// only two of its events, and so is one that only raises the limits.
    std::optional<OutlineItem> firstContainer(EventRange range) const {
        std::optional<OutlineItem> first;
        const auto beginsBefore = [&](const auto& record) { return record.begin < range.first; };
        auto trial = std::partition_point(index_.trials.begin(), index_.trials.end(), beginsBefore);
        if (trial - index_.trials.begin() == item_.trial) ++trial;
        if (trial != index_.trials.end() && trial->begin <= range.last) {
            first = part(Kind::Trial,
                         {trial->begin, trial->end == kNoEvent ? range.last : std::min(trial->end, range.last)});
            first->trial = static_cast<TrialId>(trial - index_.trials.begin());
        }
        auto span = std::partition_point(index_.spans.begin(), index_.spans.end(), beginsBefore);
        for (; span != index_.spans.end() && span->begin <= (first ? first->range.first : range.last); ++span) {
            const auto id = static_cast<SpanId>(span - index_.spans.begin());
            if (id == item_.span || onlyRaisesLimits(*span) || index_.searchAt(span->begin) != nullptr) continue;
            return OutlineItem{Kind::Span, {span->begin, std::min(trace_.spanEnd(id), range.last)}, item_.trial, id};
        }
        return first;
    }

    /// Calls onStretch(range) for the events between the containers that `isBranch` accepts, and adds those.
    template <typename IsBranch, typename OnStretch>
    void walk(EventRange range, Items& items, IsBranch isBranch, OnStretch onStretch) {
        EventIndex done = range.first;
        for (auto next = firstContainer(range); next; next = firstContainer({next->range.last + 1, range.last})) {
            if (!isBranch(*next)) continue;
            if (done < next->range.first) onStretch(EventRange{done, next->range.first - 1});
            items.push_back(*next);
            done = next->range.last + 1;
        }
        if (done <= range.last) onStretch(EventRange{done, range.last});
    }

    bool changesLevel(EventRange range) {
        return !index_.levelStepsIn(range).empty() || index_.phaseAt(range.first + 1) < index_.phaseAt(range.last) ||
               reader_[range.first].nodeCount != reader_[range.last].nodeCount;
    }

    /// A span that stays on one level is found within that level.
    Items phasesAndContainers() {
        Items items;
        const bool isFlat = item_.span != kNoSpan && !changesLevel(item_.range);
        if (isFlat) return stepsAndContainers(item_.range);
        const auto isBranch = [&](const OutlineItem& container) {
            const bool beginsPhase = index_.phaseAt(container.range.first) != index_.phaseAt(container.range.last);
            const bool staysOnLevel =
                index_.levelStepsIn(container.range).empty() &&
                reader_[container.range.first].nodeCount == reader_[container.range.last].nodeCount;
            return container.kind == Kind::Trial || !staysOnLevel || (beginsPhase && changesLevel(container.range)) ||
                   index_.deepestLevel == 0;
        };
        walk(item_.range, items, isBranch, [&](EventRange stretch) {
            for (EventIndex first = stretch.first; first <= stretch.last; first = items.back().range.last + 1) {
                const EventIndex start = phaseStartFrom(first, stretch.last);
                const EventIndex last = endOfPhase(std::min(start, stretch.last), stretch.last);
                items.push_back(
                    part(first == last && reader_[first].is<SpanBegin, SpanEnd, End>() ? Kind::Event : Kind::Phase,
                         {first, last}));
            }
        });
        return items;
    }

    bool beginsInnerSpan(EventIndex event) {
        return reader_[event].is<SpanBegin>() && index_.spanAt(event) != item_.span;
    }

    /// The beginning of a span belongs with what follows it.
    EventIndex phaseStartFrom(EventIndex event, EventIndex last) {
        while (event < last && beginsInnerSpan(event)) ++event;
        return event;
    }

    EventIndex endOfPhase(EventIndex start, EventIndex last) {
        if (reader_[start].is<SpanBegin>()) return start;
        EventIndex end = std::min(trace_.phaseEnd(index_.phaseAt(start)), last);
        while (end > start && end < last && beginsInnerSpan(end)) --end;
        return end > start && reader_[end].is<SpanEnd>() && index_.spanAt(end) == item_.span ? end - 1 : end;
    }

    Items levelsOfPhase() {
        Items items;
        const std::span<const LevelStep> levels = index_.levelStepsIn(item_.range);
        if (levels.empty() || !levels.front().isProjection) return stepsAndContainers(item_.range);
        if (item_.range.first < levels.front().event)
            items.push_back(part(Kind::Level, {item_.range.first, levels.front().event - 1}));
        for (std::size_t i = 0; i < levels.size(); ++i)
            items.push_back(part(
                Kind::Level, {levels[i].event, i + 1 < levels.size() ? levels[i + 1].event - 1 : item_.range.last}));
        return items;
    }

    Items stepsAndContainers(EventRange range) {
        Items items;
        walk(
            range, items, [](const OutlineItem&) { return true; },
            [&](EventRange stretch) {
                const Items some = steps(stretch, item_.kind != Kind::Level);
                items.insert(items.end(), some.begin(), some.end());
            });
        return items;
    }

    /// Searches and the events between them.
    Items steps(EventRange range, bool groupsByLevel) {
        Items items;
        bool levelIsOpen = false;
        for (EventIndex event = range.first; event <= range.last; ++event) {
            if (std::ssize(items) > kMostOutlineParts) return split(range, Kind::Levels);
            const SearchRecord* search = index_.searchAt(event);
            if (search == nullptr) {
                items.push_back(part(Kind::Event, {event, event}));
                levelIsOpen = groupsByLevel && reader_[event].is<Uncontract>();
                continue;
            }
            if (levelIsOpen) {
                items.back().kind = Kind::Level;
            } else {
                items.push_back(part(Kind::Search, {event, event}));
            }
            event = items.back().range.last = std::min(search->end, range.last);
        }
        return items;
    }

    Items events() const {
        if (item_.range.last - item_.range.first >= kMostOutlineParts) return split(item_.range, Kind::Events);
        Items items;
        for (EventIndex event = item_.range.first; event <= item_.range.last; ++event)
            items.push_back(part(Kind::Event, {event, event}));
        return items;
    }

    Items split(EventRange range, Kind kind) const {
        const EventIndex size = std::max(kMostOutlineParts / 2, (range.last - range.first) / kGroupCount + 1);
        Items groups;
        for (EventIndex first = range.first; first <= range.last; first = groups.back().range.last + 1) {
            EventIndex last = range.last - first < size * 3 / 2 ? range.last : first + size - 1;
            // A level stays in one piece, unless it has a great many searches.
            for (int searches = 0; kind == Kind::Levels && searches < 20 && last < range.last; ++searches) {
                const SearchRecord* search = index_.searchAt(last + 1);
                if (search == nullptr) break;
                last = std::min(search->end, range.last);
            }
            groups.push_back(part(kind, {first, last}));
        }
        return groups;
    }

    Items gathered(Items items) const {
        if (std::ssize(items) <= 2 * kMostOutlineParts) return items;
        const std::size_t size = std::max<std::size_t>(kMostOutlineParts / 2, items.size() / kGroupCount + 1);
        Items groups;
        for (std::size_t first = 0; first < items.size(); first += size) {
            groups.push_back(part(
                Kind::Parts, {items[first].range.first, items[std::min(first + size, items.size()) - 1].range.last}));
            groups.back().whole = item_.kind == Kind::Parts ? item_.whole : item_.kind;
        }
        return groups;
    }

    const Trace& trace_;
    const TraceIndex& index_;
    const OutlineItem& item_;
    EventReader reader_;
};

}  // namespace

std::vector<OutlineItem> partsOf(const Trace& trace, const OutlineItem& item) {
    return item.range.last < item.range.first ? Items() : Outliner(trace, item).parts();
}

}  // namespace levelscope
