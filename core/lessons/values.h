#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "base/task_control.h"
#include "explain/moment.h"

namespace levelscope {

/// The numbers that a lesson may name: those of the run, the keys of an event, and what follows from them.
using LessonValues = std::map<std::string, double, std::less<>>;

/// Those that all steps in a run share. `other` is the second run, or null.
LessonValues valuesOfRun(const std::shared_ptr<const Trace>& run, const std::shared_ptr<const Trace>& other);
/// Adds those that there are at a moment to those of its run.
LessonValues valuesAt(const Moment& moment, LessonValues values);
/// Repeats both runs with their own seed and the next ones, and sums up their cuts.
LessonValues valuesOverSeeds(const Trace& run, const Trace& other, const TaskControl& control);
/// Those take many runs, so they are worked out only for a step that names one.
bool isValueOverSeeds(std::string_view name);

/// The cut that the engine's search reaches where a step has the student move nodes.
inline constexpr std::string_view kEngineCutName = "engine_cut";
/// What the search of an `alpha` step gains with the stopping rule off.
inline constexpr std::string_view kEndlessGainName = "endless_gain";

/// Throws std::invalid_argument for a name that no moment has.
void requireValueName(std::string_view name);

/// The finite number that a text spells.
std::optional<double> literalNumber(std::string_view text);

/// Replaces each "{name}". Throws std::invalid_argument for a brace that is not closed.
std::string fillIn(std::string_view text, const std::function<std::string(std::string_view name)>& valueOf);

}  // namespace levelscope
