#pragma once

#include <QLabel>
#include <QPushButton>

#include "gui/model/hands_on.h"
#include "widgets/common/panel.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// "Try it yourself": the buttons, and the score against the engine.
class HandsOnPanel : public Panel {
    Q_OBJECT

public:
    HandsOnPanel(HandsOn& handsOn, const Playback& playback, const Selection& selection);

protected:
    void refresh() override;

private:
    HandsOn& handsOn_;
    const Playback& playback_;
    QLabel* score_;
    QPushButton* start_;
    std::vector<QPushButton*> whileActive_;
};

}  // namespace levelscope
