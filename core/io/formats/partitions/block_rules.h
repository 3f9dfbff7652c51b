#pragma once

#include <cmath>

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
    FreeNodes free;

    /// A wrong length comes before all other faults: it says that the file belongs to another graph.
    void checkLength(std::size_t found) const {
        if (found == nodeCount) return;
        throw FileError(file.name,
                        concat("has blocks for ", counted(found, "node"), ", but the graph has ", nodeCount));
    }

    BlockId blockOf(std::string_view word, std::size_t line) const {
        const std::optional<double> block = parseDouble(word);
        if (!block || *block != std::floor(*block))
            throw FileError(file.name, line, concat(quote(word), " is no block number"));
        if (*block < (free == FreeNodes::Allowed ? -1 : 0) || *block > nodeCount) {
            throw FileError(
                file.name, line,
                concat("there can be no block ", word.substr(0, 40), " in a graph of ", counted(nodeCount, "node"),
                       free == FreeNodes::Allowed ? "; a free node has -1" : ""));
        }
        return *block < 0 ? kNoBlock : static_cast<BlockId>(*block);
    }
};

}  // namespace levelscope
