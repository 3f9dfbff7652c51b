#pragma once

#include <optional>
#include <string_view>

namespace levelscope {

/// The offset of the first element that lies deeper than the limit, found without building the tree.
std::optional<std::size_t> findTooDeepElement(std::string_view xml, int limit);

}  // namespace levelscope
