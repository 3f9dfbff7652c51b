#pragma once

#include <QMenu>

#include "gui/learn/lesson_player.h"
#include "gui/shell/workspaces.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// Adds the panels and the menu of the Learn workspace.
class LearnTools : public QObject {
    Q_OBJECT

public:
    LearnTools(SessionModel& model, Loader& loader, Saver& saver, Workspaces& workspaces, GraphView& view,
               SearchRerun& rerun, QMenu& menu);

    LessonPlayer& player() const { return *player_; }

    QWidget* lessonPanel() const { return lessons_; }

Q_SIGNALS:
    void comparisonWanted(bool wanted);

private:
    LessonPlayer* player_ = nullptr;
    QWidget* lessons_ = nullptr;
};

}  // namespace levelscope
