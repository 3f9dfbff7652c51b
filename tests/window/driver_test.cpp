#include "driver/driver.h"

using namespace levelscope;
using namespace levelscope::test;

/// Each of these makes a mistake that the driver must not let pass.
class DriverTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anExpectedDialogMustOpen() {
        Driver ui("tiny");
        ui.expectFileDialog("never.lvs");
        QEXPECT_FAIL("", "no dialog opens", Continue);
    }

    void aDialogMustBeExpected() {
        Driver ui("tiny");
        QEXPECT_FAIL("", "it asks for a file", Continue);
        ui.choose("Open");
    }

    void aDialogMustBeClosed() {
        Driver ui("tiny");
        ui.expectDialog([](QDialog&) {});
        QEXPECT_FAIL("", "nothing closes it", Continue);
        ui.choose("Open");
    }

    void aNameMustExist() {
        Driver ui("tiny");
        QVERIFY(!ui.shows("Graph B"));
        QEXPECT_FAIL("", "it is misspelt", Continue);
        ui.shows("Grahp B");
    }

    void workMustEnd() {
        Driver ui("tiny");
        Job endless(&ui.window);
        endless.run([](const TaskControl& control) {
            while (!control.stop.stop_requested()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
        });
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, ui.settle(std::chrono::milliseconds(100)));
    }
};

QTEST_MAIN(DriverTest)
#include "driver_test.moc"
