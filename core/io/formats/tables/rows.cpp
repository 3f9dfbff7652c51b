#include "io/formats/tables/rows.h"

#include <algorithm>

#include "io/parts/node_names.h"
#include "io/text/words.h"

namespace levelscope {

std::vector<Row> firstRows(RowScanner scanner, std::size_t count) {
    std::vector<Row> rows;
    for (Row row; rows.size() < count && scanner.next(row);) rows.push_back(row);
    return rows;
}

std::vector<Row> sampleRows(const RowScanner& scanner) {
    std::vector<Row> rows = firstRows(scanner);
    if (rows.empty()) throw FileError(scanner.fileName(), "holds no graph: it is empty, or has only comments");
    return rows;
}

std::size_t firstFilled(const Row& row) {
    std::size_t column = 0;
    while (row.cells[column].empty()) ++column;
    return column;
}

bool isTitle(const Row& row) {
    return firstFilled(row) + 1 == row.cells.size() && !looksLikeNumber(row.cells.back());
}

std::size_t countTitles(Rows rows) {
    std::size_t titles = 0;
    while (titles + 1 < rows.size() && titles < kMaxTitleRows && isTitle(rows[titles])) ++titles;
    return titles;
}

bool hasDifferentFirstCells(Rows rows) {
    NodeNames names;
    for (const Row& row : rows) names.add(row[0]);
    return names.size() == rows.size();
}

bool isSyntax(std::string_view cell) {
    const auto countOf = [&](std::string_view marks) {
        return std::count_if(cell.begin(), cell.end(), [&](char letter) { return marks.find(letter) != marks.npos; });
    };
    return !cell.empty() &&
           (countOf("=:;,{}[]()<>") == std::ssize(cell) || countOf("([{") != countOf(")]}") || cell.front() == '{');
}

bool isArrow(std::string_view cell) {
    return isOneOf(cell, {"->", "--"});
}

bool isTotalName(std::string_view cell) {
    return isOneOf(toLower(cell), {"total", "total:", "totals", "grand total", "sum", "summe", "gesamt"});
}

std::string headingKey(std::string_view heading) {
    std::string key = toLower(heading.substr(0, std::min<std::size_t>(heading.find_first_of("(["), 64)));
    std::erase_if(key, [](char letter) { return std::string_view(" _-.:#*\n").find(letter) != std::string::npos; });
    for (const std::string_view filler : {"id", "name", "node", "vertex", "edge"}) {
        if (key.ends_with(filler)) key.resize(key.size() - filler.size());
        if (key.starts_with(filler)) key.erase(0, filler.size());
    }
    return key;
}

std::optional<std::size_t> findHeading(const Row& row, std::initializer_list<std::string_view> keys) {
    std::vector<std::string> found;
    for (const std::string& cell : row.cells) found.push_back(headingKey(cell));
    for (const std::string_view key : keys) {
        if (const auto at = std::find(found.begin(), found.end(), key); at != found.end()) return at - found.begin();
    }
    return std::nullopt;
}

std::optional<std::size_t> findSourceHeading(const Row& row) {
    return findHeading(row, {"source", "src", "from", "origin", "start", "tail", "von", "quelle"});
}

std::optional<std::size_t> findTargetHeading(const Row& row) {
    return findHeading(row, {"target", "tgt", "dst", "dest", "destination", "to", "end", "head", "nach", "ziel"});
}

/// "start" and "end" may well be nodes, but then they are likely to come up in another edge.
bool hasEdgeHeadings(Rows rows, const Row& row) {
    const auto source = findSourceHeading(row);
    const auto target = findTargetHeading(row);
    if (!source || !target) return false;
    return std::none_of(rows.begin(), rows.end(), [&](const Row& other) {
        const auto isNamed = [&](std::string_view cell) { return cell == row[*source] || cell == row[*target]; };
        return other.cells != row.cells && (isNamed(other[*source]) || isNamed(other[*target]));
    });
}

}  // namespace levelscope
