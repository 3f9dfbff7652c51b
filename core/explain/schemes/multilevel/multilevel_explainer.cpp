#include "explain/schemes/multilevel/multilevel_explainer.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "explain/summaries.h"
#include "trace/query/cycle_records.h"

namespace levelscope {

namespace {

/// What keeps two nodes apart, after "a neighbour" or "a cluster".
const char* barrierOf(const Phrases& say) {
    if (!say.moment.state().hasPartition()) return "";
    const bool combines =
        cycleRecordAt(say.trace(), say.moment.position()).value_or(CycleRecord()).role == CycleRole::Combining;
    return combines ? " that neither partition separates from it" : " in its own block";
}

std::string tellDepartures(const Phrases& say, const MatchingSpan& matching) {
    std::string text;
    if (matching.sparedNodes > 0)
        append(text, " To spare light edges, ", words::count(matching.sparedNodes, "node"),
               " took none of the much lighter ones that were left.", say.offSwitch("--spare-light-edges off", "that"));
    if (matching.twoHopPairs > 0)
        append(text, " Edges alone gave too few pairs, so two-hop matching made ", words::whole(matching.twoHopPairs),
               " of them from nodes with a common neighbour.", say.offSwitch("--two-hop off"));
    return text;
}

std::string tellMatching(const Phrases& say) {
    const std::size_t pairs = say.moment.matching().size();
    const NodeId nodeCount = say.event().nodeCount;
    const std::size_t single = nodeCount - std::min<std::size_t>(2 * pairs, nodeCount);
    const bool stopsEarly = nodeCount - pairs == coarsestNodesAt(say.trace(), say.moment.position());
    const bool isRated = say.trace().header.method == Method::Cycles;
    const std::string departures = tellDepartures(say, *say.moment.span()->as<MatchingSpan>());
    return concat(
        isRated ? "The matching has " : "Heavy-edge matching finds ", words::count(pairs, "pair"), " among the ",
        say.nodes(),
        stopsEarly ? ", and stops there, since that makes the graph small enough."
                   : concat(", and leaves ", words::count(single, "node"), " single."),
        !departures.empty() ? departures
                            : concat(" In turn, each free node took its ", isRated ? "best-rated" : "heaviest",
                                     " edge to a free neighbour", barrierOf(say),
                                     ", unless the pair would exceed the maximum node weight."),
        say.trace().parameters().constraints().fixed.empty() ? "" : " Only nodes that are pinned alike may pair.");
}

std::string tellClustering(const Phrases& say) {
    const ClusterCounts counts = countClusters(say.moment.grouping());
    return concat("Label propagation finds ", words::count(counts.clusters, "cluster"), " of up to ",
                  words::count(counts.largest, "node"), " among the ", say.nodes(),
                  ". Each node joined the best-rated cluster with room", barrierOf(say),
                  ". The weighted degrees are as uneven as in a network, where a matching leaves most neighbours of a "
                  "hub single.",
                  say.offSwitch("--clustering off", "clustering"));
}

std::string groupingLine(const Trace& trace) {
    if (trace.header.method != Method::Cycles) return "while large: find a heavy-edge matching";
    if (trace.index.hasSpan<ClusteringSpan>())
        return trace.index.hasSpan<MatchingSpan>() ? "while large: find clusters or a matching"
                                                   : "while large: cluster by label propagation";
    return trace.parameters().options.noise > 0 ? "while large: match by perturbed ratings"
                                                : "while large: match by ratings";
}

QueueListing listClusters(const Moment& moment) {
    std::map<NodeId, NodeId> sizeOf;
    for (const Merge merge : moment.grouping()) ++sizeOf.emplace(merge.u, 1).first->second;
    std::vector<std::pair<NodeId, NodeId>> clusters(sizeOf.begin(), sizeOf.end());
    std::ranges::stable_sort(clusters, std::greater(), [](const auto& cluster) { return cluster.second; });
    QueueListing listing{
        concat("The clustering has ", words::count(clusters.size(), "cluster"), ". The largest come first."),
        {"cluster of node", "nodes"}};
    for (const auto& [node, size] : std::span(clusters).first(std::min(clusters.size(), QueueListing::kMostRows)))
        listing.addRow({nodeCell(moment, node), {words::whole(size), size}}, node, false);
    return listing;
}

}  // namespace

std::optional<std::string> MultilevelExplainer::caption(const Phrases& say) const {
    const bool clusters = say.moment.isIn<ClusteringSpan>();
    if (!clusters && !say.moment.isIn<MatchingSpan>()) return std::nullopt;
    const Event& event = say.event();
    const std::string level = words::whole(say.moment.level());
    if (!say.moment.grouping().empty()) return clusters ? tellClustering(say) : tellMatching(say);
    if (event.is<Coarsen>()) {
        return concat("Each ", clusters ? "cluster" : "pair", " is contracted into one node, which gives level ", level,
                      " with ", say.nodes(), ". The weights of ", clusters ? "its" : "the two",
                      " nodes add up, and so do those of their edges to a common neighbour.");
    }
    if (!event.is<SpanEnd>()) return std::nullopt;
    const std::uint64_t goal = coarsestNodesAt(say.trace(), say.moment.position());
    return concat("Level ", level, " has ", say.nodes(),
                  event.nodeCount <= goal
                      ? ", which is small enough."
                      : concat(". Coarsening aims at ", words::count(goal, "node"), ", so it looks for ",
                               clusters ? "more clusters." : "another matching."));
}

CodeListing MultilevelExplainer::pseudocode(const Phrases& say) const {
    const TraceHeader& header = say.trace().header;
    const Event& event = say.event();
    const bool hasLevels = uses(header, CoarseningKind::Matching);
    const bool refines = !uses(header, RefinerKind::None);
    const std::string place = concat("level ", words::whole(say.moment.level()), ", ", say.nodes());
    CodeListing code;
    const auto add = [&](int indent, const std::string& text, bool isLit, const std::string& values) {
        code.push_back({indent, text, isLit ? std::optional(values) : std::nullopt});
    };
    add(0, "partition(graph):", say.moment.position() < 0, concat(say.nodes(), ", k = ", say.moment.state().k()));
    if (hasLevels) {
        const bool clusters = say.moment.isIn<ClusteringSpan>();
        const bool isGrouping = clusters || say.moment.isIn<MatchingSpan>();
        add(1, groupingLine(say.trace()), (isGrouping && event.is<SpanBegin>()) || event.is<CoarseningEnd>(),
            event.is<CoarseningEnd>()
                ? "ends at " + say.nodes()
                : words::count(countClusters(say.moment.grouping()).clusters, clusters ? "cluster" : "pair"));
        add(2, say.trace().index.hasSpan<ClusteringSpan>() ? "and contract each cluster" : "and contract its pairs",
            isGrouping && !event.is<SpanBegin>(), place);
    }
    add(1,
        !header.parameters.constraints().start.empty() ? "keep the given partition"
        : uses(header, InitialKind::Random)            ? "deal the nodes out at random"
        : header.method == Method::Cycles              ? "partition the coarsest graph, if none is kept"
        : hasLevels                                    ? "partition the coarsest graph"
                                                       : "find an initial partition",
        event.is<Initial, Attempts>() && !say.moment.isIn<InitialSpan>(),
        event.is<Initial>()    ? "cut = " + say.cut()
        : event.is<Attempts>() ? words::count(event.as<Attempts>()->results.size(), "attempt")
                               : "");
    const bool repairs = event.is<Reassign>() && event.reason() != Reason::Growth && event.reason() != Reason::ByHand;
    add(1, refines ? "repair any overload, and refine" : "repair any overload", repairs,
        repairs ? say.briefMove() : "");
    if (hasLevels) add(1, "project to the finer level, and repeat", event.is<Project>(), place);
    add(1, "return the blocks", event.is<End>(), "cut = " + say.cut());
    return code;
}

std::optional<QueueListing> MultilevelExplainer::queues(const Moment& moment) const {
    if (moment.isIn<ClusteringSpan>() && !moment.grouping().empty()) return listClusters(moment);
    if (moment.state().hasPartition() && moment.matching().empty()) return std::nullopt;
    if (moment.matching().empty())
        return QueueListing{moment.trace().header.method == Method::Flat
                                ? "The candidates are listed here once there is a partition."
                            : moment.trace().index.hasSpan<ClusteringSpan>()
                                ? "The clusters of each level are listed here just before they are contracted."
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
                                 {weight > 0 ? words::weight(weight, unit) : "no edge", unit.toReal(weight)}},
                                u,
                                v});
    }
    return listing;
}

}  // namespace levelscope
