#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace levelscope {

/// Throws OptionError unless the name is empty or one that ICU knows.
void checkEncodingName(const std::string& name);

/// That of the files which go with one of this encoding. Partitioners write ASCII, which UTF-16 and UTF-32 cannot read.
std::string encodingOfSideFiles(const std::string& named);

/// The one that a byte-order mark shows, else the named one, else "UTF-8".
std::string encodingOf(std::string_view bytes, const std::string& named);

/// Turns bytes of that encoding into UTF-8 without byte-order marks. A byte that cannot be decoded becomes an escape
/// such as ‹FC›, and the place of the first one is returned. Throws OptionError.
std::optional<std::size_t> convertToUtf8(std::string& bytes, const std::string& named = {});

/// Puts such an escape for each byte that is no part of a UTF-8 character.
void mendUtf8(std::string& text);

void appendUtf8(std::string& text, char32_t code);

/// The bytes of the character that a text, not empty, starts with; 0 where it is no valid UTF-8.
std::size_t utf8Length(std::string_view text);

bool isAscii(std::string_view text);

}  // namespace levelscope
