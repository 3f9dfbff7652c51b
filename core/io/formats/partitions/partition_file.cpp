#include "io/formats/partitions/partition_file.h"

#include <algorithm>
#include <array>

#include "io/formats/partitions/block_list.h"
#include "io/formats/partitions/block_table.h"
#include "io/text/excerpt.h"
#include "io/text/line_scanner.h"

namespace levelscope {
namespace {

constexpr std::string_view kPartitionComments = "%#";

/// Scotch's .map starts with a lone number too, and a fault may stand in any line.
bool hasOneNumberALine(const TextFile& file) {
    LineScanner scanner(file, kPartitionComments);
    const auto isLoneNumber = [&] {
        return scanner.nextFilledLine() && parseNumber<double>(scanner.word()) && !scanner.hasWord();
    };
    const std::array lines{isLoneNumber(), isLoneNumber(), isLoneNumber()};
    return lines[0] && (lines[1] || lines[2]);
}

std::vector<BlockId> readBlocksInTurn(const BlockRules& rules) {
    LineScanner scanner(rules.file, kPartitionComments);
    rules.checkLength(scanner.countFilledLines());
    std::vector<BlockId> blocks;
    blocks.reserve(rules.nodeCount);
    while (scanner.nextFilledLine()) {
        blocks.push_back(rules.blockOf(scanner.word(), scanner.lineNumber()));
        if (scanner.hasWord()) scanner.fail("a partition file has one block number a line, or a node and its block");
    }
    return blocks;
}

std::vector<BlockId> readBlocks(const TextFile& file, const InputGraph& input, FreeNodes free) {
    return withExcerpt(file, [&] {
        const BlockRules rules{file, input.graph.nodeCount(), free};
        if (std::optional<std::vector<BlockId>> listed = parseBlockList(rules)) return std::move(*listed);
        return hasOneNumberALine(file) ? readBlocksInTurn(rules) : parseBlockTable(rules, input.labels);
    });
}

}  // namespace

std::vector<BlockId> parsePartition(const TextFile& file, const InputGraph& input) {
    return readBlocks(file, input, FreeNodes::Refused);
}

std::vector<BlockId> parseFixedNodes(const TextFile& file, const InputGraph& input) {
    return readBlocks(file, input, FreeNodes::Allowed);
}

PartitionFile readPartition(const std::filesystem::path& path, const InputGraph& input,
                            std::optional<BlockId> firstBlock) {
    PartitionFile file{parsePartition(TextFile::read(path), input)};
    const BlockId lowest = *std::min_element(file.blocks.begin(), file.blocks.end());
    if (lowest < firstBlock.value_or(0)) throw FileError(path, "has a block 0, so its blocks do not count from 1");
    for (BlockId& block : file.blocks) block -= firstBlock.value_or(0);
    if (lowest > 0 && !firstBlock)
        file.warning =
            locatedMessage(path, 0, "block 0 is empty; if the file counts its blocks from 1, use --blocks-from 1");
    return file;
}

std::string formatPartition(std::span<const BlockId> blocks) {
    std::string text;
    text.reserve(blocks.size() * 3);
    for (const BlockId block : blocks) append(text, block == kNoBlock ? -1 : std::int64_t{block}, '\n');
    return text;
}

}  // namespace levelscope
