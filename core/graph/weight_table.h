#pragma once

#include <span>
#include <utility>
#include <vector>

#include "graph/types.h"

namespace levelscope {

/// Where each node has several weights: a row of them for each node, or for each block. Otherwise it is empty.
class WeightTable {
public:
    using Row = std::span<const NodeWeight>;

    WeightTable() = default;
    /// All zero.
    WeightTable(std::size_t rowCount, std::size_t width) : width_(width), values_(rowCount * width, 0) {}
    /// Row after row.
    WeightTable(std::vector<NodeWeight> values, std::size_t width) : width_(width), values_(std::move(values)) {}

    bool empty() const { return width_ == 0; }
    /// The number of weights in a row.
    std::size_t width() const { return width_; }
    std::size_t rowCount() const { return empty() ? 0 : values_.size() / width_; }
    /// Any row of an empty table is empty.
    Row operator[](std::size_t row) const { return {values_.data() + row * width_, width_}; }

    void add(std::size_t row, Row weights) {
        for (std::size_t i = 0; i < weights.size(); ++i) values_[row * width_ + i] += weights[i];
    }
    void subtract(std::size_t row, Row weights) {
        for (std::size_t i = 0; i < weights.size(); ++i) values_[row * width_ + i] -= weights[i];
    }

    /// A table of the given rows, in their order.
    WeightTable select(std::span<const NodeId> rows) const {
        WeightTable selected(rows.size(), width_);
        for (std::size_t row = 0; row < selected.rowCount(); ++row) selected.add(row, (*this)[rows[row]]);
        return selected;
    }
    /// A table of `count` rows, in which row groups[i] contains row i of this one.
    WeightTable sumBy(std::span<const std::uint32_t> groups, std::size_t count) const {
        WeightTable sums(count, width_);
        for (std::size_t row = 0; row < rowCount(); ++row) sums.add(groups[row], (*this)[row]);
        return sums;
    }

    bool operator==(const WeightTable&) const = default;

private:
    std::size_t width_ = 0;
    std::vector<NodeWeight> values_;
};

/// What a node or a block weighs, or what a block may weigh.
struct Load {
    /// With several weights, their sum.
    NodeWeight weight = 0;
    /// Empty for one weight.
    WeightTable::Row several;

    /// The weights that must be balanced, whether that is one or several.
    std::size_t count() const { return several.empty() ? 1 : several.size(); }
    NodeWeight operator[](std::size_t which) const { return several.empty() ? weight : several[which]; }
};

}  // namespace levelscope
