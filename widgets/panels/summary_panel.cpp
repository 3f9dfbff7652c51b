#include "widgets/panels/summary_panel.h"

#include <QHeaderView>

#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"
#include "widgets/panels/summary_table.h"

namespace levelscope {

SummaryPanel::SummaryPanel(const Comparison& comparison, QWidget* parent)
    : QWidget(parent),
      comparison_(comparison),
      caveat_(named(makeCaution(), "Caveat", {})),
      table_(new TableView("Comparison table",
                           "Settings that differ are highlighted. Times are of a second run, unrecorded and alone. "
                           "Right-click to export.")) {
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->horizontalHeader()->setStretchLastSection(false);
    table_->setWordWrap(true);
    new RoomWatch(table_->viewport(), [this] { fitNames(); });
    connect(table_, &TableView::columnsFitted, this, &SummaryPanel::fitNames);
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(caveat_);
    column->addWidget(table_, 1);
    connect(&comparison, &Comparison::outcomeChanged, this, &SummaryPanel::fill);
    connect(&comparison, &Comparison::secondsChanged, this, &SummaryPanel::fill);
}

void SummaryPanel::fill() {
    if (!comparison_.outcome()) {
        caveat_->hide();
        return table_->setTable(Table::of({"", "A", "B"}, {{"Waiting for both runs…", "", ""}}));
    }
    const auto& [first, second] = comparison_.outcome()->sides;
    showIfAny(*caveat_, caveatOf(*first.trace, *second.trace));
    table_->setTable(summaryTable(first, second, {comparison_.seconds(0), comparison_.seconds(1)}));
}

/// The numbers get the room that they need, and the names wrap in the rest.
void SummaryPanel::fitNames() {
    constexpr int kLeastLetters = 13;
    const int numbers = table_->horizontalHeader()->length() - table_->columnWidth(0);
    table_->setColumnWidth(
        0, std::max(table_->viewport()->width() - numbers, kLeastLetters * fontMetrics().averageCharWidth()));
    table_->resizeRowsToContents();
}

}  // namespace levelscope
