#include "trace/query/condition_parser.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <utility>

#include "base/text.h"

namespace levelscope {
namespace {

using Operation = Condition::Operation;

/// Parsing and evaluating recurse once for each token at worst.
constexpr std::size_t kMostTokens = 500;
constexpr std::string_view kDataPrefix = "data.";

struct Token {
    std::string text;
    std::size_t offset = 0;
    std::size_t length = 0;
    bool isQuoted = false;
};

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isWordLetter(char letter) {
    return isDigit(letter) || (letter >= 'a' && letter <= 'z') || letter == '_' || letter == '.' || letter < 0;
}

std::size_t tokenLength(std::string_view rest, std::size_t offset) {
    if (rest.front() == '"' || rest.front() == '\'') {
        const std::size_t close = rest.find(rest.front(), 1);
        if (close == std::string_view::npos) throw ConditionError("this quote is never closed", offset, 1);
        return close + 1;
    }
    for (const std::string_view pair : {"==", "!=", "<=", ">=", "&&", "||"}) {
        if (rest.starts_with(pair)) return 2;
    }
    std::size_t length = 0;
    const auto isExponentSign = [&] {
        return isDigit(rest.front()) && rest[length - 1] == 'e' && (rest[length] == '-' || rest[length] == '+');
    };
    while (length < rest.size() && (isWordLetter(rest[length]) || (length > 0 && isExponentSign()))) ++length;
    return std::max<std::size_t>(length, 1);
}

/// The last token is empty.
std::vector<Token> tokenize(std::string_view original) {
    const std::string text = toLower(original);
    std::vector<Token> tokens;
    for (std::size_t offset = 0; (offset = text.find_first_not_of(" \t\n", offset)) != std::string::npos;) {
        const std::size_t length = tokenLength(std::string_view(text).substr(offset), offset);
        if (tokens.size() == kMostTokens) throw ConditionError("the condition is too long", offset, length);
        const bool quoted = length > 2 && (text[offset] == '"' || text[offset] == '\'');
        tokens.push_back(
            {quoted ? text.substr(offset + 1, length - 2) : text.substr(offset, length), offset, length, quoted});
        offset += length;
    }
    tokens.push_back({"", text.size(), 1});
    return tokens;
}

class Parser {
public:
    Parser(std::string_view text, std::span<const std::string> ownReasons)
        : tokens_(tokenize(text)), ownReasons_(ownReasons) {}

    ParsedCondition parse() {
        const Value whole = either();
        if (next_ + 1 != tokens_.size())
            fail(concat("'and', 'or' or the end should stand here, not ", quote(peek().text)), peek());
        require(whole, Kind::Truth);
        return std::move(result_);
    }

private:
    enum class Kind { Number, Truth, Type, Reason, Name };
    struct Value {
        std::uint32_t place;
        Kind kind;
        std::size_t firstToken;
        std::size_t lastToken;
    };
    using Operators = std::initializer_list<std::pair<std::string_view, Operation>>;

    const Token& peek() const { return tokens_[next_]; }

    [[noreturn]] static void fail(const std::string& cause, const Token& token) {
        throw ConditionError(cause, token.offset, token.length);
    }

    void require(const Value& value, Kind kind) const {
        if (value.kind == kind) return;
        const std::string cause = kind == Kind::Truth    ? "a comparison should stand here, such as gain < 0"
                                  : kind == Kind::Number ? "a number should stand here"
                                  : kind == Kind::Type ? "an event type should stand here: " + kEventTypeNames.joined()
                                  : kind == Kind::Name ? "a name should stand here"
                                                       : concat("a reason should stand here: ", kReasonNames.joined(),
                                                                ", or one of the trace's own in quotes");
        const std::size_t offset = tokens_[value.firstToken].offset;
        throw ConditionError(cause, offset, tokens_[value.lastToken].offset + tokens_[value.lastToken].length - offset);
    }

    std::optional<Operation> accept(Operators operators) {
        for (const auto& [text, operation] : operators) {
            if (peek().text != text) continue;
            ++next_;
            return operation;
        }
        return std::nullopt;
    }

    void expect(std::string_view text) {
        if (!accept({{text, Operation::Constant}})) fail(concat(quote(text), " should stand here"), peek());
    }

    Value emit(const Condition::Term& term, Kind kind, std::size_t firstToken) {
        result_.terms.push_back(term);
        return {static_cast<std::uint32_t>(result_.terms.size() - 1), kind, firstToken, next_ - 1};
    }

    Value chain(Value (Parser::*operand)(), Operators operators, Kind kind) {
        Value left = (this->*operand)();
        while (const std::optional<Operation> operation = accept(operators)) {
            require(left, kind);
            const Value right = (this->*operand)();
            require(right, kind);
            left = emit({*operation, left.place, right.place}, kind, left.firstToken);
        }
        return left;
    }

    Value either() { return chain(&Parser::both, {{"or", Operation::Or}, {"||", Operation::Or}}, Kind::Truth); }
    Value both() { return chain(&Parser::negation, {{"and", Operation::And}, {"&&", Operation::And}}, Kind::Truth); }
    Value sum() { return chain(&Parser::product, {{"+", Operation::Add}, {"-", Operation::Subtract}}, Kind::Number); }
    Value product() {
        return chain(&Parser::atom, {{"*", Operation::Multiply}, {"/", Operation::Divide}}, Kind::Number);
    }

