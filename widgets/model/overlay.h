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
    };

    /// For each input node.
    std::vector<QRgb> nodeColours;
    /// The colour of nodes about which there is nothing to say.
    QRgb plain = 0;
    std::vector<MarkedEdge> edges;
    std::vector<LegendEntry> legend;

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
