#include "widgets/plots/trial_tree_plot.h"

#include <QEvent>
#include <QPainter>
#include <algorithm>

#include "explain/summaries.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr double kTreeTitleLines = 2;
constexpr double kLeafLetters = 15;

QString briefReason(Reason reason) {
    return reason == Reason::SmallEnough           ? "small enough"
           : reason == Reason::NoEligibleEdge      ? "heavy nodes"
           : reason == Reason::FewerEdgesThanNodes ? "too few edges"
                                                   : "coarsest";
}

}  // namespace

TrialTreePlot::TrialTreePlot(Playback& playback, QWidget* parent) : Figure("Trial tree", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::traceChanged, this, &TrialTreePlot::arrange);
    connect(&playback, &Playback::traceGrew, this, &TrialTreePlot::arrange);
    connect(&playback, &Playback::traceChanged, this, &TrialTreePlot::findTwins);
    connect(&playback, &Playback::traceGrew, this, &TrialTreePlot::findTwins);
    connect(&playback, &Playback::positionSettled, this, qOverload<>(&QWidget::update));
    arrange();
}

void TrialTreePlot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) arrange();
}

void TrialTreePlot::arrange() {
    rows_.clear();
    update();
    if (playback_.trace() == nullptr) return;
    const std::vector<TrialRecord>& trials = playback_.trace()->index.trials;
    double leaves = 0;
    EdgeWeight largestCut = 100;
    columns_ = 1;
    for (const TrialRecord& trial : trials) {
        rows_.push_back(trial.children.empty() ? leaves++ : 0);
        columns_ = std::max(columns_, trial.depth + 1);
        largestCut = std::max(largestCut, trial.cut);
    }
    for (std::size_t id = trials.size(); id-- > 0;) {
        if (!trials[id].children.empty())
            rows_[id] = (rows_[trials[id].children.front()] + rows_[trials[id].children.back()]) / 2;
    }
    const QFontMetricsF metrics(Theme::of(*this).smallFont());
    leastColumnWidth_ = metrics.horizontalAdvance(weightText(largestCut, playback_.trace()->graph().units().edge)) + 10;
    setMinimumSize(qRound(columns_ * leastColumnWidth_ + kLeafLetters * metrics.averageCharWidth() + 12),
                   static_cast<int>(std::min((kTreeTitleLines + 1.2 * leaves + 0.5) * fontMetrics().height(), 1e6)));
}

void TrialTreePlot::findTwins() {
    job_.cancel();
    siblings_.clear();
    Q_EMIT twinsChanged();
    if (playback_.trace() == nullptr || playback_.isRecording()) return;
    job_.start(
        [trace = playback_.snapshot()](const TaskControl& control) { return compareSiblingTrials(*trace, control); },
        [this](std::vector<SiblingTrials> siblings) {
            siblings_ = std::move(siblings);
            update();
            Q_EMIT twinsChanged();
        });
}

QString TrialTreePlot::describeTwins() const {
    if (siblings_.empty() || playback_.trace() == nullptr) return {};
    const TraceIndex& index = playback_.trace()->index;
    const TrialId current = index.trialAt(playback_.position());
    std::size_t pairs = 0;
    std::size_t twins = 0;
    const SiblingTrials* named = nullptr;
    for (const SiblingTrials& pair : siblings_) {
        if (!isKnown(pair.knownFrom)) continue;
        ++pairs;
        if (!pair.areTwins) continue;
        ++twins;
        if (named == nullptr || pair.first == current || pair.second == current) named = &pair;
    }
    if (named == nullptr) return {};
    return QString("Trials %1 and %2 contracted the same edges (=). That holds for %3 of %4.")
        .arg(qt(trialName(index, named->first)), qt(trialName(index, named->second)),
             wholeText(static_cast<std::int64_t>(twins)), countText(pairs, "pair"));
}

QRectF TrialTreePlot::boxOf(TrialId trial) const {
    const double line = fontMetrics().height();
    const double leaves = rows_.back() + 1;  // the last trial is the last leaf
    const double rowHeight = std::clamp((height() - (kTreeTitleLines + 0.5) * line) / leaves, 1.2 * line, 3 * line);
    const double columnWidth =
        std::max(leastColumnWidth_, (width() - kLeafLetters * fontMetrics().averageCharWidth() - 12) / columns_);
    return {6 + playback_.trace()->index.trials[trial].depth * columnWidth,
            kTreeTitleLines * line + rows_[trial] * rowHeight + (rowHeight - 1.2 * line) / 2, columnWidth, 1.2 * line};
}

void TrialTreePlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    if (playback_.trace() == nullptr) return;
    const std::vector<TrialRecord>& trials = playback_.trace()->index.trials;
    if (rows_.size() != trials.size()) arrange();
    drawTitle(painter, area, theme, "Trial tree",
              trials.size() == 1 ? "this run does not fork" : "cuts; winners in green");
    const QRectF inSight = medium() == Medium::Screen ? QRectF(visibleRegion().boundingRect()) : area;
    EventReader reader(playback_.trace()->events);
    for (TrialId id = 0; id < trials.size(); ++id) {
        if (!boxOf(id).united(boxOf(trials[id].parent)).adjusted(0, 0, width(), 0).intersects(inSight)) continue;
        drawBranch(painter, theme, id);
        if (trials[id].children.empty()) drawLeaf(painter, theme, id, reader);
    }
    for (const SiblingTrials& pair : siblings_) {
        if (pair.areTwins && isKnown(pair.knownFrom)) drawTwinMark(painter, theme, pair);
    }
}

