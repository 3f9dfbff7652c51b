#pragma once

#include "widgets/views/blocks/ring_plan.h"
#include "widgets/views/blocks/seating.h"
#include "widgets/views/pane/node_marks.h"
#include "widgets/views/pane/node_motion.h"

namespace levelscope {

/// The Blocks view, for graphs with no geometry: each block is a disc, and the cut between two blocks is one band.
/// While there is no partition, the nodes stand in columns by their weight.
class BlocksPane : public GraphPane {
public:
    /// What the main picture and the magnifier share.
    struct Arrangement {
        std::optional<BlockRing> ring;
        RingPlan plan;
        std::vector<std::size_t> slotOfBlock;
        /// The input nodes with more neighbours than this are hubs.
        std::optional<NodeId> hubDegree;
        std::vector<BlockCut> cuts;
        std::vector<WeightClass> columns;
        /// By node.
        std::vector<Seat> seats;
        std::uint64_t revision = 0;
        QSizeF room;
        /// The height of a line of the headings, in the plane.
        float line = 0;
        /// The node that is on its way along a band, or to the node that it merges into.
        NodeMotion motion;
    };

    explicit BlocksPane(const VisibleNodes& level,
                        std::shared_ptr<Arrangement> arrangement = std::make_shared<Arrangement>())
        : GraphPane(level), shared_(std::move(arrangement)) {}

    std::unique_ptr<GraphPane> makeMagnifier() const override;
    Extent arrange(const GraphFrame& frame, QSizeF room) override;
    std::vector<LegendItem> legend(const GraphFrame& frame) const override;

    Point centreOf(NodeId node) const final {
        const Point* place = shared_->motion.placeOf(node);
        return place != nullptr ? *place : shared_->seats[node].centre;
    }
    float spacingAt(NodeId node) const override { return 3.4F * shared_->seats[node].radius; }
    double radiusOf(NodeId node) const override { return toPoints(shared_->seats[node].radius); }
    Pick pickAt(QPointF place) const override;
    QString describeAt(QPointF place) const override;
    bool covers(QPointF place) const override;
    bool needsAllInSight() const override { return true; }
    Adjacency adjacency() const override { return Adjacency::Lines; }

protected:
    void fill(const GraphFrame& frame, Scene& scene) override;

private:
    /// One that is drawn, in pixels.
    struct Band {
        BlockCut cut;
        std::vector<Point> path;
        float width;
        QString weight;
        std::pair<BlockId, BlockId> shownBlocks;
    };

    BlockRing::Route routeBetween(BlockId from, BlockId to) const {
        return shared_->ring->route(shared_->slotOfBlock[from], shared_->slotOfBlock[to]);
    }
    /// From the middle of the block that the current event's node leaves, along the band, to its seat.
    std::vector<Point> wayOfMove(const BlockChange& change) const;
    void animate(const GraphFrame& frame);
    /// The block of the node that is pointed at or selected, or kNoBlock.
    BlockId blockOfInterest(const GraphFrame& frame) const;

    void addBands(const GraphFrame& frame, Scene& scene);
    void addBandLabels(const GraphFrame& frame, Scene& scene) const;
    void addPlates(const GraphFrame& frame, Scene& scene) const;
    void addColumns(const GraphFrame& frame, Scene& scene) const;
    void addTrails(const GraphFrame& frame, Scene& scene) const;
    /// Of the nodes that are in sight.
    double shareToDraw() const;
    void addNodes(const GraphFrame& frame, Scene& scene);

    std::shared_ptr<Arrangement> shared_;
    /// The most important first.
    std::vector<Band> bands_;
    std::vector<NodeDisc> discs_;
    bool hasHubs_ = false;
    bool hasInnerNodes_ = false;
    bool hasBoundaryNodes_ = false;
    SearchMarks search_;
};

}  // namespace levelscope
