#include "gui/stopping/rule_controls.h"

#include <cmath>

#include "base/errors.h"
#include "options/run_options.h"
#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"

namespace levelscope {

namespace {

constexpr double kStepsPerDoubling = 6;
constexpr int kLowestStep = -24;
constexpr int kHighestStep = 54;

}  // namespace

RuleControls::RuleControls() {
    setUp(alpha_, "alpha",
          "Drag α: a larger one widens the funnel where the gains scatter. At the right end the rule is off");
    setUp(beta_, "beta", "Drag β: a larger one widens the funnel from its first move");
    QAction* reset = makeAction(this, "Reset", "Back to the run's own rule. The run itself never changes", {},
                                [this] { Q_EMIT resetWanted(); });
    QHBoxLayout* row = makeRow({new QLabel("α"), alpha_.slider, alpha_.field, new QLabel(" β"), beta_.slider,
                                beta_.field, makePanelButton(reset)});
    row->setContentsMargins(8, 2, 2, 2);
    setLayout(row);
    new RoomWatch(this, [this] {
        for (QLineEdit* field : {alpha_.field, beta_.field})
            field->setFixedWidth(fontMetrics().horizontalAdvance("0.063") + 12);
    });
}

void RuleControls::setUp(Dial& dial, const QString& option, const QString& tip) {
    nameControl(dial.slider, "Drag " + option, tip);
    nameControl(dial.field, "Other " + option, "Type a value, and press Enter");
    dial.slider->setRange(kLowestStep, kHighestStep);
    dial.slider->setPageStep(qRound(kStepsPerDoubling));
    dial.slider->setFocusPolicy(Qt::TabFocus);
    dial.slider->setMinimumWidth(30);
    dial.field->setInputMethodHints(Qt::ImhFormattedNumbersOnly);
    connect(dial.slider, &QSlider::valueChanged, this, [this, &dial](int step) {
        const double exact = std::exp2(step / kStepsPerDoubling);
        const double lastDigit = std::pow(10.0, std::floor(std::log10(exact)) - 1);
        dial.value = step == kHighestStep && dial.reachesInfinity ? std::numeric_limits<double>::infinity()
                                                                  : std::round(exact / lastDigit) * lastDigit;
        dial.field->setText(realText(dial.value));
        Q_EMIT changed();
    });
    connect(dial.field, &QLineEdit::returnPressed, this, [this, &dial, option] {
        try {
            RunOptions options;
            setOption(options, option.toStdString(), dial.field->text().trimmed().replace(u'∞', "inf").toStdString());
            dial.show((&dial == &alpha_ ? options.alpha : options.beta).value_or(dial.value));
            dial.field->clearFocus();  // the keys should step again
            Q_EMIT changed();
        } catch (const OptionError& error) {
            Q_EMIT refused(QString(error.what()).mid(2));
        }
    });
}

void RuleControls::Dial::show(double shown) {
    value = shown;
    const QSignalBlocker quiet(slider);
    if (!slider->isSliderDown())
        slider->setValue(qRound(std::clamp<double>(kStepsPerDoubling * std::log2(value), kLowestStep, kHighestStep)));
    field->setText(realText(value).remove(','));
}

void RuleControls::setRule(const StoppingParameters& rule) {
    alpha_.show(rule.alpha);
    beta_.show(rule.beta);
}

}  // namespace levelscope
