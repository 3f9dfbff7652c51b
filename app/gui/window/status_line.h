#pragma once

#include <QLabel>
#include <QProgressBar>
#include <QStatusBar>

#include "gui/model/session_model.h"

namespace levelscope {

/// What is open, and the progress of whatever works in the background.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    StatusLine(const SessionModel& model, QWidget* window);

    bool showsProgress() const { return busy_->isVisible(); }

    QAction* cancel;

private:
    /// Of the model and of the window, those with a label.
    QList<Job*> runningJobs() const;
    void showDocument();
    void showJobs();

    const SessionModel& model_;
    QWidget* window_;
    QLabel* document_;
    QLabel* work_;
    QProgressBar* progress_;
    QWidget* busy_;
    int busyPolls_ = 0;
};

}  // namespace levelscope
