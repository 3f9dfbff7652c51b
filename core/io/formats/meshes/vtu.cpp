#include "io/formats/meshes/vtu.h"

#include "base/text.h"
#include "graph/mesh/orientation.h"
#include "io/formats/meshes/vtk_types.h"

namespace levelscope {
namespace {

/// The three arrays of the cells, and the points, as text.
struct VtuGrid {
    std::string points;
    std::string connectivity;
    std::string offsets;
    std::string types;
    std::size_t pointCount = 0;
    std::size_t cellCount = 0;
    std::size_t entries = 0;

    template <typename Real>
    void addPoint(Real x, Real y, Real z) {
        append(points, x, ' ', y, ' ', z, '\n');
        ++pointCount;
    }

    void addCell(int type, std::span<const VertexId> corners) {
        for (const VertexId corner : corners) append(connectivity, corner, ' ');
        connectivity.back() = '\n';
        append(offsets, entries += corners.size(), '\n');
        append(types, type, '\n');
        ++cellCount;
    }
};

VtuGrid gridOfMesh(const Mesh& mesh) {
    VtuGrid grid;
    for (const auto& [x, y, z] : mesh.positions) grid.addPoint(x, y, z);
    // From version 9.7 on, VTK wants prisms to go around as the other solids do.
    for (ElementId element = 0; element < mesh.elementCount(); ++element)
        grid.addCell(vtk::linearCellType(mesh.kinds[element]), rightHandedCorners(mesh, element));
    return grid;
}

VtuGrid gridOfGraph(const Graph& graph, const Geometry& geometry) {
    VtuGrid grid;
    for (const Point3 point : geometry.space) grid.addPoint(point.x, point.y, point.z);
    for (std::size_t node = 0; geometry.space.empty() && node < geometry.plane.size(); ++node)
        grid.addPoint(geometry.plane[node].x, geometry.plane[node].y, 0.0F);
    graph.forEachEdge([&](const Edge& edge) { grid.addCell(vtk::kLine, std::array{edge.u, edge.v}); });
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        if (graph.degree(node) == 0) grid.addCell(vtk::kVertex, std::array{node});
    }
    return grid;
}

}  // namespace

std::string formatVtu(const Graph& graph, const Geometry& geometry, std::span<const BlockId> blocks) {
    const VtuGrid grid = geometry.mesh ? gridOfMesh(*geometry.mesh) : gridOfGraph(graph, geometry);
    std::string text = concat("<?xml version=\"1.0\"?>\n", R"(<VTKFile type="UnstructuredGrid" version="0.1">)",
                              "\n<UnstructuredGrid>\n<Piece NumberOfPoints=\"", grid.pointCount, "\" NumberOfCells=\"",
                              grid.cellCount, "\">\n");
    const auto addArray = [&](std::string_view attributes, const std::string& values) {
        append(text, "<DataArray ", attributes, " format=\"ascii\">\n", values, "</DataArray>\n");
    };
    text += "<Points>\n";
    addArray(R"(type="Float64" Name="Points" NumberOfComponents="3")", grid.points);
    text += "</Points>\n<Cells>\n";
    addArray(R"(type="Int64" Name="connectivity")", grid.connectivity);
    addArray(R"(type="Int64" Name="offsets")", grid.offsets);
    addArray(R"(type="UInt8" Name="types")", grid.types);
    const std::string_view owner = geometry.mesh && geometry.mesh->graph == MeshGraph::Dual ? "CellData" : "PointData";
    append(text, "</Cells>\n<", owner, " Scalars=\"block\">\n");
    std::string values;
    for (const BlockId block : blocks) append(values, block, '\n');
    addArray(R"(type="Int32" Name="block")", values);
    append(text, "</", owner, ">\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return text;
}

}  // namespace levelscope
