#include "engine/refinement/repair/several_weights.h"

namespace levelscope {

void balanceSeveralWeights(const ContractibleGraph&, Partition&, const PhaseContext&, bool) {}

}  // namespace levelscope
