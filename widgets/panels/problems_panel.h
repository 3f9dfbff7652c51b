#pragma once

#include <QLabel>
#include <QListWidget>

#include "trace/check/checker.h"
#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/common/table.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// What the checker finds. Another program's trace is checked at once; one of the engine's when the panel is seen.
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
    void show(const CheckResult& result);

    Playback& playback_;
    QLabel* summary_;
    QLabel* detail_;
    TableView* table_;
    std::vector<Violation> violations_;
    bool isChecked_ = false;
    Job job_{this, "Checking the trace"};
};

}  // namespace levelscope
