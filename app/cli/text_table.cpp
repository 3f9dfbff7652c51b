#include "cli/text_table.h"

#include <algorithm>

#include "base/text.h"

namespace levelscope::cli {

std::string formatTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.front().size(), 10);
    widths.front() = 8;
    for (const std::vector<std::string>& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        append(text, row.front(), std::string(widths.front() - row.front().size(), ' '));
        for (std::size_t column = 1; column < row.size(); ++column)
            append(text, std::string(widths[column] + 1 - row[column].size(), ' '), row[column]);
        text += '\n';
    }
    return text;
}

}  // namespace levelscope::cli
