#pragma once

#include <string_view>

#include "io/text/text_file.h"

namespace levelscope {

/// Splits a text into words, strings with their quotes, and brackets, and leaves the comments of C++ and Python out.
class TokenScanner {
public:
    /// Code has commas between its tokens, and strings of one line with escapes. GML has neither.
    enum class Syntax { Code, Gml };

    explicit TokenScanner(const TextFile& file, Syntax syntax = Syntax::Code)
        : rest_(file.text), isCode_(syntax == Syntax::Code) {}

    /// Of the latest token.
    std::size_t line() const { return line_; }

    /// Empty at the end of the file.
    std::string_view next();
    std::string_view peek() const { return TokenScanner(*this).next(); }

    /// False, and at the end of the file, if there is none.
    bool skipPast(std::string_view wanted);

private:
    std::string_view take(std::size_t size);

    std::string_view rest_;
    bool isCode_;
    std::size_t line_ = 1;
};

}  // namespace levelscope
