#include "widgets/panels/trials_panel.h"

#include <QBoxLayout>
#include <QScrollArea>

#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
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
    auto* attempts = new AttemptsPlot(playback);
    column->addWidget(attempts, 1);
    // A tree without a branch makes way for the attempts, and those make way where there is room for one plot only.
    const auto arrange = [this, &playback, scroller, tree, twins, attempts] {
        const Trace* trace = playback.trace();
        const bool hasOnlyAttempts =
            trace != nullptr && trace->index.trials.size() == 1 && trace->index.trials[0].attempts != kNoEvent;
        scroller->setVisible(!hasOnlyAttempts);
        attempts->setVisible(hasOnlyAttempts || !isCramped(*this));
        showIfAny(*twins, isCramped(*this) ? QString() : tree->describeTwins());
    };
    new RoomWatch(this, arrange);
    connect(tree, &TrialTreePlot::twinsChanged, this, arrange);
    connect(&playback, &Playback::positionSettled, this, arrange);
    connect(&playback, &Playback::positionSettled, this, [&playback, tree, scroller] {
        if (playback.trace() == nullptr) return;
        const QPoint place = tree->placeOf(playback.trace()->index.trialAt(playback.position())).toPoint();
        scroller->ensureVisible(place.x(), place.y());
    });
}

}  // namespace levelscope
