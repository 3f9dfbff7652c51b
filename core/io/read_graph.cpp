#include "io/read_graph.h"

#include <algorithm>
#include <array>

#include "base/errors.h"
#include "base/text.h"
#include "io/detection.h"
#include "io/files/gzip.h"
#include "io/formats/dimacs.h"
#include "io/formats/edge_list.h"
#include "io/formats/graphml.h"
#include "io/formats/matrix_market.h"
#include "io/formats/metis.h"
#include "io/formats/metis_or_edge_list.h"
#include "io/formats/scotch_graph.h"
#include "io/formats/xyz.h"
#include "io/text/encoding.h"
#include "io/text/excerpt.h"
#include "io/text/line_scanner.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

struct GraphFormat {
    std::string_view name;
    GraphFile (*parse)(const TextFile&, const ReadOptions&);
    /// Endings and other names that people know it by.
    std::array<std::string_view, 4> aliases;
};

constexpr std::array<GraphFormat, 7> kGraphFormats{{
    {"metis", parseMetis, {"graph"}},
    {"chaco", parseChaco, {}},
    {"scotch", parseScotchGraph, {"grf"}},
    {"matrixmarket", parseMatrixMarket, {"mtx", "mm"}},
    {"dimacs", parseDimacs, {"col", "gr"}},
    {"edgelist", parseEdgeList, {"csv", "tsv", "snap", "edges"}},
    {"graphml", parseGraphml, {}},
}};

const GraphFormat& formatNamed(std::string_view name) {
    std::string key = toLower(name);
    std::erase_if(key, [](char letter) { return letter == '-' || letter == '_' || letter == ' ' || letter == '.'; });
    std::string known;
    for (const GraphFormat& format : kGraphFormats) {
        const bool isAlias = std::find(format.aliases.begin(), format.aliases.end(), key) != format.aliases.end();
        if (key == format.name || (isAlias && !key.empty())) return format;
        append(known, known.empty() ? "" : ", ", format.name);
    }
    throw OptionError(concat("--format: ", quote(name), " is not known; the formats are: ", known));
}

/// Nobody asked for these coordinates, so a fault in them does not keep the graph from opening.
void readCoordinatesBeside(const fs::path& graphPath, GraphFile& file) {
    const fs::path unpacked = withoutGzEnding(graphPath);
    for (const char* ending : {".xyz", ".xyz.gz", ".XYZ", ".co", ".co.gz"}) {
        for (const fs::path& path : {fs::path(unpacked).replace_extension(ending), fs::path(unpacked) += ending}) {
            std::error_code unreadable;
            if (path == graphPath || !fs::is_regular_file(path, unreadable)) continue;
            try {
                file.geometry = parseCoordinates(TextFile::read(path), file.input);
                file.coordinatesPath = path;
                return;
            } catch (const FileError& error) {
                file.warnings.push_back({concat(error.what(), "; these coordinates are not used")});
            }
            if (!unpacked.has_extension()) break;  // both paths are the same
        }
    }
}

/// For a file that has failed as a graph.
void refusePartition(const TextFile& file) {
    LineScanner scanner(file, "%#");
    for (int line = 0; line < 6; ++line) {
        if (!scanner.nextFilledLine() || !parseNumber<BlockId>(scanner.word()) || scanner.hasWord()) return;
    }
    throw FileError(file.name,
                    "has one number a line, like a partition and unlike a graph; open its graph first, and then this "
                    "as a partition");
}

}  // namespace

std::vector<std::string_view> graphFormatNames() {
    std::vector<std::string_view> names;
    names.reserve(kGraphFormats.size());
    for (const GraphFormat& format : kGraphFormats) names.push_back(format.name);
    return names;
}

GraphFile parseGraph(const TextFile& file, const ReadOptions& options) {
    return withExcerpt(file, [&] {
        const std::string_view name = options.format.empty() ? announcedFormat(file) : options.format;
        try {
            return name.empty() ? parseMetisOrEdgeList(file, options) : formatNamed(name).parse(file, options);
        } catch (const FileError&) {
            refusePartition(file);
            throw;
        }
    });
}

GraphFile readGraph(const fs::path& path, const ReadOptions& options) {
    if (!options.format.empty()) formatNamed(options.format);  // wrong usage comes before a missing file
    GraphFile file = parseGraph(TextFile::read(path), options);
    file.input.name = withoutGzEnding(path).stem();
    mendUtf8(file.input.name);
    if (!options.coordinatesPath.empty()) {
        file.geometry = parseCoordinates(TextFile::read(options.coordinatesPath), file.input);
        file.coordinatesPath = options.coordinatesPath;
    } else if (options.findCoordinates && file.geometry.plane.empty()) {
        readCoordinatesBeside(path, file);
    }
    return file;
}

}  // namespace levelscope
