#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "trace/event_values.h"

namespace levelscope {

/// A condition that cannot be read, with the place in it.
class ConditionError : public std::invalid_argument {
public:
    ConditionError(const std::string& cause, std::size_t from, std::size_t size)
        : std::invalid_argument(cause), offset(from), length(size) {}

    /// The cause, the condition, and a line of carets under the place.
    std::string pointInto(std::string_view condition) const;

    std::size_t offset;
    std::size_t length;
};

/// A test of events, such as `type == move and gain < -3`. A comparison with a key that an event lacks is false.
class Condition {
public:
    /// A trace's own reasons need quotes, unless they are given here. Throws ConditionError.
    explicit Condition(std::string_view text, std::span<const std::string> ownReasons = {});

    /// It must be shown all events in their order, since `involves(node)` follows a node through its merges.
    bool matches(const EventValues& values);
    bool followsNodes() const { return !followed_.empty(); }

    enum class Operation : std::uint8_t {
        Constant,
        Read,
        Involves,
        /// A number in the data.
        ReadData,
        /// Whether a text in the data, a reason or a name is the term's text, or is another.
        TextIs,
        TextIsNot,
        Negate,
        Add,
        Subtract,
        Multiply,
        Divide,
        Equal,
        NotEqual,
        Less,
        LessOrEqual,
        Greater,
        GreaterOrEqual,
        Not,
        And,
        Or,
    };
    struct Term {
        Operation operation = Operation::Constant;
        /// Places of earlier terms. For Involves, `left` is the place of the followed node.
        std::uint32_t left = 0;
        std::uint32_t right = 0;
        double constant = 0;
        Key key = Key::Type;
        /// For Read, a bit for each event type that has the key.
        std::uint32_t types = 0;
        /// In lower case: the name in the data, if that is read and not a key; and the text to compare with.
        std::string dataName;
        std::string text;
    };

private:
    /// A node, then each node that it is part of; the last one exists.
    struct FollowedNode {
        std::vector<NodeId> ancestors;
        bool involved = false;
        /// For each level of clusters that stands, how many ancestors there were before it, and whether it named the
        /// node.
        std::vector<std::pair<std::size_t, bool>> levels;

        void follow(const Event& event);
    };

    double evaluate(std::uint32_t place, const EventValues& values) const;

    /// The last is the whole condition.
    std::vector<Term> terms_;
    std::vector<FollowedNode> followed_;
};

}  // namespace levelscope
