#pragma once

#include <string_view>

#include "io/text/text_file.h"

namespace levelscope {

/// Words, strings in quotes and brackets, without commas and the comments of C++ and Python.
class TokenScanner {
public:
    explicit TokenScanner(const TextFile& file) : rest_(file.text) {}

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
    std::size_t line_ = 1;
};

}  // namespace levelscope
