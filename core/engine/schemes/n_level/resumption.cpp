#include "engine/schemes/n_level/resumption.h"

#include <algorithm>

#include "engine/coarsening/best_edge/best_edge_coarsener.h"
#include "engine/refinement/refiner.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/metrics.h"

namespace levelscope {

void repeatContractions(Hierarchy& hierarchy, std::span<const Merge> contractions, double ratingScale,
                        const PhaseContext& context) {
    ContractibleGraph& graph = hierarchy.graph;
    for (const Merge names : contractions) {
        const NodeId u = graph.idOf(names.u);
        const NodeId v = graph.idOf(names.v);
        writeContraction(graph, u, v, context.parameters.options.rating, ratingScale, context.events);
        graph.contract(u, v);
        context.control.throwIfCancelled();
    }
}

void takeOverPartition(Hierarchy& hierarchy, const ResumePoint& resume, const PhaseContext& context) {
    const ContractibleGraph& graph = hierarchy.graph;
    const CoarseGraph level = graph.currentLevel();
    std::vector<BlockId> blocks(level.names.size());
    std::transform(level.names.begin(), level.names.end(), blocks.begin(),
                   [&](NodeId name) { return resume.blocks[name]; });
    hierarchy.adoptAsInitial(level, makePartition(level.graph, std::move(blocks), context.parameters.k()),
                             context.events);

    Rebalancer hand(graph, hierarchy.partition, context);
    for (const auto& [name, block] : resume.movesByHand) hand.reassign(graph.idOf(name), block, Reason::ByHand);

    std::vector<NodeId> start(resume.searchFrom.size());
    std::transform(resume.searchFrom.begin(), resume.searchFrom.end(), start.begin(),
                   [&](NodeId name) { return graph.idOf(name); });
    makeRefiner(graph, hierarchy.partition, context)->refineFrom(start);
}

}  // namespace levelscope
