#include "widgets/panels/problems_panel.h"

#include <QBoxLayout>
#include <QHeaderView>

#include "explain/summaries.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString outcomeText(const CheckReport& report) {
    switch (report.outcome) {
        case CheckReport::Outcome::Passed: return "passed";
        case CheckReport::Outcome::Failed: return countText(report.violationCount, "problem");
        case CheckReport::Outcome::NotClaimed: return "not claimed; tick to run";
        case CheckReport::Outcome::CouldNotRun: break;
    }
    return "could not run";
}

QString explainCheck(const CheckReport& report) {
    const QString text = qt(kCheckNames[report.check]) + ": " + qt(meaningOf(report.check));
    return report.outcome == CheckReport::Outcome::CouldNotRun
               ? text + " It could not run, since " + qt(needsOf(report.check)) + '.'
               : text;
}

QString describeFinding(const Violation& violation) {
    return qt(violation.message) +
           (violation.fault == Fault::WorseMove ? ". One event earlier, Queues shows the choice." : "");
}

/// Empty for a trace that is whole.
QString describeEarlyEnd(const Trace& trace) {
    if (trace.index.hasEnd) return {};
    const QString text =
        "The trace stops before the run is over, as it does after a crash, so there is no result to check.";
    return trace.events.size() == 0 ? text
                                    : text + " Its last phase: " + qt(describePhase(trace, trace.lastEvent())) + '.';
}

}  // namespace

ProblemsPanel::ProblemsPanel(Playback& playback, QWidget* parent)
    : Panel("Problems", parent),
      playback_(playback),
      summary_(named(makeNote(), "Result of the check", {})),
      detail_(named(makeNote(), "Detail of the check", {})),
      table_(new TableView("Findings", "A click goes to the event")),
      checks_(named(new QListWidget, "Checks", "A click says what a check tests")) {
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(summary_);
    column->addWidget(detail_);
    column->addWidget(table_, 1);
    column->addWidget(checks_);
    checks_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table_->horizontalHeader()->hide();
    detail_->setBackgroundRole(QPalette::Base);
    detail_->setAutoFillBackground(true);
    detail_->setMargin(4);
    connect(&playback, &Playback::traceChanged, this, &ProblemsPanel::startOver);
    connect(&playback, &Playback::traceGrew, this, [this] {
        if (!playback_.isRecording()) startOver();
    });
    connect(&job_, &Job::cancelled, this, [this] { summary_->setText("The check was cancelled."); });
    connect(&job_, &Job::failed, summary_, &QLabel::setText);
    connect(table_, &TableView::rowChosen, this, &ProblemsPanel::chooseRow);
    connect(checks_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) { switchCheck(*item); });
    connect(checks_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) showIfAny(*detail_, explainCheck(result_.checks[row]));
    });
}

void ProblemsPanel::startOver() {
    job_.cancel();
    isChecked_ = false;
    result_ = {};
    unfolded_.clear();
    listFindings();
    listChecks();
    showIfAny(*detail_, {});
    summary_->setText(playback_.isRecording() ? "The check starts when the run is over." : "");
    const Trace* trace = playback_.trace();
    if (trace != nullptr) {
        const std::tuple subject{trace->header.claimedChecks, trace->header.origin, trace->input->name};
        if (std::exchange(subject_, subject) != subject) also_.clear();
    }
    // A bare partition claims nothing that could be wrong.
    const bool isSuspect = trace != nullptr && (trace->impossibleEvent || !trace->falseClaims.empty() ||
                                                (!trace->header.knowsOptions && trace->events.size() > 2));
    return isSuspect ? refresh() : markStale();
}

void ProblemsPanel::refresh() {
    if (playback_.trace() == nullptr || playback_.isRecording() || std::exchange(isChecked_, true)) return;
    summary_->setText("Checking…");
    job_.start([trace = playback_.snapshot(),
                also = also_](const TaskControl& control) { return checkTrace(*trace, control, also); },
               [this](CheckResult result) { show(std::move(result)); });
}