    Value negation() {
        const std::size_t first = next_;
        if (!accept({{"not", Operation::Not}, {"!", Operation::Not}})) return comparison();
        const Value operand = negation();
        require(operand, Kind::Truth);
        return emit({Operation::Not, operand.place}, Kind::Truth, first);
    }

    Value comparison() {
        const Value left = sum();
        const Token& sign = peek();
        const auto operation = accept({{"==", Operation::Equal},
                                       {"=", Operation::Equal},
                                       {"!=", Operation::NotEqual},
                                       {"<", Operation::Less},
                                       {"<=", Operation::LessOrEqual},
                                       {">", Operation::Greater},
                                       {">=", Operation::GreaterOrEqual}});
        if (!operation) return left;
        if (left.kind == Kind::Truth) require(left, Kind::Number);
        if (left.kind != Kind::Number && *operation > Operation::NotEqual)
            fail("names are compared with == or != only", sign);
        if (*operation <= Operation::NotEqual && isTextFor(left)) {
            Condition::Term term = result_.terms[left.place];
            term.operation = *operation == Operation::Equal ? Operation::TextIs : Operation::TextIsNot;
            term.text = tokens_[next_++].text;
            return emit(term, Kind::Truth, left.firstToken);
        }
        expected_ = left.kind;
        const Value right = sum();
        expected_ = Kind::Number;
        require(right, left.kind);
        return emit({*operation, left.place, right.place}, Kind::Truth, left.firstToken);
    }

    /// Whether the next token is a text of the writer's own, for a value that can be one.
    bool isTextFor(const Value& left) const {
        const Token& token = peek();
        const Condition::Term& term = result_.terms[left.place];
        if (token.text.empty() || (!token.isQuoted && !isWordLetter(token.text.front()))) return false;
        if (left.kind == Kind::Name) return true;
        if (left.kind == Kind::Reason && term.operation == Operation::Read) {
            const auto isIt = [&](const std::string& reason) { return toLower(reason) == token.text; };
            return !kReasonNames.find(token.text) &&
                   (token.isQuoted || std::any_of(ownReasons_.begin(), ownReasons_.end(), isIt));
        }
        const bool isValue =
            parseNumber<double>(token.text) || kKeyNames.find(token.text) || token.text.starts_with(kDataPrefix);
        return term.operation == Operation::ReadData && (token.isQuoted || !isValue);
    }

    Value atom() {
        const std::size_t first = next_;
        const Token& token = peek();
        if (first + 1 == tokens_.size()) fail("the condition ends too early: a key or a value should follow", token);
        ++next_;
        if (token.text == "(") {
            const Value inner = either();
            expect(")");
            return {inner.place, inner.kind, first, next_ - 1};
        }
        if (token.text == "-") {
            const Value operand = atom();
            require(operand, Kind::Number);
            return emit({Operation::Negate, operand.place}, Kind::Number, first);
        }
        if (token.text == "involves") return involves(first);
        if (token.text.starts_with(kDataPrefix)) {
            if (token.text == kDataPrefix) fail("the name of a value should follow, as in data.round", token);
            return emit({.operation = Operation::ReadData, .dataName = token.text.substr(kDataPrefix.size())},
                        Kind::Number, first);
        }
        // "moves" is both a key and a type.
        const bool isType = expected_ == Kind::Type && kEventTypeNames.find(token.text);
        if (const auto key = kKeyNames.find(token.text); key && !isType) return read(*key, first);
        const auto constant = [&](double value, Kind kind) { return emit({.constant = value}, kind, first); };
        if (const auto type = kEventTypeNames.find(token.text)) return constant(static_cast<int>(*type), Kind::Type);
        if (const auto reason = kReasonNames.find(token.text)) return constant(static_cast<int>(*reason), Kind::Reason);
        if (const auto number = parseNumber<double>(token.text); number && !std::isnan(*number))
            return constant(*number, Kind::Number);
        if (!isWordLetter(token.text.front()))
            fail(concat("a key or a value should stand here, not ", quote(token.text)), token);
        if (expected_ != Kind::Number) require({0, Kind::Number, first, first}, expected_);
        fail(concat(quote(token.text), " is no key and no number; the keys are ", kKeyNames.joined(), ", data.NAME"),
             token);
    }

    Value read(Key key, std::size_t first) {
        std::uint32_t types = 0;
        for (std::size_t type = 0; type < kEventTypeNames.size(); ++type) {
            if (hasKey(static_cast<EventType>(type), key)) types |= 1U << type;
        }
        const Kind kind = key == Key::Type     ? Kind::Type
                          : key == Key::Reason ? Kind::Reason
                          : key == Key::Name   ? Kind::Name
                                               : Kind::Number;
        return emit({.operation = Operation::Read, .key = key, .types = types}, kind, first);
    }

    Value involves(std::size_t first) {
        expect("(");
        const auto node = parseNumber<NodeId>(peek().text);
        if (!node || *node == 0) fail("a node number should stand here", peek());
        ++next_;
        expect(")");
        result_.followedNodes.push_back(*node - 1);
        return emit({Operation::Involves, static_cast<std::uint32_t>(result_.followedNodes.size() - 1)}, Kind::Truth,
                    first);
    }

    std::vector<Token> tokens_;
    std::span<const std::string> ownReasons_;
    std::size_t next_ = 0;
    /// What the right side of a comparison should be, for a better message on a misspelt name.
    Kind expected_ = Kind::Number;
    ParsedCondition result_;
};

}  // namespace

ParsedCondition parseCondition(std::string_view text, std::span<const std::string> ownReasons) {
    return Parser(text, ownReasons).parse();
}

}  // namespace levelscope
