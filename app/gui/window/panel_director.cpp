#include "gui/window/panel_director.h"

#include <utility>

#include "explain/gain_buckets.h"
#include "widgets/common/room_watch.h"

namespace levelscope {

PanelDirector::PanelDirector(Session& session, Workspaces& workspaces, const LessonPlayer& player, Parts parts)
    : QObject(&workspaces), session_(session), workspaces_(workspaces), player_(player), parts_(parts) {
    const Playback& playback = session.first.playback;
    connect(&workspaces, &Workspaces::entered, this, [this] {
        const Workspace entered = workspaces_.current();
        entered == Workspace::Watch || entered == Workspace::Learn ? refresh() : endWelcome();
    });
    new RoomWatch(&workspaces, [this] { showControls(); });
    connect(&player, &LessonPlayer::stepChanged, this, &PanelDirector::followLesson);
    connect(&playback, &Playback::traceChanged, this, [this, &playback] {
        // Between two runs there is none for a moment, and the panels would flicker.
        if (playback.trace() != nullptr) refresh();
    });
    connect(&playback, &Playback::positionChanged, this, [this, &playback] {
        if (welcomes_ && playback.trace() != nullptr &&
            playback.trace()->index.searchUpTo(playback.position()) != nullptr)
            endWelcome();
    });
    connect(&session, &Session::documentChanged, this, [this] {
        if (!session_.document().source.path.isEmpty() || session_.document().isAnalysis) endWelcome();
    });
}

void PanelDirector::welcome() {
    welcomes_ = true;
    refresh();
}

void PanelDirector::endWelcome() {
    welcomes_ = false;
    refresh();
}

void PanelDirector::setPresenting(bool presenting) {
    presents_ = presenting;
    refresh();
}

void PanelDirector::followLesson() {
    refresh();
    const Lesson* lesson = player_.lesson();
    QAction& hierarchy = *parts_.hierarchyToggle;
    if (lesson == nullptr)
        return hierarchy.setChecked(std::exchange(hadHierarchy_, std::nullopt).value_or(hierarchy.isChecked()));
    if (player_.step() == nullptr) return;
    if (!hadHierarchy_) hadHierarchy_ = hierarchy.isChecked();
    hierarchy.setChecked(player_.step()->show.hierarchy);
    for (const PanelId panel : player_.step()->show.panels) workspaces_.raiseHere(panel);
    if (lesson->version == 1 && movesNodes(player_.step()->task) && !presents_) workspaces_.raiseHere(PanelId::Blocks);
}

void PanelDirector::showControls() const {
    constexpr int kHeightForTimeline = 900;
    const bool isWatched = player_.lesson() == nullptr;
    parts_.viewSwitch->setVisible(!presents_);
    parts_.transportBar->setVisible(!presents_ || isWatched);
    parts_.timeline->setVisible(presents_ ? isWatched && workspaces_.window()->height() >= kHeightForTimeline
                                          : isWatched || player_.lesson()->version == 1);
}

void PanelDirector::refresh() {
    showControls();
    workspaces_.showOnly(choosePanels());
}

/// In a presentation, the step's panels go under its text, so that the graph keeps the rest of the screen. The
/// block weights alone are not worth a column anywhere.
std::optional<PanelColumns> PanelDirector::lessonPanels() const {
    if (player_.lesson()->version == 1 && !presents_) return std::nullopt;
    std::vector<PanelId> panels = player_.lesson()->steps[player_.stepNumber()].show.panels;
    std::erase(panels, PanelId::Lessons);
    PanelColumns columns{{{{PanelId::Lessons}, 60}}, {}, presents_ ? 60 : 54};
    if (presents_ && std::count(panels.begin(), panels.end(), PanelId::Summary) > 0) columns.mostPercent = 35;
    const bool goesUnder = presents_ || panels == std::vector{PanelId::Blocks};
    for (const PanelId panel : panels)
        (goesUnder ? columns.left : columns.right)
            .push_back({{panel}, (goesUnder ? 40 : 100) / static_cast<int>(panels.size())});
    return columns;
}

std::vector<PanelGroup> PanelDirector::methodPanels() const {
    const Trace* trace = session_.first.playback.trace();
    std::vector<PanelGroup> own;
    if (trace == nullptr) return own;
    if (trace->header.uses(InitialKind::Spectral)) own.push_back({{PanelId::Fiedler}, 60});
    if (trace->header.method == Method::Flat && hasGainBuckets(trace->header)) own.push_back({{PanelId::Buckets}, 44});
    return own;
}

std::optional<PanelColumns> PanelDirector::watchPanels() const {
    using P = PanelId;
    const auto column = [](std::vector<PanelGroup> groups) { return PanelColumns{{}, std::move(groups), 56}; };
    std::vector<PanelGroup> own = methodPanels();
    if (own.empty() && welcomes_) return column({{{P::Welcome}}});
    if (own.empty())
        return presents_ ? std::optional(column({{{P::StoppingRule}, 68}, {{P::Blocks}, 32}})) : std::nullopt;
    if (!session_.first.playback.trace()->header.uses(RefinerKind::None)) own.push_back({{P::StoppingRule}, 34});
    if (own.size() < (presents_ ? 2U : 3U)) own.push_back({{P::Blocks}, 22});
    return column(own);
}

std::optional<PanelColumns> PanelDirector::choosePanels() const {
    using P = PanelId;
    if (player_.lesson() != nullptr) return lessonPanels();
    if (workspaces_.current() == Workspace::Watch) return watchPanels();
    if (workspaces_.current() == Workspace::Learn && (presents_ || welcomes_))
        return PanelColumns{{{{P::Lessons, P::Pseudocode, P::HandsOn}}}, {}, presents_ ? 60 : 54};
    if (const auto own = methodPanels(); workspaces_.current() == Workspace::Learn && !own.empty())
        return PanelColumns{{{{P::Lessons, P::HandsOn}}},
                            {{{P::Pseudocode}, 48}, {{own.front().panels.front(), P::StoppingRule, P::Blocks}, 52}}};
    if (!presents_) return std::nullopt;
    if (workspaces_.current() == Workspace::Debug)
        return PanelColumns{{}, {{{P::StoppingRule}, 52}, {{P::Queues, P::Inspector}, 48}}, 56};
    return std::nullopt;
}

}  // namespace levelscope
