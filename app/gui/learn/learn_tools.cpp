#include "gui/learn/learn_tools.h"

#include <QMessageBox>

#include "gui/learn/hands_on_panel.h"
#include "gui/learn/lesson_panel.h"
#include "gui/learn/progress.h"
#include "widgets/common/controls.h"
#include "widgets/common/part_switch.h"
#include "widgets/common/words.h"
#include "widgets/panels/pseudocode_panel.h"

namespace levelscope {

LearnTools::LearnTools(SessionModel& model, Loader& loader, Saver& saver, Workspaces& workspaces, GraphView& view,
                       SearchRerun& rerun, QMenu& menu)
    : QObject(&workspaces) {
    auto* handsOn = new HandsOn(model.first.playback, model.view, this);
    LessonPlayer* player = player_ = new LessonPlayer(model, loader, saver, *handsOn, rerun, this);
    auto* lessons = new LessonPanel(*player, *handsOn);
    lessons_ = lessons;
    auto* byHand = new HandsOnPanel(*handsOn, model.first.playback, model.selection);
    workspaces.addPanel(PanelId::Lessons, "Lessons",
                        new PartSwitch({{"Course", "The lessons", lessons},
                                        {"Try it yourself", "Move nodes between blocks by hand", byHand}}),
                        {{Exhibit::Lessons, lessons}, {Exhibit::HandsOn, byHand}});
    workspaces.addPanel(PanelId::Pseudocode, "Pseudocode", new PseudocodePanel(model.first.playback));

    const auto handIn = [&workspaces, player] { askAndSaveAnswers(*player, &workspaces); };
    connect(player, &LessonPlayer::handInWanted, this, handIn, Qt::QueuedConnection);
    connect(player, &LessonPlayer::comparisonWanted, this, &LearnTools::comparisonWanted);
    connect(handsOn, &HandsOn::changed, &view, [handsOn, player, &view, &workspaces] {
        view.setNodesDraggable(handsOn->isActive());
        if (handsOn->isActive() && handsOn->moveCount() == 0 && player->lesson() == nullptr)
            workspaces.raiseHere(Exhibit::BlockWeights);
    });
    connect(&view, &GraphView::picked, this, [handsOn, player](const Pick& pick) {
        if (!handsOn->isActive()) return player->answerWithPick(pick);
        if (!pick.isEmpty() && !pick.isEdge()) handsOn->moveToBestBlock(pick.node);
    });
    connect(&view, &GraphView::nodeDropped, this, [handsOn, &model](NodeId node, NodeId onto) {
        const RunState& state = model.first.playback.moment()->state();
        handsOn->move(node, state.block(state.coarseNodeOf(onto)));
    });
    connect(&workspaces, &Workspaces::aboutToLeave, this, [handsOn, player](Workspace workspace) {
        if (workspace != Workspace::Learn) return;
        player->suspend();
        handsOn->stop();
    });
    // Queued, so that all else has followed the change of workspace before the lesson sets its own scene.
    const auto resume = [&workspaces, player] {
        if (workspaces.current() == Workspace::Learn) player->resume();
    };
    connect(&workspaces, &Workspaces::entered, this, resume, Qt::QueuedConnection);

    QMenu* course = menu.addMenu("&Lessons");
    for (const Lesson& lesson : builtInLessons()) {
        const QString text = QString("&%1. %2").arg(QString::number(course->actions().size() + 1), qt(lesson.title));
        course->addAction(makeAction(this, text, qt(lesson.summary), {}, [&workspaces, player, lesson] {
            workspaces.raise(Exhibit::Lessons);
            player->start(lesson);
        }));
    }
    menu.addAction(makeAction(this, "&Open a lesson file…", "Homework, or a lesson of your own", {},
                              [&workspaces, player, lessons] {
                                  workspaces.raise(Exhibit::Lessons);
                                  askForLessonFile(*player, lessons);
                              }));
    menu.addAction(
        makeAction(this, "&Save my answers…", "Write all of your answers to one file, to hand in", {}, handIn));
    menu.addAction(makeAction(this, "&Forget my progress…", "Start the course afresh", {}, [&workspaces, lessons] {
        const auto reply = QMessageBox::question(&workspaces, "Forget my progress",
                                                 "Delete your answers and your places in all lessons?",
                                                 QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel);
        if (reply == QMessageBox::Yes) forgetProgress();
        lessons->showProgress();
    }));
    menu.addSeparator();
    menu.addAction(makeAction(this, "&Try it yourself", "Move nodes between blocks by hand", {Qt::CTRL | Qt::Key_T},
                              [&workspaces, handsOn, player] {
                                  if (workspaces.current() != Workspace::Learn) player->leave();
                                  workspaces.raise(Exhibit::HandsOn);
                                  handsOn->start();
                              }));
    unlisted(menu).addActions(
        {makeAction(this, "&Undo my move", "Take back your last move by hand", {QKeySequence::Undo},
                    [handsOn] { handsOn->undo(); }),
         makeAction(this, "What would the &engine do?", "Play the engine's search from where you started", {},
                    [handsOn] { handsOn->showEngine(); })});
}

}  // namespace levelscope
