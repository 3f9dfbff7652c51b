#include "trace/files/lvt_sections.h"

#include <array>
#include <cmath>
#include <memory>
#include <new>
#include <utility>

#include <zstd.h>

#include "graph/weight_rows.h"

namespace levelscope::lvt {
namespace {

constexpr std::size_t kMaxSectionBytes = std::size_t{1} << 32;
/// In place of the 1 that announces a weight for each node. Their number for each node follows.
constexpr char kSeveralWeights = 2;

template <typename Plain>
void appendRaw(std::string& bytes, const Plain& value) {
    bytes.append(std::bit_cast<std::array<char, sizeof value>>(value).data(), sizeof value);
}

void require(bool condition, const char* cause) {
    if (!condition) throw DamagedData(cause);
}

/// The size that a frame states is not trusted with an allocation: the buffer grows as the data comes.
std::string decompress(std::string_view frame) {
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
    if (!context) throw std::bad_alloc();
    std::string section(4 * frame.size() + 1024, '\0');
    ZSTD_inBuffer in{frame.data(), frame.size(), 0};
    for (std::size_t filled = 0;; section.resize(2 * section.size())) {
        ZSTD_outBuffer out{section.data(), section.size(), filled};
        const std::size_t status = ZSTD_decompressStream(context.get(), &out, &in);
        require(ZSTD_isError(status) == 0, "a section fails its checksum");
        filled = out.pos;
        if (status == 0) {
            require(filled > 0 && in.pos == in.size, "a section is malformed");
            section.resize(filled);
            return section;
        }
        require(filled == section.size(), "a section is incomplete");
        require(filled < kMaxSectionBytes, "a section is over the size limit of 4 GiB");
    }
}

std::vector<std::int64_t> readWeights(ByteReader& in, std::size_t count, std::int64_t least) {
    require(count <= in.remaining(), "weights are missing");
    std::vector<std::int64_t> weights(count);
    std::uint64_t total = 0;
    for (std::int64_t& weight : weights) {
        weight = static_cast<std::int64_t>(in.varint());
        require(weight >= least && weight <= kMaxTotalWeight && (total += weight) <= kMaxTotalWeight,
                "a weight is out of range");
    }
    return weights;
}

WeightUnit readUnit(ByteReader& in) {
    const std::int64_t decimals = in.signedVarint();
    require(decimals >= -WeightUnit::kMaxDecimals && decimals <= WeightUnit::kMaxDecimals,
            "a weight unit is out of range");
    return {static_cast<int>(decimals)};
}

/// The lowest bytes of all x come first, then the second lowest, and so on: the high bytes repeat, and compress.
template <typename Place>
std::string withPoints(std::string bytes, const std::vector<Place>& points) {
    const std::size_t start = bytes.size();
    bytes.resize(start + points.size() * sizeof(Place));
    for (std::size_t node = 0; node < points.size(); ++node) {
        const auto raw = std::bit_cast<std::array<char, sizeof(Place)>>(points[node]);
        for (std::size_t plane = 0; plane < raw.size(); ++plane)
            bytes[start + plane * points.size() + node] = raw[plane];
    }
    return bytes;
}

template <typename Place, typename Real = float>
std::vector<Place> readPoints(ByteReader& in, NodeId nodeCount) {
    const std::string_view bytes = in.take(nodeCount * sizeof(Place));
    std::vector<Place> points(nodeCount);
    for (std::size_t node = 0; node < nodeCount; ++node) {
        std::array<char, sizeof(Place)> raw{};
        for (std::size_t plane = 0; plane < raw.size(); ++plane) raw[plane] = bytes[plane * nodeCount + node];
        points[node] = std::bit_cast<Place>(raw);
        for (const Real value : std::bit_cast<std::array<Real, sizeof(Place) / sizeof(Real)>>(raw))
            require(std::abs(value) <= 1e31F, "a coordinate is out of range");
    }
    return points;
}

}  // namespace

std::string frameSection(std::string_view section, int compressionLevel) {
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    if (!context) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, compressionLevel);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string frame(ZSTD_compressBound(section.size()), '\0');
    const std::size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), section.data(), section.size());
    if (ZSTD_isError(size) != 0) throw std::bad_alloc();
    if (section.size() >= kMaxSectionBytes || size >= kMaxSectionBytes)
        throw std::length_error("the graph is too large for a trace");
    std::string framed;
    appendRaw(framed, static_cast<std::uint32_t>(size));
    appendRaw(framed, ~static_cast<std::uint32_t>(size));
    return framed.append(frame, 0, size);
}

