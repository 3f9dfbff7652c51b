#pragma once

#include <vector>

#include "support/naive_state.h"

namespace levelscope::test {

/// All λ of L·x = λ·C·x in rising order, by Jacobi rotations on the full matrix. C has the node weights, of which 0
/// counts as 1.
std::vector<double> naiveEigenvalues(const NaiveLevel& level);

}  // namespace levelscope::test
