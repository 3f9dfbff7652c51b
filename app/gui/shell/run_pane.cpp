#include "gui/shell/run_pane.h"

#include <QMenu>

#include "explain/summaries.h"
#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
#include "widgets/common/words.h"
#include "widgets/transport/bookmark_note.h"
#include "widgets/transport/readout.h"
#include "widgets/transport/timeline.h"
#include "widgets/transport/transport_actions.h"

namespace levelscope {

RunPane::RunPane(RunSlot& slot, ViewState& view, Selection& selection, std::size_t side)
    : slot_(slot),
      view_(new GraphView(slot.playback, view, selection, side == 0 ? "Graph" : "Graph B")),
      header_(new QWidget),
      source_(named(new QToolButton, side == 0 ? "Side A" : "Side B", "Choose what this side shows")) {
    source_->setPopupMode(QToolButton::InstantPopup);
    source_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QHBoxLayout* row = makeRow({source_});
    row->setStretch(0, 1);
    row->setContentsMargins(2, 2, 2, 2);
    header_->setLayout(row);
    header_->hide();
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(header_);
    column->addWidget(new Readout(slot.playback, side == 0 ? "Readout" : "Readout B"));
    column->addWidget(view_, 1);

    new BookmarkNote(slot.playback, slot.markers, view_);

    const auto name = [this, side] {
        // A button that is too narrow would cut off both ends.
        const int room = source_->width() - 2 * fontMetrics().height();
        const QString run = slot_.playback.trace() != nullptr ? qt(describeRun(*slot_.playback.trace())) : "…";
        source_->setText(
            fittingWords((side == 0 ? "A: " : "B: ") + run, QFontMetricsF(font()), room).replace('&', "&&"));
        source_->setToolTip(plainTooltip(run + "\nChoose what this side shows"));
    };
    connect(&slot.playback, &Playback::traceChanged, this, name);
    new RoomWatch(source_, name);
    name();
}

void RunPane::addToHeader(QAction* action) {
    header_->layout()->addWidget(makeToolButton(action, Qt::ToolButtonTextOnly));
}

void RunPane::showOwnTransport(bool shown) {
    delete std::exchange(transport_, nullptr);
    if (!shown) return;
    transport_ = new QWidget;
    auto* actions = new TransportActions(slot_.playback, transport_);
    auto* timeline = named(new Timeline(slot_.playback, slot_.markers), "Timeline of B", {});
    for (QAction* action : actions->findChildren<QAction*>() + timeline->actions()) {
        action->setShortcuts({});  // the keys belong to the first side
        action->setToolTip(tipOf(*action));
        action->setObjectName(action->objectName() + " of B");
    }
    QVBoxLayout* column = makeColumn(transport_);
    column->addLayout(
        makeRow({makeToolButton(actions->stepBack), makeToolButton(actions->play), makeToolButton(actions->stepForward),
                 makeToolButton(actions->nextSearch, Qt::ToolButtonTextOnly), nullptr}));
    column->addWidget(timeline);
    layout()->addWidget(transport_);
}

}  // namespace levelscope
