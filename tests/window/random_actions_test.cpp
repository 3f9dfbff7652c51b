#include <QAbstractButton>
#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QWheelEvent>

#include "base/random.h"
#include "driver/driver.h"
#include "graph/generators/generators.h"
#include "gui/window/help_menu.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void dismissPopups() {
    if (QWidget* popup = QApplication::activePopupWidget()) popup->close();
    if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
        if (QAbstractButton* discard = box->button(QMessageBox::Discard)) return discard->click();
    }
    if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) dialog->reject();
}

Document awkwardDocument(Random& random) {
    const NodeId nodes = std::array{1, 2, 5, 40}[random.below(4)];
    const std::uint32_t shape = random.below(3);
    std::vector<Edge> edges;
    for (NodeId u = 0; u < nodes && shape > 0; ++u) {
        for (NodeId v = 0; v < (shape == 1 ? 1 : u); ++v) edges.push_back({u, v, 1 + random.below(3)});
    }
    return makeDocument(
        {{Graph::fromEdges(nodes, edges, std::vector<NodeWeight>(nodes, random.below(3))), "awkward", {}}});
}

Document largeDocument() {
    return makeDocument({{generateDelaunay(60'000, 1).graph, "large", {}}});
}

void actAtRandom(Driver& ui, Random& random) {
    const auto any = [&](const auto& list) { return list[random.below(static_cast<std::uint32_t>(list.size()))]; };
    const QPoint place(static_cast<int>(random.below(ui.window.width())),
                       static_cast<int>(random.below(ui.window.height())));
    QWidget* widget = ui.window.childAt(place) != nullptr ? ui.window.childAt(place) : &ui.window;
    const QPoint local = widget->mapFrom(&ui.window, place);
    const std::uint32_t kind = random.below(100);
    if (kind < 25) {
        QAction* action = any(actionsWithin(*ui.window.menuBar()));
        if (action->objectName() != "Quit") action->trigger();
    } else if (kind < 65) {
        QTest::mouseClick(widget, Qt::LeftButton, {}, local);
    } else if (kind < 72) {
        QMouseEvent move(QEvent::MouseMove, local, widget->mapToGlobal(local), Qt::NoButton, {}, {});
        QCoreApplication::sendEvent(widget, &move);
    } else if (kind < 77) {
        QWheelEvent wheel(local, widget->mapToGlobal(local), {}, {0, random.below(2) == 0 ? 360 : -360}, {}, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(widget, &wheel);
    } else if (kind < 81) {
        QTest::mousePress(widget, Qt::LeftButton, {}, local);
        QTest::mouseMove(widget, local + QPoint(30, 20));
        QTest::mouseRelease(widget, Qt::LeftButton, {}, local + QPoint(30, 20));
    } else if (kind < 84) {
        ui.window.runner.runWith(optionsOf(any(allMethods())));
    } else if (kind < 97) {
        QTest::keyClick(&ui.window,
                        any(std::array{Qt::Key_Right, Qt::Key_N, Qt::Key_I, Qt::Key_P, Qt::Key_H, Qt::Key_End,
                                       Qt::Key_Space, Qt::Key_C, Qt::Key_2, Qt::Key_3, Qt::Key_4, Qt::Key_X}));
    } else if (kind < 99) {
        ui.session.first.markers.addBreakpoint(any(std::array{"gain > 0", "involves(3)", "type == initial"}));
    } else {
        ui.window.loader.load([document = awkwardDocument(random)](const TaskControl&) { return document; }, {});
    }
}

}  // namespace

class RandomActionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// LEVELSCOPE_ACTIONS and LEVELSCOPE_SEED make it longer and other.
    void theStateStaysTrue() {
        Driver ui("weighted");
        ui.ignoreDialogs();
        QTimer dismisser;
        connect(&dismisser, &QTimer::timeout, dismissPopups);
        dismisser.start(5);
        Random random(qEnvironmentVariableIntValue("LEVELSCOPE_SEED"));
        for (int action = std::max(qEnvironmentVariableIntValue("LEVELSCOPE_ACTIONS"), 1500); action > 0; --action) {
            actAtRandom(ui, random);
            QTest::qWait(static_cast<int>(random.below(3)));
            if (ui.playback().moment() == nullptr || !ui.moment().state().hasPartition()) continue;
            QCOMPARE(ui.moment().state().cut(), cutWeight(ui.trace().graph(), ui.moment().state().inputBlocks()));
        }
    }

    void workIsDroppedForAnotherFileOrOnClosing() {
        Driver ui("tiny");
        ui.window.loader.adopt(largeDocument(), {});
        QVERIFY(ui.playback().isRecording() && !ui.session.view.drawing());
        ui.choose("Grid");
        QCOMPARE(ui.session.view.drawing()->nodeCount, 1024U);
        QVERIFY(ui.trace().index.hasEnd);

        ui.window.loader.adopt(largeDocument(), {});
        ui.choose("Cancel");
        QVERIFY(!ui.trace().index.hasEnd && ui.shows("Lay it out"));

        ui.choose("Delaunay mesh");
        ui.expectDialog([](QDialog& dialog) { dialog.accept(); });
        ui.expectFileDialog("run.gif");
        ui.window.findChild<QAction*>("An animation")->trigger();
        ui.window.loader.adopt(largeDocument(), {});
        ui.expectMessageBox(QMessageBox::Discard);
        QVERIFY(ui.window.isBusy() && ui.window.close());
    }
};

QTEST_MAIN(RandomActionsTest)
#include "random_actions_test.moc"
