#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/files/read_limits.h"
#include "io/text/text_file.h"

namespace levelscope {

/// A row of a table, without the empty cells at its end.
struct Row {
    std::vector<std::string> cells;
    std::size_t line = 0;
    bool isFirstQuoted = false;
    /// With those empty cells.
    std::size_t width = 0;

    std::string_view operator[](std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
    }
};

/// Splits a text into rows and cells, at the separator that its first lines use.
class RowScanner {
public:
    explicit RowScanner(const TextFile& file, std::size_t mostCells = kMaxColumns);

    /// A tab, ';', '|', ',', or ' ' for any run of white space.
    char separator() const { return separator_; }
    void setSeparator(char separator) { separator_ = separator; }

    /// Reads the next row that is neither empty nor a comment. False at the end of the file. Throws FileError.
    bool next(Row& row);
    void skip(std::size_t rows) {
        for (Row row; rows > 0; --rows) next(row);
    }

    /// From here on, "#tag,other" is a row; "# text" and a line without a separator stay comments.
    void allowHashNames() { allowsHashNames_ = separator_ != ' '; }

    const std::string& fileName() const { return file_.name; }
    double fractionRead() const;

private:
    bool atComment() const;
    bool atLineEnd() const { return rest_.empty() || rest_.front() == '\n'; }
    std::string_view restOfLine() const { return rest_.substr(0, rest_.find('\n')); }
    void skipSpaces();
    void readCells(Row& row);
    void readQuoted(std::string& cell);
    std::string_view takePlain();

    const TextFile& file_;
    std::size_t mostCells_;
    std::string_view rest_;
    std::size_t line_ = 1;
    char separator_ = ' ';
    bool allowsHashNames_ = false;
};

}  // namespace levelscope
