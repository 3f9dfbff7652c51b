#pragma once

#include <span>

#include "events/event.h"

namespace levelscope {

/// The single values of events, as the text form and conditions name them. Trace files store these numbers: add to the
/// end only.
enum class Key : std::uint8_t {
    U,
    V,
    Node,
    From,
    To,
    MoveGain,
    Cut,
    P,
    Mean,
    Variance,
    Lhs,
    Rhs,
    Rating,
    Limit,
    Reason,
    Kept,
    Trial,
    Winner,
    Seed,
    Edges,
    Chosen,
    // These are not written, but conditions know them.
    Type,
    Event,
    Level,
    NodeCount,
    Moves,
    Climbed,
    // Of a span. It is a text, and is written.
    Name,
};

inline constexpr Names<Key, 28> kKeyNames{{"u",      "v",     "node",     "from",       "to",    "gain",    "cut",
                                           "p",      "mean",  "variance", "lhs",        "rhs",   "rating",  "limit",
                                           "reason", "kept",  "trial",    "winner",     "seed",  "edges",   "chosen",
                                           "type",   "event", "level",    "node_count", "moves", "climbed", "name"}};

/// The keys that the text form gives for a type, in their order.
std::span<const Key> keysOf(EventType type);

/// Whether a condition finds this key in events of this type.
bool hasKey(EventType type, Key key);

constexpr bool isText(Key key) {
    return key == Key::Type || key == Key::Reason || key == Key::Name;
}

constexpr bool isStatistic(Key key) {
    return key >= Key::P && key <= Key::Rhs;
}

}  // namespace levelscope
