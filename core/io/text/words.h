#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace levelscope {

inline constexpr std::string_view kDigits = "0123456789";

inline bool isDigits(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), [](char at) { return at >= '0' && at <= '9'; });
}

inline bool isOneOf(std::string_view word, std::initializer_list<std::string_view> choices) {
    return std::find(choices.begin(), choices.end(), word) != choices.end();
}

/// Whatever the case of their ASCII letters.
bool isSameWord(std::string_view first, std::string_view second);

/// The first few, for a message: 'a', 'b', 'c'.
std::string quotedList(std::span<const std::string> words);

/// Without the white space around it, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// Takes the text before the first of these separators off `rest`, and that separator too.
inline std::string_view takeField(std::string_view& rest, std::string_view separators) {
    const std::size_t end = separators.size() == 1 ? rest.find(separators[0]) : rest.find_first_of(separators);
    const std::string_view field = rest.substr(0, end);
    rest.remove_prefix(std::min(field.size() + 1, rest.size()));
    return field;
}

/// A number with a decimal point, whose exponent may be Fortran's, as in 1.0D+00.
std::optional<double> parseDouble(std::string_view word);

/// Whether it is a number in some country's spelling.
bool looksLikeNumber(std::string_view word);

/// Whether it starts with what a spreadsheet shows for a formula that failed, such as #REF!.
bool startsWithCellError(std::string_view text);

/// Whether it is how R, pandas, a database or a spreadsheet writes that a value is missing.
bool isMissingValue(std::string_view word);

}  // namespace levelscope
