#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What a student's typing means.

namespace levelscope {

/// Equal for two texts that differ only in letter case, spacing, hyphens, the kind of dash or quote, or a last full
/// stop.
std::string comparableText(std::string_view typed);

/// The values of a decimal, a fraction or a mixed number such as 1 1/2: none for other text, and two for 1,234 and for
/// 3%, of which the smaller comes first.
std::vector<double> typedNumbers(std::string_view typed);

/// Without a tolerance, two decimals are enough, or two significant digits where the decimals would be 0.
bool isCloseEnough(double typed, double value, std::optional<double> tolerance);

}  // namespace levelscope
