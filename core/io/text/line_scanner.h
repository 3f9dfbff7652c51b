#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/text_file.h"

namespace levelscope {

/// A word as a number. Spaces part the words, so a comma in one can only be a decimal one.
std::optional<double> parseReal(std::string_view word);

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

    /// `what` names the word for the error, as in "node number".
    std::string_view requiredWord(std::string_view what);

    /// Takes the next word if it is a short run of digits and not 0, as nearly all of a graph file is.
    bool takePositive(std::int64_t& number) {
        if (!hasWord()) return false;
        const char* end = cursor_;
        std::uint64_t value = 0;
        for (; isDigit(*end); ++end) value = value * 10 + static_cast<std::uint64_t>(*end - '0');
        if (value == 0 || end - cursor_ > 18 || (*end != ' ' && end != lineEnd_ && *end != '\t')) return false;
        cursor_ = end;
        number = static_cast<std::int64_t>(value);
        return true;
    }

    /// The next word as a whole number.
    std::int64_t integer(std::string_view what) {
        std::int64_t number = 0;
        return takePositive(number) ? number : unusualInteger(what);
    }

    /// Goes to the next word, on whichever line it stands. False at the end of the file.
    bool seekWord() { return hasWord() || nextFilledLine(); }

    /// How many words are left on the line.
    std::size_t countWords() const;
    /// How many are left after this one.
    std::size_t countFilledLines() const;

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
    std::int64_t unusualInteger(std::string_view what);

    const TextFile& file_;
    std::string_view commentMarks_;
    std::size_t nextLineStart_ = 0;
    std::size_t lineNumber_ = 0;
    const char* cursor_;
    const char* lineEnd_;
};

}  // namespace levelscope
