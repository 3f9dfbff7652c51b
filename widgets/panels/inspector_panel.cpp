#include "widgets/panels/inspector_panel.h"

#include <QBoxLayout>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/panels/inspection.h"

namespace levelscope {

InspectorPanel::InspectorPanel(Playback& playback, Selection& selection, QWidget* parent)
    : Panel("Inspector", parent),
      playback_(playback),
      selection_(selection),
      search_(named(new QLineEdit, "Find node", "A node's number or label, or an edge as in 3-7; then Enter")),
      text_(new RichText("Inspection")) {
    search_->setPlaceholderText("Find a node (17, or its label) or an edge (3-7)");
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(search_);
    column->addWidget(text_, 1);

    const auto forget = [this] {
        job_.cancel();
        history_.clear();
        visited_ = kNoEvent;
        markStale();
    };
    connect(&playback, &Playback::traceChanged, this, forget);
    connect(&selection, &Selection::changed, this, forget);
    connect(&playback, &Playback::positionSettled, this, &InspectorPanel::markStale);
    connect(&playback, &Playback::transportChanged, this, &InspectorPanel::markStale);
    connect(text_, &RichText::nodeChosen, this, [this](NodeId node) { selection_.reveal({node}); });
    connect(text_, &RichText::eventChosen, this, [this](EventIndex event) {
        selection_.select(shownPick());  // the history is that of this node, wherever it leads
        playback_.goTo(visited_ = event);
    });
    connect(search_, &QLineEdit::returnPressed, this, [this] {
        if (playback_.trace() == nullptr) return;
        const Pick pick = findPick(*playback_.trace()->input, search_->text());
        if (!pick.isEmpty()) {
            search_->clearFocus();  // the keys should step again
            return selection_.reveal(pick);
        }
        text_->setPlainText(QString("There is no node “%1”. Nodes are numbered from 1 to %2.")
                                .arg(search_->text(), wholeText(playback_.trace()->graph().nodeCount())));
    });
}

void InspectorPanel::startSearching() {
    search_->setFocus();
    search_->selectAll();
}

Pick InspectorPanel::shownPick() const {
    if (!selection_.current().isEmpty() || playback_.moment() == nullptr || playback_.concealsFuture())
        return selection_.current();
    return {playback_.moment()->focusNode()};
}

void InspectorPanel::refresh() {
    const Moment* moment = playback_.moment();
    const Pick pick = shownPick();
    if (moment == nullptr || pick.node >= moment->trace().graph().nodeCount()) {
        return text_->replaceHtml(
            "This panel follows the node of the current event. Click a node or an edge in the graph, or find one "
            "above, to stay with that one.");
    }
    if (selection_.current().isEmpty()) history_.clear();
    const QString facts = inspect(*moment, pick);
    const auto show = [this, facts] { text_->replaceHtml(QString(facts).replace("<!--history-->", history_)); };
    show();
    if (playback_.position() == visited_ || pick.isEdge() || (selection_.current().isEmpty() && playback_.isPlaying()))
        return job_.cancel();
    const auto explain = [trace = playback_.snapshot(), position = playback_.position(),
                          pick](const TaskControl& control) {
        return describeHistory(*trace, pick.node, explainNode(*trace, position, pick.node, control));
    };
    job_.start(explain, [this, show](const QString& history) {
        history_ = history;
        show();
    });
}

}  // namespace levelscope
