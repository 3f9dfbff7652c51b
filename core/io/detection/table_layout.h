#pragma once

#include <algorithm>

#include "io/formats/tables/rows.h"
#include "io/parts/graph_file.h"

namespace levelscope {

/// What speaks for the layouts of a table other than an edge list.
struct TableEvidence {
    Evidence list;
    Evidence matrix;

    /// Throws FileError.
    explicit TableEvidence(const TextFile& file);

    Evidence strongest() const { return std::max(list, matrix); }
};

/// Reads a table in its likeliest layout, with a warning where another is plausible. Throws FileError.
GraphFile parseTable(const TextFile& file, const TableEvidence& evidence, const ReadOptions& options);

/// For a file that has failed in a format which nothing in it announces.
FileError inNoKnownFormat(const TextFile& file, std::size_t line);

/// Warns that a file which was read as `kind` may be an edge list, unless that is settled.
GraphFile unlessEdgeList(GraphFile read, const TextFile& file, bool isSettled, std::string_view kind);

}  // namespace levelscope
