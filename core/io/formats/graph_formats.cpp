#include "io/formats/graph_formats.h"

#include <algorithm>

#include "base/text.h"
#include "io/formats/metis.h"
#include "io/formats/readers.h"

namespace levelscope {
namespace {

constexpr std::array<GraphFormat, 16> kGraphFormats{{
    {"edgelist", "Edge list", parseEdgeList, {"csv", "tsv", "snap", "edges", "konect"}},
    {"adjacency", "Adjacency list", parseAdjacencyList, {"adjlist"}},
    {"matrix", "Adjacency matrix", parseAdjacencyMatrix, {}},
    {"metis", "METIS graph", parseMetis, {"graph"}},
    {"chaco", "Chaco graph", parseChaco, {}},
    {"scotch", "Scotch graph", parseScotchGraph, {"grf"}},
    {"hmetis", "hMETIS file", parseHmetis, {"hgr"}},
    {"matrixmarket", "Matrix Market", parseMatrixMarket, {"mtx", "mm"}},
    {"dimacs", "DIMACS", parseDimacs, {"col", "gr"}},
    {"graphml", "GraphML", parseGraphml, {}},
    {"gml", "GML", parseGml, {}},
    {"dot", "DOT", parseDot, {"gv"}},
    {"gmsh", "Gmsh mesh", parseGmsh, {"msh"}},
    {"vtk", "Legacy VTK mesh", parseVtk, {}},
    {"obj", "OBJ mesh", parseObj, {}},
    {"metis-mesh", "METIS mesh", parseMetisMesh, {"metismesh"}},
}};

}  // namespace

std::vector<std::string_view> graphFormatNames() {
    std::vector<std::string_view> names;
    names.reserve(kGraphFormats.size());
    for (const GraphFormat& format : kGraphFormats) names.push_back(format.name);
    return names;
}

const GraphFormat& graphFormatNamed(std::string_view name) {
    std::string key = toLower(name);
    std::erase_if(key, [](char letter) { return letter == '-' || letter == '_' || letter == ' ' || letter == '.'; });
    std::string known;
    for (const GraphFormat& format : kGraphFormats) {
        const bool isAlias = std::find(format.aliases.begin(), format.aliases.end(), key) != format.aliases.end();
        if (key == format.name || (isAlias && !key.empty())) return format;
        append(known, known.empty() ? "" : ", ", format.name);
    }
    throw OptionError("--format", concat(quote(name), " is not known; the formats are: ", known));
}

}  // namespace levelscope
