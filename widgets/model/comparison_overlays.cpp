#include "widgets/model/comparison_overlays.h"

#include "compare/block_correspondence.h"
#include "compare/diagnosis/rounding.h"
#include "widgets/common/words.h"

namespace levelscope {

std::shared_ptr<const Overlay> differenceOverlay(const RunState& first, const RunState& second,
                                                 const std::vector<BlockId>& match, const Theme& theme) {
    if (!first.hasPartition() || !second.hasPartition()) return nullptr;
    const std::vector<BlockId> a = first.inputBlocks();
    const std::vector<BlockId> b = second.inputBlocks();
    const auto overlay = std::make_shared<Overlay>(Overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()});
    const QColor disagreeing = theme.tint(theme.difference, 0.75);
    for (NodeId node = 0; node < a.size(); ++node)
        overlay->nodeColours.push_back(a[node] == match[b[node]] ? overlay->plain : disagreeing.rgb());
    first.input().forEachEdge([&](const Edge& edge) {
        const bool cutByFirst = a[edge.u] != a[edge.v];
        if (cutByFirst != (b[edge.u] != b[edge.v]))
            overlay->edges.push_back({edge.u, edge.v, theme.series(cutByFirst ? 0 : 1).rgb()});
    });
    const PartitionDifference difference = comparePartitions(first.input(), a, b, match);
    const WeightUnit unit = first.input().units().edge;
    overlay->legend = {
        {"differ: " + countText(difference.disagreeingNodes, "node"), disagreeing, LegendEntry::Mark::Box},
        {"only A cuts: " + weightText(difference.onlyInFirst, unit), theme.series(0)},
        {"only B cuts: " + weightText(difference.onlyInSecond, unit), theme.series(1)}};
    return overlay;
}

std::shared_ptr<const Overlay> straddlingOverlay(const RunState& level, const std::vector<BlockId>& blocks, BlockId k,
                                                 const Theme& theme) {
    const Rounding rounding = roundOntoLevel(level, blocks, k);
    const auto overlay = std::make_shared<Overlay>(Overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()});
    const QColor straddling = theme.tint(theme.difference, 0.5);
    for (const bool straddles : rounding.straddles)
        overlay->nodeColours.push_back(straddles ? straddling.rgb() : overlay->plain);
    level.input().forEachEdge([&](const Edge& edge) {
        if (blocks[edge.u] != blocks[edge.v]) overlay->edges.push_back({edge.u, edge.v, theme.series(1).rgb()});
    });
    overlay->legend = {
        {QString("straddling: %1 of %2").arg(wholeText(rounding.straddlingNodes), countText(level.nodeCount(), "node")),
         straddling, LegendEntry::Mark::Box},
        {"B's final cut", theme.series(1)}};
    return overlay;
}

}  // namespace levelscope
