#pragma once

#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "compare/diagnosis/diagnosis_report.h"
#include "gui/compare/experiment_results.h"
#include "gui/control/runner.h"

namespace levelscope {

/// Sets up experiments, which run settings with many seeds, and shows their results.
class ExperimentPanel : public QWidget {
    Q_OBJECT

public:
    ExperimentPanel(SessionModel& model, Runner& runner);

    /// Fills in the sweep, with B's result as its reference, and runs it.
    void runTest(const DiagnosisTest& test);

private:
    ExperimentPlan chosenPlan() const;
    void addSides(ExperimentPlan& plan) const;
    void referTo(std::size_t side, ExperimentPlan& plan) const;
    void setScope(const ExperimentScope& scope);
    void start();

    const SessionModel& model_;
    Experimenter experimenter_;
    QComboBox* kind_;
    QLineEdit* values_;
    QSpinBox* seeds_;
    QPushButton* run_;
    QLabel* scopeText_;
    ExperimentResults* results_;
    ExperimentScope scope_;
};

}  // namespace levelscope
