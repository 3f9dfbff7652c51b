#include "widgets/views/pane/graph_pane.h"

#include <utility>

namespace levelscope {

void GraphPane::compose(const GraphFrame& frame, const Viewport& viewport) {
    viewport_ = viewport;
    lineUnit_ = static_cast<float>(viewport.pixelsPerPoint() * frame.theme.scale);
    colours_.clear();
    for (BlockId block = 0; block < level_.state().k(); ++block)
        colours_.push_back(frame.blockColour(level_.state().hasPartition() ? block : kNoBlock));
    colours_.push_back(frame.theme.neutral);
    scene_.clear();
    scene_.size = viewport.size();
    scene_.background = frame.theme.background.rgb();
    fill(frame, scene_);
}

std::vector<LegendItem> GraphPane::overlayLegend(const GraphFrame& frame) const {
    std::vector<LegendItem> items;
    for (const LegendEntry& entry : frame.overlay->legend)
        items.push_back({{entry.text, entry.colour, LegendEntry::Mark::Box}});
    return items;
}

QColor GraphPane::nodeColour(const GraphFrame& frame, NodeId node) const {
    const BlockId former = frame.moment.formerBlock(node);
    const QColor& present = colourOf(level_.block(node));
    return former != kNoBlock ? mix(colourOf(former), present, frame.transition) : present;
}

const std::vector<QRgb>& GraphPane::overlayColours(const GraphFrame& frame) {
    if (std::exchange(overlay_, frame.overlay) != frame.overlay) overlayColours_ = frame.overlay->coloursWithEdges();
    return overlayColours_;
}

}  // namespace levelscope
