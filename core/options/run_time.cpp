#include "options/run_time.h"

namespace levelscope {

std::string warnOfLongRun(const Graph&, const RunOptions&) { return {}; }

}  // namespace levelscope
