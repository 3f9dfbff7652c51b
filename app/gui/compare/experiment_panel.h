#pragma once

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "gui/control/session.h"
#include "widgets/common/rich_text.h"
#include "widgets/plots/experiment_plot.h"

namespace levelscope {

/// Runs settings with many seeds in the background, and says whether they differ.
class ExperimentPanel : public QWidget {
    Q_OBJECT

public:
    explicit ExperimentPanel(Session& session, QWidget* parent = nullptr);

private:
    std::vector<Setting> chosenSettings() const;
    void startOrStop();
    void showRuns();
    void markIfOutdated();

    Session& session_;
    QComboBox* kind_;
    QLineEdit* values_;
    QSpinBox* seeds_;
    QPushButton* run_;
    ExperimentPlot* plot_;
    RichText* verdict_;
    QLabel* outdated_;
    /// The session's, when the experiment began.
    RunOptions base_;
    Experiment experiment_;
    std::vector<ExperimentRun> runs_;
    WeightUnit unit_;
    Job job_{this, "Running the experiment"};
};

}  // namespace levelscope
