#include "gui/stopping/rerun_overlay.h"

#include "widgets/common/words.h"
#include "widgets/plots/funnel_drawing.h"

namespace levelscope {

Overlay overlayOfRerun(const Moment& moment, const SearchWalk& walk, const Theme& theme) {
    const std::size_t kept = walk.record.kept;
    const QColor undoneColour = theme.tint(theme.series(1), 0.7);
    Overlay overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()};
    overlay.nodeColours.assign(moment.trace().graph().nodeCount(), overlay.plain);
    for (std::size_t move = 0; move < walk.steps.size(); ++move) {
        const QRgb colour = (move < kept ? theme.good : undoneColour).rgb();
        moment.state().forEachMember(walk.steps[move].node,
                                     [&](NodeId member) { overlay.nodeColours[member] = colour; });
    }
    overlay.legend = {
        {countText(kept, "move") + " that it would keep", theme.good, LegendEntry::Mark::Box},
        {countText(walk.steps.size() - kept, "move") + " that it would undo", undoneColour, LegendEntry::Mark::Box}};
    if (!walk.steps.empty())
        overlay.tags.push_back({walk.steps.front().node,
                                "with " + ruleLabel(walk.rule, moment.trace().parameters().stopping.beta),
                                theme.series(1)});
    return overlay;
}

}  // namespace levelscope
