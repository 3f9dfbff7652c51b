#pragma once

#include "graph/mesh/mesh_graphs.h"
#include "io/parts/graph_file.h"
#include "io/text/warnings.h"

namespace levelscope {

/// Collects a file's vertices and those of its elements that have the highest dimension.
class MeshBuilder {
public:
    MeshBuilder(const std::string& fileName, const ReadOptions& options) : options_(options), warnings_{fileName} {}

    VertexId vertexCount() const { return mesh_.vertexCount; }
    Warnings& warnings() { return warnings_; }

    // A tag is the number that the file gives it, and becomes its label. Either all have one or none. These return
    // what is wrong, or nothing.
    [[nodiscard]] std::string addVertex(const Position& position, std::optional<std::int64_t> tag = {});
    [[nodiscard]] std::string addElement(ElementKind kind, std::span<const VertexId> vertices,
                                         std::optional<std::int64_t> tag = {});

    /// After the last element.
    void setUpright() { mesh_.isUpright = true; }

    /// Throws FileError.
    GraphFile finish(std::string format) &&;

private:
    const ReadOptions& options_;
    Warnings warnings_;
    Mesh mesh_;
    /// Of the graph's nodes.
    std::vector<std::int64_t> tags_;
};

/// Returns work(), and refuses the file where that finds its mesh to be past a limit.
template <typename Work>
auto refusingPastLimits(const std::string& fileName, const Work& work) {
    try {
        return work();
    } catch (const MeshLimitExceeded& limit) {
        throw FileError(fileName, limit.what());
    }
}

/// Makes the graph that `mesh.graph` names. With `commonNodes`, the kinds of elements are not trusted to find those
/// that are neighbours. Throws FileError.
GraphFile graphFileOf(Mesh mesh, std::optional<std::size_t> commonNodes, const TaskControl& control, Warnings warnings);

}  // namespace levelscope
