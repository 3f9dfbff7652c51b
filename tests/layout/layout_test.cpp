#include "layout/layout.h"

#include <QTest>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stop_token>
#include <vector>

#include "base/random.h"
#include "base/threads.h"
#include "graph/generators/generators.h"
#include "layout/layout_quality.h"

using namespace levelscope;

namespace {

/// The graph with an edge from each node but the first to `parentOf(node)`.
template <typename ParentOf>
Graph tree(NodeId nodes, ParentOf parentOf) {
    std::vector<Edge> edges;
    for (NodeId node = 1; node < nodes; ++node) edges.push_back({parentOf(node), node});
    return Graph::fromEdges(nodes, edges);
}

Graph path(NodeId nodes) {
    return tree(nodes, [](NodeId node) { return node - 1; });
}

Graph clique(NodeId nodes) {
    std::vector<Edge> edges;
    for (NodeId u = 0; u < nodes; ++u) {
        for (NodeId v = 0; v < u; ++v) edges.push_back({u, v});
    }
    return Graph::fromEdges(nodes, edges);
}

/// Rings of nodes, each joined to the next by triangles.
Graph tube(NodeId girth, NodeId rings) {
    std::vector<Edge> edges;
    for (NodeId node = 0; node < girth * rings; ++node) {
        const NodeId next = node / girth * girth + (node + 1) % girth;
        edges.push_back({node, next});
        if (node < girth) continue;
        edges.push_back({node, node - girth});
        edges.push_back({next, node - girth});
    }
    return Graph::fromEdges(girth * rings, edges);
}

float distance(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

/// 0 if a coordinate is not finite.
float leastDistance(const Coordinates& points) {
    float least = std::numeric_limits<float>::max();
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!std::isfinite(points[i].x + points[i].y)) return 0;
        for (std::size_t j = 0; j < i; ++j) least = std::min(least, distance(points[i], points[j]));
    }
    return least;
}

