#include "io/formats/tables/suspicions.h"

#include <algorithm>

#include "base/text.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {

void questionNodes(const NodeNames& nodes, std::size_t rows, bool sourcesRecur, std::size_t line, Warnings& warnings) {
    constexpr std::size_t kFewRows = 4;
    const auto isFraction = [](const std::string& name) {
        return name.find_first_of(".,") != name.npos && looksLikeNumber(name);
    };
    const bool areFractions =
        2 * std::count_if(nodes.all().begin(), nodes.all().end(), isFraction) > std::ssize(nodes.all());
    const bool recur = sourcesRecur || rows <= kFewRows;
    if (areFractions && 2 * nodes.size() > 3 * rows && rows > 2) {
        throw FileError(
            warnings.fileName, line,
            "the first two columns hold fractions that hardly recur, as coordinates do, so this is no known "
            "kind of graph; --format edgelist reads them as the names of nodes",
            {Remedy::ReadAsEdgeList});
    }
    if (areFractions || !recur) {
        warnings.add(line,
                     concat("this may not be an edge list, since ",
                            areFractions ? "its nodes are fractions" : "no node of the first column is in a second row",
                            "; --format edgelist confirms that it is"),
                     {Remedy::ReadAsEdgeList});
    }
}

void refusePrintedPairs(Rows rows, const std::string& fileName) {
    const auto isPair = [](const Row& row) {
        return row[0].starts_with('(') &&
               std::none_of(row.cells.begin() + 1, row.cells.end(),
                            [](const std::string& cell) { return cell.starts_with('('); }) &&
               (row[0].find(',') != std::string_view::npos || !row[0].ends_with(')'));
    };
    if (rows.size() < 2 || !std::all_of(rows.begin(), rows.end(), isPair)) return;
    throw FileError(fileName, rows.front().line,
                    "pairs in brackets, as Python prints them, are not read; write the edges without brackets, or a "
                    "sparse matrix with scipy.io.mmwrite");
}

void refuseUnlikeFirstRows(Rows rows, const EdgeColumns& columns, const std::string& fileName) {
    if (rows.empty() || rows.front()[columns.source].empty() || rows.front()[columns.target].empty()) return;
    const auto countNumbers = [&](const Row& row) {
        return (looksLikeNumber(row[columns.source]) ? 1 : 0) + (looksLikeNumber(row[columns.target]) ? 1 : 0);
    };
    const int numbers = countNumbers(rows.back());
    const auto isLikeLast = [&](const Row& row) { return countNumbers(row) == numbers; };
    const Rows below(std::find_if(rows.begin(), rows.end(), isLikeLast), rows.end());
    const std::size_t above = rows.size() - below.size();
    if (numbers == 1 || above == 0 || below.size() < std::max<std::size_t>(above, 2)) return;
    if (!std::all_of(below.begin(), below.end(), isLikeLast)) return;
    // A name may well be a number, as "1984" is, but then its neighbour is likely to have other edges.
    const auto meetsFirst = [&](const Row& row) {
        const auto ends = {rows.front()[columns.source], rows.front()[columns.target]};
        return isOneOf(row[columns.source], ends) || isOneOf(row[columns.target], ends);
    };
    if (numbers == 0 && std::any_of(below.begin(), below.end(), meetsFirst)) return;
    throw FileError(fileName, rows.front().line,
                    concat("this row has ", numbers == 2 ? "a word" : "a number", " where the rows below have ",
                           numbers == 2 ? "numbers" : "names",
                           "; start it with # if it is no edge, or use --format edgelist if it is one"),
                    {Remedy::ReadAsEdgeList});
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