void TrialTreePlot::drawTwinMark(QPainter& painter, const Theme& theme, const SiblingTrials& pair) {
    const TraceIndex& index = playback_.trace()->index;
    const double radius = 5 * theme.scale;
    const QPointF fork = boxOf(index.trials[pair.first].parent).bottomRight();
    painter.setPen(QPen(theme.accent, theme.scale));
    painter.setBrush(theme.background);
    painter.drawEllipse(fork, radius, radius);
    for (const double side : {-0.3, 0.3})
        painter.drawLine(fork + QPointF(-0.55, side) * radius, fork + QPointF(0.55, side) * radius);
    const QString tip =
        QString("Trials %1 and %2 contracted the same edges from here,\nso they reached the same coarser graph.")
            .arg(qt(trialName(index, pair.first)), qt(trialName(index, pair.second)));
    addSpots(QRectF(fork - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)), [tip](QPointF) {
        return Spot{tip, nullptr};
    });
}

void TrialTreePlot::drawBranch(QPainter& painter, const Theme& theme, TrialId id) {
    const TraceIndex& index = playback_.trace()->index;
    const TrialRecord& trial = index.trials[id];
    const EventIndex rivalEnd = id == 0 ? kNoEvent : index.trials[index.trials[trial.parent].children.back()].end;
    const bool won =
        id == 0 || (rivalEnd != kNoEvent && isKnown(rivalEnd + 1) && trial.outcome == TrialRecord::Outcome::Won);
    const bool leadsToResult = index.hasEnd && isKnown(playback_.trace()->lastEvent()) && index.losingAncestor(id) == 0;
    const QRectF box = boxOf(id);
    if (index.trialAt(playback_.position()) == id) painter.fillRect(box, withAlpha(theme.accent, 0.2));

    painter.setPen(QPen(won ? theme.good : theme.tint(theme.mutedText, 0.6), (leadsToResult ? 3 : 1.2) * theme.scale,
                        Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(
        QPolygonF({QPointF(box.left(), boxOf(trial.parent).bottom()), box.bottomLeft(), box.bottomRight()}));
    const EdgeWeight cut = id == 0 ? (index.hasEnd && isKnown(playback_.trace()->lastEvent()) ? index.last.cut : kNoCut)
                           : isKnown(trial.end) ? trial.cut
                                                : kNoCut;
    const QString cutText = cut == kNoCut ? "?" : weightText(cut, playback_.trace()->graph().units().edge);
    painter.setFont(leadsToResult ? theme.boldFont() : theme.smallFont());
    painter.setPen(won ? theme.good : theme.mutedText);
    const QString named = id == 0 ? cutText : qt(trialName(index, id)) + ": " + cutText;
    painter.drawText(box, Qt::AlignCenter,
                     painter.fontMetrics().horizontalAdvance(named) < box.width() - 8 ? named : cutText);

    const QString name = id == 0 ? "The whole run" : "Trial " + qt(trialName(index, id));
    const QString tip = QString("%1, from %2\ncut %3 at its end%4")
                            .arg(name, countText(trial.nodeCount, "node"), cutText, id != 0 && won ? "; it wins" : "");
    const EventIndex target = trial.end != kNoEvent ? trial.end
                              : id == 0             ? playback_.trace()->lastEvent()
                                                    : trial.begin;
    addSpots(box.adjusted(0, 0, 0, 3), [this, tip, target](QPointF) {
        return Spot{tip, [this, target] { playback_.goTo(target); }};
    });
}

void TrialTreePlot::drawLeaf(QPainter& painter, const Theme& theme, TrialId id, EventReader& reader) {
    const TrialRecord& trial = playback_.trace()->index.trials[id];
    if (!isKnown(trial.coarseningEnd) || !isKnown(trial.initial)) return;
    const Reason reason = reader[trial.coarseningEnd].reason();
    QString tip = QString("Coarsening ends at %1:\n%2.")
                      .arg(countText(reader[trial.coarseningEnd].nodeCount, "node"), reasonText(reason));
    if (trial.attempts != kNoEvent)
        tip += "\n" + countText(reader[trial.attempts].as<Attempts>()->results.size(), "attempt");
    tip += "\nInitial cut: " + weightText(reader[trial.initial].cut, playback_.trace()->graph().units().edge);

    const QRectF box = boxOf(id);
    const QRectF text(box.right() + 7, box.center().y(), width() - box.right() - 8, box.height());
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.neutral);
    painter.drawEllipse(box.bottomRight(), 3 * theme.scale, 3 * theme.scale);
    painter.setFont(theme.smallFont());
    painter.setPen(theme.mutedText);
    painter.drawText(text, Qt::AlignVCenter, briefReason(reason));
    addSpots(text, [this, tip, target = trial.initial](QPointF) {
        return Spot{tip, [this, target] { playback_.goTo(target); }};
    });
}

}  // namespace levelscope
