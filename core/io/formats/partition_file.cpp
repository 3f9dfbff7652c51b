#include "io/formats/partition_file.h"

#include "base/errors.h"
#include "base/text.h"
#include "io/parts/node_references.h"
#include "io/text/excerpt.h"
#include "io/text/line_scanner.h"

namespace levelscope {
namespace {

constexpr std::string_view kPartitionComments = "%#";

enum class FreeNodes { Refused, Allowed };

/// A wrong length comes before all other faults: it says that the file belongs to another graph.
void checkLength(const TextFile& file, LineScanner scanner, NodeId nodeCount) {
    std::size_t lines = 0;
    while (scanner.nextFilledLine()) ++lines;
    if (lines == nodeCount) return;
    throw FileError(file.name, concat("has blocks for ", counted(lines, "node"), ", but the graph has ", nodeCount));
}

BlockId readBlock(LineScanner& scanner, NodeId nodeCount, FreeNodes free) {
    const std::int64_t block = scanner.integer("block number");
    if (block < (free == FreeNodes::Allowed ? -1 : 0) || block > nodeCount) {
        scanner.fail(concat("there can be no block ", block, " in a graph of ", counted(nodeCount, "node"),
                            free == FreeNodes::Allowed ? "; a free node has -1" : ""));
    }
    if (scanner.hasWord()) scanner.fail("a partition file has one block number a line, or a node and its block");
    return block < 0 ? kNoBlock : static_cast<BlockId>(block);
}

std::vector<BlockId> readBlocksInTurn(const TextFile& file, NodeId nodeCount, FreeNodes free) {
    LineScanner scanner(file, kPartitionComments);
    checkLength(file, scanner, nodeCount);
    std::vector<BlockId> blocks;
    blocks.reserve(nodeCount);
    while (scanner.nextFilledLine()) blocks.push_back(readBlock(scanner, nodeCount, free));
    return blocks;
}

std::vector<BlockId> readMapping(const TextFile& file, const InputGraph& input, bool hasCount, FreeNodes free) {
    const NodeId nodeCount = input.graph.nodeCount();
    LineScanner scanner(file, kPartitionComments);
    if (hasCount) {
        scanner.nextFilledLine();
        if (const std::int64_t count = scanner.integer("node count"); count != nodeCount) {
            scanner.fail(concat("the mapping is for ", count, " nodes, but the graph has ", nodeCount));
        }
    }
    checkLength(file, scanner, nodeCount);
    std::vector<NodeReference> references;
    std::vector<BlockId> listed;
    while (scanner.nextFilledLine()) {
        references.push_back({scanner.word(), scanner.lineNumber()});
        listed.push_back(readBlock(scanner, nodeCount, free));
    }
    const std::vector<NodeId> nodes = resolveReferences(file, references, input.labels);
    std::vector<BlockId> blocks(nodeCount);
    for (NodeId i = 0; i < nodeCount; ++i) blocks[nodes[i]] = listed[i];
    return blocks;
}

std::vector<BlockId> readBlocks(const TextFile& file, const InputGraph& input, FreeNodes free) {
    return withExcerpt(file, [&] {
        LineScanner scanner(file, kPartitionComments);
        const auto wordsOfNextLine = [&] { return scanner.nextFilledLine() ? scanner.countWords() : 0; };
        const std::size_t first = wordsOfNextLine();
        const std::size_t second = wordsOfNextLine();
        const bool isMapping = second == 2 && wordsOfNextLine() != 1;
        return isMapping ? readMapping(file, input, first == 1, free)
                         : readBlocksInTurn(file, input.graph.nodeCount(), free);
    });
}

}  // namespace

std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input) {
    return readBlocks(file, input, FreeNodes::Refused);
}

std::vector<BlockId> parseFixedNodes(const TextFile& file, const InputGraph& input) {
    return readBlocks(file, input, FreeNodes::Allowed);
}

std::string formatPartition(std::span<const BlockId> blocks) {
    std::string text;
    text.reserve(blocks.size() * 3);
    for (const BlockId block : blocks) append(text, block == kNoBlock ? -1 : std::int64_t{block}, '\n');
    return text;
}

}  // namespace levelscope
