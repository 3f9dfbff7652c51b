#include "io/xyz.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/errors.h"
#include "base/text.h"
#include "io/line_scanner.h"

namespace levelscope {
namespace {

using Position = std::array<double, 3>;

Position readPosition(LineScanner& scanner, std::int64_t leastDimensions) {
    Position position{};
    for (int axis = 0; axis < 3 && (axis < leastDimensions || scanner.hasWord()); ++axis) {
        position[axis] = scanner.real("coordinate");
        if (std::abs(position[axis]) > 1e30) scanner.fail("a coordinate is beyond the limit of 10^30");
    }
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

std::vector<Position> readLabelled(const TextFile& file, LineScanner& scanner, NodeId nodeCount) {
    const std::int64_t dimensions = scanner.integer("dimension");
    if (dimensions < 1 || dimensions > 3) scanner.fail(concat("the dimension must be 1, 2 or 3, not ", dimensions));
    scanner.nextFilledLine();
    if (const std::int64_t count = scanner.integer("node count"); count != nodeCount) {
        failOnCount(file, count, nodeCount);
    }

    // Labels start at 0 or at 1, and only the whole file tells which.
    std::vector<Position> byLabel(nodeCount + 1);
    std::vector<bool> seen(nodeCount + 1);
    std::int64_t found = 0;
    for (; scanner.nextFilledLine(); ++found) {
        const std::int64_t label = scanner.integer("node number");
        if (label < 0 || label > nodeCount || (label == 0 && seen.back()) || (label == nodeCount && seen.front())) {
            scanner.fail(concat("there is no node ", label, " in a graph of ", counted(nodeCount, "node")));
        }
        if (seen[label]) scanner.fail(concat("node ", label, " is listed twice"));
        seen[label] = true;
        byLabel[label] = readPosition(scanner, dimensions);
    }
    if (found != nodeCount) failOnCount(file, found, nodeCount);
    byLabel.erase(seen.front() ? byLabel.end() - 1 : byLabel.begin());
    return byLabel;
}

Coordinates project(const std::vector<Position>& positions) {
    Position low = positions.front();
    Position high = low;
    for (const Position& position : positions) {
        for (int axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], position[axis]);
            high[axis] = std::max(high[axis], position[axis]);
        }
    }
    const auto extent = [&](int axis) { return high[axis] - low[axis]; };
    int dropped = 2;
    for (const int axis : {1, 0}) {
        if (extent(axis) < extent(dropped)) dropped = axis;
    }
    // Map coordinates lie far from the origin, where floats would lose their detail.
    const auto along = [&](const Position& position, int axis) {
        return static_cast<float>(position[axis] - (std::abs(low[axis]) > 4 * extent(axis) ? low[axis] : 0));
    };
    Coordinates coordinates;
    coordinates.reserve(positions.size());
    for (const Position& position : positions) {
        coordinates.push_back({along(position, dropped == 0 ? 1 : 0), along(position, dropped == 2 ? 1 : 2)});
    }
    return coordinates;
}

}  // namespace

Coordinates parseXyz(const TextFile& file, NodeId nodeCount) {
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine()) failOnCount(file, 0, nodeCount);
    LineScanner firstLine = scanner;
    firstLine.word();
    return project(firstLine.hasWord() ? readPlain(file, scanner, nodeCount) : readLabelled(file, scanner, nodeCount));
}

std::string formatXyz(const Coordinates& coordinates) {
    std::string text = concat("2\n", coordinates.size(), '\n');
    for (std::size_t node = 0; node < coordinates.size(); ++node) {
        append(text, node + 1, ' ', coordinates[node].x, ' ', coordinates[node].y, '\n');
    }
    return text;
}

}  // namespace levelscope
