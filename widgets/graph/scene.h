#pragma once

#include <QRgb>
#include <QString>
#include <vector>

#include "widgets/graph/territory_map.h"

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
    struct Disc {
        Point centre;
        float radius;
        /// Above 0 it is a ring.
        float holeRadius;
        QRgb colour;
    };
    struct Label {
        Point centre;
        QString text;
        QRgb colour;
        /// Transparent for none.
        QRgb backing;
        bool bold;
    };
    /// What a pixel's nearest input node makes of it.
    struct Land {
        /// Null for no territories.
        const TerritoryMap* map = nullptr;
        const std::vector<NodeId>* coarseNodes = nullptr;
        /// By input node; all 0 where there is no partition.
        std::vector<BlockId> blocks;
        std::vector<QRgb> blockColours;
        /// By input node. Where there are any, they take the place of the blocks' colours.
        const std::vector<QRgb>* nodeColours = nullptr;
        /// Of the lines between coarse nodes; transparent for none.
        QRgb cellBorder = 0;
        /// Cells are so wide that a few pixels between two of one region may be taken to be of that region.
        bool hasWideCells = false;
        QRgb blockBorder = 0;
        float blockBorderWidth = 1;

        QRgb colourOf(NodeId node) const {
            return nodeColours != nullptr ? (*nodeColours)[node] : blockColours[blocks[node]];
        }
    };

    QSize size;
    QRgb background = 0;
    // From the bottom up: land, edges, block borders, strong edges, discs, labels.
    Land land;
    std::vector<Line> edges;
    std::vector<Line> strongEdges;
    std::vector<Disc> discs;
    std::vector<Label> labels;
};

}  // namespace levelscope
