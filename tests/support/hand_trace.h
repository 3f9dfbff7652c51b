#pragma once

#include <memory>
#include <string>
#include <vector>

#include "trace/files/trace_file.h"

namespace levelscope::test {

/// The lines of a sound trace that was worked out on paper, the header first, so that event i is line i + 1.
///
/// Its graph is two triangles, 1-2-3 and 4-5-6, joined by the edge 3-4. Both trials contract 1-2. The first starts with
/// node 4 on the wrong side and mends that; the second is left with the cut 2.
std::vector<std::string> handTraceLines();

TraceFile parseLines(const std::vector<std::string>& lines);

}  // namespace levelscope::test
