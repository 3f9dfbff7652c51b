#include "engine/refinement/make_refiner.h"

#include "base/stopwatch.h"
#include "engine/refinement/flow/flow_refiner.h"
#include "engine/refinement/fm/fm_refiner.h"
#include "engine/refinement/kernighan_lin/kernighan_lin.h"
#include "engine/refinement/label_propagation/label_propagation.h"
#include "engine/refinement/level_refiner.h"
#include "engine/refinement/pass_fm/pass_fm.h"

namespace levelscope {
namespace {

constexpr std::uint32_t kBoundaryPatience = 150;

class NoRefiner final : public Refiner {
public:
    void refine() override {}
};

/// The localized search works on a graph of its own kind.
class LocalizedFmOfLevel final : public Refiner {
public:
    LocalizedFmOfLevel(const Level& level, Partition& partition, const PhaseContext& context)
        : graph_(level.graph, level.names), search_(graph_, partition, context) {}

    void refine() override { search_.refine(); }

private:
    ContractibleGraph graph_;
    FmRefiner search_;
};

/// Boundary FM, then flows, and boundary FM again if they have moved a node.
class FlowsBetweenPasses final : public LevelRefiner {
public:
    FlowsBetweenPasses(const Level& level, Partition& partition, const PhaseContext& context, double& flowSeconds)
        : LevelRefiner(level, partition, context), flowSeconds_(flowSeconds) {}

    void refine() override {
        refineBoundary();
        if (refineByFlows()) refineBoundary();
    }

private:
    void refineBoundary() {
        PassFm(level_, partition_, context_.parameters.limits, kBoundaryPatience, context_).refine();
    }

    bool refineByFlows() {
        const Stopwatch stopwatch;
        FlowRefiner flows(level_, partition_, context_);
        flows.refine();
        flowSeconds_ += stopwatch.seconds();
        return flows.hasMoved();
    }

    double& flowSeconds_;
};

}  // namespace

std::unique_ptr<Refiner> makeRefiner(const ContractibleGraph& graph, Partition& partition,
                                     const PhaseContext& context) {
    // resolveOptions() lets no other refiner run after each uncontraction.
    if (context.parameters.phases().has(RefinerKind::None)) return std::make_unique<NoRefiner>();
    return std::make_unique<FmRefiner>(graph, partition, context);
}

std::unique_ptr<Refiner> makeRefiner(const Level& level, Partition& partition, const PhaseContext& context,
                                     double& flowSeconds) {
    const BlockLimits& limits = context.parameters.limits;
    switch (context.parameters.k() == 1 ? RefinerKind::None : context.parameters.phases().refiner) {
        case RefinerKind::LocalizedFm: return std::make_unique<LocalizedFmOfLevel>(level, partition, context);
        case RefinerKind::BoundaryFm:
            return std::make_unique<PassFm>(level, partition, limits, kBoundaryPatience, context);
        case RefinerKind::FullFm:
            return std::make_unique<PassFm>(level, partition, limits, PassFm::kFullPasses, context);
        case RefinerKind::KernighanLin: return std::make_unique<KernighanLin>(level, partition, context);
        case RefinerKind::LabelPropagation: return std::make_unique<LabelPropagation>(level, partition, context);
        case RefinerKind::Flow: return std::make_unique<FlowsBetweenPasses>(level, partition, context, flowSeconds);
        case RefinerKind::None: break;
    }
    return std::make_unique<NoRefiner>();
}

}  // namespace levelscope
