#include "widgets/views/flow_overlay.h"

namespace levelscope {

Overlay makeFlowOverlay(const FlowPicture& picture, const GraphFrame& frame, ViewKind view) {
    using Mark = LegendEntry::Mark;
    const Theme& theme = frame.theme;
    const RunState& state = frame.moment.state();
    const std::array banks{frame.blockColour(picture.blocks[0]), frame.blockColour(picture.blocks[1])};
    const bool drawsEdges = view == ViewKind::Flat || (view == ViewKind::Matrix && state.mergeCount() == 0);
    // The boundaries need a pale ground, since a block may have nearly their colour.
    const bool isPale = view == ViewKind::Flat || !picture.newBoundary.empty();
    const double terminal = isPale ? 0.6 : 1;
    const double corridor = isPale ? 0.22 : 0.4;
    const std::array colours{theme.tint(theme.neutral, view == ViewKind::Flat ? 0.14 : 0.35),
                             theme.tint(banks[0], terminal), theme.tint(banks[0], corridor),
                             theme.tint(banks[1], corridor), theme.tint(banks[1], terminal)};

    Overlay overlay{.plain = colours[0].rgb()};
    state.coarseNodes(overlay.nodeColours);
    for (QRgb& entry : overlay.nodeColours) entry = colours[static_cast<std::size_t>(picture.parts[entry])].rgb();
    overlay.legend = {
        {QString("source, in block %1").arg(frame.moment.shownBlock(picture.blocks[0])), colours[1], Mark::Box},
        {"corridor", colours[2], Mark::Box},
        {"corridor", colours[3], Mark::Box},
        {QString("sink, in block %1").arg(frame.moment.shownBlock(picture.blocks[1])), colours[4], Mark::Box}};
    if (view == ViewKind::Solid && !picture.newBoundary.empty()) {  // they would hide the minimum cut
        std::fill(overlay.nodeColours.begin(), overlay.nodeColours.end(), overlay.plain);
        overlay.legend.clear();
    }
    for (const int side : {0, 1}) {
        if (picture.terminals[side] != kNoNode && view == ViewKind::Flat)
            overlay.tags.push_back({picture.terminals[side], side == 0 ? "source" : "sink", banks[side]});
    }
    const auto colourNode = [&](NodeId node, const QColor& colour) {
        state.forEachMember(node, [&](NodeId member) { overlay.nodeColours[member] = colour.rgb(); });
    };
    const auto addEdges = [&](const std::vector<Edge>& edges, const QString& name, const QColor& colour, float width) {
        if (edges.empty()) return;
        overlay.legend.push_back({name, colour});
        for (const Edge& edge : edges) overlay.edges.push_back({edge.u, edge.v, colour.rgba(), width});
    };

    if (drawsEdges) {
        overlay.hasEdgesOfLevel = true;
        addEdges(picture.saturated, "saturated edge", withAlpha(theme.text, 0.5), 0.7F);
        addEdges(picture.oldBoundary, "old boundary", theme.cutEdge, 1.3F);
        addEdges(picture.newBoundary, "minimum cut, saturated", theme.good, 1.7F);
        return overlay;
    }
    if (!picture.changes.empty())
        overlay.legend.push_back({"between the old boundary and the new", theme.difference, Mark::Box});
    for (const NodeId node : picture.changes) colourNode(node, theme.difference);
    if (!picture.newBoundary.empty())
        overlay.legend.push_back({"at a saturated edge of the minimum cut", theme.good, Mark::Box});
    for (const Edge& edge : picture.newBoundary) {
        for (const NodeId end : {edge.u, edge.v}) {
            if (overlay.nodeColours[end] != theme.difference.rgb()) colourNode(end, theme.good);
        }
    }
    return overlay;
}

}  // namespace levelscope
