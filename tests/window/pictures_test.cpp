#include <QPaintEngine>
#include <QTest>
#include <set>

#include "base/random.h"
#include "explain/queues.h"
#include "explain/search_status.h"
#include "graph/generators/generators.h"
#include "support/random_graphs.h"
#include "support/sample_runs.h"
#include "widgets/common/words.h"
#include "widgets/render/rasterizer.h"
#include "widgets/render/viewport.h"
#include "widgets/views/flat/next_contraction.h"
#include "widgets/views/graph_renderer.h"
#include "widgets/views/hierarchy/hierarchy_view.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

Theme themeOf(int fontPixels) {
    QFont font;
    font.setPixelSize(fontPixels);
    return Theme::make(false, font);
}

/// A run in one view, with no window.
struct Stage {
    Stage(const std::shared_ptr<const Trace>& trace, const Geometry& geometry, const ViewRequest& request)
        : moment(trace), renderer(std::make_shared<const Drawing>(chooseDrawing(trace->graph(), geometry, request))) {}

    GraphFrame frameAt(EventIndex position) {
        moment.seek(position);
        return {.moment = moment, .theme = theme, .settings = settings};
    }
    const GraphPane& paint(const GraphFrame& frame) {
        QPainter painter(&image);
        renderer.paint(painter, {image.rect()}, frame);
        return renderer.pane();
    }
    const GraphPane& paintAt(EventIndex position) { return paint(frameAt(position)); }
    bool says(const QString& start) const {
        return std::any_of(renderer.labels().begin(), renderer.labels().end(),
                           [&](const PlacedLabel& placed) { return placed.label->text.startsWith(start); });
    }
    bool lists(const QString& text) const {
        return std::any_of(renderer.legend().begin(), renderer.legend().end(),
                           [&](const LegendEntry& entry) { return entry.text == text; });
    }

    Moment moment;
    GraphRenderer renderer;
    Theme theme = themeOf(13);
    ViewSettings settings{.options = {.magnifier = false}};
    QImage image{720, 520, QImage::Format_RGB32};
};

/// A grid whose lines close up toward one corner.
GeneratedGraph gradedGrid(NodeId side) {
    std::vector<Edge> edges;
    Coordinates points;
    const auto along = [&](NodeId line) {
        return std::pow(40.0F, static_cast<float>(line) / static_cast<float>(side));
    };
    for (NodeId node = 0; node < side * side; ++node) {
        points.push_back({along(node % side), along(node / side)});
        if (node % side > 0) edges.push_back({node - 1, node, 1});
        if (node >= side) edges.push_back({node - side, node, 1});
    }
    return {Graph::fromEdges(side * side, edges), {points}};
}

/// Notes each piece of text that is painted on it, with its line's box.
class TextRecorder : public QPaintDevice, private QPaintEngine {
public:
    explicit TextRecorder(QSize size) : QPaintEngine(AllFeatures), image_(size, QImage::Format_Mono) {}
    QPaintEngine* paintEngine() const override { return const_cast<TextRecorder*>(this); }
    std::vector<std::pair<QString, QRectF>> pieces;

private:
    int metric(PaintDeviceMetric which) const override {
        return which == PdmWidth                    ? image_.width()
               : which == PdmHeight                 ? image_.height()
               : which == PdmDevicePixelRatio       ? 1
               : which == PdmDevicePixelRatioScaled ? static_cast<int>(devicePixelRatioFScale())
                                                    : 96;
    }
    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}
    void drawImage(const QRectF&, const QImage&, const QRectF&, Qt::ImageConversionFlags) override {}
    void drawPath(const QPainterPath&) override {}
    void drawPolygon(const QPointF*, int, PolygonDrawMode) override {}
    void drawPolygon(const QPoint*, int, PolygonDrawMode) override {}
    void drawTextItem(const QPointF& place, const QTextItem& item) override {
        const QRectF box(place.x(), place.y() - 0.8 * item.ascent(), item.width(),
                         0.8 * item.ascent() + 0.5 * item.descent());
        pieces.emplace_back(item.text(), painter()->transform().mapRect(box));
    }
    QImage image_;
};

