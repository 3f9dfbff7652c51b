#pragma once

#include <QComboBox>
#include <QLabel>

#include "gui/control/session.h"
#include "widgets/common/rich_text.h"
#include "widgets/plots/experiment_plot.h"
#include "widgets/plots/profile_plot.h"

namespace levelscope {

/// Shows one of the notebook's experiments: its plot, its ratios and its verdicts.
class ExperimentResults : public QWidget {
public:
    explicit ExperimentResults(Session& session, QWidget* parent = nullptr);

    /// In place of the verdicts, until those change.
    void say(const QString& text) { verdict_->setPlainText(text); }

private:
    void refresh();
    void fillChoices();
    void markIfOutdated();
    void askAndExportRuns();

    Session& session_;
    QComboBox* history_;
    QComboBox* baseline_;
    QLabel* outdated_;
    ExperimentPlot* plot_;
    ProfilePlot* profile_;
    RichText* verdict_;
    /// Runs may come faster than it is worth showing them.
    QTimer refreshTimer_;
};

}  // namespace levelscope
