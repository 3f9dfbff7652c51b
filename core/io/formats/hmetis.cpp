#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/formats/readers.h"
#include "io/parts/graph_builder.h"
#include "io/parts/node_numbers.h"

namespace levelscope {
namespace {

/// The two pins, which are the same for a net with one.
std::pair<NodeId, NodeId> readPins(LineScanner& scanner, NodeNumbers& numbers) {
    const std::size_t pins = scanner.countWords();
    const NodeId first = numbers.read(scanner);
    NodeId second = first;
    while (scanner.hasWord()) {
        const NodeId pin = numbers.read(scanner);
        if (second == first) second = pin;
        if (pin != first && pin != second) {
            scanner.fail(concat("this is a hypergraph: a net joins ", pins,
                                " nodes, where an edge joins two. Only graphs can be partitioned"));
        }
    }
    return {std::min(first, second), std::max(first, second)};
}

}  // namespace

GraphFile parseHmetis(const TextFile& file, const ReadOptions& options) {
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine()) scanner.fail("there is no graph: an hMETIS file starts with 'nets nodes'");
    const std::size_t headerLine = scanner.lineNumber();
    const std::int64_t nets = scanner.integer("net count (an hMETIS file starts with 'nets nodes')");
    const std::int64_t nodes = scanner.integer("node count");
    const std::int64_t code = scanner.hasWord() ? scanner.integer("format code") : 0;
    checkHeaderCounts(scanner, nodes, nets);
    if (scanner.hasWord() || (code != 0 && code != 1 && code != 10 && code != 11))
        scanner.fail("an hMETIS header ends with the format code, which is 0, 1, 10 or 11");

    const auto nextLine = [&](std::int64_t done, std::int64_t promised, std::string_view what) {
        if (done % 65536 == 0) options.control.report(scanner.fractionRead());
        if (!scanner.nextFilledLine())
            scanner.fail(concat("the header promises ", promised, ' ', what, ", the file ends after ", done));
    };
    const auto nodeCount = static_cast<NodeId>(nodes);
    NodeNumbers numbers(nodeCount);
    GraphBuilder builder(file, options);
    for (std::int64_t net = 0; net < nets; ++net) {
        nextLine(net, nets, "nets");
        if (code % 10 == 1) builder.edgeWeights.read(scanner);
        const auto [u, v] = readPins(scanner, numbers);
        builder.addEdge(u, v);
    }
    for (std::int64_t node = 0; code >= 10 && node < nodes; ++node) {
        nextLine(node, nodes, "node weights");
        builder.nodeWeights.read(scanner);
        if (scanner.hasWord()) scanner.fail("after the nets, each line has the weight of one node and no more");
    }
    if (scanner.nextFilledLine()) scanner.fail(concat("the header promises ", nets, " nets, but the file goes on"));
    checkUnlistedNodes(file.name, headerLine, nodeCount, code >= 10 ? nodeCount : 2 * builder.edgeCount());
    return builder.finish("hmetis", nodeCount, numbers.base(builder.warnings));
}

}  // namespace levelscope
