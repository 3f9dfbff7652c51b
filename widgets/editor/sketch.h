#pragma once

#include <QObject>
#include <QPointF>
#include <vector>

#include "graph/graph.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// A small graph that is being drawn, with undo and redo.
class Sketch : public QObject {
    Q_OBJECT

public:
    static constexpr NodeId kMostNodes = 1000;
    /// Of the paper, whose height is 1.
    static constexpr double kWidth = 1.6;

    struct Node {
        /// On the paper, with y pointing down.
        QPointF place;
        NodeWeight weight = 1;
        bool operator==(const Node&) const = default;
    };

    struct Content {
        std::vector<Node> nodes;
        std::vector<Edge> edges;
        bool operator==(const Content&) const = default;
    };

    using QObject::QObject;

    const Content& content() const { return content_; }
    /// Starts over from a graph, with no history.
    void load(const Graph& graph, const std::vector<Point>& places);

    NodeId addNode(QPointF place);
    void addEdge(NodeId u, NodeId v);
    /// With `continues` it belongs to the move before, as the stages of one drag do.
    void moveNode(NodeId node, QPointF place, bool continues);
    void remove(const Pick& pick);
    void clear() { change({}); }
    /// 0 where there is no such node or edge.
    std::int64_t weightOf(const Pick& pick) const;
    void setWeight(const Pick& pick, std::int64_t weight);

    bool canUndo() const { return !past_.empty(); }
    bool canRedo() const { return !future_.empty(); }
    void undo() { travel(past_, future_); }
    void redo() { travel(future_, past_); }

    bool hasUnsavedWork() const { return content_ != saved_ && !content_.nodes.empty(); }
    void noteSaved();

    Graph graph() const;
    Coordinates coordinates() const;

Q_SIGNALS:
    void changed();

private:
    void change(Content content);
    void travel(std::vector<Content>& from, std::vector<Content>& to);

    Content content_;
    Content saved_;
    std::vector<Content> past_;
    std::vector<Content> future_;
};

}  // namespace levelscope
