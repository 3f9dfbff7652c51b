#pragma once

#include "gui/learn/lesson_player.h"
#include "gui/learn/tour_guide.h"
#include "gui/shell/workspaces.h"
#include "gui/window/plot_filler.h"
#include "gui/window/presentation.h"
#include "widgets/transport/timeline.h"

namespace levelscope {

/// Decides when the window shows other panels than its workspace has: to welcome a newcomer, for the tour or a step of
/// a lesson, for a method with a plot of its own, for a plot that fills it, and in a presentation.
class PanelDirector : public QObject {
public:
    /// What decides.
    struct Scene {
        const LessonPlayer& player;
        TourGuide& tour;
        PlotFiller& filler;
        const Presentation& presentation;
    };

    /// What follows, apart from the panels.
    struct Parts {
        QWidget* viewSwitch;
        QWidget* transportBar;
        Timeline* timeline;
    };

    PanelDirector(const Playback& playback, Workspaces& workspaces, Scene scene, Parts parts);

    /// Until the run is moved, or the user goes elsewhere.
    void welcome();
    void endWelcome();

private:
    void refresh();
    void showControls() const;
    void followLesson();
    void followTrace();
    std::optional<PanelLayout> chooseLayout() const;

    const Playback& playback_;
    Workspaces& workspaces_;
    Scene scene_;
    Parts parts_;
    bool welcomes_ = false;
    /// The tour began there, and so returns there.
    bool toursFromWelcome_ = false;
    /// Whether the Hierarchy was shown before the lesson that is open.
    std::optional<bool> hadHierarchy_;
};

}  // namespace levelscope
