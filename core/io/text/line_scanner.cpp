#include "io/text/line_scanner.h"

#include <algorithm>
#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {

std::optional<double> parseReal(std::string_view word) {
    if (const auto value = parseDouble(word)) return value;
    std::string withPoint(word);
    std::replace(withPoint.begin(), withPoint.end(), ',', '.');
    return parseDouble(withPoint);
}

LineScanner::LineScanner(const TextFile& file, std::string_view commentMarks)
    : file_(file), commentMarks_(commentMarks), cursor_(file.text.data() + file.text.size()), lineEnd_(cursor_) {}

bool LineScanner::nextLine() {
    const std::string& text = file_.text;
    while (nextLineStart_ < text.size()) {
        const std::size_t end = std::min(text.find('\n', nextLineStart_), text.size());
        cursor_ = text.data() + nextLineStart_;
        lineEnd_ = text.data() + end;
        nextLineStart_ = end + 1;
        ++lineNumber_;
        const bool isComment = !hasWord() && cursor_ != lineEnd_;
        if (!isComment) return true;
    }
    cursor_ = lineEnd_;
    return false;
}

bool LineScanner::nextFilledLine() {
    while (nextLine()) {
        if (hasWord()) return true;
    }
    return false;
}

std::size_t LineScanner::spaceWidth() const {
    if (*cursor_ == ' ' || *cursor_ == '\t' || *cursor_ == '\f' || *cursor_ == '\v') return 1;
    return *cursor_ == '\xc2' && cursor_[1] == '\xa0' ? 2 : 0;  // the no-break space of text pasted from a web page
}

bool LineScanner::skipToOtherWord() {
    while (const std::size_t width = spaceWidth()) cursor_ += width;
    return cursor_ != lineEnd_ && commentMarks_.find(*cursor_) == std::string_view::npos;
}

std::string_view LineScanner::word() {
    if (!hasWord()) return {};
    const char* start = cursor_;
    while (cursor_ != lineEnd_ && spaceWidth() == 0) ++cursor_;
    return {start, cursor_};
}

std::size_t LineScanner::countWords() const {
    std::size_t count = 0;
    for (LineScanner ahead = *this; !ahead.word().empty();) ++count;
    return count;
}

std::size_t LineScanner::countFilledLines() const {
    std::size_t count = 0;
    for (LineScanner ahead = *this; ahead.nextFilledLine();) ++count;
    return count;
}

std::string_view LineScanner::requiredWord(std::string_view what) {
    if (!hasWord()) fail(concat("the line ends where the ", what, " should stand"));
    return word();
}

std::int64_t LineScanner::unusualInteger(std::string_view what) {
    const std::string_view text = requiredWord(what);
    if (const auto value = parseNumber<std::int64_t>(text)) return *value;
    const auto value = parseDouble(text);
    if (!value || !std::isfinite(*value)) fail(concat(quote(text), " is no ", what));
    if (std::abs(*value) > 0x1p53) fail(concat("the ", what, ' ', quote(text), " is too large"));
    if (*value != std::floor(*value)) fail(concat("the ", what, ' ', quote(text), " must be a whole number"));
    return static_cast<std::int64_t>(*value);
}

double LineScanner::real(std::string_view what) {
    const std::string_view text = requiredWord(what);
    const std::optional<double> value = parseReal(text);
    if (!value || !std::isfinite(*value)) fail(concat(quote(text), " is no ", what));
    return *value;
}

double LineScanner::fractionRead() const {
    return static_cast<double>(nextLineStart_) / static_cast<double>(file_.text.size() + 1);
}

void LineScanner::fail(const std::string& cause) const {
    throw FileError(file_.name, lineNumber_, cause);
}

}  // namespace levelscope
