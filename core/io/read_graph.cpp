#include "io/read_graph.h"

#include "base/errors.h"
#include "base/text.h"
#include "io/metis.h"
#include "io/xyz.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

/// Nobody asked for these coordinates, so a fault in them does not keep the graph from opening.
void readCoordinatesBeside(const fs::path& graphPath, GraphFile& file) {
    for (const fs::path& path : {fs::path(graphPath).replace_extension(".xyz"), fs::path(graphPath) += ".xyz"}) {
        std::error_code unreadable;
        if (!fs::is_regular_file(path, unreadable)) continue;
        try {
            file.coordinates = parseXyz(TextFile::read(path), file.input.graph.nodeCount());
            return;
        } catch (const FileError& error) {
            file.warnings.push_back(concat(error.what(), "; these coordinates are not used"));
        }
    }
}

}  // namespace

std::vector<std::string_view> graphFormatNames() {
    return {"metis"};
}

GraphFile parseGraph(const TextFile& file, const ReadOptions& options) {
    if (!options.format.empty() && toLower(options.format) != "metis") {
        throw OptionError(concat("--format: ", quote(options.format), " is not known; the formats are: metis"));
    }
    return parseMetis(file, options);
}

GraphFile readGraph(const fs::path& path, const ReadOptions& options) {
    GraphFile file = parseGraph(TextFile::read(path), options);
    file.input.name = path.stem();
    if (!options.coordinatesPath.empty()) {
        file.coordinates = parseXyz(TextFile::read(options.coordinatesPath), file.input.graph.nodeCount());
    } else if (options.findCoordinates) {
        readCoordinatesBeside(path, file);
    }
    return file;
}

}  // namespace levelscope
