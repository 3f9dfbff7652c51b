#include "gui/debug/what_if_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

#include "base/errors.h"
#include "base/text.h"
#include "compare/forks/resume.h"
#include "gui/shell/options_dialog.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {

WhatIfPanel::WhatIfPanel(Session& session, SearchRerun& rerun, QWidget* parent)
    : QWidget(parent),
      session_(session),
      rerun_(rerun),
      alpha_(named(new QLineEdit("4"), "Other alpha", "α for the second try; inf turns the rule off")),
      beta_(named(new QLineEdit, "Other beta", "β for the second try; empty for the run's own")),
      outcome_(named(makeNote(), "Outcome", {})),
      tryBeta_(makeButton("Try a larger β", "Run the current search again with a β that lets it go on", [this] {
          beta_->setText(qt(significant(offeredBeta_, 3)));
          searchAgain();
      })) {
    setObjectName("What if");
    beta_->setPlaceholderText("same");
    outcome_->setMinimumWidth(100);
    QVBoxLayout* column = makeColumn(this);
    column->addLayout(makeRow(
        {new QLabel("α"), alpha_, new QLabel("β"), beta_,
         makeButton("Search again", "Run the current search again with this α and β", [this] { searchAgain(); }),
         makeButton("Rule off", "Run the current search again until no move is left", [this] {
             alpha_->setText("inf");
             searchAgain();
         })}));
    column->addWidget(outcome_);
    column->addLayout(makeRow({tryBeta_, nullptr}));
    column->addStretch();
    column->addWidget(
        makeButton("Fork the run from here…",
                   "Run the rest with other settings, or after moving the selected node, beside the original",
                   [this] { askAndFork(); }));

    const auto explain = [this] {
        answered_ = kNoEvent;
        tryBeta_->hide();
        outcome_->setText("The other walk is drawn dotted in the stopping plot. The trace itself never changes.");
    };
    explain();
    connect(&session.first.playback, &Playback::traceChanged, this, explain);
    connect(&session.first.playback, &Playback::positionSettled, this, [this, explain] {
        const Playback& playback = session_.first.playback;
        if (answered_ == kNoEvent) return;
        const SearchRecord* search = playback.trace()->index.searchUpTo(playback.position());
        if (search == nullptr || search->begin != answered_) explain();
    });
    for (QLineEdit* line : {alpha_, beta_}) connect(line, &QLineEdit::returnPressed, this, &WhatIfPanel::searchAgain);
    connect(&rerun, &SearchRerun::finished, this, [this](const RerunOutcome& outcome) {
        answered_ = outcome.searchBegin;
        outcome_->setText(outcome.text);
        offeredBeta_ = outcome.offeredBeta.value_or(0);
        tryBeta_->setText("Try β = " + realText(offeredBeta_));
        tryBeta_->setVisible(outcome.offeredBeta.has_value());
    });
}

void WhatIfPanel::searchAgain() {
    const Trace* trace = session_.first.playback.trace();
    if (trace == nullptr) return;
    try {
        RunOptions options;
        setOption(options, "alpha", alpha_->text().trimmed().toStdString());
        if (!beta_->text().trimmed().isEmpty()) setOption(options, "beta", beta_->text().trimmed().toStdString());
        if (!rerun_.start(options.alpha.value_or(1), options.beta.value_or(trace->parameters().stopping.beta)))
            outcome_->setText("There has been no search yet. “Next search” (N) goes to the first.");
    } catch (const OptionError& error) {
        outcome_->setText(QString(error.what()).mid(2));
    }
}

void WhatIfPanel::askAndFork() {
    Playback& playback = session_.first.playback;
    if (playback.moment() == nullptr) return;
    playback.setPlaying(false);
    const RunState& state = playback.moment()->state();
    const Pick pick = session_.selection.current();
    const NodeId selected = pick.isEmpty() || pick.isEdge() ? kNoNode : state.coarseNodeOf(pick.node);
    const BlockId k = state.k();
    RunOptions own = session_.options();
    if (schemeOf(own) != Scheme::NLevel) own = withPreset(own, Preset::Fast);
    OptionsDialog dialog(
        "Fork the run", own,
        {"preset", "seed", "epsilon", "alpha", "beta", "trial-factor", "attempts", "stop-rule", "fruitless-moves"},
        this);
    auto* block = new QSpinBox;
    block->setRange(-1, static_cast<int>(k) - 1);
    block->setValue(-1);
    const bool isPinned = selected != kNoNode && own.constraints.fixed.has(selected);
    block->setSpecialValueText(selected != kNoNode && state.hasPartition()
                                   ? QString(isPinned ? "%1 is pinned to block %2" : "%1 stays in block %2")
                                         .arg(selected + 1)
                                         .arg(state.block(selected))
                                   : "none is selected");
    block->setPrefix(QString("%1 goes to block ").arg(selected + 1));
    block->setEnabled(selected != kNoNode && state.hasPartition() && !isPinned);
    dialog.addField("Selected node", "Move the node that is selected in the graph before the run goes on", block);
    dialog.addNote(
        "The fork goes on with the n-level method, as side B of a comparison. Within a search, it starts just before "
        "that search.");
    const std::optional<RunOptions> options = dialog.askForOptions(playback.trace()->graph(), Scheme::NLevel);
    if (!options || !session_.saver.mayDiscard({&session_.second}) || playback.moment() == nullptr) return;
    std::vector<std::pair<NodeId, BlockId>> moves;
    if (block->value() >= 0) moves.emplace_back(selected, block->value());
    session_.second.fork(*playback.moment(), *options, std::move(moves));
    Q_EMIT forked();
}

}  // namespace levelscope
