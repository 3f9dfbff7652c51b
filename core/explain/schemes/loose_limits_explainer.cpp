#include "explain/schemes/loose_limits_explainer.h"

#include "base/text.h"
#include "trace/query/spans.h"

namespace levelscope {
namespace {

/// By how much the innermost span raises each limit over those of the input graph.
std::string allowanceOf(const Phrases& say) {
    const TraceIndex& index = say.trace().index;
    const SpanId aside = spanAround<SetAsideSpan>(index, say.moment.position());
    const BlockLimits ofInput = say.trace().limitsAt(aside != kNoSpan ? index.spans[aside].begin : kBeforeStart);
    return say.nodeWeight(say.moment.limits().maxBlockWeight(0) - ofInput.maxBlockWeight(0));
}

}  // namespace

std::optional<std::string> LooseLimitsExplainer::caption(const Phrases& say) const {
    if (!say.moment.isIn<LooseLimitsSpan>() || !say.event().is<SpanBegin, SpanEnd>()) return std::nullopt;
    if (say.event().is<SpanEnd>())
        return concat("The allowance of ", allowanceOf(say), " on the maximum block weights ends at these ",
                      say.nodes(), ". It shrinks as the nodes get lighter, and the result gets none.");
    return concat("The task leaves too little room for coarse nodes, so with these ", say.nodes(),
                  " the maximum block weights get an allowance of ", allowanceOf(say),
                  say.moment.state().hasPartition() ? "; " + say.balance()
                  : say.moment.limits().isUniform()
                      ? concat(": a block may weigh ", say.limitsOf(say.moment.limits()), '.')
                      : ".",
                  say.offSwitch("--search-overload off", "the allowance"));
}

CodeListing LooseLimitsExplainer::pseudocode(const Phrases& say) const {
    CodeLine line{0, "on coarse levels: allow heavier blocks"};
    if (say.moment.isIn<LooseLimitsSpan>() && say.event().is<SpanBegin, SpanEnd>())
        line.values = concat(say.event().is<SpanEnd>() ? "no longer by " : "by ", allowanceOf(say));
    return {line};
}

}  // namespace levelscope
