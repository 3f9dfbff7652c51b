#include "io/formats/partitions/partition_file.h"

#include <algorithm>
#include <array>

#include "io/formats/partitions/block_rules.h"
#include "io/text/line_scanner.h"
#include "io/text/text_file.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

constexpr std::string_view kPartitionComments = "%#";

/// Scotch's .map starts with a lone number too, and a fault may stand in any line.
bool hasOneNumberALine(const TextFile& file) {
    LineScanner scanner(file, kPartitionComments);
    const auto isLoneNumber = [&] {
        return scanner.nextFilledLine() && parseDouble(scanner.word()) && !scanner.hasWord();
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

std::vector<BlockId> readAnyLayout(const BlockRules& rules) {
    if (std::optional<std::vector<BlockId>> listed = parseBlockLists(rules)) return std::move(*listed);
    return hasOneNumberALine(rules.file) ? readBlocksInTurn(rules) : parseBlockTable(rules);
}

/// From the first line that starts with a digit to the last, with their line numbers. Empty if there is none.
std::string numberedLines(const TextFile& file) {
    std::size_t first = 0;
    std::string_view body;
    for (LineScanner scanner(file, kPartitionComments); scanner.nextFilledLine();) {
        const std::string_view word = scanner.word();
        if (!isDigits(word.substr(word.starts_with('-') ? 1 : 0, 1))) continue;
        if (first == 0) first = scanner.lineNumber();
        const char* const end = std::find(word.data(), file.text.data() + file.text.size(), '\n');
        body = {body.empty() ? word.data() : body.data(), end};
    }
    return first == 0 ? "" : std::string(first - 1, '\n').append(body);
}

std::vector<BlockId> readBlocks(const TextFile& file, const InputGraph& input, FreeNodes free) {
    return withExcerpt(file, [&] {
        try {
            return readAnyLayout({file, input.graph.nodeCount(), input.labels, free});
        } catch (const FileError& ofWhole) {
            // A program may print its cut or its time around the blocks.
            try {
                const TextFile body{file.name, numberedLines(file)};
                return readAnyLayout({body, input.graph.nodeCount(), input.labels, free});
            } catch (const FileError& ofBody) {
                throw FileError(ofWhole.line == 0 && ofBody.line > 0 ? ofBody : ofWhole);
            }
        }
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
    PartitionFile file{parsePartition(TextFile::read(path, input.encoding), input)};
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
