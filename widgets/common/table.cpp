#include "widgets/common/table.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>
#include <QScrollBar>
#include <QTimer>
#include <algorithm>
#include <memory>

#include "base/text.h"
#include "io/files/files.h"
#include "io/text/csv.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {

QString Cell::shownText() const {
    return number && text.isEmpty() ? realText(*number, 12) : text;
}

Table Table::of(QStringList columns, std::vector<std::vector<Cell>> rows, std::vector<Emphasis> emphases) {
    emphases.resize(rows.size());
    const auto shared = std::make_shared<const std::vector<std::vector<Cell>>>(std::move(rows));
    return {std::move(columns), shared->size(), [shared](std::size_t number) { return (*shared)[number]; },
            [emphases = std::move(emphases)](std::size_t number) { return emphases[number]; }};
}

std::string Table::toCsv(const TaskControl& control) const {
    std::vector<std::string> cells;
    for (const QString& column : columns) cells.push_back(column.toStdString());
    std::string text = csvRow(cells);
    for (std::size_t number = 0; number < rowCount; ++number) {
        if (number % 1024 == 0) control.report(static_cast<double>(number) / static_cast<double>(rowCount));
        cells.clear();
        for (const Cell& cell : row(number)) {
            cells.push_back(cell.number ? std::string() : cell.text.toStdString());
            if (cell.number) appendJsonNumber(cells.back(), *cell.number);
        }
        text += csvRow(cells);
    }
    return text;
}

class TableModel : public QAbstractTableModel {
public:
    explicit TableModel(QWidget* view) : QAbstractTableModel(view), view_(view) {}

    const Table& table() const { return table_; }

    void reset(Table table, std::vector<std::uint32_t> order) {
        beginResetModel();
        table_ = std::move(table);
        order_ = std::move(order);
        cachedRow_.reset();
        endResetModel();
    }

    std::size_t rowAt(int place) const { return order_.empty() ? place : order_[place]; }
    int placeOf(std::size_t row) const {
        return static_cast<int>(order_.empty() ? row : std::find(order_.begin(), order_.end(), row) - order_.begin());
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_.rowCount);
    }
    int columnCount(const QModelIndex& /*parent*/) const override { return static_cast<int>(table_.columns.size()); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? table_.columns.value(section) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const std::size_t row = rowAt(index.row());
        if (std::exchange(cachedRow_, row) != row) cells_ = table_.row(row);
        const Cell& cell = cells_[index.column()];
        const Table::Emphasis emphasis = table_.emphasis ? table_.emphasis(row) : Table::Emphasis::None;
        switch (role) {
            case Qt::DisplayRole:
                return (index.column() > 0 && !(cell.number && cell.text.isEmpty()) ? "  " : "") + cell.shownText();
            case Qt::ToolTipRole: return cell.text.size() > 12 ? plainTooltip(cell.text) : QVariant();
            case Qt::TextAlignmentRole:
                return QVariant::fromValue(
                    Qt::AlignVCenter |
                    (cell.number || (index.column() > 0 && table_.alignsRight) ? Qt::AlignRight : Qt::AlignLeft));
            case Qt::BackgroundRole:
                return emphasis == Table::Emphasis::Strong ? withAlpha(Theme::of(*view_).accent, 0.16) : QVariant();
            case Qt::ForegroundRole:
                return emphasis == Table::Emphasis::Faint ? Theme::of(*view_).mutedText : QVariant();
            default: return {};
        }
    }

private:
    QWidget* view_;
    Table table_;
    std::vector<std::uint32_t> order_;
    mutable std::optional<std::size_t> cachedRow_;
    mutable std::vector<Cell> cells_;
};

TableView::TableView(const QString& name, const QString& tip, bool sortable, QWidget* parent)
    : QTableView(parent), model_(new TableModel(this)) {
    nameControl(this, name, tip);
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setMinimumHeight(60);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    QHeaderView* header = horizontalHeader();
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setMinimumSectionSize(24);
    header->setResizeContentsPrecision(30);
    header->setSectionsClickable(sortable);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    connect(header, &QHeaderView::sortIndicatorChanged, this, &TableView::sortRows);
    connect(this, &QTableView::clicked, this,
            [this](const QModelIndex& index) { Q_EMIT rowChosen(model_->rowAt(index.row())); });
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &TableView::widenColumns);
    connect(model_, &QAbstractItemModel::modelReset, this, &TableView::widenColumns, Qt::QueuedConnection);
    connect(&exportJob_, &Job::failed, this, [this](const QString& message) { showError(this, message); });
}

const Table& TableView::table() const {
    return model_->table();
}

void TableView::setTable(Table table) {
    if (table.columns != model_->table().columns) horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    model_->reset(std::move(table), {});
    fitToFont();
    sortRows();
}

void TableView::fitToFont() {
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    resizeColumnsToContents();
}

/// Columns are measured by the rows in sight, and longer numbers may come into it.
void TableView::widenColumns() {
    for (int column = 0; column < table().columns.size(); ++column) {
        if (const int needed = sizeHintForColumn(column); needed > columnWidth(column)) setColumnWidth(column, needed);
    }
}

void TableView::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange) QTimer::singleShot(0, this, &TableView::fitToFont);
}

void TableView::showRow(std::size_t row) {
    if (row >= table().rowCount) return;
    const QModelIndex index = model_->index(model_->placeOf(row), 0);
    setCurrentIndex(index);
    scrollTo(index);
}

void TableView::sortRows() {
    const int column = horizontalHeader()->sortIndicatorSection();
    const bool isSorted = column >= 0 && column < table().columns.size();
    horizontalHeader()->setSortIndicatorShown(isSorted);
    if (!isSorted) return sortJob_.cancel();
    // A first click brings the largest values to the top, which are the ones that people look for.
    const bool largestFirst = horizontalHeader()->sortIndicatorOrder() == Qt::AscendingOrder;
    const auto sort = [table = table(), column, largestFirst](const TaskControl& control) {
        std::vector<Cell> keys(table.rowCount);
        std::vector<std::uint32_t> order(table.rowCount);
        for (std::uint32_t row = 0; row < table.rowCount; ++row) {
            if (row % 4096 == 0) control.report(row / static_cast<double>(table.rowCount));
            keys[row] = table.row(row)[column];
            order[row] = row;
        }
        std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
            if (largestFirst) std::swap(a, b);
            return std::tie(keys[a].number, keys[a].text) < std::tie(keys[b].number, keys[b].text);
        });
        return order;
    };
    sortJob_.start(sort, [this](std::vector<std::uint32_t> order) {
        model_->reset(table(), std::move(order));
        scrollToTop();
    });
}

void TableView::askAndExport() {
    const QString name = accessibleName().toLower();
    const QString path =
        askForFileToSave(this, "Export " + name, QString(name).replace(' ', '-'), {"CSV table (*.csv)"});
    if (path.isEmpty()) return;
    exportJob_.setWritesFile();
    exportJob_.run(
        [table = table(), path](const TaskControl& control) { writeFile(toPath(path), table.toCsv(control)); });
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("&Export as CSV…", this, &TableView::askAndExport);
    menu->popup(event->globalPos());
}

void TableView::keyPressEvent(QKeyEvent* event) {
    const bool chooses = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!chooses || !currentIndex().isValid()) return QTableView::keyPressEvent(event);
    Q_EMIT rowChosen(model_->rowAt(currentIndex().row()));
}

}  // namespace levelscope
