#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <tuple>

#include "base/errors.h"
#include "io/read_graph.h"
#include "io/text/encoding.h"

// An input is a graph file, as those in tests/io/inputs are. It is read by detection, and as one named format:
// the one in LEVELSCOPE_FUZZ_FORMAT, or else any.

using namespace levelscope;

namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

void requireUtf8(const std::string& text) {
    std::string mended = text;
    mendUtf8(mended);
    require(mended == text);
}

void requireSound(const GraphFile& file) {
    const Graph& graph = file.input.graph;
    require(graph.nodeCount() > 0 && !file.format.empty());
    require(graph.totalNodeWeight() <= kMaxTotalWeight && graph.totalEdgeWeight() <= kMaxTotalWeight);
    require(file.input.labels.empty() || file.input.labels.size() == graph.nodeCount());
    require(file.geometry.plane.empty() || file.geometry.plane.size() == graph.nodeCount());
    require(file.geometry.space.empty() || file.geometry.space.size() == graph.nodeCount());
    for (const Point3& point : file.geometry.space)
        require(std::isfinite(point.x) && std::isfinite(point.y) && std::isfinite(point.z));
    for (const Point& point : file.geometry.plane) require(std::isfinite(point.x) && std::isfinite(point.y));
    if (file.geometry.mesh) require(isSound(*file.geometry.mesh));
    if (file.mesh) require(file.mesh->nodeCount() == graph.nodeCount());
    std::vector<Edge> edges;
    graph.forEachEdge([&](const Edge& edge) {
        require(edge.v < graph.nodeCount() && edge.weight > 0);
        edges.push_back(edge);
    });
    std::vector<NodeWeight> weights(graph.nodeCount());
    for (NodeId node = 0; node < graph.nodeCount(); ++node) weights[node] = graph.nodeWeight(node);
    require(*std::min_element(weights.begin(), weights.end()) >= 0);
    // Only sorted, symmetric lists without loops and repeats come out of this unchanged.
    require(Graph::fromEdges(graph.nodeCount(), edges, weights, graph.units()) == graph);
}

void readAs(const std::string& bytes, const ReadOptions& options) {
    try {
        requireSound(parseGraph(decodeGraphFile("fuzz", bytes, options.encoding), options));
    } catch (const FileError& error) {
        requireUtf8(error.excerpt);
    } catch (const OptionError&) {
        require(options.namesColumns());
    }
}

}  // namespace

/// Any bytes are either refused with a FileError, or give a sound graph.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    readAs(bytes, {});
    const std::vector<std::string_view> formats = graphFormatNames();
    const char* const chosen = std::getenv("LEVELSCOPE_FUZZ_FORMAT");
    ReadOptions named{.format = chosen != nullptr ? chosen : std::string(formats[size % formats.size()]),
                      .symmetrize = size % 2 == 0};
    if (size % 4 == 1) named.mesh = MeshGraph::Nodal;
    if (size % 7 < 3)
        named.edgeWeights = {static_cast<EdgeWeightChoice::Kind>(size % 7 + 1), size % 2 == 0 ? "3" : "w"};
    if (size % 11 < 4) named.repeated = RepeatedEdges::Sum;
    if (size % 13 < 2) named.hasRowNames = size % 13 == 0;
    if (size % 17 == 0) std::tie(named.sourceColumn, named.targetColumn) = std::pair("to", "1");
    if (size % 3 == 0) named.hasHeadings = size % 2 == 0;
    if (size % 5 == 0) named.decimalMark = size % 2 == 0 ? ',' : '.';
    if (size % 19 < 3) named.encoding = std::array{"shift_jis", "utf-16le", "windows-1252"}[size % 19];
    readAs(bytes, named);
    return 0;
}
