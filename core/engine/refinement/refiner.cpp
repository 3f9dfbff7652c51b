#include "engine/refinement/refiner.h"

#include "base/stopwatch.h"
#include "engine/refinement/flow/flow_refiner.h"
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

RefinerSeconds refineLevel(const NamedGraph& level, Partition& partition, const PhaseContext& context) {
    if (context.parameters.k() == 1) return {};
    const Stopwatch stopwatch;
    double flowSeconds = 0;
    const auto refineBoundary = [&] {
        PassFm(level, partition, context.parameters.limits, context).refineBoundary(kBoundaryPatience);
    };
    switch (context.parameters.parts().refiner) {
        case RefinerKind::LocalizedFm: {
            const ContractibleGraph graph(level.graph, level.names);
            FmRefiner(graph, partition, context).refineFrom(graph.nodes());
            break;
        }
        case RefinerKind::Flow: {
            refineBoundary();
            const Stopwatch flowStopwatch;
            const bool hasMoved = FlowRefiner(level, partition, context).refine();
            flowSeconds = flowStopwatch.seconds();
            if (hasMoved) refineBoundary();
            break;
        }
        case RefinerKind::BoundaryFm: refineBoundary(); break;
        case RefinerKind::FullFm: PassFm(level, partition, context.parameters.limits, context).refineFully(); break;
        case RefinerKind::KernighanLin: refineByKernighanLin(level, partition, context); break;
        case RefinerKind::LabelPropagation: refineByLabelPropagation(level, partition, context); break;
        case RefinerKind::None: break;
    }
    return {stopwatch.seconds() - flowSeconds, flowSeconds};
}

}  // namespace levelscope
