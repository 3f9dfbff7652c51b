#include "widgets/panels/work_panel.h"

#include <QBoxLayout>
#include <algorithm>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString describeSearches(const WorkSummary& summary, const TraceHeader& header) {
    const WorkSum& total = summary.total;
    if (total.moves == 0) return "No search makes a move.";
    const auto share = [&](std::uint64_t moves) {
        return percentText(static_cast<double>(moves) / static_cast<double>(total.moves));
    };
    QString text = countText(total.moves, "move") + " in " + countText(total.searches, "search") + ". ";
    if (total.kept == total.moves) return text + "None is undone.";
    text += QString("<b>%1 are undone</b>; %2 have gain 0 and are undone.")
                .arg(share(total.moves - total.kept), share(total.plateauMoves));
    // Under the random-walk rule a search can last long only while its mean gain stays near 0.
    constexpr std::size_t kFirstLongClass = 8;
    const StoppingParameters& rule = header.parameters.stopping;
    std::uint64_t wandering = 0;
    for (std::size_t i = kFirstLongClass; i < summary.byLength.size(); ++i)
        wandering += summary.byLength[i].moves - summary.byLength[i].kept;
    // It ends a walk on a plateau before that counts as long.
    if (summary.searchesToMaxWalk > 0)
        return text + QString(" <b>The maximum walk ends %1</b> that the rule would let wander on.")
                          .arg(countText(summary.searchesToMaxWalk, "search"));
    if (wandering == 0 || !header.knowsRule || rule.rule != StopRule::RandomWalk || std::isinf(rule.alpha)) return text;
    return text +
           QString(
               " <b>%1 are lost on plateaus</b>: walks of %2 moves or more, with a mean gain too near 0 for the rule.")
               .arg(share(wandering))
               .arg(1 << (kFirstLongClass - 1));
}

/// Over all cycles, so that the gains add up to more than any one cut fell.
QString compareRefiners(const WorkSummary& summary, const Trace& trace) {
    const WeightUnit unit = trace.graph().units().edge;
    const std::optional<RefinerSeconds>& seconds = trace.refinerSeconds;
    const auto row = [&](const QString& name, const StepSum& sum, const QString& timing) {
        return QString("<tr><td>%1</td><td align='right'>%2</td><td align='right'>%3</td>%4</tr>")
            .arg(name, wholeText(static_cast<std::int64_t>(sum.steps)), weightText(sum.gain, unit), timing);
    };
    const auto timing = [&](double RefinerSeconds::*time, Gain gain, int rows) {
        if (!seconds) return QString();
        const QString cell =
            QString("<td align='right' valign='middle' style='padding-left:6px' rowspan='%1'>").arg(rows);
        return cell + secondsText((*seconds).*time) + "</td>" + cell +
               realText(unit.toReal(gain) / std::max((*seconds).*time, 1e-6)) + "</td>";
    };
    // The rounds are timed together with FM.
    const StepSum& rounds = summary.unconstrainedRounds;
    QString rows = row("FM", {summary.total.searches, summary.total.gain},
                       timing(&RefinerSeconds::search, summary.total.gain + rounds.gain, rounds.steps > 0 ? 2 : 1));
    if (rounds.steps > 0) rows += row("unconstrained", rounds, {});
    rows += row("flows", summary.flows, timing(&RefinerSeconds::flow, summary.flows.gain, 1));
    QStringList headings{"tries", "cut won"};
    if (trace.refinerSeconds)
        headings << "time"
                 << "won a second";
    return "<table width='100%'><tr><td></td><th align='right'>" + headings.join("</th><th align='right'>") +
           "</th></tr>" + rows + "</table>" +
           (trace.refinerSeconds ? "Summed over all levels and cycles, and timed while recording. "
                                 : "Summed over all levels and cycles. A stored trace has no times. ");
}

QString describeWork(const WorkSummary& summary, const Trace& trace) {
    if (trace.index.hasSpan<FlowSpan>() || summary.unconstrainedRounds.steps > 0)
        return compareRefiners(summary, trace);
    const std::uint64_t transfers = trace.index.totals.transfers;
    return describeSearches(summary, trace.header) +
           (transfers > 0 ? " Simultaneous moves make " + countText(transfers, "change") + " of block." : "");
}

