#pragma once

#include "base/names.h"

namespace levelscope {

/// The window's panels, which lessons can ask for.
enum class PanelId {
    Blocks,
    Breakpoints,
    Buckets,
    Events,
    Experiments,
    Fiedler,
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
    Welcome,
    WhatIf,
    Why,
    Work
};

/// Settings and lesson files store these, so they never change. A panel's title starts out the same.
inline constexpr Names<PanelId, 23> kPanelKeys{
    {"Blocks",    "Breakpoints", "Gain buckets",  "Events",   "Experiments", "Fiedler vector",
     "Inspector", "Lengths",     "Lessons",       "Problems", "Pseudocode",  "Queues",
     "Searches",  "Stopping",    "Stopping rule", "Summary",  "Trials",      "Try it yourself",
     "Weights",   "Welcome",     "What if",       "Why",      "Work"}};

}  // namespace levelscope
