#pragma once

#include <optional>
#include <string>

#include "base/bytes.h"
#include "graph/mesh/mesh.h"
#include "trace/trace.h"

// The sections of an .lvt file. The first byte of a section is its tag. Reading throws DamagedData.

namespace levelscope::lvt {

enum class Tag : char {
    Header = 'H',
    Graph = 'G',
    Labels = 'L',
    NodeSizes = 'V',
    Coordinates = 'C',
    SpaceCoordinates = 'S',
    Mesh = 'M',
    Annotations = 'A',
    FalseClaims = 'F',
    Events = 'E',
    ImpossibleEvent = 'I',
    Finish = 'Z',
};

inline std::string startSection(Tag tag) {
    return {static_cast<char>(tag)};
}

/// A section as it stands in the file: its size, twice, and a zstd frame with a checksum.
std::string frameSection(std::string_view section, int compressionLevel);
/// The next section, or nothing where the file ends before or within it.
std::optional<std::string> readSection(ByteReader& file);

std::string graphSection(const Graph& graph);
Graph readGraph(ByteReader& in);

std::string labelsSection(const std::vector<std::string>& labels);
std::vector<std::string> readLabels(ByteReader& in, NodeId nodeCount);

std::string nodeSizesSection(std::span<const NodeSize> sizes);
std::vector<NodeSize> readNodeSizes(ByteReader& in, NodeId nodeCount);

std::string coordinatesSection(const Coordinates& coordinates);
Coordinates readCoordinates(ByteReader& in, NodeId nodeCount);
std::string coordinatesSection(const Coordinates3& coordinates);
Coordinates3 readSpaceCoordinates(ByteReader& in, NodeId nodeCount);

std::string meshSection(const Mesh& mesh);
Mesh readMesh(ByteReader& in, NodeId nodeCount);

std::string claimsSection(std::span<const FalseClaim> claims);
std::vector<FalseClaim> readClaims(ByteReader& in);

void appendChunk(std::string& section, const EventChunk& chunk);
EventChunk readChunk(ByteReader& in);

}  // namespace levelscope::lvt
