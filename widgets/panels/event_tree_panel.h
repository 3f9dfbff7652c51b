#pragma once

#include <QLabel>
#include <QTreeView>

#include "widgets/common/job.h"
#include "widgets/common/panel.h"
#include "widgets/model/playback.h"
#include "widgets/panels/event_tree_model.h"

namespace levelscope {

/// The event tree with its filter. It follows the position and sets it.
class EventTreePanel : public Panel {
    Q_OBJECT

public:
    explicit EventTreePanel(Playback& playback, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void rebuild();
    void followPosition();

    Playback& playback_;
    EventTreeModel* model_;
    QTreeView* tree_;
    QLabel* count_;
    std::string filter_;
    bool isBuilt_ = false;
    bool following_ = false;
    /// The branches that were opened to show the position, and not by the user.
    QModelIndexList openedToFollow_;
    Job job_{this, "Filtering events"};
};

}  // namespace levelscope
