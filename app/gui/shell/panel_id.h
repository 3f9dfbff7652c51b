#pragma once

#include <QString>
#include <array>
#include <optional>

namespace levelscope {

enum class PanelId {
    Blocks,
    Breakpoints,
    Events,
    Experiments,
    Inspector,
    Lengths,
    Lessons,
    Problems,
    Pseudocode,
    Queues,
    Searches,
    StoppingOfBoth,
    StoppingRule,
    Summary,
    Trials,
    HandsOn,
    Weights,
    WhatIf,
    Work
};

struct PanelName {
    /// Settings and lesson files store it, so it never changes.
    const char* key;
    const char* title;
};

/// In the order of PanelId.
inline constexpr std::array<PanelName, 19> kPanelNames{{{"Blocks", "Blocks"},
                                                        {"Breakpoints", "Breakpoints"},
                                                        {"Events", "Events"},
                                                        {"Experiments", "Experiments"},
                                                        {"Inspector", "Inspector"},
                                                        {"Lengths", "Lengths"},
                                                        {"Lessons", "Lessons"},
                                                        {"Problems", "Problems"},
                                                        {"Pseudocode", "Pseudocode"},
                                                        {"Queues", "Queues"},
                                                        {"Searches", "Searches"},
                                                        {"Stopping", "Stopping"},
                                                        {"Stopping rule", "Stopping rule"},
                                                        {"Summary", "Summary"},
                                                        {"Trials", "Trials"},
                                                        {"Try it yourself", "Try it yourself"},
                                                        {"Weights", "Weights"},
                                                        {"What if", "What if"},
                                                        {"Work", "Work"}}};

constexpr const PanelName& nameOf(PanelId panel) {
    return kPanelNames[static_cast<std::size_t>(panel)];
}

inline std::optional<PanelId> findPanel(const QString& key) {
    for (std::size_t i = 0; i < kPanelNames.size(); ++i) {
        if (key == kPanelNames[i].key) return static_cast<PanelId>(i);
    }
    return std::nullopt;
}

}  // namespace levelscope
