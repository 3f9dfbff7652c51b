#pragma once

#include "base/names.h"

namespace levelscope {

/// The window's panels.
enum class PanelId {
    Events,
    Experiments,
    Fiedler,
    Inspector,
    Lessons,
    Problems,
    Pseudocode,
    Queues,
    Searches,
    StoppingRule,
    Summary,
    Trials,
    Weights,
    Welcome,
    Why
};

/// What a lesson or an analysis can ask to see: a panel, or a part of one. The panels' own come first, in their order.
enum class Exhibit {
    Events,
    Experiments,
    Fiedler,
    Inspector,
    Lessons,
    Problems,
    Pseudocode,
    Queues,
    Searches,
    StoppingRule,
    Summary,
    Trials,
    Weights,
    Welcome,
    Why,
    AllWalks,
    BlockWeights,
    Breakpoints,
    Buckets,
    HandsOn,
    Lengths,
    StoppingOfBoth,
    WhatIf,
    Work
};

/// Settings, lessons and analyses store these, so they never change. The window has titles of its own, which may.
inline constexpr Names<Exhibit, 24> kExhibitKeys{
    {"Events",   "Experiments",   "Fiedler vector", "Inspector",       "Lessons", "Problems", "Pseudocode", "Queues",
     "Searches", "Stopping rule", "Summary",        "Trials",          "Weights", "Welcome",  "Why",        "All walks",
     "Blocks",   "Breakpoints",   "Gain buckets",   "Try it yourself", "Lengths", "Stopping", "What if",    "Work"}};

constexpr Exhibit exhibitOf(PanelId panel) {
    return static_cast<Exhibit>(panel);
}

constexpr PanelId panelOf(Exhibit exhibit) {
    switch (exhibit) {
        case Exhibit::AllWalks:
        case Exhibit::StoppingOfBoth:
        case Exhibit::WhatIf: return PanelId::StoppingRule;
        case Exhibit::BlockWeights: return PanelId::Weights;
        case Exhibit::Breakpoints: return PanelId::Events;
        case Exhibit::Buckets: return PanelId::Queues;
        case Exhibit::HandsOn: return PanelId::Lessons;
        case Exhibit::Lengths: return PanelId::Summary;
        case Exhibit::Work: return PanelId::Searches;
        default: return static_cast<PanelId>(exhibit);
    }
}

}  // namespace levelscope
