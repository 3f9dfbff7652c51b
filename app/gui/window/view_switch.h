#pragma once

#include <QActionGroup>
#include <QMenu>

#include "gui/control/session.h"
#include "gui/window/solid_controls.h"

namespace levelscope {

/// The strip beside the picture: the four views, and the controls of the one that is shown.
class ViewSwitch : public QWidget {
    Q_OBJECT

public:
    explicit ViewSwitch(Session& session, QWidget* parent = nullptr);

    /// It shows the Hierarchy beside the graph.
    QAction* hierarchyToggle() const { return hierarchy_; }
    /// The same choices, with their keys.
    void fillMenu(QMenu& menu);

private:
    QWidget* makePositionChoice();
    void refresh();

    Session& session_;
    QActionGroup* kinds_;
    QActionGroup* sources_;
    QAction* neighbourhood_;
    QAction* hierarchy_;
    QWidget* positions_ = nullptr;
    SolidControls* solid_;
};

}  // namespace levelscope
