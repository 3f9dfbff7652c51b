#include <QImageReader>
#include <QMenu>
#include <QSlider>
#include <QToolButton>
#include <QXmlStreamReader>

#include "base/random.h"
#include "base/text.h"
#include "driver/driver.h"
#include "graph/generators/generators.h"
#include "trace/replay/level_graph.h"
#include "widgets/common/words.h"
#include "widgets/views/solid/depth_map.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

const QStringList kViews{"Flat view", "Solid view", "Blocks view", "Matrix view"};

const GraphRenderer& pictureOf(Driver& ui) {
    return *ui.graph().picture();
}

QString legendOf(Driver& ui) {
    QStringList texts;
    for (const LegendEntry& entry : pictureOf(ui).legend()) texts << entry.text;
    return texts.join('|');
}

QStringList labelsOf(Driver& ui) {
    QStringList texts;
    for (const PlacedLabel& placed : pictureOf(ui).labels()) texts << placed.label->text;
    return texts;
}

void finishAnimation(Driver& ui) {
    while (ui.playback().transition() < 1) QTest::qWait(10);
    QTest::qWait(20);
}

/// Goes there by a jump, which is not animated.
void jumpTo(Driver& ui, EventIndex position) {
    ui.playback().goTo(position + 2);
    ui.playback().goTo(position);
}

std::vector<EventIndex> eventsOfType(Driver& ui, EventType type) {
    std::vector<EventIndex> found;
    forEachEvent(ui.trace().events, {}, [&](EventIndex index, const Event& event) {
        if (event.type() == type) found.push_back(index);
    });
    return found;
}

void forEveryThirdPixel(Driver& ui, const std::function<void(QPointF)>& visit) {
    const QSize size = ui.graph().size();
    for (int y = 0; y < size.height(); y += 3) {
        for (int x = 0; x < size.width(); x += 3) visit(QPointF(x, y));
    }
}

std::set<NodeId> nodesInSight(Driver& ui) {
    std::set<NodeId> nodes;
    const GraphPane& pane = pictureOf(ui).pane();
    forEveryThirdPixel(ui, [&](QPointF place) { nodes.insert(pane.pickAt(place).node); });
    nodes.erase(kNoNode);
    return nodes;
}

std::set<BlockId> blocksInSight(Driver& ui) {
    std::set<BlockId> blocks;
    for (const NodeId node : nodesInSight(ui)) blocks.insert(ui.moment().state().block(node));
    return blocks;
}

void chooseFromContextMenu(Driver& ui, QPointF place, const QString& text) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, place.toPoint(), ui.graph().mapToGlobal(place.toPoint()));
    QCoreApplication::sendEvent(&ui.graph(), &event);
    QMenu* menu = ui.graph().findChildren<QMenu*>(Qt::FindDirectChildrenOnly).back();
    for (QAction* action : menu->actions()) {
        if (action->text().remove('&') != text) continue;
        menu->setActiveAction(action);
        QTest::keyClick(menu, Qt::Key_Return);
        return ui.settle();
    }
    throw std::runtime_error("the menu has no " + text.toStdString());
}

}  // namespace

class ViewsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theViewIsChosenAndCanBeChanged() {
        Driver ui("volume");
        QVERIFY(ui.find<QToolButton>("Solid view").isChecked() && ui.shows("Explode"));
        ui.session.selection.select({5});
        ui.click("The computed layout");
        QVERIFY(ui.session.view.drawing()->solid && ui.session.view.drawing()->source == PositionSource::Layout);
        QTest::mouseMove(&ui.graph(), ui.graph().placeOf(5).toPoint());
        QTRY_VERIFY(!ui.session.selection.hover().isEmpty());
        ui.press(Qt::Key_4);
        QVERIFY(ui.session.selection.hover().isEmpty());
        QVERIFY(ui.find<QToolButton>("Matrix view").isChecked() && !ui.shows("Explode") &&
                !ui.shows("The computed layout"));
        QCOMPARE(ui.session.selection.current().node, 5U);
        for (const auto& [sample, kind] :
             {std::pair("Network with hubs", ViewKind::Blocks), std::pair("Closed surface", ViewKind::Solid),
              std::pair("Road network", ViewKind::Flat)}) {
            ui.choose(sample);
            QCOMPARE(ui.session.view.drawing()->kind, kind);
        }
    }

    void theDepthMapShowsWhatASearchOfAllBallsFinds() {
        const GeneratedGraph mesh = generateVolume(2500, 1);
        const auto drawing = chooseDrawing(mesh.graph, mesh.geometry, {}).solid;
        const RunState state(mesh.graph, 1);
        VisibleNodes level;
        level.update(state);
        Random random(1);
        DepthMap map;
        DepthMap::Sight sight{std::make_shared<const BallSet>(*drawing)};
        for (int round = 0; round < 12; ++round) {
            // In two of three rounds only an opening moves, and only its rows are drawn again.
            if (round % 3 == 0) {
                sight.projection.rotation = Rotation({360 * random.unit(), 180 * random.unit() - 90});
                sight.viewport = Viewport({{1, 1}}, {0.1, 0}, 0.6 + 0.3 * round, {301, 203}, 1);
            }
            sight.openings.assign(round % 3 == 0 ? 0 : 1,
                                  {sight.projection(drawing->points()[random.below(2500)]), 0.05F});
            QVERIFY(map.update(sight, level) && !map.update(sight, level));
            for (int probe = 0; probe < 1500; ++probe) {
                const Point pixel{static_cast<float>(random.below(301)) + 0.5F,
                                  static_cast<float>(random.below(203)) + 0.5F};
                std::pair<double, NodeId> foremost{1e9, kNoNode};
                for (NodeId node = 0; node < 2500; ++node) {
                    const Point3 centre = sight.projection(drawing->points()[node]);
                    const double radius = sight.viewport.toPixels(drawing->radiusOf(node));
                    const double distance = lengthOf(sight.viewport.toPixels(inPlane(centre)) - pixel);
                    if (distance >= radius || (!sight.openings.empty() && sight.openings.front().holds(centre)))
                        continue;
                    foremost = std::min(
                        foremost, {sight.viewport.toPixels(centre.z) - radius + distance * distance / radius, node});
                }
                QCOMPARE(map.at(pixel), foremost.second);
            }
        }
    }

    void aSolidOrbitsZoomsAndFits() {
        Driver ui("volume");
        ui.press(Qt::Key_End);
        const std::set<NodeId> front = nodesInSight(ui);
        ui.drag(ui.graph(), {100, 200}, {100 + 180 / 0.35, 200});
        const std::set<NodeId> back = nodesInSight(ui);
        QVERIFY(std::count_if(back.begin(), back.end(), [&](NodeId node) { return front.contains(node); }) <
                std::ssize(back) / 2);
        const Orientation turned = ui.session.view.camera().orientation;
        for (int i = 0; i < 3; ++i) ui.press(Qt::Key_Plus);
        QVERIFY(nodesInSight(ui).size() < back.size() / 2);
        ui.press(Qt::Key_F);
        QVERIFY(ui.session.view.camera().orientation == turned && nodesInSight(ui).size() > back.size() * 9 / 10);
        ui.press(Qt::Key_Up, Qt::AltModifier);
        QVERIFY(ui.session.view.camera().orientation.pitch < turned.pitch);
    }

    void aSolidCanBeTakenApart() {
        Driver ui("volume");
        ui.press(Qt::Key_End);
        const auto innerNodesInSight = [&] {
            const std::set<NodeId> nodes = nodesInSight(ui);
            return std::count_if(nodes.begin(), nodes.end(),
                                 [&](NodeId node) { return ui.trace().graph().degree(node) == 14; });
        };
        const auto whole = innerNodesInSight();
        ui.press(Qt::Key_X);
        QVERIFY(innerNodesInSight() > whole + 100 && ui.find<QSlider>("Explode").value() > 0);
        ui.press(Qt::Key_X);
        ui.press(Qt::Key_X, Qt::ShiftModifier);
        QVERIFY(innerNodesInSight() > whole + 100);
        ui.choose("Reset the solid");
        QCOMPARE(innerNodesInSight(), whole);

        ui.press(Qt::Key_U);
        const RunState& state = ui.moment().state();
        QVERIFY(nodesInSight(ui).size() > 100);
        for (const NodeId node : nodesInSight(ui)) {
            const auto around = ui.trace().graph().neighbours(node);
            QVERIFY(std::any_of(around.begin(), around.end(),
                                [&](NodeId other) { return state.block(other) != state.block(node); }));
        }
        ui.press(Qt::Key_U);

        const QPointF place(ui.graph().width() * 0.4, ui.graph().height() * 0.5);
        const BlockId block = state.block(pictureOf(ui).pickAt(place).node);
        chooseFromContextMenu(ui, place, QString("Show only block %1").arg(block));
        QVERIFY(blocksInSight(ui) == std::set{block});
        chooseFromContextMenu(ui, place, "Show all blocks");
        chooseFromContextMenu(ui, place, QString("Hide block %1").arg(block));
        QVERIFY(!blocksInSight(ui).contains(block) && blocksInSight(ui).size() > 4);
    }

    void aSolidOpensToEveryMove() {
        Driver ui("volume");
        const std::vector<EventIndex> moves = eventsOfType(ui, EventType::Move);
        const auto countSeen = [&] {
            int seen = 0;
            for (std::size_t i = 0; i < 40; ++i) {
                jumpTo(ui, moves[i * i * moves.size() / 1600]);
                seen += nodesInSight(ui).contains(ui.moment().event().node()) ? 1 : 0;
            }
            return seen;
        };
        QCOMPARE(countSeen(), 40);
        ui.choose("Open at the current event");
        QVERIFY(countSeen() < 30);
    }

    void aCoarseSolidShowsItsNodesWeights() {
        Driver ui("volume", "k=4");
        jumpTo(ui, eventsOfType(ui, EventType::CoarseningEnd).front());
        QVERIFY(pictureOf(ui).labels().size() > 10);
        for (const PlacedLabel& placed : pictureOf(ui).labels())
            QCOMPARE(placed.label->text,
                     wholeText(ui.moment().state().weight(pictureOf(ui).pickAt(placed.box.center()).node)));
    }

    void nodesOfASolidShowTheirGainsAndMoveByHand() {
        Driver ui("volume");
        ui.press(Qt::Key_T, Qt::ControlModifier);
        const std::vector<PlacedLabel>& labels = pictureOf(ui).labels();
        const auto gain = std::find_if(labels.begin(), labels.end(),
                                       [](const PlacedLabel& placed) { return placed.label->text.startsWith(u'−'); });
        QVERIFY(gain != labels.end());
        const QString promised = gain->label->text;
        ui.clickAt(ui.graph(), gain->box.center());
        QCOMPARE(ui.moment().event().reason(), Reason::ByHand);
        QCOMPARE(gainText(ui.moment().event().gain(), {}), promised);
    }

    void bandsCarryTheCutBetweenTheirBlocks() {
        Driver ui("hubs");
        ui.press(Qt::Key_End);
        const std::vector<BlockId> blocks = ui.moment().state().inputBlocks();
        std::map<std::pair<BlockId, BlockId>, EdgeWeight> cuts;
        ui.trace().graph().forEachEdge([&](const Edge& edge) {
            if (blocks[edge.u] != blocks[edge.v]) cuts[std::minmax(blocks[edge.u], blocks[edge.v])] += edge.weight;
        });
        QSet<QString> expected;
        for (const auto& [pair, weight] : cuts) {
            expected << QString("The cut edges between blocks %1 and %2 weigh %3.")
                            .arg(pair.first)
                            .arg(pair.second)
                            .arg(weight);
            QVERIFY(labelsOf(ui).contains(QString::number(weight)));
        }
        QSet<QString> said;
        const GraphRenderer& picture = pictureOf(ui);
        forEveryThirdPixel(ui, [&](QPointF place) { said << picture.describeAt(place); });
        said.remove({});
        QCOMPARE(said, expected);

        ui.enter("k", "64");
        QVERIFY(legendOf(ui).contains("(100 of "));
        for (int block = 0; block < 64; ++block) QVERIFY(labelsOf(ui).contains(QString::number(block)));
    }

    void aMoveCrossesItsBandAndLeavesOtherNodesInPlace() {
        Driver ui("tiny");
        ui.window.loader.adopt(makeDocument({{generateSocial(4000, 1).graph, "social", {}}}),
                               {.adjust = [](const RunOptions&) { return RunOptions{.k = 6}; }});
        ui.settle();
        const EventIndex move = eventsOfType(ui, EventType::Move).back();
        jumpTo(ui, move - 1);
        std::vector<QPointF> before(4000);
        for (NodeId node = 0; node < 4000; ++node) before[node] = ui.graph().placeOf(node);
        ui.playback().goTo(move);
        const Event event = ui.moment().event();
        const std::pair<BlockId, BlockId> ends = std::minmax(event.blockChange()->from, event.blockChange()->to);
        const QString band = QString("blocks %1 and %2").arg(ends.first).arg(ends.second);

        // The same frames as the window's, at set times.
        GraphRenderer renderer(ui.session.view.drawing());
        QImage image(800, 500, QImage::Format_RGB32);
        const Theme theme = Theme::of(ui.window);
        ViewSettings settings;
        settings.options.magnifier = false;
        int onBand = 0;
        for (int step = 0; step < 20; ++step) {
            QPainter painter(&image);
            renderer.paint(painter, {image.rect()},
                           {.moment = ui.moment(), .theme = theme, .settings = settings, .transition = step / 20.0});
            const QPointF place = renderer.pane().placeOf(event.node());
            onBand += !renderer.pane().covers(place) && renderer.describeAt(place).contains(band) ? 1 : 0;
        }
        QVERIFY(onBand >= 1);

        finishAnimation(ui);
        std::set<NodeId> touched{event.node()};
        for (const Edge& edge : coarseEdges(ui.moment().state(), event.node())) touched.insert(edge.v);
        for (NodeId node = 0; node < 4000; ++node)
            QVERIFY(touched.contains(ui.moment().state().coarseNodeOf(node)) ||
                    ui.graph().placeOf(node) == before[node]);
        QVERIFY(ui.graph().placeOf(event.node()) != before[event.node()]);
    }

    void beforeAPartitionHeavyNodesStandToTheRight() {
        Driver ui("hubs");
        jumpTo(ui, 450);
        const RunState& state = ui.moment().state();
        const NodeId merged = ui.moment().event().node();
        int light = 0;
        for (NodeId node = 0; node < 600; ++node) {
            if (!state.exists(node)) continue;
            light += state.weight(node) == 2 || state.weight(node) == 3 ? 1 : 0;
            if (2 * state.weight(node) <= state.weight(merged))
                QVERIFY(ui.graph().placeOf(node).x() < ui.graph().placeOf(merged).x());
        }
        QVERIFY(labelsOf(ui).contains(countText(light, "node")));
    }

    void aLargeGraphIsDrawnInStepsAndKeepsItsHeavyNodes() {
        constexpr NodeId kNodes = 160'000;
        constexpr NodeId kHeavyEvery = 10'000;
        std::string ring = concat(kNodes, ' ', kNodes, " 010\n");
        for (NodeId node = 0; node < kNodes; ++node)
            append(ring, node % kHeavyEvery == 0 ? 500 : 1, ' ', (node + kNodes - 1) % kNodes + 1, ' ',
                   (node + 1) % kNodes + 1, '\n');
        Driver ui;
        ui.window.loader.open(ui.write("ring.graph", ring.c_str()), {}, {.view = {ViewKind::Matrix}});
        ui.settle();

        QTest::keyClick(&ui.window, Qt::Key_3);
        ui.graph().repaint();
        QVERIFY(ui.window.isBusy() && ui.graph().picture() == nullptr);
        ui.settle();
        const GraphPane& pane = pictureOf(ui).pane();
        const std::vector<Scene::Disc>& discs = pane.scene().discs;
        QVERIFY(discs.size() > kNodes / 4 && discs.size() < kNodes / 2);
        for (NodeId node = 0; node < kNodes; node += kHeavyEvery) {
            const Point centre = pane.viewport().toPixels(pane.centreOf(node));
            QVERIFY(std::any_of(discs.begin(), discs.end(), [&](const auto& disc) { return disc.centre == centre; }));
        }
    }

    void theMatrixHasAnEntryForEachEdgeAndNoOther() {
        Driver ui("tiny");
        ui.click("Matrix view");
        ui.press(Qt::Key_End);
        const RunState& state = ui.moment().state();
        const QImage picture = ui.graph().grab().toImage();
        for (NodeId u = 0; u < 16; ++u) {
            for (NodeId v = 0; v < 16; ++v) {
                const QPointF entry(ui.graph().placeOf(v).x(), ui.graph().placeOf(u).y());
                const auto around = ui.trace().graph().neighbours(u);
                const bool isEdge = std::binary_search(around.begin(), around.end(), v);
                QVERIFY(pictureOf(ui).pickAt(entry) == (isEdge ? Pick{u, v} : Pick{u}));
                const QColor colour = picture.pixelColor(entry.toPoint() + QPoint(8, 8));
                QCOMPARE(colour.hsvHue() > 340, isEdge && state.block(u) != state.block(v));
                if (state.block(u) < state.block(v)) QVERIFY(ui.graph().placeOf(u).y() < ui.graph().placeOf(v).y());
            }
        }
    }

    void theNeighbourhoodGivesTheGainInEveryView() {
        Driver ui("weighted");
        ui.press(Qt::Key_B);
        const std::vector<EventIndex> moves = eventsOfType(ui, EventType::Move);
        for (int view = 0; view < 4; ++view) {
            ui.click(kViews[view]);
            jumpTo(ui, moves[view * moves.size() / 4]);
            const Event event = ui.moment().event();
            const QString result = pictureOf(ui).card()->lines().back().text;
            QVERIFY2(result.startsWith(QString("Gain to block %1: ").arg(event.blockChange()->to)) &&
                         result.endsWith("= " + gainText(event.gain(), {})),
                     qPrintable(result));
        }
        ui.click("Compare");
        QVERIFY(pictureOf(ui).card() && !pictureOf(ui).isOnCard(ui.graph().placeOf(ui.moment().event().node())));
        ui.playback().setConcealsFuture(true);
        QVERIFY(!pictureOf(ui).card());
    }

    void aClickSelectsANodeAndShowsItsNeighboursInEveryView() {
        Driver ui("hubs");
        ui.press(Qt::Key_End);
        const Graph& graph = ui.trace().graph();
        const QColor ring = Theme::of(ui.window).neighbour;
        for (const QString& view : kViews) {
            ui.click(view);
            QVERIFY(!legendOf(ui).contains("neighbour") && countPixels(ui.graph().grab().toImage(), ring) == 0);
            NodeId node = 0;
            while (pictureOf(ui).pickAt(ui.graph().placeOf(node).toPoint()) != Pick{node}) ++node;
            ui.clickAt(ui.graph(), ui.graph().placeOf(node));
            QCOMPARE(pictureOf(ui).card()->node(), node);
            QVERIFY(legendOf(ui).contains("neighbour") && countPixels(ui.graph().grab().toImage(), ring) > 0);
            ui.press(Qt::Key_Escape);
        }

        NodeId hub = 0;
        for (NodeId node = 0; node < graph.nodeCount(); ++node)
            hub = graph.degree(node) > graph.degree(hub) ? node : hub;
        ui.session.selection.select({hub});
        ui.settle();
        const RunState& state = ui.moment().state();
        const auto own = std::count_if(graph.neighbours(hub).begin(), graph.neighbours(hub).end(),
                                       [&](NodeId other) { return state.block(other) == state.block(hub); });
        QCOMPARE(pictureOf(ui).card()->lines().front().text,
                 QString("Own block %1: %2 edges weigh %2").arg(state.block(hub)).arg(own));
    }

    void everyViewHasAMagnifierThatPicks() {
        Driver ui("tiny");
        ui.window.loader.adopt(makeDocument({{generateGrid(9000, 1).graph, "grid", {}}}), {});
        ui.settle();
        jumpTo(ui, eventsOfType(ui, EventType::Move).back());
        for (const QString& view : kViews) {
            ui.click(view);
            QVERIFY2(!pictureOf(ui).magnifierArea().isEmpty(), qPrintable(view));
            QCOMPARE(pictureOf(ui).pickAt(pictureOf(ui).magnifierArea().center()).node, ui.moment().event().node());
        }
    }

    void heatMapsAndDifferencesShowInEveryView() {
        Driver ui("surface");
        ui.press(Qt::Key_End);
        for (const auto& [action, word] :
             {std::pair("Heat map", "moves tried"), std::pair("Difference", "only A cuts")}) {
            if (QString(action) == "Difference") {
                ui.click("Compare");
                ui.choose(action);
            } else {
                ui.click("Debug");
                ui.clickTab("Searches");
                ui.clickTab("Work");
                QTest::keyClick(&ui.find(action), Qt::Key_Down);
                ui.settle();
            }
            const QColor wanted =
                QString(action) == "Difference" ? Theme::of(ui.window).difference : Theme::of(ui.window).heat(0);
            for (const QString& view : kViews) {
                ui.click(view);
                QVERIFY(legendOf(ui).contains(word));
                const QImage picture =
                    ui.graph().grab().toImage().copy(0, 0, ui.graph().width(), ui.graph().height() - 45);
                int coloured = 0;
                for (int at = 0; at < picture.width() * picture.height(); ++at) {
                    const QColor colour = picture.pixelColor(at % picture.width(), at / picture.width());
                    coloured += colour.hsvSaturation() > 70 && std::abs(colour.hsvHue() - wanted.hsvHue()) < 3 ? 1 : 0;
                }
                QVERIFY2(coloured > 20, qPrintable(view + ' ' + action));
            }
        }
    }

    void labelsKeepOffEachOtherAndOffTheHalo() {
        Driver ui("tiny");
        for (EventIndex position = 0; position < ui.trace().lastEvent(); ++position) {
            jumpTo(ui, position);
            const std::vector<PlacedLabel>& labels = pictureOf(ui).labels();
            for (auto label = labels.begin(); label != labels.end(); ++label) {
                for (auto other = labels.begin(); other != label; ++other)
                    QVERIFY(!label->box.adjusted(0, 3, 0, -3).intersects(other->box));
            }
            const Event& event = ui.moment().event();
            if (!event.blockChange()) continue;
            const QString name = '#' + QString::number(event.node() + 1);
            const auto label = std::find_if(labels.begin(), labels.end(),
                                            [&](const PlacedLabel& placed) { return placed.label->text == name; });
            QVERIFY(label != labels.end());
            QVERIFY(QLineF(label->box.center(), ui.graph().placeOf(event.node())).length() >
                    pictureOf(ui).pane().radiusOf(event.node()) + 14);
        }
    }

    void theLegendListsOnlyWhatIsDrawn() {
        Driver ui;
        QCOMPARE(legendOf(ui), "node (area: weight)|edge (wider: heavier)");
        const QSize size = pictureOf(ui).pane().viewport().size();
        jumpTo(ui, eventsOfType(ui, EventType::Move).back());
        QVERIFY(legendOf(ui).endsWith("cut edge|block boundary|active|marked"));
        QCOMPARE(pictureOf(ui).pane().viewport().size(), size);
        ui.press(Qt::Key_End);
        ui.choose("Edges");
        QCOMPARE(legendOf(ui), "node (area: weight)|cut edge|block boundary");
    }

    void everyViewExportsInEveryFormat() {
        const QTemporaryDir folder;
        const auto exported = [&](const QString& file, QStringList arguments) {
            arguments << samplePath("surface") << "-k"
                      << "4"
                      << "--size"
                      << "320x240"
                      << "--export" << folder.filePath(file);
            return runProgram("levelscope", arguments);
        };
        for (const QString view : {"solid", "blocks", "matrix"}) {
            for (const QString ending : {".png", ".svg", ".pdf", ".gif"})
                QCOMPARE(exported(view + ending, {"--view", view, "--at", "end"}), 0);
            QVERIFY(QImageReader(folder.filePath(view + ".gif")).imageCount() > 80);
            QVERIFY(QFile(folder.filePath(view + ".pdf")).size() > 5000);
            QFile file(folder.filePath(view + ".svg"));
            QVERIFY(file.open(QIODevice::ReadOnly));
            QXmlStreamReader svg(&file);
            int images = 0;
            while (!svg.atEnd())
                images += svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"image" ? 1 : 0;
            QVERIFY(!svg.hasError() && images == (view == "solid" ? 1 : 0));
        }
        const QImage solid(folder.filePath("solid.png"));
        for (const QStringList& options :
             {QStringList{"--explode", "0.5"}, QStringList{"--positions", "layout"}, QStringList{"--select", "7"}}) {
            QCOMPARE(exported("other.png", options + QStringList{"--at", "end"}), 0);
            QVERIFY(QImage(folder.filePath("other.png")) != solid);
        }
        QCOMPARE(exported("other.png", {"--view", "auto", "--positions", "auto", "--explode", "0", "--at", "end"}), 0);
        QCOMPARE(QImage(folder.filePath("other.png")), solid);
        for (const QString option : {"--view", "--positions", "--explode", "--select"})
            QCOMPARE(exported("wrong.png", {option, "nan"}), 2);
    }

    void aTraceKeepsTheThirdDimension() {
        Driver ui("surface");
        const Coordinates3 points = ui.session.view.drawing()->solid->coordinates();
        ui.click("The computed layout");
        ui.expectFileDialog("run.lvt");
        ui.choose("The trace");
        ui.window.loader.open(ui.path("run.lvt"));
        ui.settle();
        QVERIFY(ui.session.view.drawing()->solid->coordinates() == points);
    }
};

QTEST_MAIN(ViewsTest)
#include "views_test.moc"