float extent(const Coordinates& points, float Point::*axis) {
    const auto [low, high] =
        std::minmax_element(points.begin(), points.end(), [axis](Point a, Point b) { return a.*axis < b.*axis; });
    return (*high).*axis - (*low).*axis;
}

}  // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void handlesTheSmallestGraphs() {
        QVERIFY(layOut(Graph()).empty());
        QVERIFY(layOut(path(1)) == Coordinates(1));
        const Coordinates pair = layOut(path(2));
        QVERIFY(std::abs(extent(pair, &Point::x) - 1) < 1e-3F);
        QVERIFY(extent(pair, &Point::y) < 1e-3F);
    }

    void drawsSmallGraphsCleanly() {
        for (const Graph& graph : {path(3), generateGrid(25, 1).graph, generateDelaunay(40, 1).graph,
                                   tree(31, [](NodeId node) { return (node - 1) / 2; })}) {
            const Coordinates points = layOut(graph);
            QCOMPARE(countCrossings(graph, points), 0U);
            QVERIFY(leastDistance(points) > 0.25F);
        }
    }

    void drawsAGridFlatWithUnitEdges() {
        const Graph graph = generateGrid(2500, 1).graph;
        const Coordinates points = layOut(graph);
        QCOMPARE(countCrossings(graph, points), 0U);
        QVERIFY(layoutStress(graph, points) < 0.02);
        double length = 0;
        graph.forEachEdge([&](const Edge& edge) { length += distance(points[edge.u], points[edge.v]); });
        QVERIFY(std::abs(length / static_cast<double>(graph.edgeCount()) - 1) < 0.01);
    }

    void doesNotFoldATriangulationHoweverItIsNumbered() {
        const Graph mesh = generateDelaunay(4000, 2).graph;
        std::vector<NodeId> numbers(mesh.nodeCount());
        std::iota(numbers.begin(), numbers.end(), 0);
        Random(3).shuffle(std::span(numbers));
        std::vector<Edge> edges;
        mesh.forEachEdge([&](const Edge& edge) { edges.push_back({numbers[edge.u], numbers[edge.v]}); });
        // A fold makes thousands of crossings; a thin face on the hull may make a few.
        for (const Graph& graph : {mesh, Graph::fromEdges(mesh.nodeCount(), edges)}) {
            QVERIFY(countCrossings(graph, layOut(graph)) < 20);
        }
    }

    void opensAShortTubeAndLeavesALongOneLong() {
        const Graph ring = tube(30, 8);
        QCOMPARE(countCrossings(ring, layOut(ring)), 0U);
        const Graph pipe = tube(12, 300);
        QVERIFY(layoutStress(pipe, layOut(pipe)) < 0.05);
    }

    void keepsNodesApartAroundHubsAndInCliques() {
        QVERIFY(leastDistance(layOut(tree(2000, [](NodeId) { return NodeId{0}; }))) > 0.01F);
        QVERIFY(leastDistance(layOut(clique(40))) > 0.1F);
    }

    void laysAPathAlongTheXAxis() {
        const Coordinates points = layOut(path(5000));
        QVERIFY(extent(points, &Point::x) > 4900);
        QVERIFY(extent(points, &Point::y) < 100);
    }

    void packsComponentsSideBySide() {
        // Paths, triangles and lone nodes.
        std::vector<Edge> edges;
        for (NodeId first = 0; first < 2000; first += 10) {
            for (const NodeId offset : {0, 1, 2, 3, 5, 6}) edges.push_back({first + offset, first + offset + 1});
            edges.push_back({first + 5, first + 7});
        }
        const Graph graph = Graph::fromEdges(2000, edges);
        const Coordinates points = layOut(graph);
        QCOMPARE(countCrossings(graph, points), 0U);
        QVERIFY(leastDistance(points) > 0.5F);
        QVERIFY(std::abs(extent(points, &Point::x) / extent(points, &Point::y) - 1.6F) < 0.2F);
    }

    void dependsOnTheSeedButNotOnTheThreadCount() {
        for (const Graph& graph : {generateDelaunay(2000, 1).graph, generateSocial(2000, 1).graph}) {
            const Coordinates serial = withThreads(1, [&] { return layOut(graph); });
            QVERIFY(serial == withThreads(0, [&] { return layOut(graph); }));
            QVERIFY(serial != layOut(graph, {.seed = 2}));
        }
    }

    /// Distances in the layout against those in the solid that the mesh was made from.
    void findsTheShapeOfAVolume() {
        const GeneratedGraph mesh = generateVolume(3000, 1);
        const Coordinates3 points = layOutInSpace(mesh.graph);
        QVERIFY(points == withThreads(1, [&] { return layOutInSpace(mesh.graph); }));
        const auto apart = [](Point3 a, Point3 b) { return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z); };
        constexpr int kPairs = 5000;
        Random random(1);
        double sum = 0;
        double squares = 0;
        for (int pair = 0; pair < kPairs; ++pair) {
            const NodeId u = random.below(1500);
            const NodeId v = 1500 + random.below(1500);
            const double ratio = apart(points[u], points[v]) / apart(mesh.geometry.space[u], mesh.geometry.space[v]);
            sum += ratio;
            squares += ratio * ratio;
        }
        QVERIFY(1 - sum * sum / (kPairs * squares) < 0.02);
    }

    void laysOutAwkwardGraphsInSpace() {
        for (const Graph& graph : {path(1), path(2), path(3), path(400), clique(4), clique(30), Graph::fromEdges(5, {}),
                                   tree(300, [](NodeId) { return 0U; })}) {
            const Coordinates3 points = layOutInSpace(graph);
            QCOMPARE(points.size(), graph.nodeCount());
            for (const Point3 point : points) {
                QVERIFY(std::isfinite(point.x + point.y + point.z));
                QCOMPARE(std::count(points.begin(), points.end(), point), 1);
            }
        }
    }

    void reportsProgressButNoDraftsOfASmallGraph() {
        std::vector<double> fractions;
        LayoutOptions options;
        options.control.onProgress = [&](double fraction) { fractions.push_back(fraction); };
        bool drafted = false;
        options.onDraft = [&](const Coordinates&) { drafted = true; };
        layOut(generateGrid(2000, 1).graph, options);
        QVERIFY(!drafted);
        QVERIFY(fractions.size() > 10);
        QVERIFY(std::is_sorted(fractions.begin(), fractions.end()));
        QCOMPARE(fractions.back(), 1.0);
    }

    void draftsALargeGraphAndCanBeCancelled() {
        const Graph graph = generateGrid(120'000, 1).graph;
        std::stop_source source;
        Coordinates draft;
        LayoutOptions options;
        options.control.stop = source.get_token();
        options.onDraft = [&](const Coordinates& points) {
            draft = points;
            source.request_stop();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, layOut(graph, options));
        QCOMPARE(draft.size(), graph.nodeCount());
        QVERIFY(layoutStress(graph, draft) < 0.05);
    }

    void measuresStress() {
        QVERIFY(layoutStress(path(3), {{0, 0}, {7, 0}, {14, 0}}) < 1e-12);
        QCOMPARE(layoutStress(path(3), Coordinates(3)), 1.0);
        // From each corner of a square, the others are at 1, 1 and √2.
        const double mean = (2 + std::sqrt(2.0)) / 3;
        QCOMPARE(layoutStress(clique(4), {{0, 0}, {1, 0}, {1, 1}, {0, 1}}), 1 - mean * mean / (4.0 / 3));
    }

    void countsEachCrossingOnce() {
        // In convex position, every four nodes of a clique make one crossing.
        Coordinates parabola;
        for (int x = -6; x < 6; ++x) parabola.push_back({static_cast<float>(x), static_cast<float>(x * x)});
        QCOMPARE(countCrossings(clique(12), parabola), 495U);
        const GeneratedGraph mesh = generateDelaunay(500, 1);
        QCOMPARE(countCrossings(mesh.graph, mesh.geometry.plane), 0U);
    }
};

QTEST_GUILESS_MAIN(LayoutTest)
#include "layout_test.moc"
