#include <algorithm>

#include "io/formats/tables/edge_columns.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// First rows such as "nodes 6", above nodes that are all numbers or all names.
bool startsUnlike(Rows rows, const EdgeColumns& columns) {
    const auto countNumbers = [&](const Row& row) {
        return (looksLikeNumber(row[columns.source]) ? 1 : 0) + (looksLikeNumber(row[columns.target]) ? 1 : 0);
    };
    const auto ends = {rows.front()[columns.source], rows.front()[columns.target]};
    const int numbers = countNumbers(rows.back());
    const auto isLikeLast = [&](const Row& row) { return countNumbers(row) == numbers; };
    const Rows below(std::find_if(rows.begin(), rows.end(), isLikeLast), rows.end());
    const std::size_t above = rows.size() - below.size();
    if (isOneOf("", ends) || numbers == 1 || above == 0 || below.size() < std::max<std::size_t>(above, 2)) return false;
    // A name may well be a number, as "1984" is, but then its neighbour is likely to have other edges.
    return std::all_of(below.begin(), below.end(), [&](const Row& row) {
        return isLikeLast(row) &&
               (numbers == 2 || (!isOneOf(row[columns.source], ends) && !isOneOf(row[columns.target], ends)));
    });
}

/// Why a row is no edge, or nothing. Without headings, only its weight may be missing, and one more cell may follow
/// that.
std::string_view faultOf(const Row& row, const Row& first, const EdgeColumns& columns) {
    const std::string_view source = row[columns.source];
    const std::string_view target = row[columns.target];
    if (isSyntax(source) || isSyntax(target)) return "this row has punctuation in the place of a node";
    if (source.starts_with('(') && source.ends_with(')') && looksLikeNumber(target))
        return "pairs in brackets are not read";
    if (!columns.headings.cells.empty()) return {};
    if (&row == &first && row.cells.size() < 2) return "this row has only one cell";
    const std::size_t cells = std::max(row.cells.size(), first.cells.size());
    if (row.cells.size() > columns.target + 3) return "this row is too long for an edge";
    return cells > columns.target + 2 && std::min(row.width, first.width) < cells ? "its rows differ in length" : "";
}

}  // namespace

void requireEdges(Rows edges, const EdgeColumns& columns, const ReadOptions& options, const std::string& fileName) {
    for (const Row& row : options.namesColumns() ? Rows() : edges) {
        const std::string_view fault = faultOf(row, edges.front(), columns);
        if (fault.empty()) continue;
        throw FileError(
            fileName, row.line,
            concat("this file is in no known format: ", fault, ". A netlist or another hypergraph cannot be read"),
            {"to try a format all the same, give --format edgelist, --format adjacency, --format matrix or another",
             {Remedy::ReadAsEdgeList, Remedy::ReadAsAdjacencyList}});
    }
    if (edges.empty() || options.hasHeadings == false || !startsUnlike(edges, columns)) return;
    throw FileError(fileName, edges.front().line,
                    concat("this row has ",
                           looksLikeNumber(edges.back()[columns.source]) ? "a word where the rows below have numbers"
                                                                         : "a number where the rows below have names",
                           "; start it with # if it is no edge"),
                    {"--format edgelist reads it as one", {Remedy::ReadAsEdgeList}});
}

void requireNodes(const NodeNames& nodes, std::size_t line, const std::string& fileName) {
    const auto isFraction = [](const std::string& name) {
        return name.find_first_of(".,") != name.npos && looksLikeNumber(name);
    };
    if (2 * std::count_if(nodes.all().begin(), nodes.all().end(), isFraction) <= std::ssize(nodes.all())) return;
    throw FileError(fileName, line,
                    "the first two columns hold fractions, as coordinates do, so this is no known kind of graph",
                    {"--format edgelist reads them as the names of nodes", {Remedy::ReadAsEdgeList}});
}

void warnOfSimilarNames(const NodeNames& nodes, Warnings& warnings) {
    const std::vector<std::string>& names = nodes.all();
    const auto word = std::find_if_not(names.begin(), names.end(), looksLikeNumber);
    if (word == names.end()) return;
    const auto isNoName = [](const std::string& name) { return isMissingValue(name) || startsWithCellError(name); };
    if (2 * std::count_if(names.begin(), names.end(), looksLikeNumber) > std::ssize(names) + 1) {
        warnings.add(concat("most nodes are numbers, but ", quote(*word), " is read as a node too"));
    } else if (const auto missing = std::find_if(word, names.end(), isNoName); missing != names.end()) {
        warnings.add(concat(quote(*missing), " is read as a node, though it may mean that there is none"));
    }
    NodeNames loose;
    for (NodeId node = 0; node < names.size(); ++node) {
        const NodeId twin = loose.add(looseName(names[node]));
        if (twin == node) continue;
        return warnings.add(
            concat(quote(names[twin]), " and ", quote(names[node]), " are nearly the same, but are read as two nodes"));
    }
}

}  // namespace levelscope
