#pragma once

#include <cmath>
#include <span>

#include "base/errors.h"
#include "base/text.h"
#include "graph/types.h"
#include "io/text/text_file.h"
#include "io/text/words.h"

namespace levelscope {

enum class FreeNodes { Refused, Allowed };

/// Checks what one file gives as the blocks of a graph's nodes. Its functions throw FileError.
struct BlockRules {
    const TextFile& file;
    NodeId nodeCount;
    std::span<const std::string> labels;
    FreeNodes free;

    [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
        throw FileError(file.name, line, cause);
    }

    /// A wrong length comes before all other faults: it says that the file belongs to another graph.
    void checkLength(std::size_t found) const {
        if (found != nodeCount)
            fail(0, concat("has blocks for ", counted(found, "node"), ", but the graph has ", nodeCount));
    }

    BlockId blockOf(std::string_view word, std::size_t line) const {
        const std::optional<double> block = parseDouble(word);
        if (!block || *block != std::floor(*block)) fail(line, concat(quote(word), " is no block number"));
        if (*block < (free == FreeNodes::Allowed ? -1 : 0) || *block > nodeCount) {
            fail(line, concat("there can be no block ", word.substr(0, 40), " in a graph of ",
                              counted(nodeCount, "node"), free == FreeNodes::Allowed ? "; a free node has -1" : ""));
        }
        return *block < 0 ? kNoBlock : static_cast<BlockId>(*block);
    }
};

/// Reads lists as programs print them: one of the nodes' blocks, or one of nodes for each block. Nothing for a file of
/// another kind.
std::optional<std::vector<BlockId>> parseBlockLists(const BlockRules& rules);

/// Reads rows that give a node and its block, in any order: Scotch's .map, or a table with or without headings.
std::vector<BlockId> parseBlockTable(const BlockRules& rules);

}  // namespace levelscope
