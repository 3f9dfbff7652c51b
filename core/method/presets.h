#pragma once

#include "method/run_options.h"

namespace levelscope {

/// A row of the paper's table in section 5.
struct PresetValues {
    double alpha;
    double trialFactor;
    /// Divided by log₂ k.
    double attemptsAtTwoBlocks;
};

constexpr PresetValues presetValues(Preset preset) {
    return preset == Preset::Fast ? PresetValues{1, 8, 25} : PresetValues{4, 2.5, 100};
}

}  // namespace levelscope
