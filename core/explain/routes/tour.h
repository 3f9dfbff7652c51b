#pragma once

#include "explain/routes/route.h"

namespace levelscope {

/// A narrated way of about 90 seconds along the winning trials. It slows down for one contraction, the initial
/// partition and one search, as far as the run has them, and hurries through the rest. A run that lacks some has a
/// shorter tour.
Route planTour(const std::shared_ptr<const Trace>& trace);

}  // namespace levelscope
