#include <QDirIterator>
#include <QLabel>
#include <QMessageBox>
#include <QProcess>
#include <QToolButton>

#include "analysis/lvs.h"
#include "driver/driver.h"
#include "widgets/common/table.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void fork(Driver& ui, const QString& alpha) {
    ui.expectDialog([&](QDialog& dialog) { ui.enter("Alpha α", alpha, &dialog); });
    ui.choose("Fork the run from here");
}

void saveAs(Driver& ui, const QString& file) {
    ui.expectFileDialog(file);
    ui.press(Qt::Key_S, Qt::ControlModifier);
}

QImage restingPicture(Driver& ui, const QString& view) {
    while (ui.playback().transition() < 1 || ui.session.second.playback.transition() < 1) QTest::qWait(10);
    ui.session.selection.setHover({});
    return ui.find(view).grab().toImage();
}

/// Whether a copy for a crash has been written there, with these words in its description.
bool hasCopy(const QString& folder, const QByteArray& words = {}) {
    for (QDirIterator files(folder, {"description.txt"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        if (QFile file(files.next()); file.open(QIODevice::ReadOnly) && file.readAll().contains(words)) return true;
    }
    return false;
}

}  // namespace

class KeepTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anAnalysisOpensAsItWasLeft_data() {
        QTest::addColumn<QString>("view");
        for (const char* view : {"Flat view", "Solid view", "Blocks view"}) QTest::newRow(view) << QString(view);
    }

    void anAnalysisOpensAsItWasLeft() {
        QFETCH(QString, view);
        Driver ui("tiny");
        QVERIFY(QFile::copy(samplePath("weighted"), ui.path("mine.graph")));
        ui.window.loader.open(ui.path("mine.graph"));
        ui.settle();
        ui.click(view);
        ui.press(Qt::Key_I);
        ui.session.first.markers.addBreakpoint("gain > 2");
        ui.session.first.markers.setBookmark(9, "<b>mine");
        fork(ui, "7");
        fork(ui, "9");
        ui.session.second.markers.setBookmark(4, "in the fork");
        const std::string summary = ui.find<TableView>("Comparison table").table().toCsv();
        ui.clickTab("Experiments");
        ui.click("Run");
        ui.click("Link");
        ui.click("Step forward of B");
        ui.press(Qt::Key_Plus);
        ui.drag(ui.graph(), {5, 5}, {60, 40});
        ui.press(Qt::Key_M);
        ui.session.selection.select({7});
        ui.settle();
        const AnalysisState state = ui.session.state(ui.window.workspaces().describe());
        const std::array pictures{restingPicture(ui, "Graph"), restingPicture(ui, "Graph B")};
        const QString verdict = ui.text("Verdict");
        QCOMPARE(ui.window.windowTitle(), "mine* – Levelscope");
        saveAs(ui, "all.lvs");
        QCOMPARE(ui.window.windowTitle(), "all.lvs – Levelscope");
        QVERIFY(QFile::remove(ui.path("mine.graph")) && ui.window.close());

        Driver later("tiny");
        later.window.loader.open(ui.path("all.lvs"));
        later.settle();
        QVERIFY(later.session.state(later.window.workspaces().describe()) == state &&
                !later.window.saver.hasUnsavedWork());
        QCOMPARE(later.text("Verdict"), verdict);
        QCOMPARE(restingPicture(later, "Graph"), pictures[0]);
        QCOMPARE(restingPicture(later, "Graph B"), pictures[1]);
        later.clickTab("Summary");
        QCOMPARE(later.find<TableView>("Comparison table").table().toCsv(), summary);

        QMenu* forks = later.find<QToolButton>("Side B").menu()->actions().back()->menu();
        Q_EMIT forks->aboutToShow();
        QCOMPARE(forks->actions().size(), 2);
        forks->actions().front()->trigger();
        later.settle();
        QCOMPARE(later.session.second.playback.trace()->parameters().stopping.alpha, 7.0);
        later.expectDialog([](QDialog& box) { QTest::keyClick(&box, Qt::Key_Return); });
        saveAs(later, "other.lvs");  // the bookmark of the replaced run is only in the first file
        QCOMPARE(readAnalysis(later.path("other.lvs").toStdString()).runs[1]->parameters().stopping.alpha, 7.0);
        QVERIFY(readAnalysis(ui.path("all.lvs").toStdString()).state == state);
    }

    void nothingUnsavedGoesWithoutAQuestion_data() {
        QTest::addColumn<QString>("loss");
        for (const char* loss : {"1 bookmark", "1 fork", "1 experiment", "1 breakpoint"})
            QTest::newRow(loss) << QString(loss);
    }

    void nothingUnsavedGoesWithoutAQuestion() {
        QFETCH(QString, loss);
        Driver ui("weighted");
        ui.choose("Experiments");
        saveAs(ui, "plain.lvs");
        if (loss.contains("bookmark")) ui.session.first.markers.setBookmark(3, "x");
        if (loss.contains("fork")) fork(ui, "2");
        if (loss.contains("experiment")) ui.click("Run");
        if (loss.contains("breakpoint")) ui.session.first.markers.addBreakpoint("gain > 0");
        ui.click("Watch");
        const auto questionOn = [&](const std::function<void()>& act) {
            QString question;
            ui.expectDialog([&](QDialog& box) {
                question = box.property("text").toString();
                box.reject();
            });
            act();
            ui.settle();
            return ui.window.saver.hasUnsavedWork() ? question : "it is lost";
        };
        const QString expected = "This would discard " + loss + ". Save the analysis first?";
        QCOMPARE(questionOn([&] { ui.window.close(); }), expected);
        QCOMPARE(questionOn([&] { ui.window.loader.open(ui.path("plain.lvs")); }), expected);
        if (!loss.contains("breakpoint")) {  // they stay for the next graph
            QCOMPARE(questionOn([&] { ui.choose("Tiny graph"); }), expected);
            QCOMPARE(questionOn([&] { ui.choose("1. The problem"); }), expected);
        }
        const QByteArray before = ui.read("plain.lvs");
        ui.expectMessageBox(QMessageBox::Save);
        QVERIFY(ui.window.close() && ui.read("plain.lvs") != before);
    }

    void aBookmarkIsSetAndShownInAnyWorkspace() {
        Driver ui("weighted");
        ui.press(Qt::Key_I);
        const EventIndex marked = ui.playback().position();
        ui.expectDialog([](QDialog& dialog) {
            QTest::keyClicks(dialog.focusWidget(), "<b>look");
            dialog.accept();
        });
        ui.press(Qt::Key_D, Qt::ControlModifier);
        ui.press(Qt::Key_End);
        QVERIFY(ui.window.workspaces().current() == Workspace::Watch && !ui.shows("Bookmark note"));
        ui.press(Qt::Key_K, Qt::ShiftModifier);
        QCOMPARE(ui.playback().position(), marked);
        QVERIFY(ui.text("Bookmark note") == "<b>look" &&
                ui.find<QLabel>("Bookmark note").textFormat() == Qt::PlainText);
    }

    void aFailureKeepsWhatIsOpen() {
        Driver ui("weighted");
        QVERIFY(QDir().mkdir(ui.path("gone")));
        saveAs(ui, "gone/a.lvs");
        const QByteArray whole = ui.read("gone/a.lvs");
        QVERIFY(QDir(ui.path("gone")).removeRecursively());
        ui.session.first.markers.setBookmark(3, "x");
        ui.expectMessageBox(QMessageBox::Save);
        QVERIFY(!ui.window.close());
        ui.settle();
        QVERIFY(ui.text("Notice").startsWith("The analysis is not saved") && ui.window.saver.hasUnsavedWork());

        ui.window.loader.open(ui.write("half.lvs", whole.left(whole.size() / 2)), {}, {.isAttended = true});
        ui.settle();
        QVERIFY(ui.text("Notice").contains("half.lvs: the analysis is cut short") && ui.offers().isEmpty());
        QVERIFY(ui.session.first.markers.hasUnsavedBookmarks());
    }

    void theCommandLineSavesAndOpens() {
        const QTemporaryDir folder;
        const auto path = [&](const QString& name) { return folder.filePath(name); };
        QCOMPARE(runProgram("levelscope",
                            {samplePath("hubs"), "-k", "3", "--compare", "fast,scotch", "--view", "solid", "--explode",
                             "0.5", "--at", "700", "--save", path("a.lvs"), "--export", path("a.png")}),
                 0);
        QCOMPARE(runProgram("levelscope", {path("a.lvs"), "--save", path("b.lvs"), "--export", path("b.png")}), 0);
        QCOMPARE(QImage(path("b.png")), QImage(path("a.png")));
        const Analysis read = readAnalysis(path("b.lvs").toStdString());
        QVERIFY(read.state == readAnalysis(path("a.lvs").toStdString()).state && read.state.sides[0].position == 700);
        QCOMPARE(runProgram("levelscope", {path("a.lvs"), "--save", path("a.lvs")}), 2);
        QCOMPARE(runProgram("levelscope", {path("a.lvs"), "--save", path("a.txt")}), 2);
        QCOMPARE(runProgram("levelscope", {path("a.lvs"), "--save", path("none/a.lvs")}), 1);
    }

    void aKilledWindowIsOfferedBack() {
        Driver ui("tiny");
        QProcess killed;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("XDG_CONFIG_HOME", ui.path("other"));
        killed.setProcessEnvironment(environment);
        killed.start(LEVELSCOPE_PROGRAM_DIR "/levelscope", {samplePath("weighted"), "-k", "5", "--compare", "classic"});
        QTRY_VERIFY_WITH_TIMEOUT(hasCopy(ui.path({})), 60'000);
        killed.kill();
        QVERIFY(killed.waitForFinished());

        ui.window.recallSettings();
        ui.choose("Delaunay mesh");
        QVERIFY2(ui.text("Notice").contains("It has kept the analysis of weighted"), qPrintable(ui.text("Notice")));
        ui.click("Restore");
        QVERIFY(ui.trace().graph().nodeCount() == 400 && ui.session.options().k == 5 && ui.shows("Graph B"));
        QVERIFY(ui.window.close() && !hasCopy(ui.path({})));
    }

    void notesOutliveAWindowThatIsNotClosed() {
        const QTemporaryDir data;
        const auto startWindow = [&] {
            auto ui = std::make_unique<Driver>("weighted");
            qputenv("XDG_DATA_HOME", data.path().toUtf8());
            ui->window.recallSettings();
            ui->settle();
            return ui;
        };
        auto ui = startWindow();
        ui->session.first.markers.setBookmark(3, "first");
        QTRY_VERIFY_WITH_TIMEOUT(hasCopy(data.path(), "with 1 bookmark"), 60'000);
        QCOMPARE(startWindow()->offers(), QStringList());  // its window is still there
        ui->session.first.markers.setBookmark(8, "second");
        QTRY_VERIFY_WITH_TIMEOUT(hasCopy(data.path(), "with 2 bookmarks"), 60'000);
        ui.reset();

        ui = startWindow();
        ui->click("Restore");
        QCOMPARE(ui->session.first.markers.annotations().bookmarks.at(1).note, "second");
        QVERIFY(ui->window.windowTitle().contains('*') && hasCopy(data.path()));
        saveAs(*ui, "kept.lvs");
        QTRY_VERIFY_WITH_TIMEOUT(!hasCopy(data.path()), 60'000);
    }
};

QTEST_MAIN(KeepTest)
#include "keep_test.moc"
