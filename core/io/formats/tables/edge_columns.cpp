#include "io/formats/tables/edge_columns.h"

#include <algorithm>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// A heading, in any letter case, or else a number from 1.
std::size_t chosenColumn(const std::string& option, std::string_view choice, const EdgeColumns& columns,
                         const std::string& fileName) {
    const std::vector<std::string>& headings = columns.headings.cells;
    auto heading = std::find(headings.begin(), headings.end(), choice);
    if (heading == headings.end())
        heading = std::find_if(headings.begin(), headings.end(),
                               [&](const std::string& cell) { return isSameWord(cell, choice); });
    if (heading != headings.end()) return static_cast<std::size_t>(heading - headings.begin());
    const std::size_t number = parseNumber<std::size_t>(choice).value_or(0);
    if (number >= 1 && number <= columns.filled) return number - 1;
    throw OptionError(option, concat(fileName, " has no column ", quote(choice), "; they go from 1 to ", columns.filled,
                                     headings.empty() ? "" : ", and are headed " + quotedList(headings)));
}

/// By its heading, as in link_id, or because it counts more rows than weights would by chance.
bool holdsIds(const Row& headings, Rows edges, std::size_t column) {
    constexpr std::size_t kFewRows = 4;
    const std::string_view heading = headings[column];
    const std::string_view lastWord = heading.substr(heading.find_last_of(" _-.") + 1);
    return isSameWord(lastWord, "id") || heading.ends_with("Id") || heading.ends_with("ID") ||
           (edges.size() > kFewRows && countsUp(edges.size(), [&](std::size_t row) { return edges[row][column]; }));
}

bool holdsWeights(Rows rows, std::size_t column) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Row& row) { return row[column].starts_with('{') || looksLikeNumber(row[column]); });
}

// These two return what is doubtful about their guess.
std::string guessWeightsByHeadings(EdgeColumns& columns, Rows edges) {
    const Row& headings = columns.headings;
    columns.width = std::max({headings.cells.size(), columns.source + 1, columns.target + 1});
    const auto isEnd = [&](std::size_t column) { return column == columns.source || column == columns.target; };
    if (const auto weight = findWeightHeading(headings); weight && !isEnd(*weight)) {
        columns.weight = weight;
        Row others = headings;
        others.cells[*weight].clear();
        const auto rival = findWeightHeading(others);
        if (!rival || isEnd(*rival) || !holdsWeights(edges, *rival) || headingKey(headings[*weight]) == "weight")
            return {};
        return concat("the column ", quote(headings[*weight]), " is read as the weights, and not ",
                      quote(headings[*rival]));
    }
    columns.isWeightGuessed = true;
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < headings.cells.size(); ++column) {
        const bool isOther =
            isOneOf(headingKey(headings[column]), {"", "index", "key", "label", "time", "timestamp", "date", "year"});
        if (!isEnd(column) && !isOther && !holdsIds(headings, edges, column) && holdsWeights(edges, column))
            numeric.push_back(column);
    }
    if (numeric.size() > 1) return "several columns hold numbers, but none is headed 'weight', so all edges weigh 1";
    if (numeric.empty() && (edges.empty() || !holdsWeights(edges.first(1), columns.width))) return {};
    columns.weight = numeric.empty() ? columns.width++ : numeric.front();
    return concat("the column ", numeric.empty() ? "without a heading" : quote(headings[numeric.front()]),
                  " is read as the weights");
}

std::string guessWeightsByPosition(EdgeColumns& columns, Rows edges) {
    const std::size_t third = std::max(columns.source, columns.target) + 1;
    columns.width = std::max(edges.front().cells.size(), third + 1);
    const auto hasThird = [&](const Row& row) { return !row[third].empty(); };
    if (std::all_of(edges.begin(), edges.end(), hasThird) && !holdsWeights(edges, third))
        return "the cells after the two nodes are skipped, since they are not numbers; in an adjacency list they are "
               "nodes";
    columns.weight = third;
    columns.isWeightGuessed =
        std::none_of(edges.begin(), edges.end(), [&](const Row& row) { return row[third].starts_with('{'); });
    return columns.width > third + 1
               ? concat("column ", third + 1, " is read as the weights, and those after it are skipped")
               : "";
}

