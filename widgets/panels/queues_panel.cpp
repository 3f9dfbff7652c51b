#include "widgets/panels/queues_panel.h"

#include <QBoxLayout>

#include "explain/narration.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

Table tableOf(const QueueListing& listing) {
    using Standing = QueueListing::Row::Standing;
    QStringList columns;
    for (const std::string& column : listing.columns) columns << qt(column);
    std::vector<std::vector<Cell>> rows;
    std::vector<Table::Emphasis> emphases;
    for (const QueueListing::Row& row : listing.rows) {
        std::vector<Cell>& cells = rows.emplace_back();
        for (const auto& [text, number] : row.cells)
            cells.push_back(number ? Cell::of(*number, qt(text)) : Cell(qt(text)));
        emphases.push_back(row.standing == Standing::Next      ? Table::Emphasis::Strong
                           : row.standing == Standing::Blocked ? Table::Emphasis::Faint
                                                               : Table::Emphasis::None);
    }
    return Table::of(columns, std::move(rows), std::move(emphases));
}

}  // namespace

QueuesPanel::QueuesPanel(const Playback& playback, Selection& selection, QWidget* parent)
    : Panel("Queues", parent),
      playback_(playback),
      verdict_(named(makeNote(), "What comes next", {})),
      table_(new TableView("Queue entries", "A click shows the node or the edge")) {
    QVBoxLayout* column = makeColumn(this);
    verdict_->setMinimumWidth(100);
    column->addWidget(verdict_);
    column->addWidget(table_, 1);
    connect(&playback, &Playback::positionSettled, this, &QueuesPanel::markStale);
    connect(&playback, &Playback::transportChanged, this, &QueuesPanel::markStale);
    connect(table_, &TableView::rowChosen, this,
            [this, &selection](std::size_t row) { selection.reveal(picks_[row]); });
}

void QueuesPanel::refresh() {
    const auto show = [this](const QueueListing& listing) {
        verdict_->setText(qt(listing.verdict));
        picks_.clear();
        for (const QueueListing::Row& row : listing.rows) picks_.push_back({row.node, row.other});
        table_->setTable(tableOf(listing));
    };
    job_.cancel();
    if (playback_.trace() == nullptr) return show({});
    if (playback_.isFastForwarding()) return show({"Pause to see the queues."});
    if (playback_.concealsFuture()) return show({"The queues would give the answer away."});
    job_.start([trace = playback_.snapshot(),
                position = playback_.position()](const TaskControl&) { return queuesAt(Moment(trace, position)); },
               show);
}

}  // namespace levelscope
