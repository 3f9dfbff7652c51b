#include "engine/refinement/refiner.h"

#include "engine/refinement/fm/fm_refiner.h"
#include "engine/refinement/kernighan_lin/kernighan_lin.h"
#include "engine/refinement/label_propagation/label_propagation.h"
#include "engine/refinement/pass_fm/pass_fm.h"

namespace levelscope {
namespace {

constexpr std::uint32_t kBoundaryPatience = 150;

class NoRefiner final : public Refiner {
public:
    void refineAround(NodeId /*u*/, NodeId /*v*/) override {}
    void refineFrom(std::span<const NodeId> /*startNodes*/) override {}
    void forgetGains() override {}
};

}  // namespace

std::unique_ptr<Refiner> makeRefiner(const ContractibleGraph& graph, Partition& partition,
                                     const PhaseContext& context) {
    // resolveOptions() lets no other refiner into this scheme.
    if (context.parameters.parts().refiner == RefinerKind::None) return std::make_unique<NoRefiner>();
    return std::make_unique<FmRefiner>(graph, partition, context);
}

void refineLevel(const NamedGraph& level, Partition& partition, const PhaseContext& context) {
    if (context.parameters.k() == 1) return;
    switch (context.parameters.parts().refiner) {
        case RefinerKind::LocalizedFm: {
            const ContractibleGraph graph(level.graph, level.names);
            return FmRefiner(graph, partition, context).refineFrom(graph.nodes());
        }
        case RefinerKind::BoundaryFm:
            return PassFm(level, partition, context.parameters.limits, context).refineBoundary(kBoundaryPatience);
        case RefinerKind::FullFm: return PassFm(level, partition, context.parameters.limits, context).refineFully();
        case RefinerKind::KernighanLin: return refineByKernighanLin(level, partition, context);
        case RefinerKind::LabelPropagation: return refineByLabelPropagation(level, partition, context);
        case RefinerKind::None: break;
    }
}

}  // namespace levelscope
