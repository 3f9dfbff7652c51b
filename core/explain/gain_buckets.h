#pragma once

#include <vector>

#include "explain/moment.h"

namespace levelscope {

/// The unmarked nodes of a pass of FM or of Kernighan–Lin, sorted into buckets by their gains.
struct GainBuckets {
    struct Bucket {
        Gain gain = 0;
        /// Each with its own block. The one that would be taken first comes first.
        std::vector<Assignment> nodes;
    };
    struct Column {
        /// In FM, the block that its nodes could move into. In Kernighan–Lin, the block that they are in.
        BlockId block = 0;
        /// FM skips it, since its first node does not fit, or none of its nodes may move while a block is overloaded.
        bool isSkipped = false;
        /// Those that are not empty, the highest gain first.
        std::vector<Bucket> buckets;
    };

    bool areDValues = false;
    /// False between passes and during a rollback, where they are the buckets with which a new pass would begin.
    bool isInPass = false;
    /// The pass has overloaded a block. A column that is not skipped then has only the nodes that may move.
    bool relievesOverload = false;
    std::vector<Column> columns;
    /// The nodes that move next, each with its column's block.
    std::vector<Assignment> next;

    bool isNext(NodeId node, BlockId column) const {
        return std::find(next.begin(), next.end(), Assignment{node, column}) != next.end();
    }
};

/// There must be a partition. It takes time linear in the graph.
GainBuckets gainBucketsAt(const Moment& moment);

}  // namespace levelscope
