#include "io/text/token_scanner.h"

#include <algorithm>

namespace levelscope {

std::string_view TokenScanner::next() {
    while (true) {
        take(rest_.find_first_not_of(isCode_ ? " \t\n,;" : " \t\n"));
        if (rest_.starts_with("/*")) {
            take(std::min(rest_.find("*/"), rest_.size()) + 2);
        } else if (rest_.starts_with("//") || rest_.starts_with('#')) {
            take(rest_.find('\n'));
        } else if (!isCode_ && rest_.starts_with('"')) {
            return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
        } else if (isCode_ && (rest_.starts_with('\'') || rest_.starts_with('"'))) {
            std::size_t end = 1;
            while (end < rest_.size() && rest_[end] != rest_.front() && rest_[end] != '\n')
                end += rest_[end] == '\\' ? 2 : 1;
            return take(end + 1);
        } else {
            return take(std::max<std::size_t>(rest_.find_first_of(isCode_ ? " \t\n,;[](){}" : " \t\n[]\""), 1));
        }
    }
}

bool TokenScanner::skipPast(std::string_view wanted) {
    for (std::string_view token = next(); !token.empty(); token = next()) {
        if (token == wanted) return true;
    }
    return false;
}

std::string_view TokenScanner::take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    line_ += static_cast<std::size_t>(std::count(taken.begin(), taken.end(), '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
}

}  // namespace levelscope
