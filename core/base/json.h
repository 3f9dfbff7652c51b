#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

namespace levelscope {

using Json = nlohmann::ordered_json;

/// JSON that is malformed, or lacks what is needed.
class JsonError : public std::runtime_error {
public:
    explicit JsonError(const std::string& cause, std::size_t byte = 0) : std::runtime_error(cause), offset(byte) {}

    /// Where in the text a syntax error or too deep a nesting is; 0 for other errors.
    std::size_t offset;
};

/// Refuses nesting deeper than 32. Throws JsonError.
Json parseJson(std::string_view text);
bool isJsonObject(std::string_view text);
/// On one line. Bytes that are no UTF-8 are replaced.
std::string formatJson(const Json& json);

/// The line, from 1, on which a value of a valid JSON text begins, or its key if it has one. The path has keys and
/// places in lists, as in {"steps", "2", "show"}. Where it leads nowhere, the line of its longest part that exists.
std::size_t lineOfValue(std::string_view text, std::span<const std::string> path);
/// The line of the error's offset, or 0.
std::size_t lineOfError(std::string_view text, const JsonError& error);

// These throw JsonError, naming the key, where it is missing or of another kind.
const Json& member(const Json& object, std::string_view key);
const Json& listMember(const Json& object, std::string_view key);
std::string textMember(const Json& object, std::string_view key);
double numberMember(const Json& object, std::string_view key);
std::int64_t integerMember(const Json& object, std::string_view key, std::int64_t least, std::int64_t most);

/// Whether the key is there and is not null.
bool has(const Json& object, std::string_view key);
/// `what` names the value for the error.
std::int64_t integerValue(const Json& value, std::string_view what, std::int64_t least, std::int64_t most);

}  // namespace levelscope
