#include "gui/shell/file_preview.h"

#include <utility>

#include "io/files/files.h"
#include "io/formats/tables/rows.h"
#include "io/read_graph.h"
#include "io/text/text_file.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr std::size_t kPreviewRows = 30;
constexpr std::size_t kPreviewColumns = 40;
/// Before its arrays start.
constexpr std::size_t kTextLinesOfBinary = 2;

QString roleOf(std::size_t column, const TableUse& use) {
    return column == use.source ? ": from" : column == use.target ? ": to" : column == use.weight ? ": weight" : "";
}

}  // namespace

FilePreview::FilePreview(const std::filesystem::path& path, const std::string& encoding) {
    const TextFile file = decodeGraphFile(path, readFile(path), encoding);
    const bool isText = file.text.find('\0') == std::string::npos;
    for (std::size_t line = 1; line <= (isText ? kPreviewRows : kTextLinesOfBinary); ++line)
        lines_.push_back({{excerptOf(file, line)}, line});
    while (!lines_.empty() && lines_.back()[0].empty()) lines_.pop_back();
    try {
        if (isText) rows_ = firstRows(RowScanner(file, kMaxRowOfNodes), kPreviewRows);
    } catch (const FileError&) {
        // It is no table, so its lines are shown.
    }
}

Table FilePreview::table(const std::optional<TableUse>& use) const {
    const bool isTable = use && !rows_.empty();
    const Rows rows = isTable ? rows_ : lines_;
    std::size_t width = 1;
    for (const Row& row : rows) width = std::clamp(row.cells.size(), width, kPreviewColumns);
    QStringList titles{""};
    for (std::size_t column = 0; column < width; ++column)
        titles << (isTable ? QString::number(column + 1) + roleOf(column, *use) : "Text");
    std::vector<std::vector<Cell>> cells;
    std::vector<Table::Emphasis> emphases;
    for (const Row& row : rows) {
        std::vector<Cell>& shown = cells.emplace_back(1, Cell::of(row.line, QString("line %1").arg(row.line)));
        const bool isSkipped = isTable && row.line < use->firstLine;
        // R leaves out the heading above the names of its rows.
        if (isSkipped && row.cells.size() + 1 == use->headings.size() && use->headings[1] == row[0])
            shown.emplace_back();
        for (std::size_t column = 0; shown.size() <= width; ++column)
            shown.emplace_back(printable(qt(row[column])).left(200));
        emphases.push_back(isSkipped ? Table::Emphasis::Faint : Table::Emphasis::None);
    }
    return Table::of(titles, std::move(cells), std::move(emphases));
}

}  // namespace levelscope
