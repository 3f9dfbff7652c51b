#pragma once

#include <QLineEdit>

#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/common/rich_text.h"
#include "widgets/model/playback.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// All about the selected node or edge, or else the current event's node, and why it is where it is.
class InspectorPanel : public Panel {
    Q_OBJECT

public:
    InspectorPanel(Playback& playback, Selection& selection, QWidget* parent = nullptr);

    void startSearching();

protected:
    void refresh() override;

private:
    Pick shownPick() const;

    Playback& playback_;
    Selection& selection_;
    QLineEdit* search_;
    RichText* text_;
    QString history_;
    /// Where a link of the history has led. The history stays as it is there, so that its next link can be followed.
    EventIndex visited_ = kNoEvent;
    Job job_{this};
};

}  // namespace levelscope
