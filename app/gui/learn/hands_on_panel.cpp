#include "gui/learn/hands_on_panel.h"

#include "explain/room.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {

HandsOnPanel::HandsOnPanel(HandsOn& handsOn, const Playback& playback, const Selection& selection)
    : Panel("Try it yourself"),
      handsOn_(handsOn),
      playback_(playback),
      score_(named(makeNote(), "Score", {})),
      start_(makeButton("Start from here", "Take over the partition at this event, or else an early one",
                        [this] { handsOn_.start(); })),
      whileActive_{makeButton("Move the selected node",
                              "For the keyboard: select a node with Ctrl+F, and move it to its best other block",
                              [this, &selection] {
                                  if (!selection.current().isEmpty())
                                      handsOn_.moveToBestBlock(selection.current().node);
                              }),
                   makeButton("Undo my move", "Take back your last move (Ctrl+Z)", [this] { handsOn_.undo(); }),
                   makeButton("What would the engine do?",
                              "Play the engine's search from the same start, with all boundary nodes active",
                              [this] { handsOn_.showEngine(); }),
                   makeButton("Back to the run", "Drop your moves", [this] { handsOn_.stop(); })} {
    score_->setTextFormat(Qt::RichText);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(8);
    column->addWidget(makeNote(
        "Be the local search. Click a node to move it to its best other block, or drag it onto a node of any block. "
        "Boundary nodes show their gains. Lower the cut, and stay within the maximum block weight."));
    column->addWidget(start_);
    column->addWidget(score_);
    for (QPushButton* button : whileActive_) column->addWidget(button);
    column->addStretch();
    connect(&handsOn, &HandsOn::changed, this, &HandsOnPanel::markStale);
    connect(&playback, &Playback::positionSettled, this, &HandsOnPanel::markStale);
}

void HandsOnPanel::refresh() {
    const bool active = handsOn_.isActive();
    start_->setVisible(!active);
    start_->setEnabled(playback_.trace() != nullptr && !playback_.isRecording());
    score_->setVisible(active);
    for (QPushButton* button : whileActive_) button->setVisible(active);
    if (!active) return;
    const Moment& moment = *playback_.moment();
    const auto row = [&](const QString& name, EdgeWeight cut) {
        return "<tr><td>" + name + "</td><td align='right'><b>" + weightText(cut, moment.units().edge) +
               "</b></td></tr>";
    };
    QString html = "<table width='100%'>" + row("Cut at the start", handsOn_.startCut()) +
                   row("Yours, after " + countText(handsOn_.moveCount(), "move"), handsOn_.ownCut());
    if (const std::optional<EdgeWeight> cut = handsOn_.engineCut()) html += row("The engine's", *cut);
    html += "</table>";
    const BlockLimits limits = moment.limits();
    const QString limit = loadText((limits.limitsAnyBlock() ? limits : moment.trace().parameters().limits).maxLoad(0),
                                   moment.units().node);
    if (!limits.limitsAnyBlock()) {
        return score_->setText(html + "<p>This trace states no maximum block weight. The engine keeps to " + limit +
                               ".</p>");
    }
    const NodeWeight excess = moment.state().overload(limits);
    const QString limitName =
        limitsBlocksAlike(limits) ? "the maximum block weight of " + limit : "the maximum block weights";
    const Theme theme = Theme::of(*this);
    score_->setText(html + QString("<p style='color:%1'>%2</p>")
                               .arg((excess > 0 ? theme.bad : theme.good).name(),
                                    excess > 0 ? "What is shown is over " + limitName + " by " +
                                                     weightText(excess, moment.units().node) + ", and would not count."
                                               : "All blocks are within " + limitName + '.'));
}

}  // namespace levelscope
