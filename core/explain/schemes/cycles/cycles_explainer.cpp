#include "explain/schemes/cycles/cycles_explainer.h"

#include "base/text.h"
#include "explain/summaries.h"
#include "trace/query/cycle_records.h"

namespace levelscope {
namespace {

/// The trials that the latest choice in the current trial was between: the winner, and the other. Null for none.
std::array<const TrialRecord*, 2> rivalsAt(const Phrases& say) {
    std::array<const TrialRecord*, 2> rivals{};
    for (const TrialId id : say.moment.trial().children) {
        const TrialRecord& trial = say.trace().index.trials[id];
        rivals[trial.outcome == TrialRecord::Outcome::Won ? 0 : 1] = &trial;
    }
    return rivals;
}

std::string tellCycleBegin(const Phrases& say, const CycleRecord& cycle) {
    const std::string name =
        concat("Cycle ", words::whole(cycle.number), " of ", words::whole(say.trace().parameters().cycles));
    const TrialRecord* other = rivalsAt(say)[1];
    if (cycle.role == CycleRole::Fresh || !say.moment.state().hasPartition())
        return concat(name, " partitions the graph from nothing, on levels of its own. Its coarsening aims at ",
                      words::count(cycle.coarsestNodes, "node"), '.');
    if (cycle.role == CycleRole::Refining || other == nullptr)
        return concat(name, " refines the partition with the cut ", say.cut(),
                      ". It contracts no cut edge, so the partition holds on every level, and refinement can move "
                      "whole clusters.");
    return concat(name, " combines two partitions, with the cuts ", say.cut(), " and ", say.edgeWeight(other->cut),
                  ". It contracts no edge that either one cuts, so refinement starts from the winner and can take over "
                  "parts of the other.");
}

std::string tellCycleEnd(const Phrases& say, const CycleRecord& cycle) {
    const SpanRecord& span = say.trace().index.spans[cycle.span];
    const std::string name = concat("Cycle ", words::whole(cycle.number), " is over");
    if (span.cutBefore == kNoCut) return concat(name, ", with a cut of ", say.cut(), '.');
    if (span.cutBefore == span.cutAfter) return concat(name, ". It won nothing, so the cut stays ", say.cut(), '.');
    return concat(name,
                  span.cutAfter < span.cutBefore
                      ? ". It won " + say.edgeWeight(span.cutBefore - span.cutAfter) + ": the cut fell"
                      : ". Its repairs raised the cut",
                  " from ", say.edgeWeight(span.cutBefore), " to ", say.cut(), '.');
}

}  // namespace

std::optional<std::string> CyclesExplainer::caption(const Phrases& say) const {
    const Event& event = say.event();
    const bool combines = say.trace().parameters().options.cycleKind == CycleKind::Combine;
    if (const auto* begin = event.as<TrialBegin>())
        return concat("Trial ", say.trial(), " starts from the input graph, with no partition",
                      begin->trial > 0 ? " and other random choices than its rival."
                      : combines       ? ". Its result will be combined with its rival's."
                                       : ".");
    if (const auto [winner, other] = rivalsAt(say); event.is<TrialChoose>() && winner != nullptr && other != nullptr)
        return concat("Trial ", trialName(say.trace().index, winner->parent, winner->number), " wins, with ",
                      other->cut < winner->cut ? "less overload and " : "", "a cut of ", say.cut(), " against ",
                      say.edgeWeight(other->cut), combines ? ". The next cycle combines the two." : ".");
    if (!say.moment.isIn<CycleSpan>() || !event.is<SpanBegin, SpanEnd>()) return MultilevelExplainer::caption(say);
    const CycleRecord cycle = cycleRecordAt(say.trace(), say.moment.position()).value_or(CycleRecord());
    return event.is<SpanBegin>() ? tellCycleBegin(say, cycle) : tellCycleEnd(say, cycle);
}

CodeListing CyclesExplainer::pseudocode(const Phrases& say) const {
    const Event& event = say.event();
    const RunOptions& options = say.trace().parameters().options;
    const bool isChain = options.cycleKind == CycleKind::Refine || !options.constraints.start.empty();
    CodeListing code = MultilevelExplainer::pseudocode(say);
    const CodeLine end = code.back();
    CodeLine head = std::exchange(code.front(), {0, "cycle:"});
    code.pop_back();
    if (say.moment.isIn<CycleSpan>() && event.is<SpanBegin, SpanEnd>())
        code.front().values = describeCycle(say.trace(), say.trace().index.spanAt(say.moment.position()));
    CodeListing outer{std::move(head)};
    if (isChain) {
        outer.push_back({1, "run cycles, each from the latest result"});
    } else {
        outer.push_back({1, "run two trials, and take the better"});
        if (event.is<TrialBegin>()) outer.back().values = "trial " + say.trial();
        if (event.is<TrialEnd, TrialChoose>()) outer.back().values = "cut = " + say.cut();
        if (options.cycleKind == CycleKind::Combine) outer.push_back({1, "combine their results in a cycle"});
    }
    outer.push_back(end);
    code.insert(code.begin(), outer.begin(), outer.end());
    return code;
}

}  // namespace levelscope
