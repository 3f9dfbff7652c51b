#pragma once

#include "engine/refinement/level_refiner.h"

namespace levelscope {

/// Rounds in which many nodes move at once, whatever that does to the balance, and the cheapest nodes then restore it.
/// So a hub can enter a full block and push out its leaves, which no search that keeps to the limits finds. It ends
/// with the best round. The choice of the moves is that of Jet, by Gilbert, Madduri, Boman and Rajamanickam (2024).
class UnconstrainedRounds final : public LevelRefiner {
public:
    using LevelRefiner::LevelRefiner;

    void refine() override;
};

}  // namespace levelscope
