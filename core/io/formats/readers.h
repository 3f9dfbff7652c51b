#pragma once

#include "io/parts/graph_file.h"
#include "io/text/text_file.h"

// The readers of the formats that Levelscope does not write. Each is in a file of its own, and throws FileError.

namespace levelscope {

/// Reads .col, .clq and .gr files, of DIMACS and of PACE.
GraphFile parseDimacs(const TextFile& file, const ReadOptions& options);
/// Reads the first graph of a GML file.
GraphFile parseGml(const TextFile& file, const ReadOptions& options);
/// Reads nodes, edges, weights, labels and positions.
GraphFile parseGraphml(const TextFile& file, const ReadOptions& options);
/// Reads an hMETIS file whose nets have two pins, and refuses any other as a hypergraph.
GraphFile parseHmetis(const TextFile& file, const ReadOptions& options);
/// The graph is the pattern of the matrix plus its transpose, without the diagonal.
GraphFile parseMatrixMarket(const TextFile& file, const ReadOptions& options);
bool hasMatrixBanner(const TextFile& file);
/// Reads Scotch's .grf.
GraphFile parseScotchGraph(const TextFile& file, const ReadOptions& options);
/// Reads the first graph of a DOT file, which levelscope-dot parses with Graphviz's cgraph.
GraphFile parseDot(const TextFile& file, const ReadOptions& options);
/// Reads versions 2.2 and 4.1, as text or binary.
GraphFile parseGmsh(const TextFile& file, const ReadOptions& options);
/// Reads any data set of the legacy format, as text or binary.
GraphFile parseVtk(const TextFile& file, const ReadOptions& options);
/// Reads the vertices and faces of a Wavefront OBJ file.
GraphFile parseObj(const TextFile& file, const ReadOptions& options);
/// Reads the mesh files of METIS 4 and 5. They do not tell the kinds of their elements, so all are polygons.
GraphFile parseMetisMesh(const TextFile& file, const ReadOptions& options);
/// Gives such a mesh the positions of its vertices, from the file of that name, and with them the kinds of its
/// elements.
Geometry placeMetisMesh(Mesh mesh, std::vector<Position> positions, const std::string& fileName);
/// Reads an edge a row, as SNAP, NetworkX and spreadsheets write them.
GraphFile parseEdgeList(const TextFile& file, const ReadOptions& options);
/// Reads a square table, with or without the names of its rows and its columns.
GraphFile parseAdjacencyMatrix(const TextFile& file, const ReadOptions& options);
/// Reads a node a row, and after it its neighbours, as NetworkX and Gephi write them.
GraphFile parseAdjacencyList(const TextFile& file, const ReadOptions& options);

/// Whether a table is laid out in some way other than as an edge list. Where it may be both, the user has to choose.
enum class Fit { No, Maybe, Yes };
Fit fitsAdjacencyMatrix(const TextFile& file);
Fit fitsAdjacencyList(const TextFile& file);

}  // namespace levelscope
