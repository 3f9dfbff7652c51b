#pragma once

#include "drawing/embedding.h"

namespace levelscope {

/// Enlarges the fine part of a graded flat mesh, as a lens would. Nodes keep their direction from that part and the
/// order of their distances, so nothing folds, but each ring of equal area gets about as many.
Coordinates spreadRadially(const Embedding& embedding);

}  // namespace levelscope
