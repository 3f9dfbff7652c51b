#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "base/random.h"
#include "graph/balance.h"
#include "graph/block_limits.h"
#include "graph/components.h"
#include "graph/contractible_graph.h"
#include "graph/generators/generators.h"
#include "graph/generators/points.h"
#include "graph/generators/triangulation.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/random_graphs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Pairs = std::set<std::pair<NodeId, NodeId>>;

Pairs pairsOf(const Graph& graph) {
    Pairs pairs;
    graph.forEachEdge([&](const Edge& edge) { pairs.emplace(edge.u, edge.v); });
    return pairs;
}

/// All that can be seen of a graph, the order of its arcs included.
std::vector<std::int64_t> imageOf(const ContractibleGraph& graph) {
    std::vector<std::int64_t> image{static_cast<std::int64_t>(graph.edgeCount())};
    for (const NodeId node : graph.nodes()) {
        image.insert(image.end(), {node, graph.weight(node), graph.version(node), graph.degree(node)});
        for (const ContractibleGraph::Arc& arc : graph.arcs(node))
            image.insert(image.end(), {arc.target, arc.twin, arc.weight});
    }
    return image;
}

bool equals(const ContractibleGraph& graph, const NaiveLevel& level) {
    NaiveLevel own;
    for (const NodeId node : graph.nodes()) {
        own.weights[node] = graph.weight(node);
        std::map<NodeId, EdgeWeight>& neighbours = own.edges[node];
        for (const ContractibleGraph::Arc& arc : graph.arcs(node)) {
            if (!neighbours.emplace(arc.target, arc.weight).second || graph.arcs(arc.target)[arc.twin].target != node)
                return false;
        }
    }
    return own.weights == level.weights && own.edges == level.edges && graph.edgeCount() == level.edgeCount();
}

/// The sides of all triangles whose circumcircle holds no other point.
Pairs delaunayByDefinition(const Coordinates& points) {
    const auto isEmptyCircle = [&](NodeId a, NodeId b, NodeId c) {
        const auto from = [&](NodeId node) {
            return std::pair<long double, long double>(points[node].x - points[a].x, points[node].y - points[a].y);
        };
        const auto [bx, by] = from(b);
        const auto [cx, cy] = from(c);
        const long double area = 2 * (bx * cy - by * cx);
        const long double x = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / area;
        const long double y = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / area;
        for (NodeId other = 0; other < points.size(); ++other) {
            const auto [ox, oy] = from(other);
            if (other != a && other != b && other != c && ox * ox + oy * oy < 2 * (ox * x + oy * y)) return false;
        }
        return true;
    };
    Pairs pairs;
    for (NodeId c = 0; c < points.size(); ++c) {
        for (NodeId b = 0; b < c; ++b) {
            for (NodeId a = 0; a < b; ++a) {
                if (isEmptyCircle(a, b, c)) pairs.insert({{a, b}, {a, c}, {b, c}});
            }
        }
    }
    return pairs;
}

NodeId maxDegree(const Graph& graph) {
    NodeId degree = 0;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) degree = std::max(degree, graph.degree(node));
    return degree;
}

}  // namespace

class GraphTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void dropsLoopsAndKeepsTheHeaviestCopy() {
        const std::vector<Edge> edges{{2, 0, 3}, {0, 2, 7}, {1, 1, 9}, {0, 1, 2}};
        const Graph graph = Graph::fromEdges(4, edges, {1, 0, 5, 2});
        std::vector<Edge> kept;
        graph.forEachEdge([&](const Edge& edge) { kept.push_back(edge); });
        QVERIFY((kept == std::vector<Edge>{{0, 1, 2}, {0, 2, 7}}));
        QCOMPARE(graph.totalEdgeWeight(), 9);
        QCOMPARE(graph.totalNodeWeight(), 8);
        QCOMPARE(graph.maxNodeWeight(), 5);
        QCOMPARE(findComponents(graph).ofNode, (std::vector<NodeId>{0, 0, 0, 1}));
    }

    void contractionsMatchTheDefinitionAndUndoExactly() {
        for (std::uint64_t seed = 1; seed <= 15; ++seed) {
            const Graph input = randomGraph(seed, 150, static_cast<Weights>(seed % 5), seed % 2 == 0);
            ContractibleGraph graph(input);
            NaiveState naive(input, 1);
            Random random(seed);
            std::vector<std::vector<std::int64_t>> images;
            // Mostly down and now and then up, so that arcs are also reused after an undo.
            while (graph.nodeCount() > 1) {
                if (graph.hasContractions() && random.below(4) == 0) {
                    graph.uncontract();
                    naive.apply({Uncontract()});
                    QCOMPARE(imageOf(graph), images.back());
                    images.pop_back();
                    continue;
                }
                NodeId u = graph.nodes()[random.below(graph.nodeCount())];
                NodeId v = graph.arcs(u)[random.below(graph.degree(u))].target;
                if (random.below(2) == 0) std::swap(u, v);
                images.push_back(imageOf(graph));
                graph.contract(u, v);
                naive.apply({Contract{{u, v}}});
                QVERIFY(equals(graph, naive.level()));
            }
            for (; !images.empty(); images.pop_back()) {
                graph.uncontract();
                QCOMPARE(imageOf(graph), images.back());
            }
            QCOMPARE(pairsOf(graph.currentLevel().graph), pairsOf(input));
        }
    }

    void aLevelStandsByItselfWithItsNames() {
        const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {0, 2, 4}, {2, 3, 8}};
        ContractibleGraph graph(Graph::fromEdges(4, edges));
        graph.contract(1, 0);
        const CoarseGraph level = graph.currentLevel();
        const std::vector<Edge> merged{{0, 1, 6}, {1, 2, 8}};
        QVERIFY(level.graph == Graph::fromEdges(3, merged, {2, 1, 1}));
        QCOMPARE(level.names, (std::vector<NodeId>{1, 2, 3}));
        QCOMPARE(ContractibleGraph(level.graph, level.names).idOf(3), 2U);
    }

    void limitsFollowBothFormulas() {
        const Graph units = Graph::fromEdges(200, {});
        QCOMPARE(blockWeightLimit(units, 2, 0.15, BalanceRule::Standard), 115);
        QCOMPARE(blockWeightLimit(units, 3, 0, BalanceRule::Standard), 67);
        QCOMPARE(blockWeightLimit(units, 3, 0.03, BalanceRule::Standard), 69);
        QCOMPARE(blockWeightLimit(Graph::fromEdges(3, {}, {10, 30, 60}), 3, 0.03, BalanceRule::Paper), 94);
        QCOMPARE(blockWeightLimit(Graph::fromEdges(1, {}, {kMaxTotalWeight}), 1, 1e300, BalanceRule::Standard),
                 2 * kMaxTotalWeight);
        QCOMPARE(BlockLimits(10).overload(std::vector<NodeWeight>{12, 3, 10, 15}), 7);
    }

    void measuresAPartition() {
        const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {3, 4, 8}, {4, 5, 16}};
        const std::vector<BlockId> blocks{0, 0, 1, 2, 0, 0};
        const PartitionMetrics metrics = measurePartition(Graph::fromEdges(6, edges, {1, 1, 2, 2, 1, 1}), blocks, 4);
        QCOMPARE(metrics.cut, 14);
        QCOMPARE(metrics.blockWeights, (std::vector<NodeWeight>{4, 2, 2, 0}));
        QCOMPARE(metrics.imbalance, 1.0);
        QCOMPARE(metrics.boundaryNodes, 4U);
        QCOMPARE(metrics.communicationVolume, std::uint64_t{6});
        QCOMPARE(metrics.emptyBlocks, 1U);
        QCOMPARE(metrics.disconnectedBlocks, 1U);
    }

    void formatsWeightsInTheFilesUnits() {
        const std::vector<std::tuple<int, std::int64_t, std::string>> cases{
            {0, -12, "-12"}, {2, 150, "1.5"},   {2, 1000, "10"}, {3, -5, "-0.005"},
            {2, 0, "0"},     {-3, 12, "12000"}, {-3, 0, "0"}};
        for (const auto& [decimals, weight, text] : cases) {
            const WeightUnit unit{decimals};
            QCOMPARE(unit.format(weight), text);
            QCOMPARE(unit.fromReal(unit.toReal(weight)), weight);
        }
    }

    void gridsJoinPointsOneStepApart() {
        const GeneratedGraph grid = generateGrid(132, 1);
        QCOMPARE(grid.graph.nodeCount(), 132U);
        QCOMPARE(grid.graph.edgeCount(), std::size_t{11 * 11 + 10 * 12});
        for (const auto& [u, v] : pairsOf(grid.graph)) {
            QCOMPARE(std::hypot(grid.geometry.plane[u].x - grid.geometry.plane[v].x,
                                grid.geometry.plane[u].y - grid.geometry.plane[v].y),
                     1.0F);
        }
    }

    void geometricGraphsJoinAllClosePairs() {
        for (const NodeId nodes : {2U, 30U, 700U}) {
            const auto [graph, points] = generateRandomGeometric(nodes, nodes);
            Pairs close;
            for (NodeId v = 0; v < nodes; ++v) {
                for (NodeId u = 0; u < v; ++u) {
                    const double distance = std::hypot(double{points.plane[u].x} - points.plane[v].x,
                                                       double{points.plane[u].y} - points.plane[v].y);
                    if (distance < 0.55 * std::sqrt(std::log(nodes) / nodes)) close.emplace(u, v);
                }
            }
            QCOMPARE(pairsOf(graph), close);
        }
    }

    void delaunayGraphsHaveEmptyCircles() {
        for (const NodeId nodes : {3U, 4U, 5U, 12U, 40U, 90U}) {
            for (std::uint64_t seed = 1; seed <= 4; ++seed) {
                const GeneratedGraph mesh = generateDelaunay(nodes, seed);
                QCOMPARE(pairsOf(mesh.graph), delaunayByDefinition(mesh.geometry.plane));
            }
        }
    }

    void triangulatesCollinearAndCocircularPoints() {
        Coordinates points;
        for (int row = 0; row < 5; ++row) {
            for (int column = 0; column < 5; ++column) points.push_back(snapToLattice(column / 8.0, row / 8.0));
        }
        QCOMPARE(Graph::fromEdges(25, delaunayEdges(points)).edgeCount(), std::size_t{40 + 16});
        points.resize(5);
        QCOMPARE(pairsOf(Graph::fromEdges(5, delaunayEdges(points))), (Pairs{{0, 1}, {1, 2}, {2, 3}, {3, 4}}));
    }

    void roadsAreSparseAndSocialGraphsHaveHubs() {
        const Graph roads = generateRoads(5000, 1).graph;
        QCOMPARE(findComponents(roads).count, 1U);
        QVERIFY(roads.edgeCount() < 2 * std::size_t{roads.nodeCount()} && maxDegree(roads) <= 8);
        const Graph social = generateSocial(5000, 1).graph;
        QCOMPARE(findComponents(social).count, 1U);
        QVERIFY(maxDegree(social) > 10 * 2 * social.edgeCount() / social.nodeCount());
    }

    void theSurfaceIsClosedAndTheVolumeIsOnePiece() {
        const Graph torus = generateSurface(600, 3).graph;
        torus.forEachEdge([&](const Edge& edge) {
            std::vector<NodeId> common;
            std::set_intersection(torus.neighbours(edge.u).begin(), torus.neighbours(edge.u).end(),
                                  torus.neighbours(edge.v).begin(), torus.neighbours(edge.v).end(),
                                  std::back_inserter(common));
            QCOMPARE(common.size(), 2U);
        });
        QCOMPARE(torus.edgeCount(), 3 * torus.nodeCount());  // Euler's formula for a torus of triangles

        const GeneratedGraph volume = generateVolume(3000, 3);
        QCOMPARE(findComponents(volume.graph).count, 1U);
        QCOMPARE(maxDegree(volume.graph), 14U);
        QCOMPARE(volume.geometry.space.size(), 3000U);
    }

    void generatorsRepeatAndTakeAnySize() {
        for (const GeneratorKind& kind : kGeneratorKinds) {
            for (const NodeId nodes : {1U, 2U, 3U, 10U, 1000U}) {
                const GeneratedGraph generated = kind.generate(nodes, 5);
                const NodeId made = generated.graph.nodeCount();
                QVERIFY2(made >= 0.85 * nodes && made <= 1.35 * nodes, kind.name.data());
                QCOMPARE(generated.geometry.plane.size(), std::size_t{kind.name == "social" ? 0 : made});
                QVERIFY(generated.graph == kind.generate(nodes, 5).graph);
            }
            QCOMPARE(kind.generate(300, 1).graph == kind.generate(300, 2).graph, kind.name == "grid");
        }
    }
};

QTEST_GUILESS_MAIN(GraphTest)
#include "graph_test.moc"
