#include "explain/schemes/metis/metis_explainer.h"

#include "base/text.h"
#include "explain/plain_caption.h"

namespace levelscope {

std::string whyMetisWasNotFollowed(const Trace& trace) {
    if (trace.header.method != Method::Metis || trace.events.size() == 0 || !trace.index.levelSteps.empty()) return {};
    EventReader reader(trace.events);
    return words::excerpt(readNotFollowed(reader[0].data), 200);
}

std::optional<std::string> MetisExplainer::caption(const Phrases& say) const {
    if (const auto* level = say.event().as<Coarsen>()) {
        const NodeId before = say.event().nodeCount + static_cast<NodeId>(level->merges.size());
        return concat("Level ", words::whole(say.moment.level()), ": METIS matches ",
                      words::count(level->merges.size(), "pair"), " among ", words::count(before, "node"),
                      " and merges each pair, which leaves ", say.nodes(),
                      ". It prefers heavy edges, and may also match nodes that only share a neighbour.");
    }
    if (!say.event().is<Initial>() || say.moment.state().k() == 1) return std::nullopt;
    if (const std::string why = whyMetisWasNotFollowed(say.trace()); !why.empty())
        return concat("This is the result of METIS, with a cut of ", say.cut(), ". Its steps are not shown, since ",
                      why, '.');
    return concat("METIS splits the ", say.nodes(), " of the coarsest graph into ",
                  words::count(say.moment.state().k(), "block"), " by recursive bisection, with a cut of ", say.cut(),
                  "; ", say.balance());
}

CodeListing MetisExplainer::pseudocode(const Phrases& say) const {
    enum Line { kPartition, kMatch, kBisect, kRefine, kProject, kReturn };
    CodeListing code{{0, "METIS k-way(graph):"},
                     {1, "while large: match nodes, merge each pair"},
                     {1, "split the coarsest graph by recursive bisection"},
                     {1, "on each level: balance if needed, refine,"},
                     {2, "and project to the finer level"},
                     {1, "return the blocks"}};
    const Event& event = say.event();
    const std::string place = concat("level ", words::whole(say.moment.level()), ", ", say.nodes());
    const bool isResultAlone = event.is<Initial>() && say.trace().index.levelSteps.empty();
    if (say.moment.position() < 0) code[kPartition].values = concat(say.nodes(), ", k = ", say.moment.state().k());
    if (event.is<Coarsen>()) code[kMatch].values = place;
    if (event.is<Initial>() && !isResultAlone) code[kBisect].values = concat(say.nodes(), ", cut = ", say.cut());
    if (event.is<SpanBegin>()) code[kRefine].values = place;
    if (event.is<Project>()) code[kProject].values = place;
    if (event.is<End>() || isResultAlone) code[kReturn].values = "cut = " + say.cut();
    return code;
}

}  // namespace levelscope
