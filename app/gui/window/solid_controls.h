#pragma once

#include <QMenu>
#include <QSlider>

#include "widgets/model/playback.h"
#include "widgets/model/selection.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// The ways to take a solid apart: two sliders, and a menu of what is shown.
class SolidControls : public QWidget {
    Q_OBJECT

public:
    SolidControls(ViewState& view, const Selection& selection, const Playback& playback);

    /// Otherwise it is hidden, and its keys do nothing.
    void setActive(bool active);
    void fillMenu(QMenu& menu) const { menu.addActions(actions_); }

private:
    void change(const std::function<void(Dissection&)>& edit);
    void setCut(double share);
    /// kNoBlock if no node is selected or there is no partition.
    BlockId selectedBlock() const;
    void listBlocks(QMenu& menu);
    void refresh();

    ViewState& view_;
    const Selection& selection_;
    const Playback& playback_;
    QSlider* explode_;
    QSlider* cut_;
    QAction* cutSurface_;
    QList<QAction*> actions_;
};

}  // namespace levelscope
