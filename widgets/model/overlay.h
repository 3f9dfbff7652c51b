#pragma once

#include <vector>

#include "graph/types.h"
#include "widgets/common/legend_entry.h"

namespace levelscope {

/// Colours of its own for the input graph, in place of the blocks' colours: a heat map, or a difference.
struct Overlay {
    struct MarkedEdge {
        NodeId u;
        NodeId v;
        QRgb colour;
        /// In usual widths.
        float width = 1;
    };
    /// Points at a node of the current level: with a word, or with a ring where it has none.
    struct Tag {
        NodeId node;
        QString text;
        QColor colour;
    };

    /// For each input node.
    std::vector<QRgb> nodeColours;
    /// The colour of nodes about which there is nothing to say.
    QRgb plain = 0;
    std::vector<MarkedEdge> edges;
    std::vector<LegendEntry> legend;
    /// Its edges join the nodes of the current level, and not input nodes.
    bool hasEdgesOfLevel = false;
    std::vector<Tag> tags;

    /// For views that draw no edges: a plain node takes the colour of a marked edge that ends at it.
    std::vector<QRgb> coloursWithEdges() const {
        std::vector<QRgb> colours = nodeColours;
        for (const MarkedEdge& edge : edges) {
            for (const NodeId end : {edge.u, edge.v})
                colours[end] = nodeColours[end] == plain ? edge.colour : colours[end];
        }
        return colours;
    }
};

}  // namespace levelscope
