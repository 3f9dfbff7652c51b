#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/text/text_file.h"

namespace levelscope {

/// A file of whole numbers whose first line may count the others, as those of METIS meshes and of hypergraphs do.
class CountedRows {
public:
    /// Nothing where the file holds anything else. It reads the whole file only if the first line's numbers could fit.
    static std::optional<CountedRows> measure(const TextFile& file);

    bool fitsMetisMesh() const;
    bool fitsHmetis() const;
    bool fitsPatoh() const;
    /// Whether it has a row for each node of a METIS graph, and hardly a number that is no node.
    bool hasRowForEachNode() const;

    /// Of a file that fits one of those: whether its rows could be edges too.
    bool fitsEdges() const { return widest_ <= 3; }

private:
    std::size_t rowCount() const { return start_.size() - 1; }
    std::size_t widthOf(std::size_t row) const { return start_[row + 1] - start_[row]; }
    /// Whether the first rows list different nodes each, from this column on. Weights would repeat, and be few.
    bool listsNodes(std::size_t rows, std::size_t firstColumn) const;
    /// Whether rows of three are triangles that hang together, with hardly ever more than two at a side.
    bool formsSurface() const;
    /// Whether each row is a weight and two nodes. An edge list would have its weights in the last column.
    bool endsWithTwoNodes(std::int64_t nodes) const;
    std::int64_t largest(std::size_t rows, std::size_t firstColumn) const;

    std::vector<std::int64_t> header_;
    std::vector<std::size_t> start_{0};
    std::vector<std::int64_t> numbers_;
    std::size_t narrowest_ = SIZE_MAX;
    std::size_t widest_ = 0;
};

}  // namespace levelscope
