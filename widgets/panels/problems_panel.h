#pragma once

#include <QLabel>
#include <QListWidget>

#include "trace/check/check_trace.h"
#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/common/table.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// What the checker finds, grouped by kind, and which of its checks ran. Another program's trace is checked at once;
/// one of the engine's when the panel is seen.
class ProblemsPanel : public Panel {
    Q_OBJECT

public:
    explicit ProblemsPanel(Playback& playback, QWidget* parent = nullptr);

Q_SIGNALS:
    void found(std::size_t count, const Violation& first);

protected:
    void refresh() override;

private:
    void startOver();
    void show(CheckResult result);
    void listFindings();
    void listChecks();
    void chooseRow(std::size_t row);
    void switchCheck(const QListWidgetItem& item);

    Playback& playback_;
    QLabel* summary_;
    QLabel* detail_;
    TableView* table_;
    QListWidget* checks_;
    CheckResult result_;
    /// What each row of the table stands for: a violation, or the rest of a group.
    struct Row {
        std::size_t group;
        std::optional<std::size_t> violation;
    };
    std::vector<Row> rows_;
    std::set<Fault> unfolded_;
    /// Those that the reader has switched on. They stay on while runs of the same program on the same graph follow.
    CheckSet also_;
    std::tuple<CheckSet, std::string, std::string> subject_;
    bool isChecked_ = false;
    Job job_{this, "Checking the trace"};
};

}  // namespace levelscope
