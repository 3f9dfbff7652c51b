#include "trace/query/condition.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/text.h"
#include "trace/query/condition_parser.h"

namespace levelscope {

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

Condition::Condition(std::string_view text) {
    ParsedCondition parsed = parseCondition(text);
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
        [](const Initial&) { return true; },
        [](const OneOf<SearchEnd, CoarseningEnd, Attempts, TrialBegin, TrialEnd, TrialChoose, End, Other> auto&) {
            return false;
        });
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
