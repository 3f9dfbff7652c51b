#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "base/errors.h"
#include "io/formats/partitions/partition_file.h"
#include "io/formats/xyz.h"

// An input is a partition file or a coordinate file, for a graph of one or three nodes.

using namespace levelscope;

namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

void readPartition(const TextFile& file, const InputGraph& input) {
    const std::vector<BlockId> blocks = parsePartition(file, input);
    require(blocks.size() == input.graph.nodeCount());
    for (const BlockId block : blocks) require(block <= blocks.size());
}

void readFixedNodes(const TextFile& file, const InputGraph& input) {
    const std::vector<BlockId> blocks = parseFixedNodes(file, input);
    require(blocks.size() == input.graph.nodeCount());
    for (const BlockId block : blocks) require(block <= blocks.size() || block == kNoBlock);
}

void readCoordinates(const TextFile& file, const InputGraph& input) {
    const auto [coordinates, space, mesh] = parseXyz(file, input.graph.nodeCount(), input.labels);
    require(!mesh && (space.empty() || space.size() == coordinates.size()));
    for (const Point3& point : space)
        require(std::isfinite(point.x) && std::isfinite(point.y) && std::isfinite(point.z));
    require(coordinates.size() == input.graph.nodeCount());
    for (const Point& point : coordinates) require(std::isfinite(point.x) && std::isfinite(point.y));
}

}  // namespace

/// Any bytes are either refused with a FileError, or give a block or a position to each node.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const Graph three = Graph::fromEdges(3, {});
    for (const InputGraph& input :
         {InputGraph{Graph::fromEdges(1, {})}, InputGraph{three}, InputGraph{three, "labelled", {"7", "0", "a"}}}) {
        for (const auto read : {readPartition, readFixedNodes, readCoordinates}) {
            try {
                read(TextFile::decode("fuzz", std::string(reinterpret_cast<const char*>(data), size)), input);
            } catch (const FileError& error) {
                require(std::string_view(error.what()).starts_with("fuzz: "));
            }
        }
    }
    return 0;
}
