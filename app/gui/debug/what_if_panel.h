#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "gui/control/session.h"
#include "gui/model/search_rerun.h"

namespace levelscope {

/// Runs the current search again with another rule, or forks the rest of the run.
class WhatIfPanel : public QWidget {
    Q_OBJECT

public:
    WhatIfPanel(Session& session, SearchRerun& rerun, QWidget* parent = nullptr);

    void searchAgain();
    void askAndFork();

Q_SIGNALS:
    void forked();

private:
    Session& session_;
    SearchRerun& rerun_;
    QLineEdit* alpha_;
    QLineEdit* beta_;
    QLabel* outcome_;
    QPushButton* tryBeta_;
    double offeredBeta_ = 0;
    /// The start of the search that the outcome speaks of.
    EventIndex answered_ = kNoEvent;
};

}  // namespace levelscope
