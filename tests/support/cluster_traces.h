#pragma once

#include <memory>
#include <string>
#include <vector>

#include "trace/trace.h"

namespace levelscope::test {

/// A sound trace that was worked out on paper, the header first, so that event i is line i + 1.
///
/// Its graph is the path 1-2-3-4-5-6, whose middle edge weighs 1 and whose others weigh 2. The first V finds the cut 1
/// by a swap and by FM; the second keeps it.
std::vector<std::string> clusterTraceLines();

/// A run of no sensible method, as text: random clusters and contractions, several Vs, nested spans with limits,
/// trials, searches, simultaneous moves and data. Every event is possible, and every value that it states is true.
std::string randomClusterText(std::uint64_t seed);
std::shared_ptr<const Trace> randomClusterTrace(std::uint64_t seed);

}  // namespace levelscope::test
