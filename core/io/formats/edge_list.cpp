#include "io/formats/edge_list.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/parts/edge_collector.h"
#include "io/parts/edge_columns.h"
#include "io/parts/node_names.h"
#include "io/parts/weight_column.h"
#include "io/text/name_spelling.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The weight in NetworkX's "{'weight': 2}" or "{'weight': np.float64(2.0)}", or nothing.
std::string_view weightAttribute(std::string_view attributes) {
    const std::string lower = toLower(attributes);
    const std::size_t key = std::min(lower.find("'weight'"), lower.find("\"weight\""));
    const std::size_t colon = attributes.find(':', key);
    if (colon == std::string_view::npos) return {};
    std::string_view value = attributes.substr(colon + 1);
    value = value.substr(0, std::min(value.find_first_of(")}"), value.find(", ")));
    value = value.substr(0, std::min(value.find(",'"), value.find(",\"")));
    value = trimmed(value.substr(value.find('(') + 1));
    const bool isQuoted = value.size() >= 2 && (value.front() == '\'' || value.front() == '"');
    return isQuoted ? value.substr(1, value.size() - 2) : value;
}

/// A row such as ",,km" or "-,-,(km)", with no node and no number in it.
bool isUnitsRow(const Row& row, const EdgeColumns& columns) {
    const auto isNoNode = [&](std::size_t column) { return isOneOf(row[column], {"", "-", "(-)", "[-]"}); };
    return isNoNode(columns.source) && isNoNode(columns.target) &&
           std::none_of(row.cells.begin(), row.cells.end(), looksLikeNumber);
}

/// The node that each name stands for, where the names are the numbers 1 to n or 0 to n - 1; else nothing.
std::vector<NodeId> ownNumbers(const NodeNames& names) {
    const NodeId base = names.find("0") == kNoNode ? 1 : 0;
    std::vector<NodeId> nodes;
    for (const std::string& name : names.all()) {
        const std::optional<NodeId> number = parseNumber<NodeId>(name);
        if (!number || *number - base >= names.size() || concat(*number) != name) return {};
        nodes.push_back(*number - base);
    }
    return nodes;
}

class EdgeListReader {
public:
    EdgeListReader(const TextFile& file, const ReadOptions& options)
        : options_(options),
          warnings_{file.name},
          scanner_(file),
          columns_(findEdgeColumns(scanner_, options, warnings_)),
          weights_(WeightColumn::Of::Edges, options.decimalMark) {}

    GraphFile read() {
        for (std::size_t i = 0; i < columns_.skippedRows; ++i) scanner_.next(row_);
        if (hasHeadings()) scanner_.allowHashNames();
        for (std::size_t rows = 0; scanner_.next(row_); ++rows) {
            if (rows % 65536 == 0) options_.control.report(scanner_.fractionRead());
            readRow();
        }
        if (edges_.size() == 0) throw FileError(warnings_.fileName, columns_.headings.line, "no edge follows");
        if (otherRows_ > 0) {
            warnings_.add(firstOtherLine_,
                          counted(otherRows_, "row") + " of totals, units or repeated headings skipped");
        }
        warnOfUnknownHeadings();
        warnOfSimilarNames();

        const NodeId nodeCount = names_.size();
        GraphFile result;
        result.input.labels = finishLabels();
        result.input.graph = std::move(edges_).build(
            nodeCount, {}, std::move(weights_).finish(warnings_, scanner_.separator()), warnings_);
        result.format = "edgelist";
        result.warnings = std::move(warnings_.messages);
        return result;
    }

private:
    bool hasHeadings() const { return !columns_.headings.cells.empty(); }
    [[noreturn]] void fail(const std::string& cause) const { throw FileError(warnings_.fileName, row_.line, cause); }

    bool isTotal() const {
        const bool lacksEnd = row_[columns_.source].empty() || row_[columns_.target].empty();
        return lacksEnd && std::any_of(row_.cells.begin(), row_.cells.end(), [](const std::string& cell) {
                   return isOneOf(toLower(cell),
                                  {"total", "total:", "totals", "grand total", "sum", "summe", "gesamt"});
               });
    }

