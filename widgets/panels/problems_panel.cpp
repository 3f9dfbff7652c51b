#include "widgets/panels/problems_panel.h"

#include <QBoxLayout>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {

ProblemsPanel::ProblemsPanel(Playback& playback, QWidget* parent)
    : Panel("Problems", parent),
      playback_(playback),
      summary_(named(makeNote(), "Result of the check", {})),
      detail_(makeNote()),
      table_(new TableView("Findings", "A click goes to the event")) {
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(summary_);
    column->addWidget(detail_);
    column->addWidget(table_, 1);
    detail_->setBackgroundRole(QPalette::Base);
    detail_->setAutoFillBackground(true);
    detail_->setMargin(4);
    connect(&playback, &Playback::traceChanged, this, &ProblemsPanel::startOver);
    connect(&playback, &Playback::traceGrew, this, [this] {
        if (!playback_.isRecording()) startOver();
    });
    connect(&job_, &Job::cancelled, this, [this] { summary_->setText("The check was cancelled."); });
    connect(&job_, &Job::failed, summary_, &QLabel::setText);
    connect(table_, &TableView::rowChosen, this, [this](std::size_t row) {
        detail_->setText(qt(violations_[row].message));
        playback_.goTo(violations_[row].event);
    });
}

void ProblemsPanel::startOver() {
    job_.cancel();
    isChecked_ = false;
    table_->setTable({});
    detail_->clear();
    summary_->setText(playback_.isRecording() ? "The check starts when the run is over." : "");
    const Trace* trace = playback_.trace();
    // A bare partition claims nothing that could be wrong.
    const bool isSuspect = trace != nullptr && (trace->impossibleEvent || !trace->falseClaims.empty() ||
                                                (!trace->header.isOfPreset() && trace->events.size() > 2));
    return isSuspect ? refresh() : markStale();
}

void ProblemsPanel::refresh() {
    if (playback_.trace() == nullptr || playback_.isRecording() || std::exchange(isChecked_, true)) return;
    summary_->setText("Checking…");
    job_.start([trace = playback_.snapshot()](const TaskControl& control) { return checkTrace(*trace, control); },
               [this](const CheckResult& result) { show(result); });
}

void ProblemsPanel::show(const CheckResult& result) {
    violations_ = result.violations;
    const QString events = countText(playback_.trace()->events.size(), "event");
    if (violations_.empty())
        return summary_->setText(
            "No problems in " + events +
            ". Gains, cuts, weights, balance and all else that the trace states agree with a recomputation.");
    summary_->setText(countText(result.violationCount, "problem") + " in " + events +
                      ". Start with the first: later ones often follow from it.");
    detail_->setText(qt(violations_.front().message));
    std::vector<std::vector<Cell>> rows;
    for (const Violation& violation : violations_) rows.push_back({Cell::of(violation.event), qt(violation.message)});
    table_->setTable(Table::of({"event", "problem"}, std::move(rows)));
    Q_EMIT found(result.violationCount, violations_.front());
}

}  // namespace levelscope
