#include "gui/shell/panel_layout.h"

#include <algorithm>

namespace levelscope {

bool PanelLayout::holds(PanelId panel) const {
    const auto has = [&](const PanelGroup& group) { return group.panels.contains(panel); };
    return std::ranges::any_of(left.groups, has) || std::ranges::any_of(right.groups, has) ||
           std::ranges::any_of(bottom, has);
}

PanelColumn plotColumn(std::vector<PanelGroup> groups) {
    return {.groups = std::move(groups), .letters = 80, .mostPercent = 42};
}

PanelLayout usualLayout(Workspace workspace) {
    using P = PanelId;
    switch (workspace) {
        case Workspace::Watch: break;
        case Workspace::Learn:
            return {.left = {{{{P::Lessons}}}},
                    .right = {{{{P::Pseudocode}, 42}, {{P::StoppingRule, P::Weights, P::Trials}, 58}}}};
        case Workspace::Debug:
            return {.left = {{{{P::Events, P::Searches, P::Trials, P::Problems}}}},
                    .right = {.groups = {{{P::StoppingRule, P::Weights}, 58}, {{P::Inspector, P::Queues}, 42}},
                              .letters = 56,
                              .mostPercent = 32}};
        case Workspace::Compare:
            return {.right = {.groups = {{{P::Summary, P::Why, P::StoppingRule, P::Experiments}}},
                              .letters = 58,
                              .mostPercent = 36}};
    }
    return {.right = plotColumn({{{P::StoppingRule}, 75}, {{P::Weights}, 25}})};
}

}  // namespace levelscope
