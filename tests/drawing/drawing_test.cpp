#include <QTest>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/random.h"
#include "drawing/ring_order.h"
#include "drawing/view_choice.h"
#include "graph/generators/generators.h"
#include "layout/layout_quality.h"

using namespace levelscope;

namespace {

constexpr NodeId kRingNodes = 40;
constexpr NodeId kRings = 50;

/// Rings of quadrilaterals around a hole, each a seventh wider than the one before: 700 times from the first to the
/// last.
GeneratedGraph gradedMesh() {
    std::vector<Edge> edges;
    Coordinates points;
    for (NodeId node = 0; node < kRingNodes * kRings; ++node) {
        const NodeId ring = node / kRingNodes;
        const double angle = 2 * std::numbers::pi * (node % kRingNodes) / kRingNodes;
        const double radius = std::pow(8.0 / 7, ring);
        points.push_back({static_cast<float>(radius * std::cos(angle)), static_cast<float>(radius * std::sin(angle))});
        edges.push_back({node, ring * kRingNodes + (node + 1) % kRingNodes});
        if (ring > 0) edges.push_back({node, node - kRingNodes});
    }
    return {Graph::fromEdges(kRingNodes * kRings, edges), {points}};
}

Graph randomNetwork(NodeId nodes) {
    Random random(1);
    std::vector<Edge> edges(std::size_t{3} * nodes);
    for (Edge& edge : edges) edge = {random.below(nodes), random.below(nodes)};
    return Graph::fromEdges(nodes, edges);
}

bool isInTerritory(const FlatDrawing& drawing, Point point) {
    int winding = 0;
    for (const std::vector<Point>& outline : drawing.outlines()) {
        Point from = outline.back();
        for (const Point to : outline) {
            if ((from.y < point.y) != (to.y < point.y) &&
                between(from, to, (point.y - from.y) / (to.y - from.y)).x < point.x)
                winding += to.y < from.y ? 1 : -1;
            from = to;
        }
    }
    return winding > 0;
}

bool isReached(const FlatDrawing& drawing, Point point) {
    const std::span<const Site> sites = drawing.tree().root().sites;
    return std::any_of(sites.begin(), sites.end(),
                       [&](const Site& site) { return lengthOf(inPlane(site.point) - point) <= 1.001F * site.radius; });
}

}  // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theTreeFindsWhatASearchOfAllFinds() {
        Random random(1);
        const auto anywhere = [&] {
            const auto along = [&] { return static_cast<float>(std::pow(random.unit(), 4)); };
            return Point3{along(), along(), along()};
        };
        for (const std::size_t count : {1, 24, 25, 49, 1000}) {
            Coordinates3 points(count);
            std::generate(points.begin(), points.end(), anywhere);
            const SiteTree tree(points);
            for (int query = 0; query < 100; ++query) {
                const Point3 place = anywhere();
                const auto nearest = std::min_element(points.begin(), points.end(), [&](Point3 a, Point3 b) {
                    return dot(a - place, a - place) < dot(b - place, b - place);
                });
                QCOMPARE(tree.nearest(place, 10)->node, nearest - points.begin());
                const Box area = Box{place, place}.grown(0.1F);
                const auto isInArea = [&](Point3 point) { return area.contains({point, point}); };
                std::ptrdiff_t found = 0;
                tree.forEachRun(area, [&](std::span<const Site> sites) {
                    for (const Site& site : sites) found += isInArea(site.point) ? 1 : 0;
                });
                QCOMPARE(found, std::count_if(points.begin(), points.end(), isInArea));
            }
        }
    }

    void theViewSuitsTheGraphWithOrWithoutItsCoordinates() {
        const std::vector<std::pair<GeneratedGraph, ViewKind>> cases{
            {generateDelaunay(3000, 2), ViewKind::Flat}, {generateGrid(3000, 2), ViewKind::Flat},
            {generateRoads(3000, 2), ViewKind::Flat},    {generateRandomGeometric(3000, 2), ViewKind::Flat},
            {generateVolume(3000, 2), ViewKind::Solid},  {generateSurface(3000, 2), ViewKind::Solid},
            {generateSocial(3000, 2), ViewKind::Blocks}, {{randomNetwork(3000)}, ViewKind::Blocks},
            {generateSocial(40, 2), ViewKind::Flat}};
        for (const auto& [made, kind] : cases) {
            const Drawing own = chooseDrawing(made.graph, made.geometry, {});
            QCOMPARE(own.kind, kind);
            QCOMPARE(own.source, made.geometry.plane.empty() ? PositionSource::Layout : PositionSource::File);
            const Drawing computed = chooseDrawing(made.graph, made.geometry, {.source = PositionSource::Layout});
            QCOMPARE(computed.kind, kind);
            QCOMPARE(computed.source, PositionSource::Layout);
        }
    }

    /// As in a trace that was saved with the flat layout of a volume.
    void coordinatesThatOverlapAreUsedOnlyOnRequest() {
        const GeneratedGraph volume = generateVolume(3000, 1);
        const Geometry projection{volume.geometry.plane};
        QCOMPARE(chooseDrawing(volume.graph, projection, {}).kind, ViewKind::Solid);
        QVERIFY(chooseDrawing(volume.graph, projection, {.source = PositionSource::File}).flat->coordinates() ==
                projection.plane);
    }

    void aSmallNetworkShowsItsEdges() {
        QCOMPARE(chooseDrawing(generateSocial(300, 2).graph, {}, {}).kind, ViewKind::Flat);
        QCOMPARE(chooseDrawing(randomNetwork(300), {}, {}).kind, ViewKind::Flat);
    }

    void aVolumeIsToldFromASurface() {
        for (const auto& [made, isVolume] :
             {std::pair(generateVolume(3000, 2), true), std::pair(generateSurface(3000, 2), false)}) {
            for (const PositionSource source : {PositionSource::File, PositionSource::Layout})
                QCOMPARE(chooseDrawing(made.graph, made.geometry, {.source = source}).solid->isVolume(), isVolume);
        }
    }

    void chordsThatNeedNotCrossHardlyDo() {
        Random random(1);
        int crossings = 0;
        int numberedCrossings = 0;
        for (NodeId count = 1; count < 40; ++count) {
            // A ring with some shortcuts past one item, under other names and with any weights.
            std::vector<NodeId> names(count);
            std::iota(names.begin(), names.end(), 0);
            const std::vector<NodeId> numbered = names;
            random.shuffle(std::span(names));
            std::vector<Edge> chords;
            for (NodeId i = 0; i < count && count > 4; ++i) {
                chords.push_back({names[i], names[(i + 1) % count], 1 + random.below(20)});
                if (i % 3 == 0 && i + 2 < count) chords.push_back({names[i], names[i + 2], 1 + random.below(20)});
            }
            std::stable_sort(chords.begin(), chords.end(),
                             [](const Edge& a, const Edge& b) { return a.weight > b.weight; });
            const auto countIn = [&](const std::vector<NodeId>& order) {
                const auto place = [&](NodeId item) {
                    return std::find(order.begin(), order.end(), item) - order.begin();
                };
                int found = 0;
                for (const Edge& a : chords) {
                    for (const Edge& b : chords) {
                        const auto [low, high] = std::minmax({place(a.u), place(a.v)});
                        const auto [from, to] = std::minmax({place(b.u), place(b.v)});
                        found += low < from && from < high && high < to ? 1 : 0;
                    }
                }
                return found;
            };
            const std::vector<NodeId> order = orderOnRing(count, chords);
            QVERIFY(std::is_permutation(order.begin(), order.end(), numbered.begin(), numbered.end()));
            crossings += countIn(order);
            numberedCrossings += countIn(numbered);
        }
        QVERIFY2(50 * crossings < numberedCrossings,
                 qPrintable(QString("%1 of %2").arg(crossings).arg(numberedCrossings)));
    }

    void aGradedMeshStartsOnALayoutThatDoesNotFoldIt() {
        const GeneratedGraph mesh = gradedMesh();
        const Drawing drawing = chooseDrawing(mesh.graph, mesh.geometry, {});
        QVERIFY(drawing.kind == ViewKind::Flat && drawing.source == PositionSource::Layout);
        QCOMPARE(countCrossings(mesh.graph, drawing.flat->coordinates()), 0U);
        QVERIFY(drawing.flat->finestSpacing() > drawing.flat->spacing() / 10);
    }

    void theTerritoryCoversAGradedMeshAndLeavesItsHole() {
        const GeneratedGraph mesh = gradedMesh();
        const auto drawing = chooseDrawing(mesh.graph, mesh.geometry, {ViewKind::Flat, PositionSource::File}).flat;
        Random random(1);
        for (NodeId node = kRingNodes; node < mesh.graph.nodeCount(); ++node) {
            const NodeId next = node / kRingNodes * kRingNodes + (node + 1) % kRingNodes;
            const std::vector<Point>& at = drawing->points();
            const auto share = static_cast<float>(random.unit());
            const Point inFace = between(between(at[node], at[next], share),
                                         between(at[node - kRingNodes], at[next - kRingNodes], share),
                                         static_cast<float>(random.unit()));
            QVERIFY(isInTerritory(*drawing, inFace) && isReached(*drawing, inFace));
        }
        QVERIFY(!isInTerritory(*drawing, {0, 0}) && !isInTerritory(*drawing, {0.45F, 0.45F}));
        QVERIFY(drawing->spacingAt(0) < drawing->spacingAt(mesh.graph.nodeCount() - 1) / 200);
    }

    /// Reach that ends before the outline would show as notches.
    void everyNodeIsWithinTheOutlineAndAllOfTheOutlineIsReached() {
        for (const GeneratedGraph& made : {generateDelaunay(500, 1), generateRoads(500, 1),
                                           generateRandomGeometric(500, 1), generateGrid(9, 1), generateGrid(2, 1)}) {
            const auto drawing = chooseDrawing(made.graph, made.geometry, {ViewKind::Flat, PositionSource::File}).flat;
            if (made.graph.nodeCount() > 2) QVERIFY(drawing->hasTerritories());
            for (const Point point : drawing->points())
                QVERIFY(!drawing->hasTerritories() || isInTerritory(*drawing, point));
            for (const std::vector<Point>& outline : drawing->outlines()) {
                for (std::size_t i = 1; i < outline.size(); ++i)
                    QVERIFY(isReached(*drawing, between(outline[i - 1], outline[i], 0.4F)));
            }
        }
    }

    void coordinatesInOnePlaceOrInOneLineCanBeDrawn() {
        const Graph graph = generateGrid(144, 1).graph;
        for (const float step : {0.0F, 1.0F, 1e28F}) {
            Geometry line;
            for (NodeId node = 0; node < graph.nodeCount(); ++node)
                line.plane.push_back({step * std::floor(static_cast<float>(node) / 2), 1});
            if (step == 0) QCOMPARE(chooseDrawing(graph, line, {}).source, PositionSource::Layout);
            const Drawing flat = chooseDrawing(graph, line, {ViewKind::Flat, PositionSource::File});
            QVERIFY(flat.flat->finestSpacing() > 0 && std::isfinite(flat.flat->bounds().longestSide()));
            QVERIFY(chooseDrawing(graph, line, {ViewKind::Solid, PositionSource::File}).solid->finestRadius() > 0);
        }
    }
};

QTEST_GUILESS_MAIN(DrawingTest)

#include "drawing_test.moc"
