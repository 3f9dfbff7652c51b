#pragma once

#include <span>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "graph/contractible_graph.h"

namespace levelscope {

/// The edge weight between one node and each block that it touches: all that its gains depend on.
class Connections {  // NOLINT(bugprone-exception-escape): moving a small_vector allocates nothing
public:
    struct Entry {
        BlockId block;
        EdgeWeight weight;
    };

    void add(BlockId block, EdgeWeight weight) {
        for (Entry& entry : entries_) {
            if (entry.block != block) continue;
            if ((entry.weight += weight) == 0) {
                entry = entries_.back();
                entries_.pop_back();
            }
            return;
        }
        entries_.push_back({block, weight});
    }

    /// A neighbour at the end of an edge of this weight has moved.
    void shift(BlockId from, BlockId to, EdgeWeight weight) {
        add(from, -weight);
        add(to, weight);
    }

    EdgeWeight to(BlockId block) const {
        for (const Entry& entry : entries_) {
            if (entry.block == block) return entry.weight;
        }
        return 0;
    }

    bool leavesBlock(BlockId own) const {
        return entries_.size() > 1 || (entries_.size() == 1 && entries_[0].block != own);
    }
    void clear() { entries_.clear(); }
    std::span<const Entry> entries() const { return {entries_.data(), entries_.size()}; }

    void recompute(const ContractibleGraph& graph, const std::vector<BlockId>& blocks, NodeId node) {
        entries_.clear();
        for (const ContractibleGraph::Arc& arc : graph.arcs(node)) add(blocks[arc.target], arc.weight);
    }

private:
    /// Within the object as a rule, which spares a cache miss.
    boost::container::small_vector<Entry, 8> entries_;
};

}  // namespace levelscope
