#pragma once

#include <QCheckBox>
#include <QPushButton>

#include "compare/diagnosis/diagnosis_report.h"
#include "widgets/common/panel.h"
#include "widgets/common/rich_text.h"
#include "widgets/model/comparison.h"
#include "widgets/model/selection.h"
#include "widgets/plots/diagnosis_plot.h"

namespace levelscope {

/// Says which phase of A lost the difference to B, and offers the experiment that would test it.
class WhyPanel : public Panel {
    Q_OBJECT

public:
    /// `run` is side A.
    WhyPanel(Comparison& comparison, Playback& run, Selection& selection, QWidget* parent = nullptr);

    /// Null while there is none.
    const Diagnosis* diagnosis() const { return diagnosis_.get(); }

Q_SIGNALS:
    void testRequested(const DiagnosisTest& test);
    void swapRequested();

protected:
    void refresh() override;

private:
    void present(std::shared_ptr<const Diagnosis> diagnosis);
    void markStraddling(bool marks);
    void showFirstConflict();

    Comparison& comparison_;
    Playback& run_;
    Selection& selection_;
    RichText* text_;
    DiagnosisPlot* plot_;
    QCheckBox* marks_;
    QPushButton* test_;
    QPushButton* swap_;
    std::shared_ptr<const Diagnosis> diagnosis_;
    std::optional<DiagnosisTest> offeredTest_;
    Job job_{this, "Explaining the difference"};
};

}  // namespace levelscope
