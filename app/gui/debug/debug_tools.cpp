#include "gui/debug/debug_tools.h"

#include <QSplitter>

#include "gui/debug/fork_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/part_switch.h"
#include "widgets/common/words.h"
#include "widgets/panels/breakpoints_panel.h"
#include "widgets/panels/event_tree_panel.h"
#include "widgets/panels/inspector_panel.h"
#include "widgets/panels/problems_panel.h"
#include "widgets/panels/queues_panel.h"
#include "widgets/panels/searches_panel.h"
#include "widgets/panels/trials_panel.h"
#include "widgets/panels/work_panel.h"
#include "widgets/plots/buckets_plot.h"

namespace levelscope {

void addDebugTools(SessionModel& model, Saver& saver, Workspaces& workspaces, GraphView& view, StoppingPanel& stopping,
                   QMenu& menu) {
    Playback& playback = model.first.playback;
    Markers& markers = model.first.markers;
    auto* work = new WorkPanel(playback);
    auto* problems = new ProblemsPanel(playback);
    auto* inspector = new InspectorPanel(playback, model.selection);
    auto* breakpoints = new BreakpointsPanel(playback, markers, model.selection);
    auto* events = new QSplitter(Qt::Vertical);
    events->addWidget(new EventTreePanel(playback));
    events->addWidget(breakpoints);
    events->setSizes({650, 350});
    events->setChildrenCollapsible(false);
    auto* searches = new SearchesPanel(playback);
    auto* queues = new QueuesPanel(playback, model.selection);
    auto* buckets = new BucketsPlot(playback, model.selection);
    auto* choices = new PartSwitch({{"Queues", "What the method can choose from at this event", queues},
                                    {"Gain buckets", "The same as textbooks draw it", buckets}});
    workspaces.addPanel(PanelId::Events, "Events", events, {{Exhibit::Breakpoints, breakpoints}});
    workspaces.addPanel(PanelId::Trials, "Trials", new TrialsPanel(playback));
    workspaces.addPanel(PanelId::Searches, "Searches",
                        new PartSwitch({{"Table", "Each search of the run", searches},
                                        {"Work", "Where the searches spent their moves, with a heat map", work}}),
                        {{Exhibit::Searches, searches}, {Exhibit::Work, work}});
    workspaces.addPanel(PanelId::Problems, "Problems", problems);
    workspaces.addPanel(PanelId::Inspector, "Inspector", inspector);
    workspaces.addPanel(PanelId::Queues, "Queues", choices, {{Exhibit::Queues, queues}, {Exhibit::Buckets, buckets}});

    QObject::connect(&playback, &Playback::traceChanged, choices, [&playback, choices, buckets] {
        if (playback.trace() != nullptr) choices->setOffered(buckets, hasGainBuckets(playback.trace()->header));
    });
    QObject::connect(work, &WorkPanel::overlayChanged, &view, &GraphView::setOverlay);
    QObject::connect(&workspaces, &Workspaces::aboutToLeave, work, [work] { work->setHeat(WorkPanel::Heat::Off); });
    QObject::connect(&markers, &Markers::noHitLeft, &model.messages, &Messages::say);
    QObject::connect(problems, &ProblemsPanel::found, problems, [&](std::size_t count, const Violation& first) {
        const auto goThere = [&, event = first.event] {
            workspaces.raise(Exhibit::Problems);
            playback.goTo(event);
            model.selection.select({playback.moment()->event().node()});
        };
        model.messages.warnAboutRun(QString("This trace has %1. The first is at event %2: %3")
                                        .arg(countText(count, "problem"), wholeText(first.event), qt(first.message)),
                                    {{"Go there", goThere}});
    });

    const auto action = [&](
                            const QString& text, const QString& tip, const QList<QKeySequence>& keys,
                            std::optional<Exhibit> exhibit, const std::function<void()>& act = [] {}) {
        return makeAction(&menu, text, tip, keys, [&workspaces, exhibit, act] {
            if (exhibit) workspaces.raise(*exhibit);
            act();
        });
    };
    const auto fork = [&] {
        if (!askAndFork(playback, model.selection.current(), model.options(), model.second, saver, &workspaces)) return;
        workspaces.enter(Workspace::Compare);
        workspaces.raise(Exhibit::Summary);
    };
    menu.addActions(
        {action("&Find a node or an edge…", "Inspect it, and see why it is in its block", {QKeySequence::Find},
                Exhibit::Inspector, [inspector] { inspector->startSearching(); }),
         action("Add a &breakpoint…", "Stop at the events that meet a condition", {Qt::CTRL | Qt::Key_B},
                Exhibit::Breakpoints, [breakpoints] { breakpoints->findChild<ConditionEdit*>()->setText({}); }),
         action("&Continue", "Go on to the next hit of a breakpoint", {Qt::Key_C, Qt::Key_F8}, {},
                [&markers] { markers.continueTo(Direction::Forward); }),
         action("&Search again with another rule", "Would four times the α have helped here?", {Qt::Key_R},
                Exhibit::WhatIf, [&stopping] { stopping.tryMorePatience(); }),
         action("For&k the run from here…", "Run the rest with other settings, or after a move by hand", {}, {}, fork),
         action("C&heck the trace", "Recompute all that it claims", {}, Exhibit::Problems)});
    unlisted(menu).addActions(
        {action("Show the &queues", "What the engine can choose from at this event", {Qt::Key_Q}, Exhibit::Queues),
         action("&Reverse-continue", "Go back to the hit before", {Qt::SHIFT | Qt::Key_C, Qt::SHIFT | Qt::Key_F8}, {},
                [&markers] { markers.continueTo(Direction::Backward); })});
}

}  // namespace levelscope
