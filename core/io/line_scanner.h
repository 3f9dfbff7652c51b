#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/text_file.h"

namespace levelscope {

/// Walks through a text file line by line and word by word, and knows where it is when something is wrong.
class LineScanner {
public:
    /// A line that starts with one of `commentMarks` is skipped, and so is the rest of a line after one.
    LineScanner(const TextFile& file, std::string_view commentMarks);

    /// Goes to the next line that is no comment, blank or not. False at the end of the file.
    bool nextLine();
    bool nextFilledLine();

    bool hasWord() {
        while (*cursor_ == ' ') ++cursor_;
        if (isDigit(*cursor_)) return true;
        return cursor_ != lineEnd_ && skipToOtherWord();
    }

    /// The next word of the line, or nothing at its end.
    std::string_view word();

    /// The next word as a whole number. `what` names it for the error, as in "node number".
    std::int64_t integer(std::string_view what) {
        // Nearly all of a graph file is short runs of digits.
        if (hasWord()) {
            const char* end = cursor_;
            std::uint64_t value = 0;
            for (; isDigit(*end); ++end) value = value * 10 + static_cast<std::uint64_t>(*end - '0');
            if (end - cursor_ <= 18 && (*end == ' ' || end == lineEnd_)) {
                cursor_ = end;
                return static_cast<std::int64_t>(value);
            }
        }
        return unusualInteger(what);
    }

    /// The next word as a finite number.
    double real(std::string_view what);

    std::size_t lineNumber() const { return lineNumber_; }
    double fractionRead() const;

    /// Throws a FileError for the current line.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    static bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }
    std::size_t spaceWidth() const;
    bool skipToOtherWord();
    std::string_view requiredWord(std::string_view what);
    std::int64_t unusualInteger(std::string_view what);

    const TextFile& file_;
    std::string_view commentMarks_;
    std::size_t nextLineStart_ = 0;
    std::size_t lineNumber_ = 0;
    const char* cursor_;
    const char* lineEnd_;
};

}  // namespace levelscope