Overlay heatOverlay(const std::vector<std::uint32_t>& counts, const Theme& theme, const QString& noun) {
    const double most = std::max(2U, *std::max_element(counts.begin(), counts.end()));
    const auto colourOf = [&](double count) { return theme.heat(std::sqrt((count - 1) / (most - 1))); };
    Overlay overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()};
    overlay.nodeColours.reserve(counts.size());
    for (const std::uint32_t count : counts)
        overlay.nodeColours.push_back(count == 0 ? overlay.plain : colourOf(count).rgb());
    overlay.legend.push_back({"0", QColor(overlay.plain), LegendEntry::Mark::Box});
    double before = 0;
    for (const double share : {0.0, 1.0 / 3, 2.0 / 3, 1.0}) {
        const double count = std::round(1 + (most - 1) * share * share);
        if (std::exchange(before, count) != count)
            overlay.legend.push_back({realText(count), colourOf(count), LegendEntry::Mark::Box});
    }
    overlay.legend.back().text += ' ' + noun + " in the whole run";
    return overlay;
}

}  // namespace

WorkPanel::WorkPanel(Playback& playback, QWidget* parent)
    : Panel("Work", parent),
      playback_(playback),
      headline_(named(makeNote(), "Work summary", {})),
      lengths_(new SearchLengthsPlot),
      improvement_(new ImprovementPlot),
      heat_(named(new QComboBox, "Heat map", "Colour the graph by how often each node was moved")) {
    headline_->setTextFormat(Qt::RichText);
    heat_->addItems({"No heat map", "Heat map: moves tried", "Heat map: moves kept"});
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(headline_);
    column->addWidget(heat_);
    column->addWidget(lengths_, 1);
    column->addWidget(improvement_, 1);

    const auto startOver = [this] {
        summaryJob_.cancel();
        markStale();
        if (heat_->currentIndex() > 0) refreshHeat();
    };
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, [this, startOver] {
        if (!playback_.isRecording()) startOver();
    });
    connect(heat_, &QComboBox::currentIndexChanged, this, &WorkPanel::refreshHeat);
    connect(improvement_, &ImprovementPlot::eventChosen, &playback, &Playback::goTo);
}

void WorkPanel::refresh() {
    const auto show = [this](const std::shared_ptr<const WorkSummary>& summary, WeightUnit unit) {
        headline_->setText(summary ? describeWork(*summary, *playback_.trace())
                                   : "The sums come when the run is over.");
        lengths_->setSummary(summary, unit);
        improvement_->setSummary(summary, unit);
    };
    summaryJob_.cancel();
    if (playback_.trace() == nullptr || playback_.isRecording()) return show(nullptr, {});
    summaryJob_.start(
        [trace = playback_.snapshot()](const TaskControl&) {
            return std::make_shared<const WorkSummary>(summarizeWork(*trace));
        },
        [show, unit = playback_.trace()->graph().units().edge](const auto& summary) { show(summary, unit); });
}

void WorkPanel::refreshHeat() {
    const auto heat = static_cast<Heat>(heat_->currentIndex());
    heatJob_.cancel();
    if (heat == Heat::Off || playback_.trace() == nullptr || playback_.isRecording()) {
        Q_EMIT overlayChanged(nullptr);
        return;
    }
    const auto measure = [trace = playback_.snapshot(), heat, theme = Theme::of(*this)](const TaskControl& control) {
        const MoveHeat moves = measureHeat(*trace, control);
        return std::make_shared<const Overlay>(heat == Heat::Tried ? heatOverlay(moves.tried, theme, "moves tried")
                                                                   : heatOverlay(moves.kept, theme, "moves kept"));
    };
    heatJob_.start(measure, [this](const std::shared_ptr<const Overlay>& overlay) { Q_EMIT overlayChanged(overlay); });
}

}  // namespace levelscope
