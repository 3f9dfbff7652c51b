#pragma once

#include <algorithm>
#include <string_view>

#include "base/json.h"
#include "events/event.h"
#include "graph/weight_unit.h"

namespace levelscope {

/// The values that an event's writer has attached to it.
class EventData {
public:
    explicit EventData(const Event& event) : json_(event.data.empty() ? Json::object() : parseJson(event.data)) {}

    /// These give 0 or nothing where the key is missing, or its value is of another kind.
    double number(std::string_view key) const {
        const auto found = json_.find(key);
        return found != json_.end() && found->is_number() ? found->get<double>() : 0;
    }
    std::uint32_t count(std::string_view key) const {
        return static_cast<std::uint32_t>(std::clamp<double>(number(key), 0, UINT32_MAX));
    }
    /// In the units of the graph's file.
    std::int64_t weight(std::string_view key, WeightUnit unit) const { return unit.fromReal(number(key)); }
    std::string_view text(std::string_view key) const {
        const auto found = json_.find(key);
        return found != json_.end() && found->is_string() ? found->get_ref<const std::string&>() : std::string_view();
    }

private:
    Json json_;
};

}  // namespace levelscope
