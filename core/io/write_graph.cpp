#include "io/write_graph.h"

#include <algorithm>
#include <cmath>

#define ZLIB_CONST
#include <zlib.h>

#include "base/text.h"
#include "graph/weight_rows.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/formats/metis.h"
#include "io/formats/xyz.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

/// Turns fractional weights into whole ones, the only kind that METIS takes, by a power of ten. Digits are dropped only
/// where the sum would not fit its 32 bits.
class WholeWeights {
public:
    WholeWeights(WeightUnit unit, std::int64_t total) : own_(unit), written_(unit) {
        constexpr double kLargestSum = 1e9;  // METIS counts each edge twice
        while (own_.decimals != 0 && own_.toReal(total) * written_.stepsPerUnit() > kLargestSum) --written_.decimals;
    }

    std::int64_t operator()(std::int64_t weight) const {
        if (written_ == own_ || weight == 0) return weight;
        return std::max<std::int64_t>(written_.fromReal(own_.toReal(weight)), 1);
    }

    std::string comment(std::string_view kind) const {
        if (own_.decimals == 0) return {};
        return concat("% The ", kind, " weights are multiplied by 1e", written_.decimals,
                      written_ == own_ ? "" : " and rounded", ", since METIS takes whole numbers only.\n");
    }

private:
    WeightUnit own_;
    WeightUnit written_;
};

std::string formatForMetis(const Graph& graph) {
    if (graph.units() == WeightUnits()) return formatMetis(graph);
    const WholeWeights ofNode(graph.units().node, graph.totalNodeWeight());
    const WholeWeights ofEdge(graph.units().edge, graph.totalEdgeWeight());
    std::vector<NodeWeight> nodeWeights;
    for (NodeId node = 0; node < graph.nodeCount() && graph.hasNodeWeights(); ++node) {
        const Load load = graph.load(node);
        for (std::size_t which = 0; which < load.count(); ++which) nodeWeights.push_back(ofNode(load[which]));
    }
    std::vector<Edge> edges;
    graph.forEachEdge([&](const Edge& edge) { edges.push_back({edge.u, edge.v, ofEdge(edge.weight)}); });
    return ofNode.comment("node") + ofEdge.comment("edge") +
           formatMetis(graphOfWeightRows(graph.nodeCount(), edges, std::move(nodeWeights)));
}

/// The last line of a graph's file, by which the coordinates that were written with it are known again.
std::string sealOf(const std::string& coordinates) {
    return concat("% coordinates-crc32 ",
                  ::crc32_z(0, reinterpret_cast<const Bytef*>(coordinates.data()), coordinates.size()), '\n');
}

bool wereWrittenTogether(const fs::path& graph, const fs::path& coordinates) {
    const auto contents = [](const fs::path& path) { return withoutGzip(path, readFile(path)); };
    return fs::is_regular_file(graph) && contents(graph).ends_with(sealOf(contents(coordinates)));
}

/// Those that exist and that a reader would come to, which stops at the new ones.
std::vector<fs::path> coordinatesBeside(const fs::path& path, const fs::path& newOnes) {
    std::vector<fs::path> found;
    if (destinationOf(path).isStream) return found;
    for (const fs::path& beside : coordinateFilesBeside(path)) {
        if (std::error_code unreadable; fs::is_regular_file(beside, unreadable)) found.push_back(beside);
        if (beside == newOnes) break;
    }
    return found;
}

}  // namespace

fs::path coordinatesPathFor(const fs::path& path, const Geometry& geometry) {
    if (geometry.plane.empty() || destinationOf(path).isStream) return {};
    return companionPath(path, ".xyz");
}

std::vector<fs::path> coordinatesInTheWay(const fs::path& path, const fs::path& coordinatesPath) {
    std::vector<fs::path> found = coordinatesBeside(path, coordinatesPath);
    std::erase_if(found, [&](const fs::path& beside) { return wereWrittenTogether(path, beside); });
    return found;
}

void writeGraph(const fs::path& path, const Graph& graph, const Geometry& geometry, fs::path coordinatesPath) {
    if (coordinatesPath.empty()) coordinatesPath = coordinatesPathFor(path, geometry);
    AtomicFile file(path);
    file.write(formatForMetis(graph));
    if (!coordinatesPath.empty()) {
        const std::string coordinates = formatXyz(geometry);
        file.write(sealOf(coordinates));
        writeFile(coordinatesPath, coordinates);
    }
    file.commit();
    for (const fs::path& stale : coordinatesBeside(path, coordinatesPath)) {
        if (!isSameFile(stale, coordinatesPath)) fs::remove(stale);
    }
}

}  // namespace levelscope
