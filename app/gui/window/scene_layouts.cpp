#include "gui/window/scene_layouts.h"

#include <algorithm>

#include "explain/gain_buckets.h"

namespace levelscope {

namespace {

using P = PanelId;

PanelColumn lessonColumn(bool presents) {
    return {.groups = {{{P::Lessons}}}, .letters = presents ? 80 : 54, .mostPercent = presents ? 37 : 32};
}

/// The plot that only some methods have.
std::optional<Exhibit> exhibitOfMethod(const Trace* trace) {
    if (trace != nullptr && trace->index.hasSpan<FiedlerSpan>()) return Exhibit::Fiedler;
    if (trace != nullptr && trace->isFlat() && hasGainBuckets(trace->header)) return Exhibit::Buckets;
    return std::nullopt;
}

}  // namespace

PanelLayout layoutOfLessonStep(const LessonStep& step, bool presents) {
    PanelLayout layout{.left = lessonColumn(presents), .exhibits = step.show.panels, .isStaged = true};
    layout.exhibits.push_back(Exhibit::Lessons);
    std::vector<PanelGroup> groups;
    for (const Exhibit exhibit : step.show.panels) {
        const PanelGroup group{{panelOf(exhibit)}, 42};
        if (panelOf(exhibit) != P::Lessons && std::ranges::count(groups, group) == 0) groups.push_back(group);
    }
    const bool isSlight = step.show.panels == std::vector{Exhibit::BlockWeights};
    if (presents && (step.compares || isSlight)) {
        // Two graphs leave no room for a third column.
        layout.bottom = groups;
        if (isSlight) layout.bottom.front().height = 26;
    } else if (isSlight) {
        layout.left.groups = {{{P::Lessons}, 75}, {{P::Weights}, 25}};
    } else {
        // The funnel is the picture of its step. Other panels leave the room to the graph.
        const bool isMain = !step.compares && groups.size() == 1 && groups.front().panels.front() == P::StoppingRule;
        layout.right = {.groups = groups, .letters = isMain ? 80 : 54, .mostPercent = isMain ? 37 : presents ? 27 : 29};
    }
    return layout;
}

std::optional<PanelLayout> layoutOfWorkspace(Workspace workspace, const Moment* moment, bool presents) {
    const Trace* trace = moment != nullptr ? &moment->trace() : nullptr;
    const std::optional<Exhibit> own = exhibitOfMethod(trace);
    if (workspace == Workspace::Watch && own) {
        PanelLayout layout{.right = plotColumn({{{panelOf(*own)}, 55}}), .exhibits = {*own}};
        if (!trace->index.searches.empty()) layout.right.groups.push_back({{P::StoppingRule}, 40});
        if (layout.right.groups.size() < (presents ? 2U : 3U)) layout.right.groups.push_back({{P::Weights}, 22});
        return layout;
    }
    if (workspace == Workspace::Learn && own && !presents) {
        return PanelLayout{.left = {{{{P::Lessons}}}},
                           .right = {{{{P::Pseudocode}, 48}, {{panelOf(*own), P::StoppingRule, P::Weights}, 52}}},
                           .exhibits = {*own}};
    }
    if (!presents) return std::nullopt;
    if (workspace == Workspace::Learn)
        return PanelLayout{.left = {.groups = {{{P::Lessons, P::Pseudocode}}}, .letters = 80, .mostPercent = 42}};
    if (workspace == Workspace::Debug)
        return PanelLayout{.right = plotColumn({{{P::StoppingRule}, 55}, {{P::Inspector, P::Queues}, 45}})};
    if (workspace == Workspace::Compare) return usualLayout(workspace);
    // One large plot, that of the phase.
    const bool refines =
        moment != nullptr && moment->state().hasPartition() && trace->index.searchUpTo(moment->position()) != nullptr;
    return PanelLayout{.right = plotColumn({{{refines ? P::StoppingRule : P::Weights}}})};
}

}  // namespace levelscope
