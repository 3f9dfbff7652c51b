#pragma once

#include <QLabel>

#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/common/table.h"
#include "widgets/model/playback.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// The engine's priority queues at the current event, and what follows from them.
class QueuesPanel : public Panel {
    Q_OBJECT

public:
    QueuesPanel(const Playback& playback, Selection& selection, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    const Playback& playback_;
    QLabel* verdict_;
    TableView* table_;
    std::vector<Pick> picks_;
    Job job_{this};
};

}  // namespace levelscope
