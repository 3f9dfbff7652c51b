#pragma once

#include <QMenu>

#include "gui/control/session.h"

namespace levelscope {

/// Save and Save as, the question before unsaved work is lost, and the mark of such work in the window's title.
class SaveMenu : public QObject {
public:
    SaveMenu(Session& session, QWidget& window, QMenu& menu);

    /// Asks about files that are being written, and about all that is not saved.
    bool mayClose();

private:
    /// False if the user has cancelled.
    bool save(bool asksForName);
    bool askToDiscard(const QString& loss);
    void showTitle();

    Session& session_;
    QWidget& window_;
};

}  // namespace levelscope
