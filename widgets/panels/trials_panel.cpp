#include "widgets/panels/trials_panel.h"

#include <QBoxLayout>
#include <QScrollArea>

#include "widgets/common/controls.h"
#include "widgets/plots/attempts_plot.h"
#include "widgets/plots/trial_tree_plot.h"

namespace levelscope {

TrialsPanel::TrialsPanel(Playback& playback, QWidget* parent) : QWidget(parent) {
    setObjectName("Trials");
    auto* tree = new TrialTreePlot(playback);
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName("Trial tree area");
    scroller->setWidget(tree);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(scroller, 3);
    QLabel* twins = named(makeNote(), "Twin trials",
                          "Sibling trials differ only in how they break ties, and on coarse levels ratings seldom tie");
    twins->setContentsMargins(8, 0, 4, 0);
    twins->hide();
    column->addWidget(twins);
    column->addWidget(new AttemptsPlot(playback), 1);
    const auto nameTwins = [tree, twins] { showIfAny(*twins, tree->describeTwins()); };
    connect(tree, &TrialTreePlot::twinsChanged, this, nameTwins);
    connect(&playback, &Playback::positionSettled, this, nameTwins);
    connect(&playback, &Playback::positionSettled, this, [&playback, tree, scroller, column] {
        if (playback.trace() == nullptr) return;
        const bool forks = playback.trace()->index.trials.size() > 1;
        column->setStretch(0, forks ? 3 : 0);
        const QPoint place = tree->placeOf(playback.trace()->index.trialAt(playback.position())).toPoint();
        scroller->ensureVisible(place.x(), place.y());
    });
}

}  // namespace levelscope
