#pragma once

#include "graph/decimal_weights.h"
#include "io/text/warnings.h"

namespace levelscope {

/// Warns where most of the weights could be times or dates, and the rest are 0 or 1, as missing ones are.
void warnOfTimestamps(const DecimalWeights::Scaled& weights, std::size_t line, Warnings& warnings);

}  // namespace levelscope
