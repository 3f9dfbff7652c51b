#pragma once

#include <QLabel>
#include <QSlider>

#include "widgets/transport/transport_actions.h"

namespace levelscope {

/// The buttons for playing and stepping, and the speed.
class TransportBar : public QWidget {
    Q_OBJECT

public:
    TransportBar(Playback& playback, TransportActions& actions, QWidget* parent = nullptr);

private:
    void showSpeed();
    double speedRange() const { return playback_.topSpeed() / Playback::kLowestSpeed; }

    Playback& playback_;
    QSlider* speed_;
    QLabel* speedText_;
    bool hasFlows_ = false;
    bool hasTrials_ = true;
};

}  // namespace levelscope
