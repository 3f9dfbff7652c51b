#include "io/write_graph.h"

#include "io/files.h"
#include "io/metis.h"
#include "io/xyz.h"

namespace levelscope {

std::string writeGraph(const std::filesystem::path& path, const Graph& graph, const Geometry& geometry) {
    AtomicFile file(path);
    file.write(formatMetis(graph));
    std::filesystem::path coordinatesPath;
    const bool isDevice = std::filesystem::exists(path) && !std::filesystem::is_regular_file(path);
    if (!geometry.plane.empty() && !isDevice) {
        coordinatesPath = std::filesystem::path(path).replace_extension(".xyz");
        if (coordinatesPath == path) coordinatesPath += ".xyz";
        writeFile(coordinatesPath, formatXyz(geometry));
    }
    file.commit();
    return coordinatesPath;
}

}  // namespace levelscope
