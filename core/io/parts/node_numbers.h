#pragma once

#include <cstdint>

#include "graph/types.h"
#include "io/text/line_scanner.h"

namespace levelscope {

/// Refuses a header's counts, on the scanner's line, where they make no sense or are past the limits.
void checkHeaderCounts(const LineScanner& scanner, std::int64_t nodes, std::int64_t edges);

/// Refuses a header that promises far more nodes than the `listed` ones that the file can account for.
void checkUnlistedNodes(const std::string& fileName, std::size_t headerLine, NodeId nodes, std::uint64_t listed);

/// Reads node numbers that should go from 1 to n, and notices where they go from 0 to n - 1.
class NodeNumbers {
public:
    explicit NodeNumbers(NodeId count) : count_(count) {}

    /// The number as it is written. Throws FileError.
    NodeId read(LineScanner& scanner) {
        const std::int64_t number = scanner.integer("node number");
        if (number <= 0 || number >= count_) noteOutermost(scanner, number);
        return static_cast<NodeId>(number);
    }

    /// The number of the first node, once all are read. Throws FileError.
    NodeId base(Warnings& warnings) const;

private:
    void noteOutermost(const LineScanner& scanner, std::int64_t number);
    std::string describeStray(std::int64_t number) const;

    NodeId count_;
    std::size_t firstLineWithZero_ = 0;
    bool hasLast_ = false;
};

}  // namespace levelscope
