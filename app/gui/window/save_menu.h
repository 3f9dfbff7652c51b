#pragma once

#include <QMenu>

#include "gui/control/saver.h"

namespace levelscope {

/// Save and Save as, and the mark of unsaved work in the window's title.
class SaveMenu : public QObject {
public:
    SaveMenu(const SessionModel& model, Saver& saver, QWidget& window, QMenu& menu);

    /// Asks about files that are being written, and about all that is not saved.
    bool mayClose();

private:
    void showTitle();

    const SessionModel& model_;
    Saver& saver_;
    QWidget& window_;
};

}  // namespace levelscope
