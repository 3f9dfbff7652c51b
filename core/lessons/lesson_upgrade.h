#pragma once

#include "base/json.h"
#include "lessons/lesson.h"

namespace levelscope {

/// Turns the JSON of an earlier version into today's, and gives the lesson the presets and the defaults of its time, so
/// that it means the runs against which its answers were given. Throws JsonError for a newer version.
void upgradeLesson(const TextFile& file, Json& json, Lesson& lesson);

}  // namespace levelscope
