#pragma once

#include <optional>

#include "graph/graph.h"
#include "gui/shell/preset_box.h"
#include "options/option_fields.h"
#include "widgets/common/form_dialog.h"

namespace levelscope {

/// Asks for run options, and shows only those that apply to the method as it is chosen so far.
class OptionsDialog : public FormDialog {
    Q_OBJECT

public:
    /// Shows the options of these names, or all.
    OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent);

    /// Options that suit the graph, or nothing if the user cancels. `mustResume` is for a fork.
    std::optional<RunOptions> askForOptions(const Graph& graph, bool mustResume = false);

private:
    struct Row {
        const OptionField* field;
        QWidget* control;
    };

    QWidget* makeControl(const OptionField& field);
    /// Empty where the preset decides, and for the preset itself.
    std::string textOf(const OptionField& field) const;
    /// The preset and the phases, which are chosen from lists and so cannot be misspelt.
    RunOptions chosenMethod() const;
    void showWhatApplies();

    RunOptions options_;
    std::vector<Row> rows_;
    PresetBox* preset_ = nullptr;
};

}  // namespace levelscope
