#include "gui/debug/debug_tools.h"

#include "gui/debug/what_if_panel.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/panels/breakpoints_panel.h"
#include "widgets/panels/event_tree_panel.h"
#include "widgets/panels/inspector_panel.h"
#include "widgets/panels/problems_panel.h"
#include "widgets/panels/queues_panel.h"
#include "widgets/panels/searches_panel.h"
#include "widgets/panels/trials_panel.h"
#include "widgets/panels/work_panel.h"

namespace levelscope {

void addDebugTools(Session& session, Workspaces& workspaces, GraphView& view, SearchRerun& rerun, QMenu& menu) {
    Playback& playback = session.first.playback;
    Markers& markers = session.first.markers;
    auto* work = new WorkPanel(playback);
    auto* problems = new ProblemsPanel(playback);
    auto* inspector = new InspectorPanel(playback, session.selection);
    auto* breakpoints = new BreakpointsPanel(playback, markers, session.selection);
    auto* whatIf = new WhatIfPanel(session, rerun);
    workspaces.addPanel(PanelId::Events, new EventTreePanel(playback));
    workspaces.addPanel(PanelId::Trials, new TrialsPanel(playback));
    workspaces.addPanel(PanelId::Searches, new SearchesPanel(playback));
    workspaces.addPanel(PanelId::Work, work);
    workspaces.addPanel(PanelId::Problems, problems);
    workspaces.addPanel(PanelId::Inspector, inspector);
    workspaces.addPanel(PanelId::Queues, new QueuesPanel(playback, session.selection));
    workspaces.addPanel(PanelId::Breakpoints, breakpoints);
    workspaces.addPanel(PanelId::WhatIf, whatIf);

    QObject::connect(work, &WorkPanel::overlayChanged, &view, &GraphView::setOverlay);
    QObject::connect(&workspaces, &Workspaces::aboutToLeave, work, [work] { work->setHeat(WorkPanel::Heat::Off); });
    QObject::connect(whatIf, &WhatIfPanel::forked, &workspaces, [&workspaces] {
        workspaces.enter(Workspace::Compare);
        workspaces.raise(PanelId::Summary);
    });
    QObject::connect(&markers, &Markers::noHitLeft, &session, &Session::message);
    QObject::connect(problems, &ProblemsPanel::found, problems, [&](std::size_t count, const Violation& first) {
        const auto goThere = [&, event = first.event] {
            workspaces.raise(PanelId::Problems);
            playback.goTo(event);
            session.selection.select({playback.moment()->event().node()});
        };
        Q_EMIT session.notice({.kind = Notice::Kind::Warning,
                               .text = QString("This trace has %1. The first is at event %2: %3")
                                           .arg(countText(count, "problem"), wholeText(first.event), qt(first.message)),
                               .offers = {{"Go there", goThere}},
                               .isAboutRun = true});
    });

    const auto add = [&](
                         const QString& text, const QString& tip, const QList<QKeySequence>& keys,
                         std::optional<PanelId> panel, const std::function<void()>& act = [] {}) {
        menu.addAction(makeAction(&menu, text, tip, keys, [&workspaces, panel, act] {
            if (panel) workspaces.raise(*panel);
            act();
        }));
    };
    add("&Find a node or an edge…", "Inspect it, and see why it is in its block", {QKeySequence::Find},
        PanelId::Inspector, [inspector] { inspector->startSearching(); });
    add("Show the &queues", "What the engine can choose from at this event", {Qt::Key_Q}, PanelId::Queues);
    menu.addSeparator();
    add("Add a &breakpoint…", "Stop at the events that meet a condition", {Qt::CTRL | Qt::Key_B}, PanelId::Breakpoints,
        [breakpoints] { breakpoints->findChild<ConditionEdit*>()->setText({}); });
    add("&Continue", "Go on to the next hit of a breakpoint", {Qt::Key_C, Qt::Key_F8}, {},
        [&markers] { markers.continueTo(Direction::Forward); });
    add("&Reverse-continue", "Go back to the hit before", {Qt::SHIFT | Qt::Key_C, Qt::SHIFT | Qt::Key_F8}, {},
        [&markers] { markers.continueTo(Direction::Backward); });
    menu.addSeparator();
    add("&Search again with another rule", "Would a larger α have helped here?", {Qt::Key_R}, PanelId::WhatIf,
        [whatIf] { whatIf->searchAgain(); });
    add("For&k the run from here…", "Run the rest with other settings, or after a move by hand", {}, {},
        [whatIf] { whatIf->askAndFork(); });
    menu.addSeparator();
    add("Heat map of moves &tried", "Where the searches spent their time", {}, PanelId::Work,
        [work] { work->setHeat(WorkPanel::Heat::Tried); });
    add("C&heck the trace", "Recompute all that it claims", {}, PanelId::Problems);
}

}  // namespace levelscope
