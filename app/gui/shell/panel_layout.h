#pragma once

#include <QList>
#include <vector>

#include "lessons/panel_id.h"

namespace levelscope {

enum class Workspace { Watch, Learn, Debug, Compare };

/// Panels that share a place, behind tabs, with their share of the column's height.
struct PanelGroup {
    QList<PanelId> panels;
    int height = 100;

    bool operator==(const PanelGroup&) const = default;
};

struct PanelColumn {
    std::vector<PanelGroup> groups;
    /// Its width, and the most that it takes of the window's.
    int letters = 50;
    int mostPercent = 29;

    bool operator==(const PanelColumn&) const = default;
};

struct PanelLayout {
    PanelColumn left;
    PanelColumn right;
    /// Side by side under the graph.
    std::vector<PanelGroup> bottom;
    /// The parts of panels that are brought to the front.
    std::vector<Exhibit> exhibits;
    /// The panels show nothing but those, and have no buttons to choose others.
    bool isStaged = false;

    bool holds(PanelId panel) const;
    bool operator==(const PanelLayout&) const = default;
};

/// The plots beside the graph, wide enough for the funnel.
PanelColumn plotColumn(std::vector<PanelGroup> groups);
/// What a workspace has until the user rearranges it.
PanelLayout usualLayout(Workspace workspace);

}  // namespace levelscope
