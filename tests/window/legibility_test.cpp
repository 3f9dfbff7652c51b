#include <QDockWidget>
#include <QLabel>
#include <QTabBar>
#include <QTest>
#include <QToolButton>

#include "driver/driver.h"
#include "driver/text_audit.h"
#include "gui/learn/course.h"
#include "support/expectations.h"
#include "widgets/common/table.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void addModes() {
    QTest::addColumn<bool>("presents");
    QTest::newRow("window") << false;
    QTest::newRow("presentation") << true;
}

/// This test runs once more with a scale factor of 2, and then has a screen of 1920×1080.
QSize windowSize() {
    return qApp->devicePixelRatio() == 2 ? QSize(960, 540) : QSize(1280, 720);
}

void setUp(Driver& driver, bool presents) {
    if (presents) driver.window.present(false);
    driver.window.resize(windowSize());
    driver.settle();
}

void audit(Driver& driver, const QString& where, QStringList& faults) {
    // The first paint may make a caption grow.
    for (int turn = 0; turn < 2; ++turn) driver.settle();
    QStringList found = textFaults(driver.window);
    if (driver.window.size() != windowSize())
        found << QString("the window has grown to %1×%2").arg(driver.window.width()).arg(driver.window.height());
    for (const QString& fault : found) faults << where + ": " + fault;
    driver.window.resize(windowSize());
}

void auditEachPart(Driver& driver, const QString& where, QStringList& faults) {
    audit(driver, where, faults);
    for (QToolButton* button : driver.window.findChildren<QToolButton*>(QRegularExpression(" part$"))) {
        if (button->visibleRegion().isEmpty() || button->isChecked()) continue;
        QAction* before = button->defaultAction()->actionGroup()->checkedAction();
        driver.click(button->objectName());
        audit(driver, where + ", " + button->text(), faults);
        before->trigger();
    }
}

void auditEachPanel(Driver& driver, const QString& where, QStringList& faults) {
    driver.settle();
    auditEachPart(driver, where, faults);
    for (QTabBar* bar : driver.window.workspaces().findChildren<QTabBar*>(Qt::FindDirectChildrenOnly)) {
        for (int tab = bar->count() - 1; tab >= 0 && !bar->visibleRegion().isEmpty(); --tab) {
            bar->setCurrentIndex(tab);
            if (tab > 0) auditEachPart(driver, where + ", " + bar->tabText(tab), faults);
        }
    }
}

}  // namespace

class LegibilityTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theAuditFindsWhatItLooksFor() {
        QWidget window;
        window.resize(300, 200);
        const auto add = [&](const QString& text, const QRect& place) {
            (new QLabel(text, &window))->setGeometry(place);
        };
        add("one text", {0, 0, 100, 30});
        add("another", {10, 0, 100, 30});
        add("123456789", {0, 40, 30, 30});
        add("in order", {150, 0, 100, 30});
        auto* table = new TableView("Table", {}, false, &window);
        table->setGeometry(0, 80, 300, 100);
        table->setTable(Table::of({"a", "b"}, {{"276000000 ms", "x"}}));
        window.show();
        QVERIFY(QTest::qWaitForWindowExposed(&window));
        table->setColumnWidth(0, 45);
        const QStringList faults = textFaults(window);
        QCOMPARE(faults.size(), 3);
        for (const char* fault : {"“another” overlaps “one text”", "“123456789” is cut off", "is elided"})
            VERIFY_CONTAINS(faults.join('\n').toStdString(), fault);
    }

    void everyWorkspaceCanBeRead_data() { addModes(); }
    void everyWorkspaceCanBeRead() {
        QFETCH(const bool, presents);
        QStringList faults;
        for (const auto& [sample, settings] : {std::pair("small", ""), std::pair("delaunay", "strong")}) {
            Driver driver(sample, settings);
            setUp(driver, presents);
            for (const Qt::Key workspace : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4}) {
                driver.press(workspace, Qt::ControlModifier);
                const auto longest = std::ranges::max(driver.trace().index.searches, {}, &SearchRecord::moves);
                for (const EventIndex position : {EventIndex{9}, longest.end - 1, driver.trace().lastEvent()}) {
                    driver.playback().goTo(position);
                    auditEachPanel(
                        driver,
                        QString("%1, workspace %2, event %3").arg(sample).arg(workspace - Qt::Key_0).arg(position),
                        faults);
                }
            }
        }
        VERIFY_EMPTY(faults.join('\n').toStdString());
    }

    void everyLessonStepCanBeRead_data() { addModes(); }
    void everyLessonStepCanBeRead() {
        QFETCH(const bool, presents);
        Driver driver;
        setUp(driver, presents);
        driver.press(Qt::Key_2, Qt::ControlModifier);
        LessonPlayer& player = *driver.window.findChild<LessonPlayer*>();
        QStringList faults;
        for (const Lesson& lesson : builtInLessons()) {
            player.start(lesson);
            for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
                const QString where = QString::fromStdString(lesson.title + ", " + lesson.steps[step].title);
                player.goToStep(step);
                driver.settle();
                QVERIFY(player.step() != nullptr);
                if (driver.playback().isPlaying()) player.advance();
                audit(driver, where, faults);
                if (!player.mayReveal()) continue;
                player.reveal();
                audit(driver, where + ", answered", faults);
            }
        }
        VERIFY_EMPTY(faults.join('\n').toStdString());
    }

    void theTourCanBeRead_data() { addModes(); }
    void theTourCanBeRead() {
        QFETCH(const bool, presents);
        Driver driver;
        setUp(driver, presents);
        QStringList faults;
        driver.choose("Welcome");
        audit(driver, "welcome", faults);
        driver.choose("Watch it happen");
        QVERIFY(!driver.playback().route().empty());
        while (!driver.playback().route().empty()) {
            driver.playback().setPlaying(false);
            audit(driver, QString("leg %1").arg(driver.playback().legNumber()), faults);
            driver.press(Qt::Key_PageDown);
        }
        VERIFY_EMPTY(faults.join('\n').toStdString());
    }
};

QTEST_MAIN(LegibilityTest)
#include "legibility_test.moc"
