#pragma once

#include <string>
#include <string_view>

namespace levelscope {

/// One spelling for what is surely the same name: 7, 7.0 and 7.0e+00, or a Latin letter with its accent joined or
/// apart. The result lies in `name` or in `room`.
std::string_view canonicalName(std::string_view name, std::string& room);

/// Equal for names that are likely meant to be the same: it ignores letter case, width, spaces and a last full stop.
std::string looseName(std::string_view name);

/// In one letter case, with accents joined to their letters, and with all kinds of dashes, quotes and spaces as
/// ASCII's.
std::string foldedText(std::string_view text);

}  // namespace levelscope
