#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "graph/geometry.h"
#include "graph/graph.h"

namespace levelscope {

struct GeneratedGraph {
    Graph graph;
    /// Empty for kinds that have no geometry.
    Geometry geometry;
};

/// A square grid of about `nodes` nodes.
GeneratedGraph generateGrid(NodeId nodes, std::uint64_t seed);
/// Random points in the unit square, joined where they are closer than 0.55·√(ln n / n).
GeneratedGraph generateRandomGeometric(NodeId nodes, std::uint64_t seed);
/// The Delaunay triangulation of random points in the unit square.
GeneratedGraph generateDelaunay(NodeId nodes, std::uint64_t seed);
/// Towns of dense streets, sparse country roads between them, and rivers with few bridges.
GeneratedGraph generateRoads(NodeId nodes, std::uint64_t seed);
/// Preferential attachment within loose communities, which grows hubs.
GeneratedGraph generateSocial(NodeId nodes, std::uint64_t seed);
/// The corners of tetrahedra that fill a block with a bore. The seed turns their lattice.
GeneratedGraph generateVolume(NodeId nodes, std::uint64_t seed);
/// A torus of about `nodes` nodes, whose quadrilaterals are split along a diagonal at random.
GeneratedGraph generateSurface(NodeId nodes, std::uint64_t seed);

struct GeneratorKind {
    std::string_view name;
    std::string_view description;
    GeneratedGraph (*generate)(NodeId nodes, std::uint64_t seed);
};

inline constexpr NodeId kMaxGeneratedNodes = 50'000'000;

inline constexpr std::array<GeneratorKind, 7> kGeneratorKinds{{
    {"grid", "A square grid", generateGrid},
    {"rgg", "A random geometric graph: random points, joined where they are close", generateRandomGeometric},
    {"delaunay", "The Delaunay triangulation of random points", generateDelaunay},
    {"roads", "A road-like network with towns, rivers and few bridges", generateRoads},
    {"social", "A network with hubs and loose communities", generateSocial},
    {"volume", "A volume mesh: a block with a bore, filled with tetrahedra", generateVolume},
    {"surface", "A closed surface: a torus of triangles", generateSurface},
}};

}  // namespace levelscope
