#include "widgets/transport/transport_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr int kSpeedSteps = 100;

}  // namespace

TransportBar::TransportBar(Playback& playback, TransportActions& actions, QWidget* parent)
    : QWidget(parent),
      playback_(playback),
      speed_(named(new QSlider(Qt::Horizontal), "Speed",
                   "From one event in five seconds to the whole run in three seconds ([ and ])")),
      speedText_(new QLabel) {
    auto* stride = named(new QComboBox, "Step size", "What the step buttons, the arrow keys and a clicker go by");
    for (const StrideName& entry : kStepStrides) stride->addItem(QString("by ") + entry.noun);
    connect(stride, &QComboBox::currentIndexChanged, &actions,
            [&actions](int row) { actions.setStride(kStepStrides[row].stride); });

    auto* skip = named(new QCheckBox("Skip losing trials"), "Skip losing trials", actions.skipLosers->toolTip());
    connect(skip, &QCheckBox::toggled, actions.skipLosers, &QAction::setChecked);
    connect(actions.skipLosers, &QAction::toggled, skip, &QCheckBox::setChecked);

    // After a click, the keys should still step.
    for (QWidget* control : std::initializer_list<QWidget*>{stride, skip, speed_})
        control->setFocusPolicy(Qt::TabFocus);

    speed_->setRange(0, kSpeedSteps);
    speed_->setMinimumWidth(60);
    speed_->setMaximumWidth(180);
    connect(speed_, &QSlider::valueChanged, this, [this](int step) {
        playback_.setSpeed(Playback::kLowestSpeed * std::pow(speedRange(), 1.0 * step / kSpeedSteps));
    });
    connect(&playback, &Playback::transportChanged, this, &TransportBar::showSpeed);
    connect(&playback, &Playback::traceGrew, this, &TransportBar::showSpeed);

    QToolButton* play = makeToolButton(actions.play);
    play->setAutoRaise(false);
    play->setMinimumWidth(48);
    QToolButton* nextFlow = makeToolButton(actions.nextFlow, Qt::ToolButtonTextOnly);
    QToolButton* playSearch = makeToolButton(actions.playSearch, Qt::ToolButtonTextOnly);
    // Where room is short, the Go menu still has what is left out here.
    const auto offer = [this, &playback, skip, nextFlow, playSearch] {
        // Between two runs and early in one, the buttons stay as they were, or they would flicker.
        if (const Trace* trace = playback.trace()) {
            hasFlows_ = trace->index.hasSpan<FlowSpan>() || (hasFlows_ && playback.isRecording());
            hasTrials_ = trace->index.trials.size() > 1 || (hasTrials_ && playback.isRecording());
        }
        const int letters = width() / fontMetrics().averageCharWidth() - (hasFlows_ ? 12 : 0);
        nextFlow->setVisible(hasFlows_);
        playSearch->setVisible(letters > 130);
        skip->setVisible(letters > 155 && hasTrials_);
    };
    connect(&playback, &Playback::traceChanged, this, offer);
    connect(&playback, &Playback::traceGrew, this, offer);
    new RoomWatch(this, offer);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QHBoxLayout* row = makeRow({makeToolButton(actions.toStart), makeToolButton(actions.stepBack), play,
                                makeToolButton(actions.stepForward), makeToolButton(actions.toEnd), stride,
                                makeToolButton(actions.back), makeToolButton(actions.forward),
                                makeToolButton(actions.nextSearch, Qt::ToolButtonTextOnly),
                                makeToolButton(actions.nextImprovement, Qt::ToolButtonTextOnly), nextFlow, playSearch,
                                skip, nullptr, speedText_});
    row->addWidget(speed_, 1);
    row->setContentsMargins(4, 2, 8, 2);
    setLayout(row);
    showSpeed();
}

void TransportBar::showSpeed() {
    const double speed = playback_.speed();
    const QSignalBlocker quiet(speed_);
    if (!speed_->isSliderDown())
        speed_->setValue(qRound(kSpeedSteps * std::log(speed / Playback::kLowestSpeed) / std::log(speedRange())));
    speedText_->setText(realText(speed, 2) + (std::abs(speed - 1) < 0.005 ? " event/s" : " events/s"));
}

}  // namespace levelscope
