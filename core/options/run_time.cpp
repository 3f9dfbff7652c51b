#include "options/run_time.h"

#include <cmath>

#include "base/text.h"
#include "options/option_fields.h"

namespace levelscope {
namespace {

/// Fitted to meshes and networks on a slow core. It may be wrong by a factor of five.
double roughSeconds(const Graph& graph, const RunOptions& options) {
    const auto size = static_cast<double>(graph.nodeCount() + graph.edgeCount());
    const double bisections = std::log2(options.k);
    double seconds = 0;
    if (uses(options, InitialKind::Spectral) && !coarsens(options))
        seconds += 5e-8 * size * std::sqrt(graph.nodeCount()) * bisections;
    if (uses(options, RefinerKind::KernighanLin)) seconds += 2.5e-7 * std::pow(size, 1.25) * bisections;
    if (uses(options, RefinerKind::FullFm)) seconds += 7e-8 * std::pow(size, 1.25) * bisections * bisections;
    return seconds;
}

}  // namespace

std::string warnOfLongRun(const Graph& graph, const RunOptions& options) {
    constexpr double kSecondsWorthTelling = 30;
    if (roughSeconds(graph, options) < kSecondsWorthTelling) return {};
    return concat(describeSettings(options, {.k = options.k, .epsilon = options.epsilon, .seed = options.seed}),
                  " goes over the whole graph many times, and may take minutes on one of this size. The preset classic "
                  "takes seconds.");
}

}  // namespace levelscope
