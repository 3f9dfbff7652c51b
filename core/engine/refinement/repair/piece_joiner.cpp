#include "engine/refinement/repair/piece_joiner.h"

#include <algorithm>
#include <map>
#include <utility>

#include "graph/pieces.h"

namespace levelscope {
namespace {

class PieceJoiner {
public:
    PieceJoiner(const Level& level, std::vector<BlockId> blocks, BlockId k, const NodeBlocks& fixed,
                const std::function<void(NodeId, BlockId)>& reassign)
        : graph_(level.graph), blocks_(std::move(blocks)), k_(k), reassign_(reassign), isBound_(blocks_.size()) {
        for (NodeId node = 0; node < blocks_.size(); ++node) isBound_[node] = fixed.has(level.name(node));
    }

    bool run() {
        // Each round takes time for the whole level. A path may cut other blocks apart, so a round builds only one.
        constexpr int kMostRounds = 256;
        for (int round = 0; round < kMostRounds && survey(); ++round) {
            if (!giveAwayStrays() && !buildPath()) return false;
        }
        return !survey();
    }

private:
    /// Returns whether there are strays.
    bool survey() {
        pieces_ = findPieces(graph_, blocks_, k_);
        members_.assign(pieces_.all.size(), {});
        isAnchored_.assign(pieces_.all.size(), false);
        std::vector<bool> touchesOthers(pieces_.all.size(), false);
        for (NodeId node = 0; node < graph_.nodeCount(); ++node) {
            const NodeId piece = pieces_.ofNode[node];
            members_[piece].push_back(node);
            if (isBound_[node]) isAnchored_[piece] = true;
            for (const NodeId neighbour : graph_.neighbours(node)) {
                if (pieces_.ofNode[neighbour] != piece) touchesOthers[piece] = true;
            }
        }
        // A piece that cannot be given away should be the one that stays.
        const auto claimOf = [&](NodeId piece) {
            return std::pair(isAnchored_[piece] || !touchesOthers[piece], pieces_.all[piece].weight);
        };
        bool hasStrays = false;
        for (NodeId piece = 0; piece < pieces_.all.size(); ++piece) {
            NodeId& main = pieces_.mainOf[pieces_.all[piece].block];
            hasStrays |= main != piece;
            if (claimOf(piece) > claimOf(main)) main = piece;
        }
        return hasStrays;
    }

    bool giveAwayStrays() {
        bool hasGiven = false;
        for (NodeId piece = 0; piece < pieces_.all.size(); ++piece) {
            if (!pieces_.isStray(piece) || isAnchored_[piece]) continue;
            std::map<BlockId, EdgeWeight> ties;
            for (const NodeId node : members_[piece]) {
                graph_.forEachNeighbour(node, [&](NodeId neighbour, EdgeWeight weight) {
                    const NodeId other = pieces_.ofNode[neighbour];
                    if (!pieces_.isStray(other) || isAnchored_[other]) ties[blocks_[neighbour]] += weight;
                });
            }
            if (ties.empty()) continue;
            const auto isWeaker = [](const auto& a, const auto& b) { return a.second < b.second; };
            const BlockId to = std::max_element(ties.begin(), ties.end(), isWeaker)->first;
            for (const NodeId node : members_[piece]) change(node, to);
            hasGiven = true;
        }
        return hasGiven;
    }

    bool buildPath() {
        for (NodeId piece = 0; piece < pieces_.all.size(); ++piece) {
            if (pieces_.isStray(piece) && isAnchored_[piece] && buildPathFrom(piece)) return true;
        }
        return false;
    }

    /// To the nearest other piece of its block, around the nodes that are bound to other blocks.
    bool buildPathFrom(NodeId piece) {
        const BlockId block = pieces_.all[piece].block;
        std::vector<NodeId> reached = members_[piece];
        std::vector<NodeId> cameFrom(graph_.nodeCount(), kNoNode);
        for (const NodeId node : reached) cameFrom[node] = node;
        for (std::size_t next = 0; next < reached.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
            for (const NodeId neighbour : graph_.neighbours(reached[next])) {
                if (cameFrom[neighbour] != kNoNode || (blocks_[neighbour] != block && isBound_[neighbour])) continue;
                if (blocks_[neighbour] == block) {
                    for (NodeId node = reached[next]; cameFrom[node] != node; node = cameFrom[node]) {
                        change(node, block);
                        isBound_[node] = true;
                    }
                    return true;
                }
                cameFrom[neighbour] = reached[next];
                reached.push_back(neighbour);
            }
        }
        return false;
    }

    void change(NodeId node, BlockId to) {
        if (std::exchange(blocks_[node], to) != to) reassign_(node, to);
    }

    const Graph& graph_;
    std::vector<BlockId> blocks_;
    BlockId k_;
    const std::function<void(NodeId, BlockId)>& reassign_;
    /// Pinned, or on a path between pins.
    std::vector<bool> isBound_;
    Pieces pieces_;
    std::vector<std::vector<NodeId>> members_;
    std::vector<bool> isAnchored_;
};

}  // namespace

bool joinPieces(const Level& level, std::vector<BlockId> blocks, BlockId k, const NodeBlocks& fixed,
                const std::function<void(NodeId, BlockId)>& reassign) {
    return PieceJoiner(level, std::move(blocks), k, fixed, reassign).run();
}

}  // namespace levelscope
