#include "io/text/excerpt.h"

#include <algorithm>

#include "io/text/encoding.h"

namespace levelscope {

std::string excerptOf(const TextFile& file, std::size_t line) {
    if (line == 0) return {};
    std::string_view rest = file.text;
    for (; line > 1; --line) {
        const std::size_t end = rest.find('\n');
        if (end == std::string_view::npos) return {};
        rest.remove_prefix(end + 1);
    }
    rest = rest.substr(0, rest.find('\n'));
    constexpr int kLongest = 200;
    std::size_t end = 0;
    for (int letters = 0; letters < kLongest && end < rest.size(); ++letters) {
        end += std::max<std::size_t>(utf8Length(rest.substr(end)), 1);
    }
    std::string excerpt(rest.substr(0, end));
    mendUtf8(excerpt);
    return end < rest.size() ? excerpt + "..." : excerpt;
}

}  // namespace levelscope
