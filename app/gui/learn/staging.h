#pragma once

#include "gui/control/loader.h"
#include "gui/learn/course.h"

namespace levelscope {

// What a step of a lesson does to the model.

/// Opens the step's runs unless they are open, and goes to the position.
void showMoment(SessionModel& model, Loader& loader, const LoadedRun& loaded, const LessonStep& step,
                EventIndex position);
/// Sets the selection, the camera, the labels and the speed, and hides what would give an open question away.
void dressScene(SessionModel& model, const LessonStep& step, const PreparedStep& prepared, bool isAnswered);
/// Takes back what would hinder work outside the lesson.
void clearScene(SessionModel& model);
void concealFuture(SessionModel& model, bool conceals);

/// That of a step which plays one.
const SearchRecord& searchOf(const LoadedRun& loaded, const PreparedStep& prepared);
/// Events a second at which each move can be followed, unless the search would then take too long.
double paceOf(const SearchRecord& search);

Pick anyCutEdge(const RunState& state);

}  // namespace levelscope
