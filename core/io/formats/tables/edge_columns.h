#pragma once

#include <optional>

#include "io/parts/graph_file.h"
#include "io/text/row_scanner.h"
#include "io/text/warnings.h"

namespace levelscope {

/// Where in its table an edge list keeps what.
struct EdgeColumns {
    /// Rows of titles and headings above the edges.
    std::size_t skippedRows = 0;
    /// Has no cells where there are none.
    Row headings;
    bool hasRowNames = false;
    std::size_t source = 0;
    std::size_t target = 1;
    std::optional<std::size_t> weight;
    /// Nothing in the file says that this column holds the weights.
    bool isWeightGuessed = false;
    /// They apply only if the column is used in the end.
    std::vector<Warning> weightWarnings;
    /// The key of the weight, where that column holds NetworkX's attributes.
    std::string weightAttribute = "weight";
    /// The columns that the first rows have.
    std::size_t filled = 0;
    /// The most cells that a row may have.
    std::size_t width = 0;
};

/// Judges by the first rows, and warns of what it guesses. Throws FileError, and OptionError for a column that is not
/// there.
EdgeColumns findEdgeColumns(const RowScanner& scanner, const ReadOptions& options, Warnings& warnings);

}  // namespace levelscope
