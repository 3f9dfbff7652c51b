#include "engine/refinement/refiner.h"

#include <stdexcept>

#include "engine/refinement/fm/fm_refiner.h"

namespace levelscope {

std::unique_ptr<Refiner> makeRefiner(const ContractibleGraph& graph, Partition& partition,
                                     const PhaseContext& context) {
    switch (context.parameters.refiner()) {
        case RefinerKind::LocalizedFm: return std::make_unique<FmRefiner>(graph, partition, context);
        case RefinerKind::MetisGreedy: break;
    }
    throw std::logic_error("the preset's refiner is not part of the engine");
}

}  // namespace levelscope