void chooseWeights(EdgeColumns& columns, Rows edges, const std::string& choice, const std::string& fileName) {
    const auto hasAttribute = [&, key = concat('\'', choice, "':")](const Row& row) {
        return row[*columns.weight].starts_with('{') && row[*columns.weight].find(key) != std::string_view::npos;
    };
    if (columns.weight && std::any_of(edges.begin(), edges.end(), hasAttribute)) {
        columns.weightAttribute = toLower(choice);
        return;
    }
    const std::size_t column = chosenColumn("--edge-weights", choice, columns, fileName);
    if (column == columns.source || column == columns.target)
        throw OptionError("--edge-weights",
                          concat("column ", column + 1, " holds nodes, and so cannot hold the weights"));
    columns.weight = column;
    columns.width = std::max(columns.width, column + 1);
}

void placeEnds(EdgeColumns& columns, Rows edges, const ReadOptions& options, const std::string& fileName) {
    const auto source = findSourceHeading(columns.headings);
    const auto target = findTargetHeading(columns.headings);
    if (!options.sourceColumn.empty()) {
        columns.source = chosenColumn("--edge-ends", options.sourceColumn, columns, fileName);
        columns.target = chosenColumn("--edge-ends", options.targetColumn, columns, fileName);
        if (columns.source == columns.target) throw OptionError("--edge-ends", "an edge needs two different columns");
    } else if (source && target) {
        columns.source = *source;
        columns.target = *target;
    } else {
        columns.source = columns.headings.cells.empty() ? SIZE_MAX : firstFilled(columns.headings);
        for (const Row& row : columns.headings.cells.empty() ? edges : Rows())
            columns.source = std::min(columns.source, firstFilled(row));
        if (columns.hasRowNames) columns.source = std::max<std::size_t>(columns.source, 1);
        if (options.hasRowNames == false && !edges.empty() && !edges.front()[0].empty()) columns.source = 0;
        const auto hasArrow = [&](const Row& row) { return isArrow(row[columns.source + 1]); };
        columns.target = columns.source + (!edges.empty() && std::all_of(edges.begin(), edges.end(), hasArrow) ? 2 : 1);
    }
}

/// Under unknown headings, an edge's own name or its year may stand before its nodes.
void questionEnds(const EdgeColumns& columns, Rows edges, Warnings& warnings) {
    const Row& headings = columns.headings;
    const std::size_t third = columns.target + 1;
    if (third >= headings.cells.size() || findWeightHeading(headings) == third || namesEnds(headings, edges)) return;
    warnings.add(headings.line,
                 concat("the columns ", quote(headings[columns.source]), " and ", quote(headings[columns.target]),
                        " are read as the nodes"),
                 {"--edge-ends names two others", {Remedy::SkipRowNames}});
}

}  // namespace

EdgeColumns findEdgeColumns(Rows rows, const ReadOptions& options, Warnings& warnings) {
    EdgeColumns columns = findHeadings(rows, options, warnings);
    const Rows edges = rows.subspan(columns.skippedRows);
    placeEnds(columns, edges, options, warnings.fileName);
    if (options.sourceColumn.empty() && !options.hasRowNames && columns.source == 0)
        questionEnds(columns, edges, warnings);
    columns.weightDoubt = columns.headings.cells.empty() ? guessWeightsByPosition(columns, edges)
                                                         : guessWeightsByHeadings(columns, edges);
    if (options.edgeWeights.kind == EdgeWeightChoice::Kind::None) columns.weight.reset();
    if (options.edgeWeights.kind == EdgeWeightChoice::Kind::Column)
        chooseWeights(columns, edges, options.edgeWeights.column, warnings.fileName);
    return columns;
}

}  // namespace levelscope
