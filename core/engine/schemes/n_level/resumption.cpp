#include "engine/schemes/n_level/resumption.h"

#include <algorithm>

#include "engine/refinement/make_refiner.h"
#include "engine/refinement/repair/rebalancer.h"
#include "graph/metrics.h"

namespace levelscope {

void repeatContractions(Hierarchy& hierarchy, std::span<const Merge> contractions, double ratingScale,
                        const PhaseContext& context) {
    ContractibleGraph& graph = hierarchy.graph;
    for (const Merge names : contractions) {
        const NodeId u = graph.idOf(names.u);
        const NodeId v = graph.idOf(names.v);
        EdgeWeight between = 0;
        for (const ContractibleGraph::Arc& arc : graph.arcs(v)) between += arc.target == u ? arc.weight : 0;
        const double rating = rate(context.parameters.options.rating, between, graph.weight(u), graph.weight(v));
        context.events.write({Contract{names, rating * ratingScale}});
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
