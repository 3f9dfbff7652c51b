#include "widgets/debug/work_panel.h"

#include <QBoxLayout>
#include <algorithm>
#include <cmath>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString describeWork(const WorkSummary& summary) {
    const WorkSum& total = summary.total;
    if (total.moves == 0) return "This run makes no move.";
    const auto share = [&](std::uint64_t moves) {
        return percentText(static_cast<double>(moves) / static_cast<double>(total.moves));
    };
    return QString("%1 in %2. <b>%3 are kept; %4 wander on zero-gain plateaus</b> and are undone.")
        .arg(countText(total.moves, "move"), countText(total.searches, "search"), share(total.kept),
             share(total.plateauMoves));
}

Overlay heatOverlay(const std::vector<std::uint32_t>& counts, const Theme& theme, const QString& noun) {
    const double most = std::max(2U, *std::max_element(counts.begin(), counts.end()));
    const auto colourOf = [&](double count) { return theme.heat(std::log(count) / std::log(most)); };
    Overlay overlay{.plain = theme.tint(theme.neutral, 0.35).rgb()};
    overlay.nodeColours.reserve(counts.size());
    for (const std::uint32_t count : counts)
        overlay.nodeColours.push_back(count == 0 ? overlay.plain : colourOf(count).rgb());
    overlay.legend.push_back({noun + " in the whole run: none", QColor(overlay.plain), LegendEntry::Mark::Box});
    double before = 0;
    for (const double share : {0.0, 1.0 / 3, 2.0 / 3, 1.0}) {
        const double count = std::round(std::pow(most, share));
        if (std::exchange(before, count) != count)
            overlay.legend.push_back({realText(count), colourOf(count), LegendEntry::Mark::Box});
    }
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
        headline_->setText(summary ? describeWork(*summary) : "The sums come when the run is over.");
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
