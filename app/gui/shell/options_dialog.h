#pragma once

#include <optional>

#include "graph/graph.h"
#include "options/presets.h"
#include "options/run_options.h"
#include "widgets/common/form_dialog.h"

namespace levelscope {

/// Asks for run options.
class OptionsDialog : public FormDialog {
    Q_OBJECT

public:
    /// Shows the options of these names, or all.
    OptionsDialog(const QString& title, const RunOptions& options, const QStringList& names, QWidget* parent);

    /// Options that suit the graph, or nothing if the user cancels.
    std::optional<RunOptions> askForOptions(const Graph& graph, std::optional<Scheme> scheme = std::nullopt);

private:
    RunOptions options_;
    std::map<std::string_view, std::function<QString()>> texts_;
};

}  // namespace levelscope
