#include "base/json.h"

#include <cmath>

#include "base/classic_locale.h"
#include "base/text.h"

namespace levelscope {
namespace {

/// Copying and printing JSON recurse, so depth is limited before anything is built.
void checkNesting(std::string_view text) {
    constexpr int kDeepest = 32;
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '"') inString = !inString;
        if (inString) {
            i += letter == '\\' ? 1 : 0;
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if ((letter == '[' || letter == '{') && ++depth > kDeepest) {
            throw JsonError(concat("the JSON is nested deeper than the limit of ", kDeepest), i + 1);
        }
    }
}

const Json& memberOfKind(const Json& object, std::string_view key, bool (Json::*isKind)() const, const char* kind) {
    const Json& value = member(object, key);
    if (!(value.*isKind)()) throw JsonError(concat(quote(key), " must be ", kind));
    return value;
}

}  // namespace

Json parseJson(std::string_view text) {
    checkNesting(text);
    const ClassicLocale decimalPoint;  // the parser takes no locale whose decimal mark is more than a byte
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::string_view message = error.what();
        const std::string_view cause = message.substr(std::min(message.find(" - ") + 3, message.size()));
        throw JsonError(concat("this is no valid JSON: ", cause.substr(0, 160)), error.byte);
    } catch (const Json::exception&) {
        throw JsonError("a number in the JSON is too large");
    }
}

bool isJsonObject(std::string_view text) {
    try {
        return text.find('\n') == std::string_view::npos && parseJson(text).is_object();
    } catch (const JsonError&) {
        return false;
    }
}

std::string formatJson(const Json& json) {
    const ClassicLocale sameAsParser;  // both call localeconv(), whose result all threads share
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool has(const Json& object, std::string_view key) {
    const auto found = object.find(key);
    return found != object.end() && !found->is_null();
}

const Json& member(const Json& object, std::string_view key) {
    const auto found = object.find(key);
    if (found == object.end()) throw JsonError(concat("the key ", quote(key), " is missing"));
    return *found;
}

const Json& listMember(const Json& object, std::string_view key) {
    return memberOfKind(object, key, &Json::is_array, "a list");
}

std::string textMember(const Json& object, std::string_view key) {
    return memberOfKind(object, key, &Json::is_string, "text").get<std::string>();
}

double numberMember(const Json& object, std::string_view key) {
    return memberOfKind(object, key, &Json::is_number, "a number").get<double>();
}

std::int64_t integerMember(const Json& object, std::string_view key, std::int64_t least, std::int64_t most) {
    return integerValue(member(object, key), key, least, most);
}

std::int64_t integerValue(const Json& value, std::string_view what, std::int64_t least, std::int64_t most) {
    if (value.is_number()) {
        const auto real = value.get<double>();
        if (std::abs(real) < 0x1p62 && real == std::floor(real)) {
            const auto whole = value.get<std::int64_t>();
            if (whole >= least && whole <= most) return whole;
        }
    }
    throw JsonError(
        concat(quote(what), " must be a whole number from ", least, " to ", most, ", not ", quote(formatJson(value))));
}

}  // namespace levelscope
