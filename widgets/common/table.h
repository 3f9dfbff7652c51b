#pragma once

#include <QAbstractTableModel>
#include <QTableView>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/task_control.h"
#include "widgets/common/job.h"

namespace levelscope {

struct Cell {
    Cell() = default;
    Cell(QString words) : text(std::move(words)) {}
    Cell(const char* words) : text(words) {}

    /// It sorts and exports by its value. Without a text it is shown in full.
    template <typename Number>
    static Cell of(Number value, QString shown = {}) {
        Cell cell(std::move(shown));
        cell.number = static_cast<double>(value);
        return cell;
    }

    QString shownText() const;

    QString text;
    std::optional<double> number;
};

/// Rows that are made only when they are looked at. The functions own what they read, and may run on any thread.
struct Table {
    enum class Emphasis { None, Strong, Faint };

    QStringList columns;
    std::size_t rowCount = 0;
    std::function<std::vector<Cell>(std::size_t row)> row;
    std::function<Emphasis(std::size_t row)> emphasis;
    /// Words stand under numbers, in all columns but the first.
    bool alignsRight = false;

    static Table of(QStringList columns, std::vector<std::vector<Cell>> rows, std::vector<Emphasis> emphases = {});
    std::string toCsv(const TaskControl& control = {}) const;
};

class TableModel;

/// Shows a table of any length, sorts it if asked, and exports it as CSV.
class TableView : public QTableView {
    Q_OBJECT

public:
    TableView(const QString& name, const QString& tip, bool sortable = false, QWidget* parent = nullptr);

    void setTable(Table table);
    const Table& table() const;
    /// By the table's own numbering, whatever the order on screen.
    void showRow(std::size_t row);
    void askAndExport();

Q_SIGNALS:
    void rowChosen(std::size_t row);

protected:
    void changeEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitToFont();
    void widenColumns();
    void sortRows();

    TableModel* model_;
    Job sortJob_{this, "Sorting"};
    Job exportJob_{this, "Exporting a table"};
};

}  // namespace levelscope
