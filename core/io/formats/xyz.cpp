#include "io/formats/xyz.h"

#include <cmath>
#include <vector>

#include "base/errors.h"
#include "base/text.h"
#include "graph/geometry.h"
#include "io/parts/node_names.h"
#include "io/parts/node_references.h"
#include "io/text/excerpt.h"
#include "io/text/line_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

Position readPosition(LineScanner& scanner, std::int64_t leastDimensions) {
    const Position position = takePosition(scanner, leastDimensions);
    if (scanner.hasWord()) scanner.fail("a node has more than three coordinates");
    return position;
}

[[noreturn]] void failOnCount(const TextFile& file, std::int64_t found, NodeId nodeCount) {
    throw FileError(file.name, concat("has coordinates for ", found, " nodes, but the graph has ", nodeCount));
}

std::vector<Position> readPlain(const TextFile& file, LineScanner& scanner, NodeId nodeCount) {
    std::vector<Position> positions;
    do {
        positions.push_back(readPosition(scanner, 2));
    } while (scanner.nextFilledLine());
    if (positions.size() != nodeCount) failOnCount(file, std::ssize(positions), nodeCount);
    return positions;
}

/// Reads "node x [y [z]]" lines in any order. In DIMACS, each starts with a "v", and comments with a "c".
std::vector<Position> readLabelled(const TextFile& file, LineScanner& scanner, NodeId nodeCount,
                                   std::span<const std::string> labels, std::int64_t dimensions, bool isDimacs) {
    std::vector<NodeReference> references;
    std::vector<Position> listed;
    while (scanner.nextFilledLine()) {
        if (isDimacs) {
            const std::string kind = toLower(scanner.word());
            if (kind == "c" || kind == "p") continue;
            if (kind != "v") scanner.fail("a line of DIMACS coordinates reads 'v node x y'");
        }
        references.push_back({scanner.requiredWord("node number"), scanner.lineNumber()});
        listed.push_back(readPosition(scanner, dimensions));
    }
    if (listed.size() != nodeCount) failOnCount(file, std::ssize(listed), nodeCount);
    return inOrderOfNodes(file, references, labels, listed);
}

std::vector<Position> readPositions(const TextFile& file, NodeId nodeCount, std::span<const std::string> labels) {
    LineScanner scanner(file, "%#");
    LineScanner fromStart = scanner;
    if (!scanner.nextFilledLine()) failOnCount(file, 0, nodeCount);
    if (isOneOf(toLower(LineScanner(scanner).word()), {"c", "p", "v"})) {
        return readLabelled(file, fromStart, nodeCount, labels, 2, true);
    }
    if (scanner.countWords() > 1) return readPlain(file, scanner, nodeCount);

    const std::int64_t dimensions = scanner.integer("dimension");
    if (dimensions < 1 || dimensions > 3) scanner.fail(concat("the dimension must be 1, 2 or 3, not ", dimensions));
    scanner.nextFilledLine();
    if (const std::int64_t count = scanner.integer("node count"); count != nodeCount) {
        failOnCount(file, count, nodeCount);
    }
    return readLabelled(file, scanner, nodeCount, labels, dimensions, false);
}

}  // namespace

Position takePosition(LineScanner& scanner, std::int64_t leastDimensions) {
    Position position{};
    for (int axis = 0; axis < 3 && (axis < leastDimensions || scanner.hasWord()); ++axis) {
        position[axis] = scanner.real("coordinate");
        if (std::abs(position[axis]) > kMaxCoordinate) scanner.fail("a coordinate is beyond the limit of 10^30");
    }
    return position;
}

Geometry parseXyz(const TextFile& file, NodeId nodeCount) {
    return geometryOf(parsePositions(file, nodeCount));
}

std::vector<Position> parsePositions(const TextFile& file, NodeId nodeCount) {
    return withExcerpt(file, [&] { return readPositions(file, nodeCount, {}); });
}

Geometry parseCoordinates(const TextFile& file, const InputGraph& input) {
    return withExcerpt(file, [&] { return geometryOf(readPositions(file, input.graph.nodeCount(), input.labels)); });
}

std::string formatXyz(const Geometry& geometry, std::span<const std::string> labels) {
    const bool byLabel = !asPermutation(labels, 1).empty();
    const auto name = [&](std::size_t node) { return byLabel ? labels[node] : concat(node + 1); };
    const Coordinates& plane = geometry.plane;
    const Coordinates3& space = geometry.space;
    std::string text = space.empty() ? concat("2\n", plane.size(), '\n') : concat("3\n", space.size(), '\n');
    for (std::size_t node = 0; node < space.size(); ++node)
        append(text, name(node), ' ', space[node].x, ' ', space[node].y, ' ', space[node].z, '\n');
    for (std::size_t node = 0; node < plane.size() && space.empty(); ++node)
        append(text, name(node), ' ', plane[node].x, ' ', plane[node].y, '\n');
    return text;
}

}  // namespace levelscope
