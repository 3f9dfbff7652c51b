#pragma once

#include <optional>

#include "graph/graph.h"
#include "options/presets.h"
#include "options/run_options.h"
#include "widgets/common/form_dialog.h"

namespace levelscope {

/// Asks for run options, and shows only those that apply to the method as it is chosen so far.
class OptionsDialog : public FormDialog {
    Q_OBJECT

public:
    /// Shows the options of these names, or all.
    OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent);

    /// Options that suit the graph, or nothing if the user cancels.
    std::optional<RunOptions> askForOptions(const Graph& graph, std::optional<Scheme> scheme = std::nullopt);

private:
    struct Row {
        const OptionField* field;
        QWidget* control;
    };

    QWidget* makeControl(const OptionField& field);
    /// Empty where the preset decides.
    std::string textOf(const OptionField& field) const;
    /// The preset and the phases, which are chosen from lists and so cannot be misspelt.
    RunOptions chosenMethod() const;
    void showWhatApplies();

    RunOptions options_;
    std::vector<Row> rows_;
};

}  // namespace levelscope