    void readRow() {
        if (row_.cells == columns_.headings.cells || isTotal() || isUnitsRow(row_, columns_)) {
            if (otherRows_++ == 0) firstOtherLine_ = row_.line;
            return;
        }
        if (row_[columns_.source].empty() || row_[columns_.target].empty()) {
            fail("an edge list has two nodes in each row, but here one is missing");
        }
        if (row_.cells.size() > columns_.width) {
            fail(concat("the row has ", row_.cells.size(), " cells, where at most ", columns_.width,
                        " are expected; a cell with a separator in it needs quotes"));
        }
        const NodeId source = names_.add(canonicalName(row_[columns_.source], spelling_));
        const NodeId target = names_.add(canonicalName(row_[columns_.target], spelling_));
        if (names_.size() > kMaxNodes) fail(concat("the nodes are over the size limit of ", kMaxNodes));
        if (edges_.size() == 0) {
            firstLine_ = row_.line;
        } else {
            firstNodesRecur_ |= source < 2 || target < 2;
        }
        edges_.add(source, target);
        if (!columns_.weight) return;
        std::string_view weight = row_[*columns_.weight];
        if (weight.starts_with('{')) weight = weightAttribute(weight);
        if (source == target && looksLikeNumber(weight)) weight = "1";  // the loop is dropped, whatever it weighs
        if (const std::string fault = weights_.add(weight); !fault.empty()) fail(fault);
    }

    void warnOfUnknownHeadings() {
        if (hasHeadings() || options_.hasHeadings.has_value() || firstNodesRecur_ || edges_.size() < 2) return;
        if (looksLikeNumber(names_.all().front())) return;
        warnings_.add(firstLine_,
                      "this row is read as an edge, though its nodes are in no other; --headings yes "
                      "reads it as headings",
                      {Remedy::SkipHeadings});
    }

    void warnOfSimilarNames() {
        const std::vector<std::string>& names = names_.all();
        const auto word = std::find_if_not(names.begin(), names.end(), looksLikeNumber);
        if (word == names.end()) return;
        if (2 * std::count_if(names.begin(), names.end(), looksLikeNumber) > std::ssize(names) + 1) {
            warnings_.add(concat("most nodes are numbers, but ", quote(*word), " is read as a node too"));
        }
        NodeNames loose;
        for (NodeId node = 0; node < names.size(); ++node) {
            const NodeId twin = loose.add(looseName(names[node]));
            if (twin == node) continue;
            return warnings_.add(concat(quote(names[twin]), " and ", quote(names[node]),
                                        " are nearly the same, but are read as two nodes"));
        }
    }

    /// A file that numbers its nodes without gaps keeps that order, so that its partition files fit.
    std::vector<std::string> finishLabels() {
        const std::vector<NodeId> nodes = ownNumbers(names_);
        std::vector<std::string> names = std::move(names_).release();
        if (nodes.empty()) return names;
        edges_.renumber([&](NodeId name) { return nodes[name]; });
        std::vector<std::string> labels(names.size());
        for (std::size_t name = 0; name < names.size(); ++name) labels[nodes[name]] = std::move(names[name]);
        dropPlainLabels(labels);
        return labels;
    }

    const ReadOptions& options_;
    Warnings warnings_;
    RowScanner scanner_;
    EdgeColumns columns_;
    Row row_;
    std::string spelling_;
    NodeNames names_;
    EdgeCollector edges_;
    WeightColumn weights_;
    std::size_t firstLine_ = 0;
    bool firstNodesRecur_ = false;
    std::size_t otherRows_ = 0;
    std::size_t firstOtherLine_ = 0;
};

}  // namespace

GraphFile parseEdgeList(const TextFile& file, const ReadOptions& options) {
    return EdgeListReader(file, options).read();
}

}  // namespace levelscope
