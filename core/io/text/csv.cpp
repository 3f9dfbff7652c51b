#include "io/text/csv.h"

#include "base/text.h"

namespace levelscope {

std::string csvRow(const std::vector<std::string>& cells) {
    std::string row;
    for (const std::string& cell : cells) {
        if (&cell != cells.data()) row += ',';
        const std::size_t first = cell.find_first_not_of(' ');
        const bool looksLikeFormula =
            first != std::string::npos && cell.find_first_of("=+-@\t\r") == first && !parseNumber<double>(cell);
        const bool needsQuotes =
            cell.find_first_of(",;\"\n\r\t") != std::string::npos ||
            (row.empty() && (cell.starts_with('#') || cell.starts_with('%')));  // or it is a comment
        if (needsQuotes) row += '"';
        if (looksLikeFormula) row += '\'';
        for (const char letter : cell) row.append(letter == '"' ? 2 : 1, letter);
        if (needsQuotes) row += '"';
    }
    return row += '\n';
}

}  // namespace levelscope
