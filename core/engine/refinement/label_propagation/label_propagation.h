#pragma once

#include "engine/refinement/level_refiner.h"

namespace levelscope {

/// In each round, which is a search, the nodes take turns by their numbers. Each joins the block to which it has the
/// most edge weight among those that it fits into, and of equal ones the lightest, if that lowers the cut or keeps it
/// and evens out the two blocks. Nothing is rolled back. Rounds repeat until one moves no node, ten times at most.
class LabelPropagation final : public LevelRefiner {
public:
    using LevelRefiner::LevelRefiner;

    void refine() override;
};

}  // namespace levelscope
