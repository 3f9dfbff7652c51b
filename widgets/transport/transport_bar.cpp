#include "widgets/transport/transport_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr int kSpeedSteps = 100;

}  // namespace

TransportBar::TransportBar(Playback& playback, TransportActions& actions, QWidget* parent)
    : QWidget(parent),
      playback_(playback),
      speed_(named(new QSlider(Qt::Horizontal), "Speed",
                   "From one event a second to the whole run in three seconds ([ and ])")),
      speedText_(new QLabel) {
    auto* stride = named(new QComboBox, "Step size", "What the step buttons, the arrow keys and a clicker go by");
    for (const StrideName& entry : kStepStrides) stride->addItem(QString("by ") + entry.noun);
    connect(stride, &QComboBox::currentIndexChanged, &actions,
            [&actions](int row) { actions.setStride(kStepStrides[row].stride); });

    auto* skip = named(new QCheckBox("Skip losing trials"), "Skip losing trials", actions.skipLosers->toolTip());
    connect(skip, &QCheckBox::toggled, actions.skipLosers, &QAction::setChecked);
    connect(actions.skipLosers, &QAction::toggled, skip, &QCheckBox::setChecked);
    connect(&playback, &Playback::traceChanged, skip, [skip, &playback] {
        const Trace* trace = playback.trace();
        skip->setVisible(trace == nullptr || trace->header.method == Method::NLevel ||
                         trace->header.method == Method::Cycles || trace->index.trials.size() > 1);
    });
    // After a click, the keys should still step.
    for (QWidget* control : std::initializer_list<QWidget*>{stride, skip, speed_})
        control->setFocusPolicy(Qt::TabFocus);

    speed_->setRange(0, kSpeedSteps);
    speed_->setMinimumWidth(60);
    speed_->setMaximumWidth(180);
    connect(speed_, &QSlider::valueChanged, this,
            [this](int step) { playback_.setSpeed(std::pow(playback_.topSpeed(), 1.0 * step / kSpeedSteps)); });
    connect(&playback, &Playback::transportChanged, this, &TransportBar::showSpeed);
    connect(&playback, &Playback::traceGrew, this, &TransportBar::showSpeed);

    QToolButton* play = makeToolButton(actions.play);
    play->setAutoRaise(false);
    play->setMinimumWidth(48);
    QToolButton* nextFlow = makeToolButton(actions.nextFlow, Qt::ToolButtonTextOnly);
    nextFlow->hide();
    connect(&playback, &Playback::traceChanged, nextFlow, [nextFlow, &playback] {
        nextFlow->setVisible(playback.trace() != nullptr && playback.trace()->header.uses(RefinerKind::Flow));
    });
    QHBoxLayout* row = makeRow(
        {makeToolButton(actions.toStart), makeToolButton(actions.stepBack), play, makeToolButton(actions.stepForward),
         makeToolButton(actions.toEnd), stride, makeToolButton(actions.nextSearch, Qt::ToolButtonTextOnly),
         makeToolButton(actions.nextImprovement, Qt::ToolButtonTextOnly), nextFlow, skip, nullptr, speedText_});
    row->addWidget(speed_, 1);
    row->setContentsMargins(4, 2, 8, 2);
    setLayout(row);
    showSpeed();
}

void TransportBar::showSpeed() {
    const double speed = playback_.speed();
    const QSignalBlocker quiet(speed_);
    if (!speed_->isSliderDown())
        speed_->setValue(speed > 1 ? qRound(kSpeedSteps * std::log(speed) / std::log(playback_.topSpeed())) : 0);
    speedText_->setText(realText(speed, 2) + (speed < 1.05 ? " event/s" : " events/s"));
}

}  // namespace levelscope
