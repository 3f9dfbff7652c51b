#include "trace/event_keys.h"

#include <algorithm>

namespace levelscope {
namespace {

template <Key... Keys>
constexpr std::array<Key, sizeof...(Keys)> kList{Keys...};

}  // namespace

std::span<const Key> keysOf(EventType type) {
    using K = Key;
    switch (type) {
        case EventType::Contract: return kList<K::U, K::V, K::Rating>;
        case EventType::Uncontract: return kList<K::U, K::V>;
        case EventType::Move:
            return kList<K::Node, K::From, K::To, K::MoveGain, K::Cut, K::P, K::Mean, K::Variance, K::Lhs, K::Rhs>;
        case EventType::Rollback: return kList<K::Node, K::From, K::To, K::Cut>;
        case EventType::SearchBegin: return kList<K::Limit>;
        case EventType::SearchEnd: return kList<K::Reason, K::Kept>;
        case EventType::Reassign: return kList<K::Node, K::From, K::To, K::Cut, K::Reason>;
        case EventType::CoarseningEnd: return kList<K::Reason, K::Edges>;
        case EventType::Attempts: return kList<K::Chosen>;
        case EventType::TrialBegin: return kList<K::Trial, K::Seed>;
        case EventType::TrialEnd: return kList<K::Trial, K::Cut>;
        case EventType::TrialChoose: return kList<K::Winner>;
        case EventType::Moves: return kList<K::MoveGain, K::Cut>;
        case EventType::SpanBegin: return kList<K::Name>;
        case EventType::Project:
        case EventType::Initial:
        case EventType::End: return kList<K::Cut>;
        case EventType::Coarsen:
        case EventType::SpanEnd:
        case EventType::Other: break;
    }
    return {};
}

bool hasKey(EventType type, Key key) {
    if (key == Key::Climbed) return type == EventType::Move;
    if (key == Key::Moves) return type == EventType::SearchEnd || type == EventType::Move;
    const std::span<const Key> keys = keysOf(type);
    return (key >= Key::Type && key <= Key::NodeCount) || std::find(keys.begin(), keys.end(), key) != keys.end();
}

}  // namespace levelscope
