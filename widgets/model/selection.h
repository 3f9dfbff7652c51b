#pragma once

#include <QObject>

#include "graph/types.h"

namespace levelscope {

/// A node or an edge, named by input nodes, so that it means something at every level, in every view and in every run.
struct Pick {
    NodeId node = kNoNode;
    /// The other end of an edge.
    NodeId other = kNoNode;

    bool isEmpty() const { return node == kNoNode; }
    bool isEdge() const { return other != kNoNode; }
    bool operator==(const Pick&) const = default;
};

/// What is selected, and what the mouse points at.
class Selection : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const Pick& current() const { return current_; }
    void select(const Pick& pick);
    /// Selects it, and asks the views to bring it into sight.
    void reveal(const Pick& pick);

    const Pick& hover() const { return hover_; }
    void setHover(const Pick& pick);

    void clear();

Q_SIGNALS:
    void changed();
    void hoverChanged();
    void revealRequested();

private:
    Pick current_;
    Pick hover_;
};

}  // namespace levelscope
