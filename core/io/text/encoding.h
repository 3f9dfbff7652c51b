#pragma once

#include <string>
#include <string_view>

namespace levelscope {

/// Turns UTF-16, UTF-32 and Windows-1252 into UTF-8, and drops byte-order marks.
void convertToUtf8(std::string& bytes);

/// Reads each byte that is no part of a UTF-8 character as Windows-1252, which includes Latin-1.
void mendUtf8(std::string& text);

void appendUtf8(std::string& text, char32_t code);

/// The bytes of the character that a text, not empty, starts with; 0 where it is no valid UTF-8.
std::size_t utf8Length(std::string_view text);

}  // namespace levelscope
