#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/formats/meshes/mesh_builder.h"
#include "io/formats/readers.h"
#include "io/formats/xyz.h"
#include "io/text/line_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// A corner is "vertex/texture/normal". A negative number counts back from the latest vertex.
void readObjFace(LineScanner& scanner, VertexId verticesSoFar, std::vector<VertexId>& corners) {
    corners.clear();
    while (scanner.hasWord()) {
        const std::string_view word = scanner.word();
        const std::optional<std::int32_t> number = parseNumber<std::int32_t>(word.substr(0, word.find('/')));
        if (!number) scanner.fail(concat(quote(word), " is no vertex number"));
        const std::int64_t vertex = *number < 0 ? std::int64_t{verticesSoFar} + *number : *number - 1;
        if (vertex < 0) scanner.fail(concat("there is no vertex ", *number, ": they count from 1, or back from -1"));
        corners.push_back(static_cast<VertexId>(vertex));
    }
}

/// A line that ends in a backslash goes on in the next. Blank lines make up for those, so the others keep their
/// numbers.
std::string joinContinuedLines(std::string_view text) {
    std::string joined;
    joined.reserve(text.size() + 1);
    for (std::size_t lines = 1; !text.empty(); ++lines) {
        const std::string_view line = takeField(text, "\n");
        if (trimmed(line).ends_with('\\') && line.find('#') == line.npos) {
            append(joined, line.substr(0, line.rfind('\\')), ' ');
        } else {
            joined.append(line).append(std::exchange(lines, 0), '\n');
        }
    }
    return joined;
}

}  // namespace

GraphFile parseObj(const TextFile& file, const ReadOptions& options) {
    const TextFile statements{file.name, joinContinuedLines(file.text)};
    LineScanner scanner(statements, "#");
    MeshBuilder builder(file.name, options, std::bind_front(&LineScanner::fail, &scanner));
    std::vector<VertexId> corners;
    // A face may stand before its vertices.
    VertexId highest = 0;
    std::size_t lineOfHighest = 0;
    for (std::size_t lines = 0; scanner.nextFilledLine(); ++lines) {
        if (lines % 65536 == 0) options.control.report(scanner.fractionRead());
        const std::string_view keyword = scanner.word();
        if (keyword == "v") builder.addVertex(takePosition(scanner, 2));
        if (keyword != "f") continue;
        readObjFace(scanner, builder.vertexCount(), corners);
        builder.addElement(kindOfFace(corners.size()), corners);
        for (const VertexId corner : corners) {
            if (corner >= highest) std::tie(highest, lineOfHighest) = std::pair(corner + 1, scanner.lineNumber());
        }
    }
    if (highest > builder.vertexCount())
        throw FileError(file.name, lineOfHighest,
                        concat("there is no vertex ", highest, " among the file's ", builder.vertexCount()));
    builder.setUpright();
    return std::move(builder).finish("obj");
}

}  // namespace levelscope
