#pragma once

#include <QRectF>
#include <QRgb>
#include <QString>
#include <algorithm>
#include <span>
#include <vector>

#include "widgets/render/owner_map.h"

namespace levelscope {

/// One picture of the graph as plain shapes in pixels, from which a bitmap or a vector drawing is made. Colours have
/// alpha.
struct Scene {
    struct Line {
        Point from;
        Point to;
        float width;
        QRgb colour;
    };
    /// A line with round ends. Opaque ones join without a seam, and so make curves.
    struct Stroke : Line {};
    struct Disc {
        Point centre;
        float radius;
        /// Above 0 it is a ring.
        float holeRadius;
        QRgb colour;
    };
    /// Its sides fall on whole pixels.
    struct Tile {
        Point low;
        Point high;
        QRgb colour;
    };
    struct Label {
        /// For its centre, the best first. It is left out where none is free.
        std::vector<Point> places;
        QString text;
        QRgb colour;
        /// Transparent for none.
        QRgb backing = 0;
        bool bold = false;
        /// It belongs on a node, so only other labels can be in its way.
        bool isOnNode = false;
        /// Where no place is free, it takes one at which only shapes are in its way.
        bool isInsistent = false;
    };
    /// The picture that an owner map makes: each pixel in the colour of its input node, and lines between regions.
    struct Surface {
        /// Null for none.
        const OwnerMap* map = nullptr;
        // These three are by input node.
        std::span<const NodeId> coarseNodes;
        /// All 0 where there is no partition.
        std::span<const BlockId> blocks;
        /// Where there are any, they take the place of the blocks' colours.
        std::span<const QRgb> nodeColours;
        std::vector<QRgb> blockColours;

        /// Of the lines between coarse nodes; transparent for none.
        QRgb cellLine = 0;
        /// Empty, or by input node its size, which times `cellWidthPerSize` is the width of the cells there in points.
        std::span<const float> sizes;
        float cellWidthPerSize = 0;
        /// Cells are so wide that a few pixels between two of one region may be taken to be of that region.
        bool hasWideCells = false;
        QRgb boundary = 0;
        float boundaryWidth = 1;

        /// Null for a flat surface. A shaded one is outlined too.
        const ShadeGrid* shade = nullptr;
        /// Null, or the whole of which the surface is a part. It is seen behind it.
        const OwnerMap* whole = nullptr;
        QRgb wholeColour = 0;

        /// From 0 to 1. Lines fade where the cells are so narrow that the lines would cover them.
        float cellLineStrength(NodeId node) const {
            return sizes.empty() ? 1 : std::clamp((sizes[node] * cellWidthPerSize - 5) / 18, 0.0F, 1.0F);
        }
        QRgb colourOf(NodeId node) const {
            return !nodeColours.empty() ? nodeColours[node] : blockColours[blocks[node]];
        }
    };

    QSize size;
    QRgb background = 0;
    // From the bottom up: surface, tiles, strokes, edges, block boundaries, strong edges, discs, labels.
    Surface surface;
    std::vector<Tile> tiles;
    std::vector<Stroke> strokes;
    std::vector<Line> edges;
    std::vector<Line> strongEdges;
    std::vector<Disc> discs;
    /// The most important first.
    std::vector<Label> labels;
    /// Labels keep off these.
    std::vector<Disc> obstacles;

    /// It keeps its memory.
    void clear() {
        surface = {};
        tiles.clear();
        strokes.clear();
        edges.clear();
        strongEdges.clear();
        discs.clear();
        labels.clear();
        obstacles.clear();
    }
};

}  // namespace levelscope
