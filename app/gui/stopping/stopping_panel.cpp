#include "gui/stopping/stopping_panel.h"

#include "gui/stopping/rerun_overlay.h"
#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"

namespace levelscope {

StoppingPanel::StoppingPanel(Playback& first, Playback& second, const ViewState& view, SearchRerun& rerun,
                             QAction* hideMovesToCome)
    : plot(new StoppingPlot(first)),
      plotOfSecond(new StoppingPlot(second, " of B")),
      allWalks(new AllWalksPlot(first)),
      controls(new RuleControls),
      playback_(first),
      view_(view),
      rerun_(rerun),
      outcome_(named(makeNote(), "Outcome", {})),
      hideButton_(makePanelButton(hideMovesToCome)) {
    auto* search = new QWidget;
    search->setAutoFillBackground(true);
    search->setBackgroundRole(QPalette::Base);
    QVBoxLayout* column = makeColumn(search);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(plot, 1);
    column->addWidget(plotOfSecond, 1);
    column->addWidget(outcome_);
    column->addWidget(controls);
    outcome_->setContentsMargins(8, 2, 8, 0);
    outcome_->setMinimumWidth(100);
    outcome_->setAlignment(Qt::AlignTop);
    outcome_->hide();
    parts_ = new PartSwitch({{"This search", "The current search, move by move", search},
                             {"All walks", "Every search of the run, laid over the others", allWalks}});
    parts_->addToBar(hideButton_);
    setLayout(makeRow({parts_}));

    connect(allWalks, &AllWalksPlot::searchOpened, this, [this] { parts_->showPart(plot); });
    connect(controls, &RuleControls::changed, this, &StoppingPanel::tryRule);
    connect(controls, &RuleControls::resetWanted, &rerun, &SearchRerun::clear);
    connect(controls, &RuleControls::refused, this, [this](const QString& reason) { showIfAny(*outcome_, reason); });
    connect(&rerun, &SearchRerun::changed, this, &StoppingPanel::showOutcome);
    connect(&first, &Playback::traceChanged, this, [this] { showOutcome({}); });
    connect(&first, &Playback::positionChanged, this, [this] {
        removeOverlay();
        adapt();
    });
    connect(&first, &Playback::transportChanged, this, [this, &second] {
        second.setHidesMovesToCome(playback_.hidesMovesToCome());
        adapt();
    });
    new RoomWatch(this, [this, hideMovesToCome] {
        constexpr int kLettersForLongTitle = 52;
        hideMovesToCome->setIconText(
            width() >= kLettersForLongTitle * fontMetrics().averageCharWidth() ? "Hide the moves to come" : "Hide");
    });
    adapt();
}

void StoppingPanel::setComparing(bool compares) {
    compares_ = compares;
    plot->setSide(compares ? " of A" : "");
    if (compares) rerun_.clear();
    adapt();
}

void StoppingPanel::stage(const std::optional<QList<QWidget*>>& widgets) {
    staged_ = widgets;
    parts_->stage(widgets);
    adapt();
}

bool StoppingPanel::isSecret() const {
    const SearchWalk* walk =
        playback_.hidesMovesToCome() && playback_.moment() != nullptr ? playback_.moment()->currentSearch() : nullptr;
    return walk != nullptr && playback_.position() < walk->record.end;
}

void StoppingPanel::adapt() {
    const Trace* trace = playback_.trace();
    const bool hasSearch = trace != nullptr && trace->index.searchUpTo(playback_.position()) != nullptr;
    const bool hasRule =
        hasSearch && trace->header.knowsRule && trace->parameters().stopping.rule == StopRule::RandomWalk;
    // Another rule would show how the search goes on.
    if (isSecret() && triesRule_) return rerun_.clear();
    plotOfSecond->setVisible(compares_);
    controls->setVisible(staged_ ? staged_->contains(controls) : triesRule_ || (hasRule && !compares_ && !isSecret()));
}

void StoppingPanel::tryMorePatience() {
    if (playback_.trace() == nullptr) return;
    parts_->showPart(plot);
    controls->setRule({.alpha = controls->alpha() > 0 ? 4 * controls->alpha() : 1, .beta = controls->beta()});
    tryRule();
}

void StoppingPanel::tryRule() {
    const SearchRecord* search =
        playback_.trace() != nullptr ? playback_.trace()->index.searchUpTo(playback_.position()) : nullptr;
    if (search == nullptr)
        return showIfAny(*outcome_, "There has been no search yet. “Next search” (N) goes to the first.");
    // Only there does the graph have the search's nodes.
    playback_.goTo(isSecret() ? search->end : std::min(playback_.position(), search->end));
    rerun_.start(controls->alpha(), controls->beta());
}

void StoppingPanel::showOutcome(const RerunOutcome& outcome) {
    triesRule_ = outcome.walk != nullptr;
    plot->setAlternative(outcome.walk, outcome.searchBegin);
    // A lesson tells the outcome itself.
    showIfAny(*outcome_, staged_ && !staged_->contains(controls) ? QString() : outcome.text);
    // It does not shrink during a drag, or the plot would jump.
    outcome_->setMinimumHeight(triesRule_ ? std::max(outcome_->minimumHeight(), outcome_->heightForWidth(width())) : 0);
    if (playback_.trace() != nullptr)
        controls->setRule(triesRule_ ? outcome.walk->rule : playback_.trace()->parameters().stopping);
    adapt();
    if (!triesRule_ || playback_.moment()->currentSearch() == nullptr) return removeOverlay();
    hasOverlay_ = true;
    Q_EMIT overlayChanged(std::make_shared<const Overlay>(
        overlayOfRerun(*playback_.moment(), *outcome.walk, Theme::of(*this), view_.kind() == ViewKind::Flat)));
}

void StoppingPanel::removeOverlay() {
    if (std::exchange(hasOverlay_, false)) Q_EMIT overlayChanged(nullptr);
}

}  // namespace levelscope
