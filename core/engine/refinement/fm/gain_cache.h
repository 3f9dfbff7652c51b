#pragma once

#include <vector>

#include "base/large_memory.h"
#include "engine/refinement/connections.h"

namespace levelscope {

/// Remembers the connections of nodes with many neighbours from search to search, so that a hub is not scanned each
/// time a search comes by, and which nodes cannot be on a border, so that most uncontractions scan nothing.
///
/// It describes the partition between searches. Moves that are rolled back never reach it.
class GainCache {
public:
    GainCache(const ContractibleGraph& graph, const std::vector<BlockId>& blocks);

    static bool isWorthCaching(NodeId degree) { return degree >= 12; }

    /// Within a search, only for a node none of whose neighbours has moved.
    void load(NodeId node, Connections& connections);
    bool isBorder(NodeId node);

    // Hints that load() follows. The second reads what the first has fetched.
    void prefetchSlot(NodeId node) const { prefetch(&slotOf_[node]); }
    void prefetchFor(NodeId node) const {
        if (!isWorthCaching(graph_.degree(node)) || slotOf_[node] == kNotCached) return graph_.prefetchArcs(node);
        const auto* bytes = reinterpret_cast<const char*>(&slots_[slotOf_[node]]);
        for (std::size_t offset = 0; offset < sizeof(Connections); offset += 64) prefetch(bytes + offset);
    }

    void noteUncontraction(NodeId u, NodeId v);
    void noteKeptMove(NodeId node, BlockId from, BlockId to);
    /// After changes that it was not told of.
    void clear();

private:
    static constexpr std::uint32_t kNotCached = UINT32_MAX;

    const ContractibleGraph& graph_;
    const std::vector<BlockId>& blocks_;
    std::pmr::vector<std::uint32_t> slotOf_{largeMemory()};
    std::pmr::vector<Connections> slots_{largeMemory()};
    std::vector<bool> mayBeBorder_;
    Connections scratch_;
};

}  // namespace levelscope
