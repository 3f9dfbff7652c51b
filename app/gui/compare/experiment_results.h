#pragma once

#include <QComboBox>
#include <QLabel>

#include "gui/control/experimenter.h"
#include "widgets/common/rich_text.h"
#include "widgets/plots/experiment_plot.h"
#include "widgets/plots/profile_plot.h"

namespace levelscope {

/// Shows one of the notebook's experiments: its plot, its ratios and its verdicts.
class ExperimentResults : public QWidget {
    Q_OBJECT

public:
    /// `options` are those that side A has at the time.
    ExperimentResults(Notebook& notebook, const Experimenter& experimenter, const RunOptions& options);

    /// In place of the verdicts, until those change.
    void say(const QString& text) { verdict_->setPlainText(text); }
    void markIfOutdated();

Q_SIGNALS:
    void runChosen(const Setting& setting);

private:
    void refresh();
    void fillChoices();
    void askAndExportRuns();

    const Notebook& notebook_;
    const Experimenter& experimenter_;
    const RunOptions& options_;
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
