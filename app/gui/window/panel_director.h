#pragma once

#include "gui/learn/lesson_player.h"
#include "gui/shell/workspaces.h"

namespace levelscope {

/// Decides when the window shows other panels than its workspace has: to welcome a newcomer, for a step of a lesson,
/// for a method with a plot of its own, and in a presentation.
class PanelDirector : public QObject {
public:
    struct Parts {
        /// A presentation hides it.
        QWidget* viewSwitch;
        /// A lesson in a presentation hides it too.
        QWidget* transportBar;
        /// It would tell how a lesson ends, and a low screen has no room for it in a presentation.
        QWidget* timeline;
        QAction* hierarchyToggle;
    };

    PanelDirector(Session& session, Workspaces& workspaces, const LessonPlayer& player, Parts parts);

    /// Until the run has something for the usual panels to show, or the user goes elsewhere.
    void welcome();
    void setPresenting(bool presenting);

private:
    void refresh();
    void showControls() const;
    void endWelcome();
    void followLesson();
    std::optional<PanelColumns> lessonPanels() const;
    /// Those that only some methods have.
    std::vector<PanelGroup> methodPanels() const;
    std::optional<PanelColumns> watchPanels() const;
    std::optional<PanelColumns> choosePanels() const;

    Session& session_;
    Workspaces& workspaces_;
    const LessonPlayer& player_;
    Parts parts_;
    bool welcomes_ = false;
    bool presents_ = false;
    /// Whether the Hierarchy was shown before the lesson that is open.
    std::optional<bool> hadHierarchy_;
};

}  // namespace levelscope
