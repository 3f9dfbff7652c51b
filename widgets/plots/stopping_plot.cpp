#include "widgets/plots/stopping_plot.h"

#include <algorithm>
#include <cmath>

#include "explain/arithmetic.h"
#include "widgets/common/words.h"
#include "widgets/plots/search_drawing.h"

namespace levelscope {

StoppingPlot::StoppingPlot(Playback& playback, const QString& side, QWidget* parent)
    : Figure("Stopping rule" + side, parent), playback_(playback), side_(side) {
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::transportChanged, this, qOverload<>(&QWidget::update));
    connect(&playback, &Playback::traceChanged, this, [this] { alternative_.reset(); });
}

void StoppingPlot::setAlternative(std::shared_ptr<const SearchWalk> walk, EventIndex searchBegin) {
    alternative_ = std::move(walk);
    alternativeFor_ = searchBegin;

    update();
}

void StoppingPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    using Future = SearchLook::Future;
    // A long search would leave its first moves too little of axes that have room for all.
    constexpr std::size_t kMostMovesInRoom = 60;
    const SearchWalk* played = playback_.leg() != nullptr ? playback_.moment()->lastSearch() : nullptr;
    const Future future = playback_.keepsMovesSecret() || (played != nullptr && played->steps.size() > kMostMovesInRoom)
                              ? Future::Nothing
                          : played != nullptr ? Future::Room
                                              : Future::Faint;
    const std::optional<DrawnSearch> drawn =
        drawSearch(painter, area, theme, playback_.moment(),
                   {side_, playback_.isRecording(), future, alternative_.get(), alternativeFor_});
    if (!drawn) return;
    moveScale_ = drawn->moves;
    const QRectF& sensitive = drawn->area;
    const auto moveAt = [scale = moveScale_, last = static_cast<double>(drawn->shownMoves)](QPointF at) {
        return std::clamp(std::round(scale.value(at.x())), 0.0, last);
    };
    addSpots(sensitive, [this, moveAt, begin = drawn->begin](QPointF at) { return spotForMove(begin, moveAt(at)); });
    if (mouse() && sensitive.contains(*mouse())) {
        painter.fillRect(
            QRectF(moveScale_.place(moveAt(*mouse())) - 0.5, drawn->top, 1, sensitive.bottom() - drawn->top),
            withAlpha(theme.accent, 0.6));
    }
}

Figure::Spot StoppingPlot::spotForMove(EventIndex searchBegin, double move) const {
    const Moment* moment = playback_.moment();
    const SearchWalk* walk = moment != nullptr ? moment->lastSearch() : nullptr;
    const auto number = static_cast<std::size_t>(move);
    if (walk == nullptr || walk->record.begin != searchBegin || number > walk->steps.size()) return {};
    const WeightUnit unit = moment->units().edge;
    const auto goTo = [this](EventIndex event) { return [this, event] { playback_.goTo(event); }; };
    if (number == 0)
        return {"The start of the search, at a cut of " + weightText(walk->record.startCut, unit), goTo(searchBegin)};

    const WalkStep& step = walk->steps[number - 1];
    QString text =
        QString("Move %1: node %2 from block %3 to %4\ngain %5, cut %6")
            .arg(QString::number(number), nodeText(*moment->trace().input, step.node),
                 QString::number(moment->shownBlock(step.from)), QString::number(moment->shownBlock(step.to)),
                 gainText(step.gain, unit), weightText(step.cut, unit));
    if (step.companionCount > 0) text += ", with " + countText(step.companionCount, "other node") + " at once";
    if (step.overloads) text += "\nA block is overloaded, so this cut does not count";
    if (walk->knowsRule) {
        text += QString("\np = %1, μ = %2, σ² = %3")
                    .arg(wholeText(step.statistic.p), realText(step.statistic.mean), realText(step.statistic.variance));
        if (walk->rule.rule != StopRule::FruitlessMoves && std::isfinite(walk->rule.alpha) &&
            !playback_.concealsFuture())
            text += '\n' + qt(ruleArithmetic(step.statistic, walk->rule));
    }
    return {text, goTo(step.event)};
}

}  // namespace levelscope
