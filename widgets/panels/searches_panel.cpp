#include "widgets/panels/searches_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "explain/summaries.h"
#include "explain/words.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {

SearchesPanel::SearchesPanel(Playback& playback, QWidget* parent)
    : Panel("Searches", parent),
      playback_(playback),
      table_(new TableView("Search table",
                           "A click on a heading sorts; a click on a row goes to the end of that search", true)) {
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(table_, 1);
    column->addLayout(makeRow({new QLabel("Grey: in a losing trial"), nullptr,
                               makeButton("Export CSV…", "Save the table", [this] { table_->askAndExport(); })}));

    const auto startOver = [this] {
        listed_.reset();
        markStale();
    };
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, [this, startOver] {
        if (!playback_.isRecording()) startOver();
    });
    connect(&playback, &Playback::positionSettled, this, &SearchesPanel::markStale);
    connect(table_, &TableView::rowChosen, this, [this](std::size_t row) {
        if (listed_) playback_.goTo(listed_->index.searches[row].end);
    });
}

void SearchesPanel::refresh() {
    if (playback_.trace() == nullptr) return table_->setTable({});
    if (!listed_) {
        listed_ = playback_.snapshot();
        const auto row = [trace = listed_](std::size_t number) -> std::vector<Cell> {
            const SearchRecord& search = trace->index.searches[number];
            return {Cell::of(trace->index.levelAt(search.begin, search.nodeCount)),
                    Cell::of(search.moves),
                    Cell::of(search.kept),
                    Cell::of(trace->graph().units().edge.toReal(search.gain)),
                    qt(words::excerpt(trace->index.reasonOf(search))),
                    Cell::of(search.begin),
                    qt(trialName(trace->index, search.trial))};
        };
        const auto emphasis = [trace = listed_](std::size_t number) {
            return trace->index.losingAncestor(trace->index.searches[number].trial) != 0 ? Table::Emphasis::Faint
                                                                                         : Table::Emphasis::None;
        };
        table_->setTable({{"level", "moves", "kept", "gain", "reason", "event", "trial"},
                          listed_->index.searches.size(),
                          row,
                          emphasis});
    }
    if (const SearchRecord* search = listed_->index.searchAt(playback_.position()))
        table_->showRow(search - listed_->index.searches.data());
}

}  // namespace levelscope
