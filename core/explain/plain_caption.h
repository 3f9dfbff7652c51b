#pragma once

#include "explain/phrases.h"

namespace levelscope {

/// What the trace itself shows of the event. It is true of any method.
std::string plainCaption(const Phrases& say);

}  // namespace levelscope
