#include "widgets/panels/event_tree_model.h"

#include <QColor>
#include <algorithm>

#include "explain/summaries.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr EventIndex kMostChildren = 200;
constexpr EventIndex kGroupCount = 40;

}  // namespace

void EventTreeModel::reset(std::shared_ptr<const Trace> trace, std::shared_ptr<const Hits> hits) {
    beginResetModel();
    trace_ = std::move(trace);
    hits_ = std::move(hits);
    root_ = {.range = {0, trace_ ? trace_->lastEvent() : -1}};
    if (trace_) reader_.emplace(trace_->events);
    endResetModel();
}

std::vector<EventTreeModel::Item>& EventTreeModel::childrenOf(Item& item) const {
    if (item.kind == Kind::Event || item.range.last < item.range.first || std::exchange(item.isFilled, true))
        return item.children;
    if (hits_ && hits_->countIn(item.range) <= kMostChildren) {
        for (auto hit = hits_->after(item.range.first - 1); hit && *hit <= item.range.last; hit = hits_->after(*hit)) {
            item.children.push_back({Kind::Event, {*hit, *hit}});
        }
    } else {
        item.children = partsOf(item);
        if (hits_) std::erase_if(item.children, [&](const Item& child) { return hits_->countIn(child.range) == 0; });
    }
    int row = 0;
    for (Item& child : item.children) {
        child.parent = &item;
        child.row = row++;
    }
    return item.children;
}

std::vector<EventTreeModel::Item> EventTreeModel::partsOf(const Item& item) const {
    if (item.kind == Kind::Trial) return partsOfTrial(item);
    if (item.kind != Kind::Search && item.kind != Kind::Events) {
        std::vector<Item> levels = levelsIn(item.range, item.kind != Kind::Level);
        return std::ssize(levels) <= kMostChildren ? levels : split(item.range, Kind::Levels);
    }
    if (item.range.last - item.range.first >= kMostChildren) return split(item.range, Kind::Events);
    std::vector<Item> events;
    for (EventIndex event = item.range.first; event <= item.range.last; ++event)
        events.push_back({Kind::Event, {event, event}});
    return events;
}

std::vector<EventTreeModel::Item> EventTreeModel::partsOfTrial(const Item& item) const {
    const TraceIndex& index = trace_->index;
    std::vector<Item> parts;
    for (std::size_t phase = index.phaseAt(item.range.first);
         phase < index.phases.size() && index.phases[phase].begin <= item.range.last; ++phase) {
        const EventRange range{index.phases[phase].begin, trace_->phaseEnd(phase)};
        TrialId trial = index.phases[phase].trial;
        if (trial == item.trial) {
            parts.push_back({Kind::Phase, range, trial});
            continue;
        }
        while (trial != 0 && index.trials[trial].parent != item.trial) trial = index.trials[trial].parent;
        if (parts.empty() || parts.back().trial != trial) parts.push_back({Kind::Trial, range, trial});
        parts.back().range.last = range.last;
    }
    return parts;
}

/// Gives up soon after there are too many.
std::vector<EventTreeModel::Item> EventTreeModel::levelsIn(EventRange range, bool groupsByLevel) const {
    std::vector<Item> items;
    bool levelIsOpen = false;
    for (EventIndex event = range.first; event <= range.last && std::ssize(items) <= kMostChildren; ++event) {
        const SearchRecord* search = trace_->index.searchAt(event);
        if (search == nullptr) {
            items.push_back({Kind::Event, {event, event}});
            levelIsOpen = groupsByLevel && (*reader_)[event].is<Uncontract>();
            continue;
        }
        if (levelIsOpen) {
            items.back().kind = Kind::Level;
        } else {
            items.push_back({Kind::Search, {event, event}});
        }
        event = items.back().range.last = std::min(search->end, range.last);
    }
    return items;
}

