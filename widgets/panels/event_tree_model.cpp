#include "widgets/panels/event_tree_model.h"

#include <QColor>
#include <algorithm>

#include "explain/summaries.h"
#include "widgets/common/words.h"

namespace levelscope {

void EventTreeModel::reset(std::shared_ptr<const Trace> trace, std::shared_ptr<const Hits> hits) {
    beginResetModel();
    trace_ = std::move(trace);
    hits_ = std::move(hits);
    root_ = {{.range = {0, trace_ ? trace_->lastEvent() : -1}}};
    if (trace_) reader_.emplace(trace_->events);
    endResetModel();
}

std::vector<EventTreeModel::Item>& EventTreeModel::childrenOf(Item& item) const {
    if (item.kind == Kind::Event || item.range.last < item.range.first || std::exchange(item.isFilled, true))
        return item.children;
    if (hits_ && hits_->countIn(item.range) <= kMostOutlineParts) {
        for (auto hit = hits_->after(item.range.first - 1); hit && *hit <= item.range.last; hit = hits_->after(*hit)) {
            item.children.push_back({{Kind::Event, {*hit, *hit}}});
        }
    } else {
        for (const OutlineItem& part : partsOf(*trace_, item)) {
            if (!hits_ || hits_->countIn(part.range) > 0) item.children.push_back({part});
        }
    }
    int row = 0;
    for (Item& child : item.children) {
        child.parent = &item;
        child.row = row++;
    }
    return item.children;
}

QString EventTreeModel::label(const Item& item) const {
    const WeightUnit unit = trace_->graph().units().edge;
    const NodeId lastCount = (*reader_)[item.range.last].nodeCount;
    const Event& first = (*reader_)[item.range.first];
    const auto levelAt = [&](EventIndex event, NodeId nodes) { return wholeText(trace_->index.levelAt(event, nodes)); };
    const QString lastLevel = levelAt(item.range.last, lastCount);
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
            return qt(phaseName(*trace_, item.range.first)) +
                   (first.nodeCount == lastCount && !first.is<Coarsen, Project>() ? " at " : " to ") +
                   countText(lastCount, "node");
        case Kind::Levels:
            return first.nodeCount == lastCount
                       ? events
                       : QString("Levels %1 – %2").arg(levelAt(item.range.first, first.nodeCount), lastLevel);
        case Kind::Span: return "Span: " + qt(describeSpan(*trace_, item.span));
        case Kind::Level:
            return "Level " + lastLevel + ": " +
                   (first.is<Uncontract>() ? qt(summarize(*trace_, item.range.first, first))
                                           : countText(lastCount, "node"));
        case Kind::Search: {
            const SearchRecord& search = *trace_->index.searchAt(item.range.first);
            return QString("Search: %1, gain %2").arg(countText(search.moves, "move"), gainText(search.gain, unit));
        }
        case Kind::Parts:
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
    return parent.column() > 0 ? 0 : static_cast<int>(childrenOf(itemAt(parent)).size());
}

bool EventTreeModel::hasChildren(const QModelIndex& parent) const {
    const Item& item = itemAt(parent);
    return parent.isValid() ? item.kind != Kind::Event : rowCount(parent) > 0;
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
