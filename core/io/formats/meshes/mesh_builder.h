#pragma once

#include "graph/mesh/mesh_graphs.h"
#include "io/parts/graph_file.h"

namespace levelscope {

/// Collects a file's vertices and those of its elements that have the highest dimension.
class MeshBuilder {
public:
    /// `fail` throws a FileError for the place that the reader is at.
    MeshBuilder(const std::string& fileName, const ReadOptions& options, std::function<void(const std::string&)> fail)
        : options_(options), warnings_{fileName}, fail_(std::move(fail)) {}

    VertexId vertexCount() const { return mesh_.vertexCount; }
    Warnings& warnings() { return warnings_; }

    // A tag is the number that the file gives it, and becomes its label. Either all have one or none.
    void addVertex(const Position& position, std::optional<std::int64_t> tag = {});
    void addElement(ElementKind kind, std::span<const VertexId> vertices, std::optional<std::int64_t> tag = {});

    /// After the last element.
    void setUpright() { mesh_.isUpright = true; }

    /// Throws FileError.
    GraphFile finish(std::string format) &&;

private:
    const ReadOptions& options_;
    Warnings warnings_;
    std::function<void(const std::string&)> fail_;
    Mesh mesh_;
    /// Of the graph's nodes.
    std::vector<std::int64_t> tags_;
};

/// Makes the graph that `mesh.graph` names. With `commonNodes`, the kinds of elements are not trusted to find those
/// that are neighbours. Throws MeshLimitExceeded.
GraphFile graphFileOf(Mesh mesh, std::optional<std::size_t> commonNodes, const TaskControl& control, Warnings warnings);

}  // namespace levelscope
