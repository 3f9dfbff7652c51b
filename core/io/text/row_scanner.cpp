#include "io/text/row_scanner.h"

#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

bool startsComment(std::string_view text) {
    return (text.starts_with('#') && !startsWithCellError(text)) || text.starts_with('%') || text.starts_with("// ") ||
           text.starts_with("```");
}

/// The start of the first filled lines, without what is in quotes or brackets.
std::vector<std::string> sampleBareLines(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() < 64) {
        const std::string_view line = trimmed(takeField(text, "\n")).substr(0, 4096);
        if (line.empty() || startsComment(line)) continue;
        std::string& bare = lines.emplace_back();
        for (std::size_t at = 0; at < line.size(); ++at) {
            if (line.substr(at).starts_with(" # ")) break;
            bare += line[at];
            const std::size_t bracket = std::string_view("\"({").find(line[at]);
            if (bracket == std::string_view::npos) continue;
            if (const std::size_t close = line.find("\")}"[bracket], at + 1); close != line.npos) at = close;
        }
    }
    return lines;
}

/// As in "a b 1,5".
bool isCommaDecimal(std::string_view line) {
    const std::size_t lastWord = line.find_last_of(" \t") + 1;
    return line.find(',') > lastWord && line.find_first_of(" \t") + 1 < lastWord &&
           looksLikeNumber(line.substr(lastWord));
}

char detectSeparator(std::string_view text) {
    const std::vector<std::string> lines = sampleBareLines(text);
    const auto isSpacedNumbers = [](const std::string& line) {
        return line.find_first_not_of("0123456789. \t") == std::string::npos;
    };
    if (std::all_of(lines.begin(), lines.end(), isSpacedNumbers)) return ' ';
    // Titles have no separators, and in a short table they may be most of the lines.
    for (const std::size_t share : {2, 4}) {
        for (const char separator : {'\t', ';', '|', ','}) {
            const auto parts = [&](const std::string& line) {
                return line.find(separator) != std::string::npos && !(separator == ',' && isCommaDecimal(line));
            };
            const auto votes = static_cast<std::size_t>(std::count_if(lines.begin(), lines.end(), parts));
            if (votes * share > lines.size() && (share == 2 || parts(lines.back()))) return separator;
        }
    }
    return ' ';
}

}  // namespace

RowScanner::RowScanner(const TextFile& file, std::size_t mostCells)
    : file_(file), mostCells_(mostCells), rest_(file.text) {
    std::string_view first = restOfLine();
    if (first.size() == 7 && first.starts_with('"')) first = first.substr(1, 5);
    if (first.size() == 5 && toLower(first).starts_with("sep=") && first.back() != '"') {  // Excel's hint
        separator_ = first.back();
        rest_.remove_prefix(restOfLine().size());
    } else {
        separator_ = detectSeparator(rest_);
    }
}

bool RowScanner::next(Row& row) {
    row.cells.clear();
    while (row.cells.empty() && !rest_.empty()) {
        row.line = line_;
        skipSpaces();
        row.isFirstQuoted = rest_.starts_with('"');
        if (!atComment()) readCells(row);
        row.width = row.cells.size();
        while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
        rest_.remove_prefix(std::min(restOfLine().size() + 1, rest_.size()));
        ++line_;
    }
    return !row.cells.empty();
}

double RowScanner::fractionRead() const {
    return 1 - static_cast<double>(rest_.size()) / static_cast<double>(file_.text.size() + 1);
}

bool RowScanner::atComment() const {
    if (!startsComment(rest_)) return false;
    const std::string_view line = restOfLine();
    return !allowsHashNames_ || line.find(separator_) == std::string_view::npos || line.substr(1).starts_with(' ');
}

void RowScanner::skipSpaces() {
    while (rest_.starts_with(' ') || (separator_ != '\t' && rest_.starts_with('\t')) || rest_.starts_with("\u00a0")) {
        rest_.remove_prefix(rest_.front() == '\xc2' ? 2 : 1);
    }
}

void RowScanner::readCells(Row& row) {
    bool endsWithSeparator = false;
    for (; !atLineEnd(); skipSpaces()) {
        const bool followsNodes = row.cells.size() >= 2;
        if (followsNodes && separator_ == ' ' && startsComment(rest_)) return;
        if (followsNodes && rest_.front() == '{') {  // NetworkX's attributes
            row.cells.emplace_back(trimmed(restOfLine()));
            return;
        }
        if (row.cells.size() == mostCells_) {
            throw FileError(file_.name, line_, concat("the row is over the limit of ", mostCells_, " cells"));
        }
        std::string& cell = row.cells.emplace_back();
        if (rest_.front() == '"') readQuoted(cell);
        cell += takePlain();
        if (const std::string_view bare = trimmed(cell); bare.size() != cell.size()) cell = std::string(bare);
        endsWithSeparator = rest_.starts_with(separator_);
        if (endsWithSeparator) rest_.remove_prefix(1);
    }
    if (endsWithSeparator && separator_ != ' ') row.cells.emplace_back();
}

void RowScanner::readQuoted(std::string& cell) {
    while (true) {
        const std::size_t close = rest_.find('"', 1);
        if (close == std::string_view::npos) throw FileError(file_.name, line_, "a quote is opened but never closed");
        const std::string_view piece = rest_.substr(1, close - 1);
        cell += piece;
        line_ += static_cast<std::size_t>(std::count(piece.begin(), piece.end(), '\n'));
        rest_.remove_prefix(close + 1);
        if (!rest_.starts_with('"')) return;
        cell += '"';
    }
}

std::string_view RowScanner::takePlain() {
    const bool isSpaced = separator_ == ' ';
    bool inTuple = isSpaced && rest_.starts_with('(');  // NetworkX names the nodes of grids "(0, 1)"
    std::size_t end = 0;
    for (; end < rest_.size() && rest_[end] != '\n'; ++end) {
        const char letter = rest_[end];
        inTuple &= letter != ')';
        const bool isOtherSpace = letter == '\t' || (letter == '\xc2' && rest_.substr(end).starts_with("\u00a0"));
        if (!inTuple && (letter == separator_ || (isSpaced && isOtherSpace))) break;
    }
    const std::string_view text = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return text;
}

}  // namespace levelscope
