#include "io/formats/xyz.h"

#include <cmath>
#include <vector>

#include "base/errors.h"
#include "base/text.h"
#include "graph/geometry.h"
#include "io/parts/node_names.h"
#include "io/parts/node_references.h"
#include "io/text/line_scanner.h"
#include "io/text/text_file.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

void checkCount(const TextFile& file, std::int64_t found, NodeId nodeCount) {
    if (found != nodeCount)
        throw FileError(file.name, concat("has coordinates for ", found, " nodes, but the graph has ", nodeCount));
}

/// Scotch's dimension and count. Returns the dimension.
std::int64_t readScotchHeader(const TextFile& file, LineScanner& scanner, NodeId nodeCount) {
    const std::int64_t dimensions = scanner.integer("dimension");
    if (dimensions < 1 || dimensions > 3) scanner.fail(concat("the dimension must be 1, 2 or 3, not ", dimensions));
    scanner.nextFilledLine();
    checkCount(file, scanner.integer("node count"), nodeCount);
    scanner.nextFilledLine();
    return dimensions;
}

}  // namespace

std::vector<Position> parsePositions(const TextFile& file, NodeId nodeCount, std::span<const std::string> labels) {
    LineScanner scanner(file, "%#");
    scanner.nextFilledLine();
    const bool isDimacs = isOneOf(toLower(LineScanner(scanner).word()), {"c", "p", "v"});
    const bool isScotch = !isDimacs && scanner.countWords() == 1;
    const std::int64_t dimensions = isScotch ? readScotchHeader(file, scanner, nodeCount) : 2;
    std::vector<NodeReference> references;
    std::vector<Position> listed;
    for (; scanner.hasWord(); scanner.nextFilledLine()) {
        const std::string kind = isDimacs ? toLower(scanner.word()) : "";
        if (kind == "c" || kind == "p") continue;
        if (isDimacs && kind != "v") scanner.fail("a line of DIMACS coordinates reads 'v node x y'");
        if (isDimacs || isScotch) references.push_back({scanner.requiredWord("node number"), scanner.lineNumber()});
        listed.push_back(takePosition(scanner, dimensions));
        if (scanner.hasWord()) scanner.fail("a node has more than three coordinates");
    }
    checkCount(file, std::ssize(listed), nodeCount);
    if (!references.empty()) listed = inOrderOfNodes(file, references, labels, listed);
    return listed;
}

Position takePosition(LineScanner& scanner, std::int64_t leastDimensions) {
    Position position{};
    for (int axis = 0; axis < 3 && (axis < leastDimensions || scanner.hasWord()); ++axis) {
        position[axis] = scanner.real("coordinate");
        if (std::abs(position[axis]) > kMaxCoordinate) scanner.fail("a coordinate is beyond the limit of 10^30");
    }
    return position;
}

Geometry parseXyz(const TextFile& file, NodeId nodeCount, std::span<const std::string> labels) {
    return withExcerpt(file, [&] { return geometryOf(parsePositions(file, nodeCount, labels)); });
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
