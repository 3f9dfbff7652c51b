#pragma once

#include <QListWidget>
#include <QMenu>

#include "widgets/common/panel.h"
#include "widgets/model/markers.h"
#include "widgets/model/playback.h"
#include "widgets/model/selection.h"
#include "widgets/panels/condition_edit.h"

namespace levelscope {

/// The breakpoints and the bookmarks in one list.
class BreakpointsPanel : public Panel {
    Q_OBJECT

public:
    BreakpointsPanel(Playback& playback, Markers& markers, const Selection& selection, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void fillOffers(QMenu& menu);
    void removeCurrent();
    /// The bookmark in a row of the list, or null for a breakpoint.
    const Bookmark* bookmarkAt(int row) const;

    Playback& playback_;
    Markers& markers_;
    const Selection& selection_;
    ConditionEdit* condition_;
    QListWidget* list_;
};

}  // namespace levelscope
