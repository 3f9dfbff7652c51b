#include "io/formats/tables/list_scanner.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/text/words.h"

namespace levelscope {
namespace {

/// The node and its first neighbour in "a: b", "a:" or "a -> b".
std::optional<std::pair<std::string_view, std::string_view>> splitAtMark(std::string_view cell) {
    if (cell.size() > 1 && cell.ends_with(':')) return std::pair(cell.substr(0, cell.size() - 1), std::string_view());
    for (const std::string_view mark : {": ", " -> ", " -- "}) {
        if (const std::size_t at = cell.find(mark); at != std::string_view::npos)
            return std::pair(cell.substr(0, at), cell.substr(at + mark.size()));
    }
    return std::nullopt;
}

bool isMark(std::string_view cell) {
    return cell == ":" || isArrow(cell);
}

/// A name in an edge list may have a colon too, as "Gene: A" has, but then what stands before it repeats.
bool haveMarks(Rows rows) {
    std::set<std::string_view> nodes;
    return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
        const auto split = splitAtMark(row[0]);
        return isMark(row[1]) ||
               (split && !splitAtMark(row[1]) && (nodes.insert(split->first).second || split->second.empty()));
    });
}

/// In "a: b, c", too few rows may have a comma for that to be found as the separator.
bool hasListsWithCommas(RowScanner scanner) {
    const auto isOrEndsWithMark = [](const std::string& cell) { return isMark(cell) || cell.ends_with(':'); };
    const auto isAttributes = [](const std::string& cell) { return cell.starts_with('{'); };
    Row first;
    if (!RowScanner(scanner).next(first) || std::none_of(first.cells.begin(), first.cells.end(), isOrEndsWithMark) ||
        std::any_of(first.cells.begin(), first.cells.end(), isAttributes))
        return false;
    scanner.setSeparator(',');
    const std::vector<Row> rows = firstRows(scanner);
    return haveMarks(rows) &&
           std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 1; });
}

/// "node, neighbour" heads an edge list.
bool hasNeighbourHeadings(const Row& row) {
    return isOneOf(headingKey(row[1]),
                   {"neighbors", "neighbours", "neighbor1", "neighbour1", "adjacency", "adjacencylist", "targets"});
}

/// A lone number that is a node further down too, or is followed by the nodes from 0 on.
bool startsWithCount(Rows rows) {
    if (rows.size() < 3 || rows[0].cells.size() != 1 || !isDigits(rows[0][0])) return false;
    const std::size_t count = parseNumber<std::size_t>(rows[0][0]).value_or(0);
    const std::size_t base = rows[1][0] == "0" ? 0 : 1;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i][0] != concat(base + i - 1)) return false;
    }
    return rows.size() == kSampleRows ? count + 1 >= kSampleRows : count + 1 == rows.size();
}

}  // namespace

ListScanner::ListScanner(const TextFile& file, std::optional<bool> hasHeadings) : scanner_(file, kMaxRowOfNodes) {
    if (scanner_.separator() == ' ' && hasListsWithCommas(scanner_)) scanner_.setSeparator(',');
    const std::vector<Row> sample = firstRows(scanner_);
    if (sample.empty()) return;
    isHeaded_ =
        hasHeadings.value_or(hasNeighbourHeadings(sample[0]) && sample.size() > 1 && !hasNeighbourHeadings(sample[1]));
    const Rows rows = Rows(sample).subspan(isHeaded_ || startsWithCount(sample) ? 1 : 0);
    skipsFirstRow_ = rows.size() < sample.size();
    if (Row skipped; skipsFirstRow_) scanner_.next(skipped);
    hasMarks_ = haveMarks(rows);
    const auto hasDegree = [](const Row& row) {
        return row.cells.size() > 1 && row[1] == concat(row.cells.size() - 2);
    };
    hasDegrees_ = rows.size() > 3 && std::all_of(rows.begin(), rows.end(), hasDegree) &&
                  std::any_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 3; });
}

bool ListScanner::next(Row& row) {
    if (!scanner_.next(row)) return false;
    if (hasDegrees_ && row.cells.size() > 1) row.cells.erase(row.cells.begin() + 1);
    if (isAnnounced()) splitLists(row);
    return true;
}

/// Takes "a: [b, c]" and "a,'b;c'" apart.
void ListScanner::splitLists(Row& row) const {
    std::vector<std::string> cells = std::exchange(row.cells, {});
    if (const auto split = hasMarks_ ? splitAtMark(cells[0]) : std::nullopt) {
        row.cells.emplace_back(trimmed(split->first));
        cells[0] = std::string(split->second);
    } else {
        row.cells.push_back(std::exchange(cells[0], {}));
    }
    const bool hasCommas = std::any_of(cells.begin(), cells.end(),
                                       [](const std::string& cell) { return cell.find_first_of(",;") != cell.npos; });
    for (std::string_view cell : cells) {
        const bool isSpaced = !hasCommas && cell.find_first_not_of("0123456789 []") == cell.npos;
        while (!cell.empty()) {
            std::string_view name = cell.substr(0, cell.find_first_of(isSpaced ? " " : ",;"));
            cell.remove_prefix(std::min(name.size() + 1, cell.size()));
            constexpr std::string_view kAround = "[]{}' ";
            name.remove_prefix(std::min(name.find_first_not_of(kAround), name.size()));
            name = name.substr(0, name.find_last_not_of(kAround) + 1);
            if (!name.empty() && !isMark(name)) row.cells.emplace_back(name);
        }
    }
}

}  // namespace levelscope
