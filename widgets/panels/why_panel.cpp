#include "widgets/panels/why_panel.h"

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {

WhyPanel::WhyPanel(Comparison& comparison, Playback& run, Selection& selection, QWidget* parent)
    : Panel("Why is B better", parent),
      comparison_(comparison),
      run_(run),
      selection_(selection),
      text_(new RichText("Diagnosis")),
      plot_(new DiagnosisPlot(run)),
      marks_(named(new QCheckBox("Mark straddling nodes"), "Mark straddling nodes",
                   "In A's picture, show B's cut and the coarse nodes that have members on both sides of it")),
      test_(makeButton("Test it", {}, [this] { Q_EMIT testRequested(*offeredTest_); })),
      swap_(makeButton("Ask why A is better", "Swap the sides", [this] { Q_EMIT swapRequested(); })) {
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(text_, 1);
    column->addLayout(makeRow({marks_, nullptr, test_, swap_}));
    column->addWidget(plot_, 1);
    present(nullptr);

    connect(&comparison, &Comparison::outcomeChanged, this, [this] {
        job_.cancel();
        present(nullptr);
        markStale();
    });
    connect(&comparison, &Comparison::choicesChanged, this,
            [this] { marks_->setChecked(comparison_.marks() == ComparisonMarks::Straddling); });
    connect(marks_, &QCheckBox::clicked, this, &WhyPanel::markStraddling);
    connect(text_, &RichText::eventChosen, this, &WhyPanel::showFirstConflict);
}

void WhyPanel::refresh() {
    const std::shared_ptr<const Comparison::Outcome> outcome = comparison_.outcome();
    if (!outcome) return;
    if (!outcome->sides[1].trace->hasResult())
        return text_->setPlainText("The trace of B stops before it has a result.");
    text_->setPlainText("Holding B against the levels of A…");
    job_.start(
        [outcome](const TaskControl& control) {
            return std::make_shared<const Diagnosis>(
                diagnose(outcome->sides[0].trace, outcome->sides[1].blocks, control));
        },
        [this](std::shared_ptr<const Diagnosis> diagnosis) { present(std::move(diagnosis)); });
}

void WhyPanel::present(std::shared_ptr<const Diagnosis> diagnosis) {
    diagnosis_ = comparison_.outcome() ? std::move(diagnosis) : nullptr;
    plot_->setDiagnosis(diagnosis_);
    plot_->setVisible(!diagnosis_ || diagnosis_->levels.size() > 1);
    const DiagnosisReport report = diagnosis_ ? reportDiagnosis(*comparison_.outcome()->sides[0].trace, *diagnosis_)
                                              : DiagnosisReport{"Waiting for both runs…"};
    const auto paragraph = [](const std::string& text, const QString& more = {}) {
        return text.empty() ? QString() : "<p style='margin: 0 0 6px'>" + qt(text).toHtmlEscaped() + more + "</p>";
    };
    const bool hasConflict = diagnosis_ && diagnosis_->firstConflict;
    text_->replaceHtml(
        "<b>" + paragraph(report.verdict) + "</b>" + paragraph(report.caution) + paragraph(report.evidence) +
        paragraph(report.conflict,
                  hasConflict ? ' ' + eventLink(diagnosis_->firstConflict->event, "Show that merge") : "") +
        paragraph(report.advice));
    offeredTest_ = report.test;
    test_->setVisible(report.test.has_value());
    if (report.test) {
        test_->setToolTip(QString("Run A with many seeds for %1 = %2, against B's result")
                              .arg(qt(report.test->option), qt(report.test->values).replace(",", ", ")));
    }
    swap_->setVisible(diagnosis_ && diagnosis_->verdict == Verdict::NotBetter &&
                      diagnosis_->cut < diagnosis_->referenceCut);
    marks_->setEnabled(hasConflict || marks_->isChecked());
}

/// On the input graph nothing straddles, so the marks would seem to do nothing there.
void WhyPanel::markStraddling(bool marks) {
    comparison_.setMarks(marks ? ComparisonMarks::Straddling : ComparisonMarks::None);
    if (marks && diagnosis_ && !diagnosis_->levels.empty() && run_.moment()->state().mergeCount() == 0)
        run_.goTo(diagnosis_->coarsest.position);
}

void WhyPanel::showFirstConflict() {
    if (!diagnosis_ || !diagnosis_->firstConflict) return;
    run_.goTo(diagnosis_->firstConflict->event);
    selection_.reveal({diagnosis_->firstConflict->pair.u});
    comparison_.setMarks(ComparisonMarks::Straddling);
}

}  // namespace levelscope
