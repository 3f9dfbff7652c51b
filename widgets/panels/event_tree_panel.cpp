#include "widgets/panels/event_tree_panel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QScopedValueRollback>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/panels/condition_edit.h"

namespace levelscope {

EventTreePanel::EventTreePanel(Playback& playback, QWidget* parent)
    : Panel("Events", parent),
      playback_(playback),
      model_(new EventTreeModel(this)),
      tree_(named(new QTreeView, "Event tree", {})),
      count_(makeNote()) {
    auto* filter = new ConditionEdit("Event filter", "Filter, as in: type == move and gain > 0");
    tree_->setModel(model_);
    tree_->setHeaderHidden(true);
    tree_->setUniformRowHeights(true);
    tree_->setIndentation(11);
    count_->hide();
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(filter);
    column->addWidget(count_);
    column->addWidget(tree_, 1);

    const auto startOver = [this] {
        isBuilt_ = false;
        markStale();
    };
    connect(filter, &ConditionEdit::entered, this, [this, startOver](const std::string& condition) {
        filter_ = condition;
        startOver();
    });
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, [this, startOver] {
        if (!playback_.isRecording()) startOver();
    });
    connect(&playback, &Playback::positionSettled, this, &EventTreePanel::markStale);
    connect(model_, &EventTreeModel::modelAboutToBeReset, this, [this] { openedToFollow_.clear(); });
    connect(tree_->selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& index) {
        // A view that gets the focus makes its first row current, which is no choice of the user's.
        if (!following_ && index.isValid() && tree_->selectionModel()->isSelected(index))
            playback_.goTo(model_->rangeOf(index).first);
    });
    connect(tree_, &QTreeView::clicked, this,
            [this](const QModelIndex& index) { playback_.goTo(model_->rangeOf(index).first); });
}

void EventTreePanel::refresh() {
    const bool isOutgrown = !job_.isRunning() && playback_.position() > model_->rangeOf({}).last;
    if (!std::exchange(isBuilt_, true) || isOutgrown) rebuild();
    followPosition();
}

void EventTreePanel::rebuild() {
    const std::shared_ptr<const Trace> trace = playback_.snapshot();
    const bool filters = trace && !filter_.empty();
    job_.cancel();
    count_->setVisible(filters);
    count_->setText("Searching…");
    model_->reset(filters ? nullptr : trace, nullptr);
    if (!filters) return;
    job_.start(
        [trace, filter = filter_](const TaskControl& control) { return findHits(*trace, Condition(filter), control); },
        [this, trace](Hits hits) {
            count_->setText(wholeText(hits.count()) + " of " + countText(trace->events.size(), "event"));
            model_->reset(trace, std::make_shared<const Hits>(std::move(hits)));
            followPosition();
        });
}

void EventTreePanel::followPosition() {
    const EventIndex position = playback_.position();
    if (tree_->currentIndex().isValid() && model_->rangeOf(tree_->currentIndex()).first == position) return;
    const QScopedValueRollback guard(following_, true);
    QModelIndexList path;
    for (QModelIndex index = model_->childAt({}, position); index.isValid(); index = model_->childAt(index, position)) {
        path << index;
        if (playback_.isFastForwarding() && path.size() > 1) break;
    }
    openedToFollow_.removeIf([&](const QModelIndex& index) {
        if (!path.contains(index)) tree_->collapse(index);
        return !path.contains(index);
    });
    for (qsizetype i = 0; i + 1 < path.size(); ++i) {
        if (!tree_->isExpanded(path[i])) openedToFollow_ << path[i];
        tree_->expand(path[i]);
    }
    tree_->setCurrentIndex(path.isEmpty() ? QModelIndex() : path.back());
    if (!path.isEmpty()) tree_->scrollTo(path.back());
}

}  // namespace levelscope
