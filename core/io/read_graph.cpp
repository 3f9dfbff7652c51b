#include "io/read_graph.h"

#include "base/errors.h"
#include "base/text.h"
#include "graph/mesh/mesh_graphs.h"
#include "io/detection/detection.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/files/gzip.h"
#include "io/formats/meshes/mesh_scanner.h"
#include "io/formats/readers.h"
#include "io/formats/xyz.h"
#include "io/text/encoding.h"
#include "io/text/text_file.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

/// For a METIS mesh they may be those of its vertices, which give it its faces.
Geometry readCoordinates(const fs::path& path, const std::string& encoding, GraphFile& file) {
    const TextFile text = TextFile::read(path, encoding);
    if (const std::optional<Warning> warning = text.encodingWarning()) file.warnings.push_back(*warning);
    if (file.mesh && file.mesh->positions.empty()) {
        try {
            return placeMetisMesh(*file.mesh, parsePositions(text, file.mesh->vertexCount), text.name);
        } catch (const std::runtime_error&) {
            // They may be those of the graph's nodes.
        }
    }
    return parseXyz(text, file.input.graph.nodeCount(), file.input.labels);
}

/// Nobody asked for these coordinates, so a fault in them does not keep the graph from opening.
void readCoordinatesBeside(const fs::path& graphPath, const std::string& encoding, GraphFile& file) {
    for (const fs::path& path : coordinateFilesBeside(graphPath)) {
        if (std::error_code unreadable; !fs::is_regular_file(path, unreadable)) continue;
        try {
            file.geometry = readCoordinates(path, encoding, file);
            file.coordinatesPath = path;
            return;
        } catch (const FileError& error) {
            file.warnings.emplace_back(concat(error.what(), "; these coordinates are not used"));
        }
    }
}

GraphFile parseInItsFormat(const TextFile& file, const ReadOptions& options) {
    try {
        if (isBinaryMesh(file.text))
            return file.text.front() == '$' ? parseGmsh(file, options) : parseVtk(file, options);
        const std::string_view name = options.format.empty() ? announcedFormat(file) : options.format;
        return name.empty() ? parseUnmarkedFile(file, options) : graphFormatNamed(name).parse(file, options);
    } catch (const MeshLimitExceeded& limit) {
        throw FileError(file.name, limit.what());
    }
}

void checkOptionsApply(const std::string& fileName, const ReadOptions& options, GraphFile& file) {
    const bool hasColumns = file.table && file.table->source;
    if (!hasColumns && (!options.sourceColumn.empty() || (options.namesColumns() && file.edgeAttributes.empty()))) {
        throw OptionError(options.sourceColumn.empty() ? "--edge-weights" : "--edge-ends",
                          concat(fileName, " is read as ", file.format, ", which has no columns to choose from"));
    }
    if (options.nodeWeight > file.weightsPerNode) {
        throw OptionError("--node-weight", concat("there is no weight ", *options.nodeWeight, ", since the nodes of ",
                                                  fileName, " have ", counted(file.weightsPerNode, "weight"), " each"));
    }
    if (options.mesh && !file.mesh) file.warnings.emplace_back(fileName, 0, "is no mesh, so --mesh has no effect");
    if (options.commonNodes && !file.commonNodes)
        file.warnings.emplace_back(fileName, 0, "--common-nodes has an effect only on the dual graph of a METIS mesh");
}

}  // namespace

TextFile decodeGraphFile(std::string name, std::string bytes, const std::string& encoding) {
    bytes = withoutGzip(name, std::move(bytes));
    if (isBinaryMesh(bytes)) return {std::move(name), std::move(bytes)};
    return TextFile::decode(std::move(name), std::move(bytes), encoding);
}

GraphFile parseGraph(const TextFile& file, const ReadOptions& options) {
    GraphFile result = withExcerpt(file, [&] { return parseInItsFormat(file, options); });
    if (const std::optional<Warning> warning = file.encodingWarning())
        result.warnings.insert(result.warnings.begin(), *warning);
    result.input.encoding = encodingOfSideFiles(options.encoding);
    checkOptionsApply(file.name, options, result);
    return result;
}

GraphFile readGraph(const fs::path& path, const ReadOptions& options) {
    if (!options.format.empty()) graphFormatNamed(options.format);  // wrong usage comes before a missing file
    GraphFile file = parseGraph(decodeGraphFile(path, readFile(path), options.encoding), options);
    file.input.name = withoutGzEnding(path).stem();
    mendUtf8(file.input.name);
    if (!options.coordinatesPath.empty()) {
        file.geometry = readCoordinates(options.coordinatesPath, options.encoding, file);
        file.coordinatesPath = options.coordinatesPath;
    } else if (options.findCoordinates && file.geometry.plane.empty()) {
        readCoordinatesBeside(path, options.encoding, file);
    }
    return file;
}

}  // namespace levelscope
