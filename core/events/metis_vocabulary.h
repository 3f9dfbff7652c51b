#pragma once

#include <string_view>

namespace levelscope {

/// The names in a recording of METIS, which stored traces rely on.
namespace metis {

inline constexpr std::string_view kRefinementSpan = "greedy passes";
inline constexpr std::string_view kBalancingSpan = "balancing passes";
/// In the data of the `initial` event of a run that shows only its result: why that is.
inline constexpr std::string_view kNotFollowedKey = "not_followed";

}  // namespace metis

}  // namespace levelscope
