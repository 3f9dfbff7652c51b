#include "gui/stopping/rerun_overlay.h"

#include <algorithm>

#include "widgets/common/words.h"
#include "widgets/plots/funnel_drawing.h"

namespace levelscope {

Overlay overlayOfRerun(const Moment& moment, const SearchWalk& other, const Theme& theme, bool showsBlocks) {
    const RunState& state = moment.state();
    Overlay overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()};
    overlay.nodeColours.assign(state.input().nodeCount(), overlay.plain);
    const auto paint = [&](NodeId node, QRgb colour) {
        state.forEachMember(node, [&](NodeId member) { overlay.nodeColours[member] = colour; });
    };
    if (showsBlocks) {
        std::vector<QRgb> pale(state.k());
        for (BlockId block = 0; block < state.k(); ++block) pale[block] = theme.tint(theme.block(block), 0.2).rgb();
        std::ranges::transform(state.inputBlocks(), overlay.nodeColours.begin(),
                               [&](BlockId block) { return pale[block]; });
        const std::vector<WalkStep>& real = moment.currentSearch()->steps;
        std::for_each(real.rbegin(), real.rend(), [&](const WalkStep& step) { paint(step.node, pale[step.from]); });
    }

    const std::size_t kept = other.record.kept;
    const QColor keptColour = theme.tint(theme.series(1), 0.8);
    const QColor undoneColour = theme.tint(theme.neutral, 0.7);
    for (std::size_t move = 0; move < other.steps.size(); ++move)
        paint(other.steps[move].node, (move < kept ? keptColour : undoneColour).rgb());
    const QString rule = ruleLabel(other.rule, moment.trace().parameters().stopping.beta);
    overlay.legend = {{QString("with %1: %2 kept, cut %3")
                           .arg(rule, countText(kept, "move"), weightText(other.cutAfter(kept), moment.units().edge)),
                       keptColour, LegendEntry::Mark::Box},
                      {countText(other.steps.size() - kept, "move") + " undone", undoneColour, LegendEntry::Mark::Box}};
    return overlay;
}

}  // namespace levelscope
