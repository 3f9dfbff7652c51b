#pragma once

#include <QMenu>

#include "gui/control/saver.h"

namespace levelscope {

/// Save and Save as, and the mark of unsaved work in the window's title.
class SaveMenu : public QObject {
public:
    /// `open` is whichever document is open at the time.
    SaveMenu(const Document& open, Saver& saver, QWidget& window, QMenu& menu);

    /// Asks about files that are being written, and about all that is not saved.
    bool mayClose();

private:
    void showTitle();

    const Document& open_;
    Saver& saver_;
    QWidget& window_;
};

}  // namespace levelscope