/// Empty where no text is elided, cut off or on top of other text.
QString firstFaultOfText(QSize size, const std::function<void(QPainter&)>& paint) {
    TextRecorder recorder(size);
    const QRectF area(QPointF(), size);
    QPainter painter(&recorder);
    paint(painter);
    painter.end();
    if (recorder.pieces.empty()) return "there is no text";
    for (auto piece = recorder.pieces.begin(); piece != recorder.pieces.end(); ++piece) {
        if (piece->first.contains(u'…') || !area.adjusted(-1, -1, 1, 1).contains(piece->second))
            return piece->first + " is cut off";
        for (auto other = recorder.pieces.begin(); other != piece; ++other) {
            if (piece->second.adjusted(0.5, 0, -0.5, 0).intersects(other->second))
                return piece->first + " is on " + other->first;
        }
    }
    return {};
}

}  // namespace

/// What the marks of a picture mean.
class PicturesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aDiscsAreaIsItsWeightOnEveryLevel() {
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            const auto trace = record(
                randomGraph(seed, static_cast<NodeId>(16 + 7 * seed), seed % 2 == 0 ? Weights::Unit : Weights::Small),
                seed % 3 == 0 ? "classic k=2 coarsest-per-block=3" : "k=3 coarsest-per-block=3");
            QVERIFY(trace->index.totals.contractions > 4);
            for (const ViewKind kind : {ViewKind::Flat, ViewKind::Blocks}) {
                Stage stage(trace, {}, {kind});
                const double unit = stage.paintAt(kBeforeStart).radiusOf(0) / std::sqrt(trace->graph().nodeWeight(0));
                for (EventIndex position = 0; position <= trace->lastEvent(); position += 1 + trace->lastEvent() / 30) {
                    const GraphPane& pane = stage.paintAt(position);
                    for (const NodeId node : pane.level().nodes())
                        QVERIFY(std::abs(pane.radiusOf(node) / std::sqrt(stage.moment.state().weight(node)) / unit -
                                         1) < 1e-3);
                }
            }
        }
    }

    void inAGradedMeshAMergedNodeIsNoSmallerThanItsParts() {
        const GeneratedGraph mesh = gradedGrid(16);
        for (const double zoom : {1.0, 5.0}) {
            Stage stage(record(mesh.graph, "k=2 coarsest-per-block=3 trial-factor=0"), mesh.geometry,
                        {ViewKind::Flat, PositionSource::File});
            stage.settings.camera.zoom = zoom;
            std::vector<double> radii(mesh.graph.nodeCount(), 0);
            for (EventIndex position = kBeforeStart; position < 240; position += 3) {
                const GraphPane& pane = stage.paintAt(position);
                for (NodeId member = 0; member < radii.size(); ++member) {
                    const double before =
                        std::exchange(radii[member], pane.radiusOf(pane.level().coarseNodes()[member]));
                    QVERIFY(radii[member] >= before * (1 - 1e-5));
                }
            }
            QVERIFY(stage.renderer.drawing()->flat->isGraded());
            QVERIFY(zoom > 1 || stage.lists("node (area: weight, less in fine parts)"));
        }
    }

    void aHeavierEdgeIsNeverThinner() {
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            const auto trace = record(randomGraph(seed, 30, Weights::Small), "k=2 coarsest-per-block=3");
            Stage stage(trace, {}, {ViewKind::Flat});
            std::map<EdgeWeight, float> widths;
            for (EventIndex position = kBeforeStart; position < 20; ++position) {
                const GraphPane& pane = stage.paintAt(position);
                for (const NodeId node : pane.level().nodes()) {
                    for (const Edge& edge : coarseEdges(stage.moment.state(), node)) {
                        const auto pixel = [&](NodeId end) { return pane.viewport().toPixels(pane.centreOf(end)); };
                        for (const Scene::Line& line : pane.scene().edges) {
                            if (line.from == pixel(node) && line.to == pixel(edge.v))
                                QCOMPARE(widths.try_emplace(edge.weight, line.width).first->second, line.width);
                        }
                    }
                }
            }
            QVERIFY(widths.size() > 4 && widths.rbegin()->second > 2 * widths.begin()->second);
            QVERIFY(std::is_sorted(widths.begin(), widths.end(),
                                   [](const auto& a, const auto& b) { return a.second < b.second; }));
        }
    }

    void theNextContractionAndItsRivalsAreTheHeadOfTheQueue() {
        int compared = 0;
        for (std::uint64_t seed = 0; seed < 30; ++seed) {
            const auto trace = variedRun(seed);
            const std::vector<Event> events = eventsOf(*trace);
            Moment moment(trace);
            for (EventIndex next = 0; next < std::min<EventIndex>(trace->lastEvent(), 150); ++next) {
                moment.seek(next - 1);
                const CoarseGraph level = buildCoarseGraph(moment.state());
                std::vector<Edge> edges;
                level.graph.forEachEdge([&](const Edge& edge) {
                    edges.push_back({level.names[edge.u], level.names[edge.v], edge.weight});
                });
                const std::vector<ShownRating> shown = nextContraction(moment, edges);
                QCOMPARE(!shown.empty(), events[next].is<Contract>());
                if (shown.empty() || !shown.front().rating) continue;
                QVERIFY(std::minmax(shown.front().edge.u, shown.front().edge.v) ==
                        std::minmax(events[next].pair()->u, events[next].pair()->v));
                const std::vector<QueuedEdge> queue = rankEdges(moment.replay(), level, 4).best;
                QCOMPARE(shown.size(), queue.size());
                for (std::size_t i = 0; i < shown.size(); ++i, ++compared)
                    QCOMPARE(shown[i].rating.value_or(-1), queue[i].rating);
            }
        }
        QVERIFY(compared > 500);
    }

    void aQuestionHidesTheNextContraction() {
        const GeneratedGraph grid = generateGrid(25, 1);
        Stage stage(record(grid.graph, "k=2 coarsest-per-block=3"), grid.geometry, {ViewKind::Flat});
        GraphFrame frame = stage.frameAt(3);
        stage.paint(frame);
        QVERIFY(stage.says("next, rated ") && stage.says("rated ") && stage.lists("best-rated edges"));
        frame.hasOpenQuestion = true;
        QVERIFY(stage.paint(frame).scene().strokes.empty());
        QVERIFY(!stage.says("next") && !stage.says("rated") && !stage.lists("best-rated edges"));
    }

    void aSmallMatchingAppearsPairByPair() {
        const GeneratedGraph grid = generateGrid(36, 1);
        const auto trace = record(grid.graph, "classic k=2 coarsest-per-block=3");
        Stage stage(trace, grid.geometry, {ViewKind::Flat});
        GraphFrame frame = stage.frameAt(trace->index.levelSteps.front().event - 1);
        const std::size_t pairs = stage.moment.matching().size();
        QVERIFY(pairs > 10);
        for (std::size_t shown = 1; shown <= pairs; ++shown) {
            frame.transition = (static_cast<double>(shown) - 0.5) / static_cast<double>(pairs);
            QCOMPARE(stage.paint(frame).scene().strongEdges.size(), shown);
        }
    }

    void linesBetweenCoarseNodesSpareAFinePart() {
        const GeneratedGraph mesh = gradedGrid(90);
        Stage stage(record(mesh.graph, "k=2 trial-factor=0"), mesh.geometry, {ViewKind::Flat, PositionSource::File});
        Scene scene = stage.paintAt(7750).scene();
        scene.edges.clear();
        scene.discs.clear();
        const QRect fine =
            QRectF(
                toPointF(stage.renderer.pane().viewport().toPixels(stage.renderer.drawing()->flat->points()[5 * 91])),
                toPointF(stage.renderer.pane().viewport().toPixels(stage.renderer.drawing()->flat->points()[25 * 91])))
                .normalized()
                .toRect();
        QImage with;
        QImage without;
        rasterize(scene, with);
        scene.surface.cellLine = 0;
        rasterize(scene, without);
        QVERIFY(with != without && !fine.isEmpty());
        for (int y = fine.top(); y < fine.bottom(); ++y) {
            for (int x = fine.left(); x < fine.right(); ++x)
                QVERIFY(qGray(with.pixel(x, y)) - qGray(without.pixel(x, y)) < 8);
        }
    }

    void aStrokeInksEachPixelByItsDistance() {
        Random random(1);
        const auto within = [&](double low, double high) {
            return static_cast<float>(low + (high - low) * random.unit());
        };
        for (int round = 0; round < 400; ++round) {
            const Point from{within(-30, 120), within(-30, 120)};
            // Three of four are level, upright or dots.
            const Point to{round % 2 == 0 ? within(-30, 120) : from.x, round % 4 < 2 ? within(-30, 120) : from.y};
            const float width = within(1, round % 3 == 0 ? 6 : 60);
            const int alpha = round % 5 == 0 ? 128 : 255;
            Scene scene;
            scene.size = {91, 90};
            scene.background = qRgb(0, 0, 0);
            scene.strokes.push_back({{from, to, width, qRgba(255, 255, 255, alpha)}});
            QImage image;
            rasterize(scene, image);
            for (int y = 0; y < image.height(); ++y) {
                for (int x = 0; x < image.width(); ++x) {
                    const double distance = distanceToSegment({x + 0.5, y + 0.5}, toPointF(from), toPointF(to));
                    const double ink = alpha * std::clamp(width / 2 + 0.5 - distance, 0.0, 1.0);
                    QVERIFY(std::abs(qRed(image.pixel(x, y)) - ink) < 3);
                }
            }
        }
    }

    void aVolumeShowsOnlyTheCellsOfASearch() {
        const GeneratedGraph volume = generateVolume(3000, 1);
        const auto trace = record(volume.graph, "k=4 scotch-strategy=default");
        Stage stage(trace, volume.geometry, {ViewKind::Solid});
        int weights = 0;
        for (std::size_t number = 0; number < 12; ++number) {
            const SearchRecord& search = trace->index.searches[number * number * trace->index.searches.size() / 144];
            const GraphPane& pane = stage.paintAt(search.begin + search.moves);
            const std::vector<SearchStatus> statuses = searchStatuses(stage.moment, pane.level().coarseNodes());
            std::set<NodeId> seen;
            for (int y = 0; y < 520; y += 2) {
                for (int x = 0; x < 720; x += 2) seen.insert(pane.pickAt(QPointF(x, y)).node);
            }
            seen.erase(kNoNode);
            QVERIFY(seen.contains(stage.moment.focusNode()) && stage.lists("not searched"));
            for (const NodeId node : seen) QVERIFY(statuses[node] != SearchStatus::Idle);
            for (const PlacedLabel& placed : stage.renderer.labels()) {
                QCOMPARE(placed.label->text,
                         wholeText(stage.moment.state().weight(pane.pickAt(placed.box.center()).node)));
                ++weights;
            }
        }
        QVERIFY(weights > 20);
        stage.paintAt(trace->lastEvent());
        QVERIFY(!stage.lists("not searched"));
    }

    void theBlocksOfARingStandInARing() {
        constexpr NodeId kNodes = 1600;
        std::vector<Edge> edges;
        for (NodeId node = 0; node < kNodes; ++node) {
            for (const NodeId ahead : {1, 2, 3}) edges.push_back({node, (node + ahead) % kNodes, 1});
        }
        const auto trace = record(shuffled(Graph::fromEdges(kNodes, edges), 1), "k=16");
        Stage stage(trace, {}, {ViewKind::Blocks});
        const auto placesOfBlocks = [&](EventIndex position) {
            const GraphPane& pane = stage.paintAt(position);
            std::map<QString, Point> places;
            for (const Scene::Label& label : pane.scene().labels) {
                if (label.isOnNode && !label.bold) places[label.text] = label.places.front();
            }
            return places;
        };
        const auto early = placesOfBlocks(trace->index.trials.front().initial);
        QVERIFY(early.size() == 16 && early == placesOfBlocks(trace->lastEvent()));
        const GraphPane& pane = stage.renderer.pane();
        std::vector<BlockId> order(16);
        std::iota(order.begin(), order.end(), 0);
        const auto angleOf = [&](BlockId block) {
            const QPointF place = pane.viewport().toPlane(toPointF(early.at(QString::number(block))));
            return std::atan2(place.y(), place.x());
        };
        std::sort(order.begin(), order.end(), [&](BlockId a, BlockId b) { return angleOf(a) < angleOf(b); });
        const std::vector<BlockCut> cuts = pane.level().tally().cuts();
        QCOMPARE(cuts.size(), std::size_t{16});
        for (const BlockCut& cut : cuts) {
            const auto apart = std::abs(std::find(order.begin(), order.end(), cut.first) -
                                        std::find(order.begin(), order.end(), cut.second));
            QVERIFY(apart == 1 || apart == 15);
        }
    }

    void theVHasLargePicturesAndClearLabels() {
        for (const char* settings : {"k=4", "classic k=2", "best k=2 cycles=3"}) {
            Playback playback;
            playback.setTrace(record(generateDelaunay(2500, 1).graph, settings));
            const ViewState view;
            HierarchyView hierarchy(playback, view);
            for (const QSize size : {QSize(400, 250), QSize(280, 500), QSize(430, 530), QSize(900, 700)}) {
                for (const int pixels : {13, 24}) {
                    hierarchy.setFont(themeOf(pixels).font);
                    hierarchy.resize(size);
                    QCOMPARE(firstFaultOfText(
                                 size, [&](QPainter& painter) { hierarchy.drawOn(painter, Figure::Medium::Screen); }),
                             QString());
                    QVERIFY(hierarchy.visits().size() >= 3 && hierarchy.visits().front().box.height() >= 43);
                }
            }
        }
    }

    void noTextIsCoveredOrCutOff() {
        Random random(1);
        const GeneratedGraph volume = generateVolume(1500, 1);
        const std::vector<GeneratedGraph> graphs{{randomGraph(1, 20, Weights::Small)},
                                                 {randomGraph(2, 60, Weights::Huge, true)},
                                                 generateDelaunay(3000, 1),
                                                 generateSocial(600, 1),
                                                 volume};
        for (const GeneratedGraph& made : graphs) {
            const auto trace = record(made.graph, "k=5");
            for (const ViewKind kind :
                 {made.geometry.space.empty() ? ViewKind::Flat : ViewKind::Solid, ViewKind::Blocks, ViewKind::Matrix}) {
                Stage stage(trace, made.geometry, {kind});
                for (int round = 0; round < 24; ++round) {
                    stage.theme = themeOf(std::array{13, 20, 24}[round % 3]);
                    stage.settings.options = {.gains = random.below(4) == 0,
                                              .neighbourhood = random.below(2) == 0,
                                              .pieces = random.below(8) == 0};
                    GraphFrame frame = stage.frameAt(random.below(static_cast<std::uint32_t>(trace->lastEvent())));
                    if (random.below(2) == 0) frame.selection = {random.below(made.graph.nodeCount())};
                    const QSize size = round % 2 == 0 ? QSize(400, 250) : QSize(900, 500);
                    const QString fault = firstFaultOfText(size, [&](QPainter& painter) {
                        stage.renderer.paint(painter, {QRectF(QPointF(), size)}, frame);
                    });
                    QVERIFY2(fault.isEmpty(),
                             qPrintable(
                                 QString("%1 nodes, round %2: %3").arg(made.graph.nodeCount()).arg(round).arg(fault)));
                }
            }
        }
    }
};

QTEST_MAIN(PicturesTest)
#include "pictures_test.moc"
