#pragma once

#include <QImage>

#include "widgets/render/labels.h"
#include "widgets/views/moment_overlay.h"
#include "widgets/views/neighbourhood_card.h"
#include "widgets/views/pane/graph_pane.h"

namespace levelscope {

/// Paints the whole picture of a moment in any view: the graph, the current event, a magnifier where that is too small
/// to see, a node's neighbourhood, and the legend. It needs no window, and may work on any thread. It serves one
/// drawing and one Moment object.
class GraphRenderer {
public:
    explicit GraphRenderer(std::shared_ptr<const Drawing> drawing);

    struct Target {
        QRectF area;
        double pixelsPerPoint = 1;
        bool asVectors = false;
    };
    void paint(QPainter& painter, const Target& target, const GraphFrame& given);

    /// The first picture of a large graph fills many arrays, which at one go would stall a window. While the renderer
    /// is cold, each call of warmUp() does a part of that work. paint() does without it.
    bool isCold() const { return nextStep_ != Step::Paint; }
    void warmUp(const Target& target, const GraphFrame& given);

    const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }

    // These speak of what was painted last. Its origin is the top left corner of the target's area.
    const GraphPane& pane() const { return *main_.pane; }
    /// As it would be with another camera.
    Viewport viewportFor(const Camera& camera) const;
    /// In the magnifier and the neighbourhood too.
    Pick pickAt(QPointF place) const;
    QString describeAt(QPointF place) const;
    bool isOnCard(QPointF place) const { return cardArea_.contains(place); }
    const std::optional<NeighbourhoodCard>& card() const { return card_; }
    const std::vector<LegendEntry>& legend() const { return legend_; }
    const std::vector<PlacedLabel>& labels() const { return main_.labels; }
    /// Empty while there is none.
    const QRectF& magnifierArea() const { return magnifierArea_; }

private:
    enum class Step { UpdateLevel, Arrange, Compose, Paint };

    struct Picture {
        std::unique_ptr<GraphPane> pane;
        QImage image;
        std::vector<PlacedLabel> labels;
        bool marksNeighbours = false;

        /// Text keeps off the `insets`.
        void paint(QPainter& painter, const GraphFrame& frame, bool asVectors, const std::vector<QRectF>& insets);
    };

    struct Corner {
        QRectF area;
        /// How much of the graph is under it, counted at a few dozen places.
        int covered;
    };

    void updateLevel(const GraphFrame& frame);
    void arrange(const Target& target, const GraphFrame& frame);
    void compose(const Target& target, const GraphFrame& frame);

    std::vector<LegendItem> legendOf(const GraphFrame& frame) const;
    void makeRoomForCard(const GraphFrame& frame);
    QRectF placeCard() const;
    /// Empty where none is needed.
    QRectF placeMagnifier(const GraphFrame& frame) const;
    void paintMagnifier(QPainter& painter, const Target& target, const GraphFrame& frame);
    QRectF findRoomForMagnifier(double largest, QPointF avoid) const;
    Corner emptiestCorner(QSizeF size, QPointF avoid) const;

    std::shared_ptr<const Drawing> drawing_;
    Step nextStep_;
    MomentOverlay overlay_;
    VisibleNodes level_;
    /// In points: all that is above the legend, and the main pane's part of it.
    QSizeF whole_;
    QSizeF room_;
    Extent extent_;
    Picture main_;
    Picture magnifier_;
    QRectF magnifierArea_;
    std::optional<NeighbourhoodCard> card_;
    QRectF cardArea_;
    /// Beside or under the pane, for the card; mostly empty.
    QRectF aside_;
    std::vector<LegendEntry> legend_;
    /// In a small picture, these two keep to smaller fonts.
    Theme legendTheme_;
    Theme cardTheme_;
};

}  // namespace levelscope
