#include "explain/constraint_explainer.h"

#include "base/text.h"
#include "explain/plain_caption.h"
#include "graph/metrics.h"
#include "trace/query/cycle_records.h"

namespace levelscope {
namespace {

std::string tellTask(const Constraints& constraints) {
    std::string text;
    if (!constraints.start.empty()) text += " The run refines a given partition.";
    if (const NodeId pins = constraints.fixed.count(); pins > 0)
        append(text, ' ', words::count(pins, "node"), pins == 1 ? " is" : " are", " pinned.");
    if (constraints.connected) text += " Every block must be connected.";
    return text;
}

std::string tellOutcome(const Phrases& say) {
    const RunParameters& parameters = say.trace().parameters();
    const Graph& graph = say.trace().graph();
    std::string text;
    if (const std::span<const BlockId> start = parameters.constraints().start.all(); !start.empty())
        append(text, " The given start had a cut of ", say.edgeWeight(cutWeight(graph, start)),
               parameters.limits.overload(blockWeights(graph, start, parameters.k()),
                                          graph.severalWeights().sumBy(start, parameters.k())) > 0
                   ? ", and was overloaded."
                   : ".");
    if (!parameters.constraints().connected) return text;
    const BlockId broken = measurePartition(graph, say.moment.state().inputBlocks(), parameters.k()).disconnectedBlocks;
    if (broken == 0) return text + " Every block is connected.";
    return concat(text, " The blocks should be connected, but ", words::whole(broken), broken == 1 ? " is" : " are",
                  " not.");
}

}  // namespace

std::optional<std::string> ConstraintExplainer::caption(const Phrases& say) const {
    const Constraints& constraints = say.trace().parameters().constraints();
    const Event& event = say.event();
    if (say.moment.position() < 0) {
        std::string text = plainCaption(say);
        return text.insert(text.rfind(". ") + 1, tellTask(constraints));
    }
    if (say.moment.position() == say.trace().givenStart())
        return concat(
            "The run starts from the given partition, with a cut of ", say.cut(), "; ", say.balance(),
            coarsens(say.trace().parameters().options) ? " Coarsening will contract none of its cut edges." : "");
    if (const auto* attempts = event.as<Attempts>(); attempts != nullptr && !constraints.fixed.empty())
        return concat("These ", say.nodes(), " are partitioned ", words::count(attempts->results.size(), "time"),
                      " with the pins in place, which gives ", say.cutRange(*attempts),
                      ". In turn, an attempt grows the blocks from their pins, or fits Scotch's blocks to them.");
    if (event.is<End>() && say.moment.state().hasPartition()) return plainCaption(say) + tellOutcome(say);
    if (say.moment.isIn<UnconnectedSpan>()) {
        if (event.is<SpanBegin>())
            return "No way was found to connect all blocks within their maximum weights. The run has been repeated "
                   "without that demand, and only its result is shown." +
                   say.offSwitch("--thorough-repair off", "this");
        return concat("The run has gone over to the partition without connected blocks, with a cut of ", say.cut(),
                      '.');
    }
    if (!say.moment.isIn<ReturnSpan>()) return std::nullopt;
    const char* start =
        cycleRecordAt(say.trace(), say.moment.position()) ? "the start of this cycle" : "the given start";
    if (event.is<SpanBegin>())
        return concat("Repairs have led to a cut of ", say.cut(), ", which is worse than ", start, '.');
    return concat("The run is back at ", start, ", with a cut of ", say.cut(), '.');
}

std::string tellHeldNodes(const Phrases& say) {
    const SearchWalk* walk = say.event().data.empty() ? nullptr : say.moment.currentSearch();
    if (walk == nullptr) return {};
    std::vector<NodeId> nodes;
    for (const HeldNode held : walk->held) {
        if (held.statedAt == say.moment.position()) nodes.push_back(held.node);
    }
    if (nodes.empty()) return {};
    if (nodes.size() == 1)
        return concat(" Node ", say.node(nodes.front()), " was passed over, since its block must stay connected.");
    return concat(' ', words::count(nodes.size(), "node"),
                  " were passed over, since their blocks must stay connected.");
}

std::string describeConstraints(const Constraints& constraints) {
    std::string text;
    const auto add = [&](bool holds, const std::string& part) {
        append(text, holds && !text.empty() ? ", " : "", holds ? part : "");
    };
    add(!constraints.start.empty(), "a given start");
    add(!constraints.targets.empty(), "targets");
    add(!constraints.fixed.empty(), words::count(constraints.fixed.count(), "pinned node"));
    add(constraints.connected, "connected blocks");
    return text;
}

}  // namespace levelscope
