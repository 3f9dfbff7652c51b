#pragma once

#include "io/formats/tables/rows.h"
#include "io/parts/read_options.h"
#include "io/text/warnings.h"

// The parts of an edge list that only name its columns and its rows. These warn of what they guess.

namespace levelscope {

std::optional<std::size_t> findHeadingRow(Rows rows, const ReadOptions& options, Warnings& warnings);
std::optional<std::size_t> findWeightHeading(const Row& row);
/// Whether the headings say which columns hold the nodes.
bool namesEnds(const Row& headings, Rows edges);
bool holdsWeights(Rows rows, std::size_t column);

/// R and pandas put a name before each row, and leave the heading above those empty. R's write.table leaves it out.
/// `headings` is null where there are none.
bool hasRowNames(const Row* headings, Rows edges, Warnings& warnings);

}  // namespace levelscope
