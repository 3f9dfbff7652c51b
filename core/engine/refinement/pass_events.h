#pragma once

#include "base/text.h"
#include "events/method_vocabulary.h"
#include "events/observer.h"

namespace levelscope {

/// The `search_begin` of a pass over a level. One without start nodes is open to all, and one without patience has no
/// stopping rule.
inline void writePassBegin(EventWriter& events, std::uint32_t pass, std::span<const NodeId> startNodes = {},
                           std::uint32_t patience = 0) {
    if (!events.isOn()) return;
    std::string data = concat("{\"", vocabulary::kPass, "\":", pass);
    if (patience > 0) append(data, ",\"", vocabulary::kPatience, "\":", patience);
    data += '}';
    events.write({.what = SearchBegin{startNodes}, .data = data});
}

}  // namespace levelscope
