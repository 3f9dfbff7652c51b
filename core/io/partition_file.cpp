#include "io/partition_file.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "io/line_scanner.h"

namespace levelscope {

std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input) {
    const NodeId nodeCount = input.graph.nodeCount();
    LineScanner scanner(file, "%#");
    std::vector<BlockId> blocks;
    while (scanner.nextFilledLine()) {
        const std::int64_t block = scanner.integer("block number");
        if (block < 0 || block > nodeCount) {
            scanner.fail(concat("there can be no block ", block, " in a graph of ", counted(nodeCount, "node")));
        }
        if (scanner.hasWord()) scanner.fail("a partition file has one block number a line");
        blocks.push_back(static_cast<BlockId>(block));
    }
    if (blocks.size() != nodeCount) {
        throw FileError(file.name, concat("has blocks for ", blocks.size(), " nodes, but the graph has ", nodeCount));
    }
    return blocks;
}

std::string formatPartition(std::span<const BlockId> blocks) {
    std::string text;
    text.reserve(blocks.size() * 3);
    for (const BlockId block : blocks) append(text, block, '\n');
    return text;
}

}  // namespace levelscope
