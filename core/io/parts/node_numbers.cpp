#include "io/parts/node_numbers.h"

#include <utility>

#include "base/text.h"
#include "io/files/read_limits.h"

namespace levelscope {

void checkHeaderCounts(const LineScanner& scanner, std::int64_t nodes, std::int64_t edges) {
    if (nodes < 1 || edges < 0) scanner.fail("a graph needs at least one node, and no negative count of edges");
    if (std::cmp_greater(nodes, kMaxNodes) || std::cmp_greater(edges, kMaxEdges)) {
        scanner.fail(concat("the header's ", nodes, " nodes and ", edges, " edges are over the size limit of ",
                            kMaxNodes, " nodes and ", kMaxEdges, " edges"));
    }
}

void checkUnlistedNodes(const std::string& fileName, std::size_t headerLine, NodeId nodes, std::uint64_t listed) {
    if (nodes <= listed + kMaxUnlistedNodes) return;
    throw FileError(fileName, headerLine,
                    concat("the header promises ", nodes, " nodes, the file lists at most ", listed,
                           ": that is over the size limit of ", kMaxUnlistedNodes, " nodes that are listed nowhere"));
}

void NodeNumbers::noteOutermost(const LineScanner& scanner, std::int64_t number) {
    if (number < 0 || number > count_) scanner.fail(describeStray(number));
    if (number == 0 && firstLineWithZero_ == 0) firstLineWithZero_ = scanner.lineNumber();
    hasLast_ |= number == count_;
}

std::string NodeNumbers::describeStray(std::int64_t number) const {
    return concat("there is no node ", number, ": they go from 1 to ", count_);
}

NodeId NodeNumbers::base(Warnings& warnings) const {
    if (firstLineWithZero_ == 0) return 1;
    if (hasLast_) throw FileError(warnings.fileName, firstLineWithZero_, describeStray(0));
    warnings.add(firstLineWithZero_, "a node 0 is listed, so the file is read as numbered from 0");
    return 0;
}

}  // namespace levelscope
