#include "io/text/excerpt.h"

#include <algorithm>

#include "io/text/encoding.h"
#include "io/text/words.h"

namespace levelscope {

std::string excerptOf(const TextFile& file, std::size_t line) {
    if (line == 0) return {};
    std::string_view rest = file.text;
    for (; line > 1 && !rest.empty(); --line) takeField(rest, "\n");
    rest = takeField(rest, "\n");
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
