#pragma once

#include <QLabel>
#include <QProgressBar>
#include <QStatusBar>

#include "gui/model/document.h"
#include "gui/model/run_slot.h"

namespace levelscope {

/// What is open, and the progress of whatever works in the background.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    /// `open` is whichever document is open at the time. The jobs are those that descend from `owners`.
    StatusLine(const Document& open, const RunSlot& shown, QList<const QObject*> owners);

    void showDocument();
    bool showsProgress() const { return busy_->isVisible(); }

    QAction* cancel;

private:
    /// Those with a label.
    QList<Job*> runningJobs() const;
    void showJobs();

    const Document& open_;
    const RunSlot& shown_;
    QList<const QObject*> owners_;
    QLabel* document_;
    QLabel* work_;
    QProgressBar* progress_;
    QWidget* busy_;
    int busyPolls_ = 0;
};

}  // namespace levelscope