std::vector<EventTreeModel::Item> EventTreeModel::split(EventRange range, Kind kind) const {
    const EventIndex size = std::max(kMostChildren / 2, (range.last - range.first) / kGroupCount + 1);
    std::vector<Item> groups;
    for (EventIndex first = range.first; first <= range.last; first = groups.back().range.last + 1) {
        EventIndex last = range.last - first < size * 3 / 2 ? range.last : first + size - 1;
        // A level stays in one piece, unless it has a great many searches.
        for (int searches = 0; kind == Kind::Levels && searches < 20 && last < range.last; ++searches) {
            const SearchRecord* search = trace_->index.searchAt(last + 1);
            if (search == nullptr) break;
            last = std::min(search->end, range.last);
        }
        groups.push_back({kind, {first, last}});
    }
    return groups;
}

QString EventTreeModel::label(const Item& item) const {
    const WeightUnit unit = trace_->graph().units().edge;
    const NodeId lastCount = (*reader_)[item.range.last].nodeCount;
    const Event& first = (*reader_)[item.range.first];
    const auto levelOf = [&](NodeId nodes) { return wholeText(trace_->graph().nodeCount() - nodes); };
    QString events = QString("Events %1 – %2").arg(wholeText(item.range.first), wholeText(item.range.last));
    switch (item.kind) {
        case Kind::Trial: {
            const TrialRecord& trial = trace_->index.trials[item.trial];
            const QString cut = trial.cut == kNoCut ? "" : ", cut " + weightText(trial.cut, unit);
            const bool won = trial.outcome == TrialRecord::Outcome::Won;
            return "Trial " + qt(trialName(trace_->index, item.trial)) + cut +
                   (trial.outcome == TrialRecord::Outcome::Undecided ? ""
                    : won                                            ? ", wins"
                                                                     : ", loses");
        }
        case Kind::Phase:
            return qt(phaseName(*trace_, item.range.first)) + (first.nodeCount == lastCount ? " at " : " to ") +
                   countText(lastCount, "node");
        case Kind::Levels:
            return first.nodeCount == lastCount
                       ? events
                       : QString("Levels %1 – %2").arg(levelOf(first.nodeCount), levelOf(lastCount));
        case Kind::Level: return "Level " + levelOf(lastCount) + ": " + qt(summarize(*trace_, item.range.first, first));
        case Kind::Search: {
            const SearchRecord& search = *trace_->index.searchAt(item.range.first);
            return QString("Search: %1, gain %2").arg(countText(search.moves, "move"), gainText(search.gain, unit));
        }
        case Kind::Events: return events;
        case Kind::Event: break;
    }
    return qt(summarize(*trace_, item.range.first, first));
}

QModelIndex EventTreeModel::childAt(const QModelIndex& parent, EventIndex event) const {
    for (Item& child : childrenOf(itemAt(parent))) {
        if (child.range.first <= event && event <= child.range.last) return createIndex(child.row, 0, &child);
    }
    return {};
}

QModelIndex EventTreeModel::index(int row, int column, const QModelIndex& parent) const {
    return hasIndex(row, column, parent) ? createIndex(row, column, &childrenOf(itemAt(parent))[row]) : QModelIndex();
}

QModelIndex EventTreeModel::parent(const QModelIndex& child) const {
    Item* above = itemAt(child).parent;
    return above != nullptr && above != &root_ ? createIndex(above->row, 0, above) : QModelIndex();
}

int EventTreeModel::rowCount(const QModelIndex& parent) const {
    return static_cast<int>(childrenOf(itemAt(parent)).size());
}

bool EventTreeModel::hasChildren(const QModelIndex& parent) const {
    return itemAt(parent).kind != Kind::Event;
}

QVariant EventTreeModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const Item& item = itemAt(index);
    if (role == Qt::ToolTipRole) return plainTooltip(label(item) + "\nevent " + wholeText(item.range.first));
    if (role != Qt::DisplayRole) return {};
    return hits_ && item.kind != Kind::Event ? label(item) + " (" + countText(hits_->countIn(item.range), "hit") + ')'
                                             : label(item);
}

}  // namespace levelscope
