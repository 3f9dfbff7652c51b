#pragma once

#include <QActionGroup>
#include <QMenu>

#include "gui/model/document.h"
#include "gui/window/solid_controls.h"

namespace levelscope {

/// The strip beside the picture: the four views, and the controls of the one that is shown.
class ViewSwitch : public QWidget {
    Q_OBJECT

public:
    /// `open` is whichever document is open at the time.
    ViewSwitch(ViewState& view, const Document& open, QAction* hierarchy, SolidControls* solid);

    /// The same choices, with their keys.
    void fillMenu(QMenu& menu);

private:
    QWidget* makePositionChoice();
    void refresh();

    ViewState& view_;
    const Document& open_;
    QActionGroup* kinds_;
    QActionGroup* sources_;
    QAction* neighbourhood_;
    QAction* hierarchy_;
    QWidget* positions_ = nullptr;
    SolidControls* solid_;
};

}  // namespace levelscope
