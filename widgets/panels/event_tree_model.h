#pragma once

#include <QAbstractItemModel>
#include <memory>
#include <optional>
#include <vector>

#include "trace/query/hits.h"
#include "trace/query/outline.h"

namespace levelscope {

/// A run as a tree of trials, spans, phases, levels, searches and events. A branch gets its children when it is first
/// asked for them, and never more than a few hundred: long stretches are grouped.
class EventTreeModel : public QAbstractItemModel {
    Q_OBJECT

public:
    using QAbstractItemModel::QAbstractItemModel;

    /// With hits, only those events are listed.
    void reset(std::shared_ptr<const Trace> trace, std::shared_ptr<const Hits> hits);

    EventRange rangeOf(const QModelIndex& index) const { return itemAt(index).range; }
    /// The child that holds the event, or an invalid index.
    QModelIndex childAt(const QModelIndex& parent, EventIndex event) const;

    QModelIndex index(int row, int column, const QModelIndex& parent) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& /*parent*/) const override { return 1; }
    bool hasChildren(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    using Kind = OutlineItem::Kind;

    struct Item : OutlineItem {
        Item* parent = nullptr;
        int row = 0;
        bool isFilled = false;
        std::vector<Item> children;
    };

    Item& itemAt(const QModelIndex& index) const {
        return index.isValid() ? *static_cast<Item*>(index.internalPointer()) : root_;
    }
    std::vector<Item>& childrenOf(Item& item) const;
    QString label(const Item& item) const;

    std::shared_ptr<const Trace> trace_;
    std::shared_ptr<const Hits> hits_;
    mutable std::optional<EventReader> reader_;
    mutable Item root_;
};

}  // namespace levelscope
