#pragma once

#include <array>
#include <functional>

#include "events/observer.h"
#include "graph/partition.h"

namespace levelscope {

/// Runs the two trials of a fork, side by side where a thread is free. Whichever runs when, the observer gets all
/// events of trial 0 and then all of trial 1.
std::array<Partition, 2> runBothTrials(const Observer& observer,
                                       const std::function<Partition(std::uint32_t trial, Observer)>& runTrial);

}  // namespace levelscope
