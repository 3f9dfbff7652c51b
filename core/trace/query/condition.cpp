#include "trace/query/condition.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/json.h"
#include "base/text.h"
#include "trace/query/condition_parser.h"

namespace levelscope {
namespace {

/// Null where the event has none of that name.
Json dataValue(const Event& event, const std::string& lowerName) {
    if (event.data.empty()) return {};
    const Json data = parseJson(event.data);
    for (auto entry = data.begin(); entry != data.end(); ++entry) {
        if (toLower(entry.key()) == lowerName) return *entry;
    }
    return {};
}

std::optional<std::string> textAt(const Condition::Term& term, const Event& event) {
    if (!term.dataName.empty()) {
        const Json value = dataValue(event, term.dataName);
        if (value.is_null()) return std::nullopt;
        return value.is_string() ? value.get<std::string>() : formatJson(value);
    }
    if (term.key == Key::Reason && !event.reasonName().empty()) return std::string(event.reasonName());
    if (term.key == Key::Name && event.is<SpanBegin>()) return std::string(event.as<SpanBegin>()->name);
    return std::nullopt;
}

}  // namespace

std::string ConditionError::pointInto(std::string_view condition) const {
    const auto lettersIn = [](std::string_view text) {
        return static_cast<std::size_t>(
            std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; }));
    };
    const std::size_t column = lettersIn(condition.substr(0, offset));
    const std::size_t width = lettersIn(condition.substr(std::min(offset, condition.size()), length));
    return concat("column ", column + 1, ": ", what(), "\n  ", condition, "\n  ", std::string(column, ' '),
                  std::string(std::max<std::size_t>(width, 1), '^'));
}

Condition::Condition(std::string_view text, std::span<const std::string> ownReasons) {
    ParsedCondition parsed = parseCondition(text, ownReasons);
    terms_ = std::move(parsed.terms);
    for (const NodeId node : parsed.followedNodes) followed_.push_back({{node}});
}

bool Condition::matches(const EventValues& values) {
    for (FollowedNode& node : followed_) node.follow(values.event());
    return evaluate(static_cast<std::uint32_t>(terms_.size() - 1), values) != 0;
}

void Condition::FollowedNode::follow(const Event& event) {
    const NodeId current = ancestors.back();
    const auto names = [&](Merge pair) { return pair.u == current || pair.v == current; };
    involved = event.visit<bool>(
        [&](const Contract& contraction) {
            if (contraction.pair.v == current) ancestors.push_back(contraction.pair.u);
            return names(contraction.pair);
        },
        [&](const Uncontract& uncontraction) {
            if (ancestors.size() > 1 && uncontraction.pair.v == ancestors[ancestors.size() - 2]) ancestors.pop_back();
            return names(uncontraction.pair);
        },
        [&](const BlockChange& change) { return change.node == current; },
        [&](const SearchBegin& begin) {
            return std::find(begin.startNodes.begin(), begin.startNodes.end(), current) != begin.startNodes.end();
        },
        [&](const Coarsen& level) {
            const auto merge = std::find_if(level.merges.begin(), level.merges.end(), names);
            levels.emplace_back(ancestors.size(), merge != level.merges.end());
            if (merge != level.merges.end() && merge->v == current) ancestors.push_back(merge->u);
            return levels.back().second;
        },
        [&](const Project&) {
            const auto [ancestorCount, wasNamed] = levels.back();
            levels.pop_back();
            ancestors.resize(ancestorCount);
            return wasNamed;
        },
        [&](const Moves& moves) {
            return std::any_of(moves.transfers.begin(), moves.transfers.end(),
                               [&](Moves::Transfer t) { return t.node == current && t.from != t.to; });
        },
        [](const Initial&) { return true; },
        [](const OneOf<SearchEnd, CoarseningEnd, Attempts, TrialBegin, TrialEnd, TrialChoose, End, Other, SpanBegin,
                       SpanEnd> auto&) { return false; });
}

/// Truth is 1 or 0, and a missing key is NaN, with which every comparison is false.
double Condition::evaluate(std::uint32_t place, const EventValues& values) const {
    const Term& term = terms_[place];
    const auto left = [&] { return evaluate(term.left, values); };
    const auto right = [&] { return evaluate(term.right, values); };
    const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
    switch (term.operation) {
        case Operation::Constant: return term.constant;
        case Operation::Read: {
            const bool hasIt =
                (term.types >> static_cast<int>(values.event().type()) & 1U) != 0 && values.knows(term.key);
            return hasIt ? values.number(term.key) : std::numeric_limits<double>::quiet_NaN();
        }
        case Operation::ReadData: {
            const Json value = dataValue(values.event(), term.dataName);
            return value.is_number() ? value.get<double>() : std::numeric_limits<double>::quiet_NaN();
        }
        case Operation::TextIs:
        case Operation::TextIsNot: {
            const std::optional<std::string> text = textAt(term, values.event());
            return truth(text && (toLower(*text) == term.text) == (term.operation == Operation::TextIs));
        }
        case Operation::Involves: return truth(followed_[term.left].involved);
        case Operation::Negate: return -left();
        case Operation::Add: return left() + right();
        case Operation::Subtract: return left() - right();
        case Operation::Multiply: return left() * right();
        case Operation::Divide: return left() / right();
        case Operation::Equal: return truth(left() == right());
        case Operation::NotEqual: return truth(std::islessgreater(left(), right()));
        case Operation::Less: return truth(left() < right());
        case Operation::LessOrEqual: return truth(left() <= right());
        case Operation::Greater: return truth(left() > right());
        case Operation::GreaterOrEqual: return truth(left() >= right());
        case Operation::Not: return truth(left() == 0);
        case Operation::And: return truth(left() != 0 && right() != 0);
        case Operation::Or: return truth(left() != 0 || right() != 0);
    }
    return 0;
}

}  // namespace levelscope
