#pragma once

#include "widgets/common/panel.h"
#include "widgets/common/table.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// All local searches of a run, in a table that sorts.
class SearchesPanel : public Panel {
    Q_OBJECT

public:
    explicit SearchesPanel(Playback& playback, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    Playback& playback_;
    TableView* table_;
    std::shared_ptr<const Trace> listed_;
};

}  // namespace levelscope
