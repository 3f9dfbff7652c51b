#pragma once

#include <variant>

#include "base/overloaded.h"
#include "events/event_types.h"

namespace levelscope {

/// Events are numbered from 0. As a position, -1 is the state before the first event.
using EventIndex = std::int64_t;

inline constexpr EventIndex kBeforeStart = -1;
inline constexpr EdgeWeight kNoCut = -1;

/// Trace files store the places in this list: add to the end only.
using Happening =
    std::variant<Contract, Uncontract, Move, Rollback, SearchBegin, SearchEnd, Reassign, CoarseningEnd, Attempts,
                 Initial, TrialBegin, TrialEnd, TrialChoose, End, Other, Coarsen, Project, Moves, SpanBegin, SpanEnd>;

/// The same list as values, for files and conditions.
enum class EventType : std::uint8_t {
    Contract,
    Uncontract,
    Move,
    Rollback,
    SearchBegin,
    SearchEnd,
    Reassign,
    CoarseningEnd,
    Attempts,
    Initial,
    TrialBegin,
    TrialEnd,
    TrialChoose,
    End,
    Other,
    Coarsen,
    Project,
    Moves,
    SpanBegin,
    SpanEnd,
};

inline constexpr Names<EventType, 20> kEventTypeNames{
    {"contract",       "uncontract", "move",    "rollback",    "search_begin", "search_end",   "reassign",
     "coarsening_end", "attempts",   "initial", "trial_begin", "trial_end",    "trial_choose", "end",
     "other",          "coarsen",    "project", "moves",       "span_begin",   "span_end"}};
static_assert(kEventTypeNames.size() == std::variant_size_v<Happening>);

/// One step of a run.
struct Event {
    Happening what = Other();
    /// After the event. Events get these two from the stream that they are in.
    NodeId nodeCount = 0;
    /// kNoCut while there is no partition.
    EdgeWeight cut = kNoCut;
    /// The writer's own values as a JSON object, or empty.
    std::string_view data;

    EventType type() const { return static_cast<EventType>(what.index()); }

    template <typename... Types>
    bool is() const {
        return (std::holds_alternative<Types>(what) || ...);
    }
    /// Null for an event of another type.
    template <typename Type>
    const Type* as() const {
        return std::get_if<Type>(&what);
    }

    /// Calls the case that takes what happened. It does not compile unless there is a case for each type.
    template <typename Result = void, typename... Cases>
    Result visit(Cases... cases) const {
        return visitFrom<0, Result>(Overloaded{cases...});
    }

    /// Of a move, a rollback or a reassignment, and otherwise null.
    const BlockChange* blockChange() const {
        if (const auto* move = as<Move>()) return move;
        if (const auto* rollback = as<Rollback>()) return rollback;
        return as<Reassign>();
    }
    /// Of a contraction or an uncontraction, and otherwise null.
    const Merge* pair() const {
        if (const auto* contraction = as<Contract>()) return &contraction->pair;
        return is<Uncontract>() ? &as<Uncontract>()->pair : nullptr;
    }
    /// The one node that changes its block, or u of a pair; kNoNode for other events.
    NodeId node() const {
        if (const BlockChange* change = blockChange()) return change->node;
        return pair() != nullptr ? pair()->u : kNoNode;
    }
    /// By how much a change of blocks lowers the cut; 0 for other events.
    Gain gain() const {
        if (const auto* moves = as<Moves>()) return moves->gain;
        return blockChange() != nullptr ? blockChange()->gain : 0;
    }
    Reason reason() const {
        if (const auto* end = as<SearchEnd>()) return end->reason;
        if (const auto* end = as<CoarseningEnd>()) return end->reason;
        return is<Reassign>() ? as<Reassign>()->reason : Reason::Unstated;
    }

    /// As the text form has it; empty where none is stated.
    std::string_view reasonName() const {
        if (const auto* end = as<SearchEnd>(); end != nullptr && !end->ownReason.empty()) return end->ownReason;
        return reason() == Reason::Unstated ? std::string_view() : kReasonNames[reason()];
    }

private:
    /// GCC's std::visit calls through a table for so many types, which keeps replay from being inlined.
    template <std::size_t Place, typename Result, typename Visitor>
    Result visitFrom(const Visitor& visitor) const {
        if constexpr (Place + 1 < std::variant_size_v<Happening>) {
            if (what.index() != Place) return visitFrom<Place + 1, Result>(visitor);
        }
        return visitor(std::get<Place>(what));
    }
};

}  // namespace levelscope
