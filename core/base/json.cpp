#include "base/json.h"

#include <cmath>
#include <sstream>

#include "base/classic_locale.h"
#include "base/text.h"

namespace levelscope {
namespace {

constexpr int kDeepest = 32;

/// Builds a value from the parser's events, and limits its depth because copying and printing JSON recurse. The
/// parser's callback could do that too, but takes quadratic time for a list of objects.
class JsonBuilder final : public Json::json_sax_t {
public:
    explicit JsonBuilder(Json& root) : next_(&root) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
    bool string(string_t& value) override { return add(value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::value_t::object); }
    bool start_array(std::size_t /*size*/) override { return open(Json::value_t::array); }
    bool end_object() override { return --depth_ >= 0; }
    bool end_array() override { return --depth_ >= 0; }

    bool key(string_t& name) override {
        next_ = &(*open_[depth_ - 1])[name];
        return true;
    }

    bool parse_error(std::size_t byte, const std::string& /*token*/, const Json::exception& error) override {
        if (dynamic_cast<const Json::parse_error*>(&error) == nullptr)
            throw JsonError("a number in the JSON is too large");
        const std::string_view message = error.what();
        const std::string_view cause = message.substr(std::min(message.find(" - ") + 3, message.size()));
        throw JsonError(concat("this is no valid JSON: ", cause.substr(0, 160)), byte);
    }

private:
    template <typename Value>
    bool add(const Value& value) {
        if (depth_ > 0 && open_[depth_ - 1]->is_array()) {
            next_ = &open_[depth_ - 1]->get_ref<Json::array_t&>().emplace_back(value);
        } else {
            *next_ = Json(value);
        }
        return true;
    }

    bool open(Json::value_t kind) {
        if (depth_ == kDeepest) return false;
        add(kind);
        open_[depth_++] = next_;
        return true;
    }

    std::array<Json*, kDeepest> open_{};
    int depth_ = 0;
    /// The latest value, or the place for that of the latest key.
    Json* next_;
};

const Json& memberOfKind(const Json& object, std::string_view key, bool (Json::*isKind)() const, const char* kind) {
    const Json& value = member(object, key);
    if (!(value.*isKind)()) throw JsonError(concat(quote(key), " must be ", kind));
    return value;
}

}  // namespace

Json parseJson(std::string_view text) {
    const ClassicLocale decimalPoint;  // the parser takes no locale whose decimal mark is more than a byte
    Json value;
    JsonBuilder builder(value);
    if (Json::sax_parse(text, &builder)) return value;
    // The parser does not tell where it was stopped, but a stream does.
    std::istringstream stream{std::string(text)};
    JsonBuilder again(value);
    Json::sax_parse(stream, &again);
    throw JsonError(concat("the JSON is nested deeper than the limit of ", kDeepest), stream.tellg());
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
