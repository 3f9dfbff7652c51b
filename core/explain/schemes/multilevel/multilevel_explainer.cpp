#include "explain/schemes/multilevel/multilevel_explainer.h"

#include <algorithm>

#include "base/text.h"
#include "trace/query/cycle_records.h"

namespace levelscope {

std::optional<std::string> MultilevelExplainer::caption(const Phrases& say) const {
    if (!say.moment.isIn<MatchingSpan>()) return std::nullopt;
    const Event& event = say.event();
    const std::string level = words::whole(say.moment.level());
    if (const std::size_t pairs = say.moment.matching().size(); pairs > 0) {
        const std::size_t single = event.nodeCount - std::min<std::size_t>(2 * pairs, event.nodeCount);
        const bool stopsEarly = event.nodeCount - pairs == coarsestNodesAt(say.trace(), say.moment.position());
        const bool isRated = say.trace().header.method == Method::Cycles;
        const bool combines =
            cycleRecordAt(say.trace(), say.moment.position()).value_or(CycleRecord()).role == CycleRole::Combining;
        return concat(
            isRated ? "The matching has " : "Heavy-edge matching finds ", words::count(pairs, "pair"), " among the ",
            say.nodes(),
            stopsEarly ? ", and stops there, since that makes the graph small enough"
                       : concat(", and leaves ", words::count(single, "node"), " single"),
            ". In turn, each free node took its ", isRated ? "best-rated" : "heaviest", " edge to a free neighbour",
            !say.moment.state().hasPartition() ? ""
            : combines                         ? " that neither partition separates from it"
                                               : " in its own block",
            ", unless the pair would exceed the maximum node weight.",
            say.trace().parameters().constraints().fixed.empty() ? "" : " Only nodes that are pinned alike may pair.");
    }
    if (event.is<Coarsen>()) {
        return concat("Each pair is contracted into one node, which gives level ", level, " with ", say.nodes(),
                      ". The weights of the two nodes add up, and so do those of their edges to a common neighbour.");
    }
    if (!event.is<SpanEnd>()) return std::nullopt;
    const std::uint64_t goal = coarsestNodesAt(say.trace(), say.moment.position());
    return concat("Level ", level, " has ", say.nodes(),
                  event.nodeCount <= goal ? ", which is small enough."
                                          : concat(". Coarsening aims at ", words::count(goal, "node"),
                                                   ", so it looks for another matching."));
}

CodeListing MultilevelExplainer::pseudocode(const Phrases& say) const {
    const TraceHeader& header = say.trace().header;
    const Event& event = say.event();
    const bool hasLevels = uses(header, CoarseningKind::Matching);
    const bool refines = !uses(header, RefinerKind::None);
    const std::string place = concat("level ", words::whole(say.moment.level()), ", ", say.nodes());
    CodeListing code;
    const auto add = [&](int indent, const char* text, bool isLit, const std::string& values) {
        code.push_back({indent, text, isLit ? std::optional(values) : std::nullopt});
    };
    add(0, "partition(graph):", say.moment.position() < 0, concat(say.nodes(), ", k = ", say.moment.state().k()));
    if (hasLevels) {
        const bool isMatching = say.moment.isIn<MatchingSpan>();
        add(1,
            header.method == Method::Cycles ? "while large: match by perturbed ratings"
                                            : "while large: find a heavy-edge matching",
            (isMatching && event.is<SpanBegin>()) || event.is<CoarseningEnd>(),
            event.is<CoarseningEnd>() ? "ends at " + say.nodes() : words::count(say.moment.matching().size(), "pair"));
        add(2, "and contract its pairs", isMatching && !event.is<SpanBegin>(), place);
    }
    add(1,
        uses(header, InitialKind::Random)                ? "deal the nodes out at random"
        : !header.parameters.constraints().start.empty() ? "keep the given partition"
        : header.method == Method::Cycles                ? "partition the coarsest graph, if none is kept"
        : hasLevels                                      ? "partition the coarsest graph"
                                                         : "find an initial partition",
        event.is<Initial, Attempts>() && !say.moment.isIn<InitialSpan>(),
        event.is<Initial>() ? "cut = " + say.cut() : "by Scotch");
    const bool repairs = event.is<Reassign>() && event.reason() != Reason::Growth && event.reason() != Reason::ByHand;
    add(1, refines ? "repair any overload, and refine" : "repair any overload", repairs,
        repairs ? say.briefMove() : "");
    if (hasLevels) add(1, "project to the finer level, and repeat", event.is<Project>(), place);
    add(1, "return the blocks", event.is<End>(), "cut = " + say.cut());
    return code;
}

std::optional<QueueListing> MultilevelExplainer::queues(const Moment& moment) const {
    if (moment.state().hasPartition() && moment.matching().empty()) return std::nullopt;
    if (moment.matching().empty())
        return QueueListing{moment.trace().header.method == Method::Flat
                                ? "The candidates are listed here once there is a partition."
                                : "The pairs of each matching are listed here just before they are contracted."};
    const CoarseGraph level = buildCoarseGraph(moment.state());
    std::vector<Edge> pairs;
    for (const auto [u, v] : moment.matching())
        pairs.push_back({u, v, level.graph.edgeWeight(level.coarseNodeOf[u], level.coarseNodeOf[v])});
    std::stable_sort(pairs.begin(), pairs.end(), [](const Edge& a, const Edge& b) { return a.weight > b.weight; });
    QueueListing listing{
        concat("The matching has ", words::count(pairs.size(), "pair"), ". The heaviest edges come first."),
        {"pair", "edge weight"}};
    const WeightUnit unit = moment.units().edge;
    for (const auto [u, v, weight] : std::span(pairs).first(std::min(pairs.size(), QueueListing::kMostRows))) {
        listing.rows.push_back({{{concat(nodeCell(moment, u).text, " – ", nodeCell(moment, v).text)},
                                 {words::weight(weight, unit), unit.toReal(weight)}},
                                u,
                                v});
    }
    return listing;
}

}  // namespace levelscope