std::optional<std::string> readSection(ByteReader& file) {
    if (file.remaining() < 8) return std::nullopt;
    const auto size = file.raw<std::uint32_t>();
    // The second copy tells a damaged size from a file that was cut short.
    require(file.raw<std::uint32_t>() == ~size, "the size of a section is garbled");
    if (size > file.remaining()) return std::nullopt;
    return decompress(file.take(size));
}

std::string graphSection(const Graph& graph) {
    std::string bytes = startSection(Tag::Graph);
    bytes.reserve(graph.nodeCount() + 2 * graph.edgeCount());
    appendVarint(bytes, graph.nodeCount());
    appendVarint(bytes, zigzag(graph.units().node.decimals));
    appendVarint(bytes, zigzag(graph.units().edge.decimals));
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        NodeId previous = node;
        for (const NodeId neighbour : graph.neighbours(node)) {
            if (neighbour > node) appendVarint(bytes, neighbour - std::exchange(previous, neighbour));
        }
        bytes += '\0';
    }
    const std::size_t weightsPerNode = graph.hasNodeWeights() ? graph.totalLoad().count() : 0;
    bytes += weightsPerNode > 1 ? kSeveralWeights : static_cast<char>(weightsPerNode);
    if (weightsPerNode > 1) appendVarint(bytes, weightsPerNode);
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        for (std::size_t which = 0; which < weightsPerNode; ++which) appendVarint(bytes, graph.load(node)[which]);
    }
    bytes += static_cast<char>(graph.hasEdgeWeights());
    if (graph.hasEdgeWeights()) graph.forEachEdge([&](const Edge& edge) { appendVarint(bytes, edge.weight); });
    return bytes;
}

Graph readGraph(ByteReader& in) {
    const std::size_t nodeCount = in.count();
    require(nodeCount >= 1 && nodeCount <= kMaxNodes, "the node count is out of range");
    WeightUnits units;
    units.node = readUnit(in);
    units.edge = readUnit(in);
    std::vector<Edge> edges;
    for (NodeId node = 0; node < nodeCount; ++node) {
        NodeId neighbour = node;
        while (const std::uint64_t step = in.varint()) {
            require(step < nodeCount - neighbour && edges.size() < kMaxEdges, "an edge leads to no node");
            edges.push_back({node, neighbour += static_cast<NodeId>(step), 1});
        }
    }
    const std::uint8_t kind = in.byte();
    const std::size_t weightsPerNode = kind == kSeveralWeights ? in.count() : std::min<std::size_t>(kind, 1);
    std::vector<NodeWeight> nodeWeights = readWeights(in, nodeCount * weightsPerNode, 0);
    const std::vector<EdgeWeight> edgeWeights = readWeights(in, in.byte() != 0 ? edges.size() : 0, 1);
    for (std::size_t i = 0; i < edgeWeights.size(); ++i) edges[i].weight = edgeWeights[i];
    return graphOfWeightRows(static_cast<NodeId>(nodeCount), edges, std::move(nodeWeights), units);
}

std::string labelsSection(const std::vector<std::string>& labels) {
    std::string bytes = startSection(Tag::Labels);
    for (const std::string& label : labels) {
        appendVarint(bytes, label.size());
        bytes += label;
    }
    return bytes;
}

std::vector<std::string> readLabels(ByteReader& in, NodeId nodeCount) {
    std::vector<std::string> labels(nodeCount);
    for (std::string& label : labels) label = in.take(in.count());
    return labels;
}

std::string nodeSizesSection(std::span<const NodeSize> sizes) {
    std::string bytes = startSection(Tag::NodeSizes);
    for (const NodeSize size : sizes) appendVarint(bytes, size);
    return bytes;
}

