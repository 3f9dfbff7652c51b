#pragma once

#include <QAction>
#include <QMenu>

#include "gui/control/runner.h"

namespace levelscope {

/// Lets the user constrain the run: in a dialog, and by pinning nodes in the picture. A change runs the engine again.
class ConstraintControls : public QObject {
public:
    /// Dialogs open over `window`.
    ConstraintControls(const SessionModel& model, Runner& runner, Saver& saver, QWidget* window);

    /// Opens the dialog. Its tooltip names the constraints that are set.
    QAction* edit;

    /// Adds what can be done with the picked node to the picture's menu.
    void offerPins(QMenu& menu, const Pick& pick);

private:
    void ask();
    /// kNoBlock frees them. A given start follows the pins.
    void pin(const std::vector<NodeId>& nodes, BlockId block);

    const SessionModel& model_;
    Runner& runner_;
    Saver& saver_;
    QWidget* window_;
};

}  // namespace levelscope
