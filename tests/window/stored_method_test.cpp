#include <QComboBox>

#include "base/json.h"
#include "compare/sides.h"
#include "driver/driver.h"
#include "support/sample_runs.h"
#include "widgets/transport/caption.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

void openText(Driver& ui, const std::string& text) {
    ui.write("stored.jsonl", QByteArray::fromStdString(text));
    ui.expectFileDialog("stored.jsonl");
    ui.press(Qt::Key_O, Qt::ControlModifier);
}

void goTo(Driver& ui, EventIndex event) {
    ui.playback().goTo(event);
    ui.settle();
}

}  // namespace

class StoredMethodTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPresetThatIsNotOfferedIsShownAndRunAgain() {
        Driver ui("grid");
        auto& box = ui.find<QComboBox>("Preset");
        const int offered = box.count();
        for (const auto& [name, shown] : {std::pair("gone", "gone"), {"classic", "classic (as stored)"}}) {
            Preset preset = presets::kClassic;
            preset.name = name;
            preset.phases.refiner = RefinerKind::LabelPropagation;
            openText(ui, textOf(*recordRun(ui.trace().input, {.k = 4, .preset = preset})));
            QCOMPARE(box.currentText(), shown);
            QCOMPARE(box.count(), offered + 1);

            ui.expectDialog([](QDialog& dialog) { dialog.accept(); });
            ui.click("Advanced");
            ui.enter("Seed", "2");
            QVERIFY(ui.trace().parameters().options.seed == 2 && ui.trace().parameters().options.preset == preset);
        }
        box.showPopup();
        ui.clickRow(*box.view(), box.model()->index(box.findText("fast"), 0));
        QTRY_COMPARE(box.count(), offered);
        ui.settle();
        QVERIFY(ui.trace().parameters().options.preset == presets::kFast);
    }

    void anotherProgramsFlowsLookLikeOurs() {
        Driver ui("tiny");
        const auto own = recordRun(ui.trace().input,
                                   optionsOf("best k=2 cycles=1 initial=growing coarsest-per-block=3 epsilon=0.25"));
        const EventIndex cut = std::ranges::find(own->index.spans, "minimum cut", &SpanRecord::name)->begin;
        const std::string text = textOf(*own);
        const Json header = parseJson(text.substr(0, text.find('\n')));
        const std::string theirs =
            formatJson({{"version", 3}, {"k", 2}, {"limit", header["limit"]}, {"graph", header["graph"]}}) +
            text.substr(text.find('\n'));

        openText(ui, theirs);
        goTo(ui, cut);
        QVERIFY(ui.find<Caption>("Caption").sentence().startsWith("The maximum flow is"));
        QVERIFY(paintedText(ui.graph()).contains("minimum cut"));
        goTo(ui, cut - 2);
        QVERIFY(!paintedText(ui.graph()).contains("minimum cut"));
    }
};

QTEST_MAIN(StoredMethodTest)
#include "stored_method_test.moc"
