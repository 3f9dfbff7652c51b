#include <QDockWidget>
#include <QMenuBar>
#include <QSettings>
#include <QTabBar>
#include <QTest>
#include <QTextBlock>
#include <QTextBrowser>

#include "driver/driver.h"
#include "support/expectations.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// A submenu counts with its entries. One that lists things to choose from, such as the samples, counts as one.
int countEntries(const QMenu& menu) {
    const QStringList lists{"Samples", "Lessons", "Panels"};
    int count = 0;
    for (const QAction* action : menu.actions()) {
        count += action->isSeparator() ? 0 : 1;
        if (action->menu() != nullptr && !lists.contains(action->text().remove('&')))
            count += countEntries(*action->menu());
    }
    return count;
}

}  // namespace

class ShellTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thereAreAtMost15PanelsAnd70MenuEntries() {
        Driver ui("tiny");
        QVERIFY(ui.window.findChildren<QDockWidget*>().size() <= 15);
        int entries = 0;
        for (const QAction* top : ui.window.menuBar()->actions()) entries += countEntries(*top->menu());
        QVERIFY2(entries <= 70, qPrintable(QString::number(entries)));
    }

    void aPanelThatDoesNotApplyIsHiddenUntilItDoes() {
        Driver ui("delaunay", "classic");
        ui.click("Debug");
        const auto& trials = *ui.window.findChild<QDockWidget*>("Trials panel");
        QVERIFY(trials.isHidden() && !trials.toggleViewAction()->isVisible());
        ui.click("Watch");
        ui.window.runner.runWith({.preset = presets::kStrong});
        ui.click("Debug");
        QVERIFY(ui.shows("Event tree"));
        ui.clickTab("Trials");
        QVERIFY(ui.shows("Trial tree"));
    }

    /// In that file, Watch has Blocks but not Weights, and Debug has What if in front.
    void settingsWithThePanelsOfAnEarlierReleaseOpen() {
        Driver ui("delaunay", "strong");
        const QSettings stored(LEVELSCOPE_SOURCE_DIR "/tests/window/fixtures/settings-1.conf", QSettings::IniFormat);
        QCOMPARE(stored.allKeys().filter("workspaces/").size(), 4);
        for (const QString& key : stored.allKeys()) QSettings().setValue(key, stored.value(key));
        ui.click("Compare");
        ui.window.workspaces().recall();
        ui.click("Watch");
        QVERIFY(ui.shows("Stopping rule") && ui.shows("Node weights"));
        ui.click("Learn");
        QVERIFY(ui.shows("1. The problem") && ui.shows("Pseudocode"));
        ui.click("Debug");
        QVERIFY(ui.shows("Event tree") && ui.shows("Breakpoint condition") && ui.shows("What comes next"));
        QVERIFY(ui.window.findChildren<QDockWidget*>().size() <= 15);
        for (const QTabBar* bar : ui.window.findChildren<QTabBar*>()) {
            for (int tab = 0; tab < bar->count() && !bar->visibleRegion().isEmpty(); ++tab)
                QVERIFY(!bar->tabText(tab).isEmpty());
        }
    }

    void everyNameThatLessonsAndAnalysesStoreLeadsToItsExhibit() {
        const std::map<std::string, QString> widgets{
            {"Blocks", "Block weights"},        {"Breakpoints", "Breakpoint condition"},
            {"Gain buckets", "Gain buckets"},   {"Lengths", "Searches by length"},
            {"Stopping", "Stopping rule of B"}, {"Try it yourself", "Start from here"},
            {"What if", "Other alpha"},         {"Work", "Work summary"}};
        Driver ui("delaunay", "classic refinement=localized-fm");
        ui.press(Qt::Key_End);
        for (const auto& [key, widget] : widgets) {
            ui.click(key == "Stopping" ? "Compare" : "Watch");
            ui.window.workspaces().raise(kExhibitKeys.find(key).value());
            ui.settle();
            QVERIFY2(ui.shows(widget), key.c_str());
        }
    }

    void aPanelIsSavedAndFoundWhateverItsTitle() {
        Driver ui("tiny");
        ui.click("Compare");
        ui.window.workspaces().setTitle(PanelId::Why, "Causes");
        ui.clickTab("Causes");
        ui.expectFileDialog("why.lvs");
        ui.choose("Save");

        Driver later("tiny");
        later.window.workspaces().setTitle(PanelId::Why, "Reasons");
        later.window.loader.open(ui.path("why.lvs"));
        later.settle();
        QVERIFY(later.shows("Diagnosis"));
    }

    void helpOpensTheManual() {
        Driver ui("tiny");
        ui.press(Qt::Key_F1);
        VERIFY_CONTAINS(ui.text("Manual page").toStdString(), "Everything on screen is a function of a trace");
        ui.clickLink("Manual page", "formats.md#the-import-dialog");
        const auto& page = ui.find<QTextBrowser>("Manual page");
        QCOMPARE(page.source().fileName(), "formats.md");
        QCOMPARE(page.textCursor().block().text(), "The import dialog");
    }
};

QTEST_MAIN(ShellTest)

#include "shell_test.moc"
