#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "trace/trace.h"

namespace levelscope {

/// The numbers that a lesson may name: those of the run, and the keys of an event.
using LessonValues = std::map<std::string, double, std::less<>>;

/// Those that there are at an event, or before the first.
LessonValues valuesAt(const std::shared_ptr<const Trace>& trace, EventIndex event);

/// Throws std::invalid_argument for a name that no event has.
void requireValueName(std::string_view name);

/// Replaces each "{name}". Throws std::invalid_argument for a brace that is not closed.
std::string fillIn(std::string_view text, const std::function<std::string(std::string_view name)>& valueOf);

}  // namespace levelscope