std::vector<NodeSize> readNodeSizes(ByteReader& in, NodeId nodeCount) {
    std::vector<NodeSize> sizes(nodeCount);
    for (NodeSize& size : sizes) {
        const std::uint64_t stated = in.varint();
        require(std::in_range<NodeSize>(stated), "a node's size is out of range");
        size = static_cast<NodeSize>(stated);
    }
    return sizes;
}

std::string coordinatesSection(const Coordinates& coordinates) {
    return withPoints(startSection(Tag::Coordinates), coordinates);
}

Coordinates readCoordinates(ByteReader& in, NodeId nodeCount) {
    return readPoints<Point>(in, nodeCount);
}

std::string coordinatesSection(const Coordinates3& coordinates) {
    return withPoints(startSection(Tag::SpaceCoordinates), coordinates);
}

Coordinates3 readSpaceCoordinates(ByteReader& in, NodeId nodeCount) {
    return readPoints<Point3>(in, nodeCount);
}

std::string meshSection(const Mesh& mesh) {
    std::string bytes = startSection(Tag::Mesh);
    bytes += static_cast<char>(mesh.graph);
    appendVarint(bytes, mesh.vertexCount);
    appendVarint(bytes, mesh.elementCount());
    for (ElementId element = 0; element < mesh.elementCount(); ++element) {
        bytes += static_cast<char>(mesh.kinds[element]);
        appendVarint(bytes, mesh.verticesOf(element).size());
        for (const VertexId vertex : mesh.verticesOf(element)) appendVarint(bytes, vertex);
    }
    bytes = withPoints(std::move(bytes), mesh.positions);
    if (mesh.isUpright) bytes += '\1';
    return bytes;
}

Mesh readMesh(ByteReader& in, NodeId nodeCount) {
    const std::uint8_t graph = in.byte();
    Mesh mesh{.graph = static_cast<MeshGraph>(graph), .vertexCount = static_cast<VertexId>(in.count())};
    std::vector<VertexId> vertices;
    for (std::size_t left = in.count(); left > 0; --left) {
        const std::uint8_t kind = in.byte();
        require(kind < kElementKindNames.size(), "an element is of no known kind");
        vertices.resize(in.count());
        for (VertexId& vertex : vertices) vertex = static_cast<VertexId>(in.varint());
        mesh.add(static_cast<ElementKind>(kind), vertices);
    }
    mesh.positions = readPoints<Position, double>(in, mesh.vertexCount);
    mesh.isUpright = in.remaining() > 0 && in.byte() == 1;
    require(graph < kMeshGraphNames.size() && isSound(mesh) && mesh.nodeCount() == nodeCount, "its mesh is malformed");
    return mesh;
}

std::string claimsSection(std::span<const FalseClaim> claims) {
    std::string bytes = startSection(Tag::FalseClaims);
    for (const FalseClaim& claim : claims) {
        appendVarint(bytes, claim.event);
        bytes += static_cast<char>(claim.key);
        appendRaw(bytes, claim.value);
    }
    return bytes;
}

std::vector<FalseClaim> readClaims(ByteReader& in) {
    std::vector<FalseClaim> claims;
    while (in.remaining() > 0) {
        const FalseClaim claim{static_cast<EventIndex>(in.varint()), static_cast<Key>(in.byte()), in.raw<double>()};
        require(claim.key < Key::Type && claim.event >= (claims.empty() ? 0 : claims.back().event),
                "a claim is malformed");
        claims.push_back(claim);
    }
    return claims;
}

void appendChunk(std::string& section, const EventChunk& chunk) {
    appendVarint(section, chunk.eventCount);
    appendVarint(section, chunk.nodeCount);
    appendVarint(section, zigzag(chunk.cut));
    appendVarint(section, chunk.bytes.size());
    section += chunk.bytes;
}

EventChunk readChunk(ByteReader& in) {
    return {static_cast<std::uint32_t>(in.varint()), static_cast<NodeId>(in.varint()), in.signedVarint(),
            std::string(in.take(in.count()))};
}

}  // namespace levelscope::lvt
