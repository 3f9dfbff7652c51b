#include "gui/window/panel_director.h"

#include <QTimer>

#include "gui/window/scene_layouts.h"
#include "widgets/common/room_watch.h"

namespace levelscope {

PanelDirector::PanelDirector(const Playback& playback, Workspaces& workspaces, Scene scene, Parts parts)
    : QObject(&workspaces), playback_(playback), workspaces_(workspaces), scene_(scene), parts_(parts) {
    connect(&workspaces, &Workspaces::aboutToLeave, &scene.tour, &TourGuide::stop);
    connect(&workspaces, &Workspaces::entered, this, [this](Workspace entered) {
        entered == Workspace::Watch || entered == Workspace::Learn ? refresh() : endWelcome();
    });
    new RoomWatch(workspaces.window(), [this] { showControls(); });
    connect(&scene.player, &LessonPlayer::stepChanged, this, &PanelDirector::followLesson);
    connect(&scene.filler, &PlotFiller::changed, this, [this] {
        refresh();
        if (chooseLayout()) QTimer::singleShot(0, &workspaces_, &Workspaces::fitColumns);
    });
    connect(&playback, &Playback::positionSettled, this, [this] {
        if (scene_.presentation.isOn()) refresh();
    });
    connect(&scene.presentation, &Presentation::changed, this, [this] {
        refresh();
        // The room is known only when the bars have gone and the type has grown.
        QTimer::singleShot(0, this, [this] {
            if (scene_.presentation.isOn()) workspaces_.fitColumns();
        });
    });
    connect(&scene.tour, &TourGuide::subjectChanged, this, &PanelDirector::refresh);
    connect(&scene.tour, &TourGuide::began, this, [this] { toursFromWelcome_ = std::exchange(welcomes_, false); });
    connect(&scene.tour, &TourGuide::ended, this,
            [this](bool isComplete) { welcomes_ = isComplete && toursFromWelcome_; });
    connect(&playback, &Playback::traceChanged, this, &PanelDirector::followTrace);
    connect(&playback, &Playback::traceGrew, this, &PanelDirector::followTrace);
    connect(&playback, &Playback::positionChanged, this, [this, &playback] {
        if (welcomes_ && playback.position() != kBeforeStart) endWelcome();
    });
}

void PanelDirector::welcome() {
    scene_.tour.stop();
    scene_.filler.stop();
    workspaces_.enter(Workspace::Watch);
    welcomes_ = true;
    refresh();
}

void PanelDirector::endWelcome() {
    welcomes_ = false;
    refresh();
}

void PanelDirector::followTrace() {
    // Between two runs there are no events for a moment, and the panels would flicker.
    if (playback_.trace() == nullptr || (playback_.isRecording() && playback_.trace()->events.size() == 0)) return;
    const bool hasTrials = playback_.trace()->index.trials.size() > 1;
    if (hasTrials || !playback_.isRecording()) workspaces_.setApplies(PanelId::Trials, hasTrials);
    const bool hasVector = playback_.trace()->index.hasSpan<FiedlerSpan>();
    if (hasVector || !playback_.isRecording()) workspaces_.setApplies(PanelId::Fiedler, hasVector);
    refresh();
}

void PanelDirector::followLesson() {
    scene_.filler.stop();
    refresh();
    const Lesson* lesson = scene_.player.lesson();
    const LessonStep* step = scene_.player.step();
    QAction& hierarchy = *workspaces_.hierarchyToggle();
    if (lesson == nullptr)
        return hierarchy.setChecked(std::exchange(hadHierarchy_, std::nullopt).value_or(hierarchy.isChecked()));
    if (step == nullptr) return;
    if (!hadHierarchy_) hadHierarchy_ = hierarchy.isChecked();
    hierarchy.setChecked(step->show.hierarchy);
    for (const Exhibit exhibit : step->show.panels) workspaces_.raiseHere(exhibit);
}

void PanelDirector::showControls() const {
    constexpr int kHeightForWholeTimeline = 640;
    const Lesson* lesson = scene_.player.lesson();
    const bool presents = scene_.presentation.isOn();
    parts_.viewSwitch->setVisible(!presents);
    parts_.transportBar->setVisible(!presents);
    // It would tell how a lesson ends.
    parts_.timeline->setVisible(lesson == nullptr || (lesson->keepsWorkspace && !presents));
    const bool fills = scene_.filler.filling() == parts_.timeline;
    parts_.timeline->setSlim(!fills && (presents || workspaces_.window()->height() < kHeightForWholeTimeline));
    parts_.timeline->setSizePolicy(QSizePolicy::Expanding, fills ? QSizePolicy::Expanding : QSizePolicy::Fixed);
}

void PanelDirector::refresh() {
    showControls();
    std::optional<PanelLayout> layout = chooseLayout();
    if (const Figure* figure = scene_.filler.filling()) {
        PanelLayout alone =
            layout && layout->isStaged ? PanelLayout{.exhibits = layout->exhibits, .isStaged = true} : PanelLayout();
        if (const std::optional<PanelId> panel = workspaces_.panelHolding(*figure))
            alone.right = plotColumn({{{*panel}}});
        layout = alone;
    }
    workspaces_.showOnly(layout);
}

std::optional<PanelLayout> PanelDirector::chooseLayout() const {
    const bool presents = scene_.presentation.isOn();
    const Workspace workspace = workspaces_.current();
    if (const Lesson* lesson = scene_.player.lesson()) {
        if (lesson->keepsWorkspace && !presents) return std::nullopt;
        return layoutOfLessonStep(lesson->steps[scene_.player.stepNumber()], presents);
    }
    if (const std::optional<Leg::Subject> subject = scene_.tour.subject())
        return PanelLayout{
            .right = plotColumn({{{subject == Leg::Subject::Search ? PanelId::StoppingRule : PanelId::Weights}}}),
            .exhibits = {Exhibit::StoppingRule},
            .isStaged = true};
    if (welcomes_ && workspace == Workspace::Watch) return PanelLayout{.right = plotColumn({{{PanelId::Welcome}}})};
    if (welcomes_ && !presents) return PanelLayout{.left = {{{{PanelId::Lessons, PanelId::Pseudocode}}}, 54}};
    return layoutOfWorkspace(workspace, playback_.moment(), presents);
}

}  // namespace levelscope