void ProblemsPanel::show(CheckResult result) {
    const bool isFirstLook = result_.checks.empty();
    result_ = std::move(result);
    listFindings();
    listChecks();
    const auto countOf = [&](CheckReport::Outcome outcome) {
        return std::count_if(result_.checks.begin(), result_.checks.end(),
                             [&](const CheckReport& report) { return report.outcome == outcome; });
    };
    const QString events = countText(playback_.trace()->events.size(), "event");
    if (result_.violations.empty()) {
        const auto unclaimed = countOf(CheckReport::Outcome::NotClaimed);
        showIfAny(*detail_, describeEarlyEnd(*playback_.trace()));
        return summary_->setText("No problems in " + events + ", by the " +
                                 countText(countOf(CheckReport::Outcome::Passed), "check") + " that ran." +
                                 (unclaimed > 0 ? " The trace does not claim " + wholeText(unclaimed) +
                                                      " more, which you can switch on below."
                                                : ""));
    }
    summary_->setText(countText(result_.violationCount, "problem") + " in " + events +
                      (result_.violationCount > 1 ? ". Start with the first: later ones often follow from it." : "."));
    showIfAny(*detail_, describeFinding(result_.violations.front()));
    // Whoever switches a check on is looking at the panel already.
    if (isFirstLook) Q_EMIT found(result_.violationCount, result_.violations.front());
}

void ProblemsPanel::listFindings() {
    constexpr std::size_t kShownAtFirst = 3;
    std::vector<std::vector<Cell>> cells;
    std::vector<Table::Emphasis> emphases;
    rows_.clear();
    const auto add = [&](Row row, Cell event, const QString& text, Table::Emphasis emphasis) {
        rows_.push_back(row);
        cells.push_back({std::move(event), text});
        emphases.push_back(emphasis);
    };
    for (std::size_t number = 0; number < result_.groups.size(); ++number) {
        const FaultGroup& group = result_.groups[number];
        add({number, group.listed.front()}, wholeText(static_cast<std::int64_t>(group.count)) + " ×",
            qt(titleOf(group.fault)), Table::Emphasis::Strong);
        const bool isUnfolded = unfolded_.contains(group.fault) || group.listed.size() <= kShownAtFirst + 1;
        const std::size_t shown = isUnfolded ? group.listed.size() : kShownAtFirst;
        for (const std::size_t place : std::span(group.listed).first(shown)) {
            const Violation& violation = result_.violations[place];
            add({number, place}, Cell::of(violation.event, "event " + wholeText(violation.event)),
                qt(violation.message), Table::Emphasis::None);
        }
        if (shown < group.count)
            add({number, std::nullopt}, "",
                wholeText(static_cast<std::int64_t>(group.count - shown)) +
                    (isUnfolded ? " more are not listed" : " more; click to list them"),
                Table::Emphasis::Faint);
    }
    table_->setTable(Table::of({"event", "problem"}, std::move(cells), std::move(emphases)));
}

void ProblemsPanel::chooseRow(std::size_t row) {
    if (const std::optional<std::size_t> place = rows_[row].violation) {
        showIfAny(*detail_, describeFinding(result_.violations[*place]));
        playback_.goTo(result_.violations[*place].event);
    } else if (unfolded_.insert(result_.groups[rows_[row].group].fault).second) {
        listFindings();
    }
}

void ProblemsPanel::listChecks() {
    const QSignalBlocker quiet(checks_);
    const Theme theme = Theme::of(*this);
    checks_->clear();
    for (const CheckReport& report : result_.checks) {
        const bool ran =
            report.outcome == CheckReport::Outcome::Passed || report.outcome == CheckReport::Outcome::Failed;
        auto* item = new QListWidgetItem(qt(kCheckNames[report.check]) + ": " + outcomeText(report), checks_);
        item->setToolTip(plainTooltip(explainCheck(report)));
        item->setForeground(report.violationCount > 0 ? theme.bad : ran ? theme.text : theme.mutedText);
        item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        if (report.isClaimed || report.outcome == CheckReport::Outcome::CouldNotRun) continue;
        item->setFlags(item->flags() | Qt::ItemIsUserCheckable);
        item->setCheckState(ran ? Qt::Checked : Qt::Unchecked);
    }
    checks_->setVisible(checks_->count() > 0);
    int height = 2 * checks_->frameWidth() + 2;
    for (int row = 0; row < checks_->count(); ++row) height += checks_->sizeHintForRow(row);
    checks_->setMaximumHeight(height);
}

void ProblemsPanel::switchCheck(const QListWidgetItem& item) {
    const Check check = result_.checks[checks_->row(&item)].check;
    if (item.checkState() == Qt::Checked) {
        also_.insert(check);
    } else {
        also_.erase(check);
    }
    isChecked_ = false;

    refresh();
}

}  // namespace levelscope
