#pragma once

#include "engine/schemes/hierarchy.h"
#include "events/resume_point.h"

// How a fork gets to the moment at which it leaves the original run.

namespace levelscope {

void repeatContractions(Hierarchy& hierarchy, std::span<const Merge> contractions, double ratingScale,
                        const PhaseContext& context);

/// Adopts the original's partition, makes the moves by hand, and runs the searches that are still due on this level.
void takeOverPartition(Hierarchy& hierarchy, const ResumePoint& resume, const PhaseContext& context);

}  // namespace levelscope
