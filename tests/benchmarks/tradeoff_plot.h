#pragma once

#include <string>
#include <vector>

namespace levelscope::test {

struct Tradeoff {
    enum class Kind { Preset, OfBest, Peer };

    std::string name;
    double cutRatio = 0;
    double timeRatio = 0;
    Kind kind = Kind::Preset;
};

/// Cut against time, as an SVG file's text.
std::string plotTradeoffs(const std::vector<Tradeoff>& points);

}  // namespace levelscope::test
