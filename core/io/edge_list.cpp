#include "io/edge_list.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/edge_collector.h"
#include "io/edge_columns.h"
#include "io/node_names.h"
#include "io/weight_column.h"
#include "io/words.h"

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

/// Spreadsheets and data frames turn the id 7 into 7.0.
std::string_view withoutZeroFraction(std::string_view name) {
    for (const std::string_view fraction : {".0", ".00", ",0", ",00"}) {
        if (!name.ends_with(fraction)) continue;
        const std::string_view whole = name.substr(0, name.size() - fraction.size());
        if (isDigits(whole)) return whole;
    }
    return name;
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
            warnings_.add(firstOtherLine_, counted(otherRows_, "row") + " of totals or repeated headings skipped");
        }
        warnOfUnknownHeadings();
        warnOfLetterCase();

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
        if (row_.cells == columns_.headings.cells || isTotal()) {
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
        const NodeId source = names_.add(withoutZeroFraction(row_[columns_.source]));
        const NodeId target = names_.add(withoutZeroFraction(row_[columns_.target]));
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
        if (hasHeadings() || options_.hasHeadings || firstNodesRecur_ || edges_.size() < 2) return;
        if (looksLikeNumber(names_.all().front())) return;
        warnings_.add(firstLine_,
                      "this row is read as an edge, though its nodes are in no other; --headings yes "
                      "reads it as headings");
    }

    void warnOfLetterCase() {
        NodeNames folded;
        std::vector<const std::string*> firstSpelling;
        for (const std::string& name : names_.all()) {
            if (isDigits(name)) continue;
            const NodeId index = folded.add(toLower(name));
            if (index < firstSpelling.size()) {
                return warnings_.add(concat(quote(*firstSpelling[index]), " and ", quote(name),
                                            " differ only in letter case, and are read as two nodes"));
            }
            firstSpelling.push_back(&name);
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
