#include "io/formats/meshes/mesh_builder.h"

#include <utility>

#include "base/text.h"
#include "io/parts/node_names.h"

namespace levelscope {

void MeshBuilder::addVertex(const Position& position, std::optional<std::int64_t> tag) {
    if (mesh_.vertexCount == kMaxNodes) fail_(concat("the nodes are over the size limit of ", kMaxNodes));
    ++mesh_.vertexCount;
    mesh_.positions.push_back(position);
    if (tag && options_.mesh == MeshGraph::Nodal) tags_.push_back(*tag);
}

void MeshBuilder::addElement(ElementKind kind, std::span<const VertexId> vertices, std::optional<std::int64_t> tag) {
    if (vertices.size() < cornerCountOf(kind))
        fail_(concat("a ", kElementKindNames[kind], " cannot have only ", counted(vertices.size(), "node")));
    if (vertices.size() > kMaxElementVertices)
        fail_(concat("an element with ", vertices.size(), " nodes is over the limit of ", kMaxElementVertices));
    if (mesh_.elementCount() == kMaxNodes || mesh_.vertices.size() + vertices.size() > kMaxMeshEntries)
        fail_(
            concat("the mesh is over the size limit of ", kMaxNodes, " elements, or of ", kMaxMeshEntries, " corners"));
    const bool areElementsNodes = options_.mesh != MeshGraph::Nodal;
    if (!mesh_.kinds.empty() && mesh_.isVolume() != (dimensionOf(kind) == 3)) {
        if (mesh_.isVolume()) return;
        mesh_ = {.vertexCount = mesh_.vertexCount, .positions = std::move(mesh_.positions)};
        if (areElementsNodes) tags_.clear();
    }
    mesh_.add(kind, vertices);
    if (tag && areElementsNodes) tags_.push_back(*tag);
}

GraphFile MeshBuilder::finish(std::string format) && {
    if (mesh_.kinds.empty())
        throw FileError(warnings_.fileName,
                        "has no elements of two or three dimensions, so there is no mesh to partition");
    mesh_.graph = options_.mesh.value_or(MeshGraph::Dual);
    GraphFile result = graphFileOf(std::move(mesh_), std::nullopt, options_.control, std::move(warnings_));
    result.format = std::move(format);
    result.input.labels.reserve(tags_.size());
    for (const std::int64_t tag : tags_) result.input.labels.push_back(concat(tag));
    result.input.labels = unlessPlain(std::move(result.input.labels));
    return result;
}

GraphFile graphFileOf(Mesh mesh, std::optional<std::size_t> commonNodes, const TaskControl& control,
                      Warnings warnings) {
    GraphFile result;
    result.input.graph = mesh.graph == MeshGraph::Nodal ? nodalGraph(mesh, control)
                         : commonNodes                  ? dualGraphByOverlap(mesh, *commonNodes, control)
                                                        : dualGraph(mesh);
    if (result.input.graph.edgeCount() == 0 && mesh.elementCount() > 1)
        warnings.add("no two elements are neighbours; if they should be, merge the nodes that lie in the same place");
    result.mesh = std::make_shared<const Mesh>(std::move(mesh));
    if (!result.mesh->positions.empty()) result.geometry = geometryOf(result.mesh);
    result.warnings = std::move(warnings.messages);
    return result;
}

}  // namespace levelscope
