#include "widgets/transport/transport_actions.h"

#include <QInputDialog>
#include <algorithm>

#include "widgets/common/controls.h"
#include "widgets/common/icons.h"
#include "widgets/common/words.h"

namespace levelscope {

TransportActions::TransportActions(Playback& playback, QWidget* window)
    : QObject(window),
      play(makeAction(this, "&Play or pause", "Play or pause", {Qt::Key_Space},
                      [this] { playback_.setPlaying(!playback_.isPlaying()); })),
      stepForward(makeAction(this, "Step &forward", "One step forward", {Qt::Key_Right},
                             [this] { step(stride_, Direction::Forward); })),
      stepBack(makeAction(this, "Step &back", "One step back", {Qt::Key_Left},
                          [this] { step(stride_, Direction::Backward); })),
      toStart(makeAction(this, "To the &start", "Go to the input graph, before the first event", {Qt::Key_Home},
                         [this] { playback_.goTo(kBeforeStart); })),
      toEnd(makeAction(this, "To the &end", "Go to the last event", {Qt::Key_End},
                       [this] { playback_.goTo(INT64_MAX); })),
      nextSearch(makeStep("&Next search", "Go to the start of the next local search", {Qt::Key_N}, Stride::SearchStart,
                          Direction::Forward)),
      nextImprovement(makeStep("Next &improvement", "Go to the next move with which a search lowers the cut for good",
                               {Qt::Key_I}, Stride::Improvement, Direction::Forward)),
      nextFlow(makeStep("Next fl&ow", "Go to the corridor of the next flow step that lowers the cut", {Qt::Key_O},
                        Stride::WinningFlow, Direction::Forward)),
      skipLosers(makeToggle(this, "Skip losing &trials",
                            "Play and step only through the trials whose partitions were kept", {Qt::Key_T}, false,
                            [this](bool skips) { playback_.setSkipsLosingTrials(skips); })),
      playSearch(makeAction(this, "Play this &search",
                            "Play the current search, or else the next, slowly from its start",
                            {Qt::SHIFT | Qt::Key_Space},
                            [this] {
                                if (!playback_.playSearch()) Q_EMIT message("No search of this run has made a move.");
                            })),
      playImprovements(makeAction(this, "Play only the searches that &improve",
                                  "Play the searches that lower the cut, and pass over all else", {Qt::Key_J},
                                  [this] {
                                      if (!playback_.playImprovements())
                                          Q_EMIT message("No search after this event lowers the cut.");
                                  })),
      hideMovesToCome(makeToggle(this, "&Hide the moves to come",
                                 "Draw a search only as far as it has come, so that a class can guess", {Qt::Key_Y},
                                 false, [this](bool hides) { playback_.setHidesMovesToCome(hides); })),
      back(makeAction(this, "Jump back", "Back: undo the latest jump", {Qt::Key_Backspace, Qt::Key_Back},
                      [this] { playback_.retrace(Direction::Backward); })),
      forward(makeAction(this, "Jump forward", "Forward: make the jump again",
                         {Qt::SHIFT | Qt::Key_Backspace, Qt::Key_Forward},
                         [this] { playback_.retrace(Direction::Forward); })),
      playback_(playback),
      window_(window) {
    back->setIcon(icon(Symbol::Back));
    forward->setIcon(icon(Symbol::Forward));
    connect(&playback, &Playback::positionSettled, this, [this] {
        back->setEnabled(playback_.canRetrace(Direction::Backward));
        forward->setEnabled(playback_.canRetrace(Direction::Forward));
    });
    stepForward->setIcon(icon(Symbol::StepForward));
    stepBack->setIcon(icon(Symbol::StepBack));
    toStart->setIcon(icon(Symbol::ToStart));
    toEnd->setIcon(icon(Symbol::ToEnd));
    connect(&playback, &Playback::transportChanged, this, &TransportActions::refresh);
    refresh();
}

void TransportActions::fillMenu(QMenu& menu) {
    const auto changeSpeed = [this](double factor) {
        return [this, factor] { playback_.setSpeed(playback_.speed() * factor); };
    };
    menu.addActions({play, playSearch, playImprovements, skipLosers, hideMovesToCome});
    menu.addSeparator();
    menu.addActions({makeAction(this, "Go to e&vent…", "Go to an event by its number", {Qt::CTRL | Qt::Key_G},
                                [this] { askForEvent(); }),
                     makeAction(this, "Go to &level…", "Go to a level by its number", {Qt::CTRL | Qt::Key_L},
                                [this] { askForLevel(); })});

    QMenu& keys = unlisted(menu);
    keys.addActions({makeAction(this, "Faster", "Double the speed", {Qt::Key_BracketRight}, changeSpeed(2)),
                     makeAction(this, "Slower", "Halve the speed", {Qt::Key_BracketLeft}, changeSpeed(0.5)),
                     stepForward, stepBack, toStart, toEnd, back, forward});
    constexpr std::array<Qt::Key, kStepStrides.size()> kKeys{Qt::Key_E, Qt::Key_S, Qt::Key_L,
                                                             Qt::Key_H, Qt::Key_P, Qt::Key_W};
    for (std::size_t i = 0; i < kStepStrides.size(); ++i) {
        const auto [stride, noun] = kStepStrides[i];
        const QString onward = QString("Forward one ") + noun;
        const QString backward = QString("Back one ") + noun;
        keys.addActions({makeStep(onward, onward, {kKeys[i]}, stride, Direction::Forward),
                         makeStep(backward, backward, {Qt::SHIFT | kKeys[i]}, stride, Direction::Backward)});
    }
    keys.addActions({nextSearch,
                     makeStep("Previous search", "Go to the start of the search before", {Qt::SHIFT | Qt::Key_N},
                              Stride::SearchStart, Direction::Backward),
                     nextImprovement,
                     makeStep("Previous improvement", "Go to the improvement before", {Qt::SHIFT | Qt::Key_I},
                              Stride::Improvement, Direction::Backward),
                     nextFlow,
                     makeStep("Previous flow", "Go to the flow step before that lowered the cut",
                              {Qt::SHIFT | Qt::Key_O}, Stride::WinningFlow, Direction::Backward)});
}

QAction* TransportActions::makeStep(const QString& text, const QString& tip, const QList<QKeySequence>& keys,
                                    Stride stride, Direction direction) {
    return makeAction(this, text, tip, keys, [this, stride, direction] { step(stride, direction); });
}

void TransportActions::step(Stride stride, Direction direction) {
    const char* missing = stride == Stride::Improvement                               ? "improvement"
                          : stride == Stride::WinningFlow                             ? "flow step that lowers the cut"
                          : stride == Stride::Span                                    ? "span"
                          : stride == Stride::Search || stride == Stride::SearchStart ? "search"
                                                                                      : nullptr;
    if (playback_.step(stride, direction) || missing == nullptr) return;
    Q_EMIT message(
        QString("There is no %1 %2 this event%3.")
            .arg(missing, direction == Direction::Forward ? "after" : "before", playback_.isRecording() ? " yet" : ""));
}

void TransportActions::askForEvent() {
    if (playback_.trace() == nullptr || playback_.trace()->events.size() == 0) return;
    const auto last = static_cast<int>(std::min<EventIndex>(playback_.trace()->lastEvent(), INT_MAX));
    bool accepted = false;
    const int event = QInputDialog::getInt(window_, "Go to event", "Event, from 0 to " + wholeText(last) + ':',
                                           static_cast<int>(std::clamp<EventIndex>(playback_.position(), 0, last)), 0,
                                           last, 1, &accepted);
    if (accepted) playback_.goTo(event);
}

void TransportActions::askForLevel() {
    const Trace* trace = playback_.trace();
    if (trace == nullptr) return;
    const auto deepest = static_cast<int>(trace->index.deepestLevel);
    bool accepted = false;
    const int level = QInputDialog::getInt(
        window_, "Go to level", "Level, from 0 (the input graph) to " + wholeText(deepest) + " (the coarsest):",
        static_cast<int>(playback_.moment()->level()), 0, deepest, 1, &accepted);
    if (accepted && !playback_.goToLevel(level))
        Q_EMIT message("Only losing trials reach that level, and those are being skipped.");
}

void TransportActions::refresh() {
    play->setIcon(icon(playback_.isPlaying() ? Symbol::Pause : Symbol::Play));
    skipLosers->setChecked(playback_.skipsLosingTrials());
    for (QAction* action : findChildren<QAction*>()) action->setEnabled(playback_.trace() != nullptr);
    back->setEnabled(playback_.canRetrace(Direction::Backward));
    forward->setEnabled(playback_.canRetrace(Direction::Forward));
}

}  // namespace levelscope
