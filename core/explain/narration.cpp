#include "explain/narration.h"

#include <algorithm>
#include <memory>

#include "base/text.h"
#include "explain/constraint_explainer.h"
#include "explain/initial/components/components_explainer.h"
#include "explain/initial/growing/growing_explainer.h"
#include "explain/initial/random/random_explainer.h"
#include "explain/initial/scotch/scotch_explainer.h"
#include "explain/initial/several_weights/several_weights_explainer.h"
#include "explain/initial/spectral/spectral_explainer.h"
#include "explain/plain_caption.h"
#include "explain/refinement/flow/flow_explainer.h"
#include "explain/refinement/fm/fm_explainer.h"
#include "explain/refinement/kernighan_lin/kernighan_lin_explainer.h"
#include "explain/refinement/label_propagation/label_propagation_explainer.h"
#include "explain/refinement/metis_greedy/greedy_explainer.h"
#include "explain/refinement/pass_fm/pass_fm_explainer.h"
#include "explain/refinement/unconstrained/unconstrained_explainer.h"
#include "explain/schemes/cycles/cycles_explainer.h"
#include "explain/schemes/loose_limits_explainer.h"
#include "explain/schemes/metis/metis_explainer.h"
#include "explain/schemes/multilevel/multilevel_explainer.h"
#include "explain/schemes/n_level/n_level_explainer.h"
#include "explain/summaries.h"

namespace levelscope {
namespace {

std::unique_ptr<Explainer> explainerOfInitial(const Trace& trace, InitialKind initial) {
    if (trace.parameters().packsComponents) return std::make_unique<ComponentsExplainer>();
    if (!trace.graph().severalWeights().empty() && (initial == InitialKind::Scotch || initial == InitialKind::Growing))
        return std::make_unique<SeveralWeightsExplainer>();
    switch (initial) {
        case InitialKind::Growing: return std::make_unique<GrowingExplainer>();
        case InitialKind::Random: return std::make_unique<RandomExplainer>();
        case InitialKind::Spectral: return std::make_unique<SpectralExplainer>();
        case InitialKind::Scotch: break;
    }
    return std::make_unique<ScotchExplainer>();
}

/// Null for no refinement.
std::unique_ptr<Explainer> explainerOf(RefinerKind refiner) {
    switch (refiner) {
        case RefinerKind::LocalizedFm: return std::make_unique<FmExplainer>();
        case RefinerKind::Flow:
        case RefinerKind::BoundaryFm:
        case RefinerKind::FullFm: return std::make_unique<PassFmExplainer>();
        case RefinerKind::KernighanLin: return std::make_unique<KernighanLinExplainer>();
        case RefinerKind::LabelPropagation: return std::make_unique<LabelPropagationExplainer>();
        case RefinerKind::None: break;
    }
    return nullptr;
}

/// The scheme, and then its phases.
std::vector<std::unique_ptr<Explainer>> explainersOf(const Trace& trace) {
    const TraceHeader& header = trace.header;
    std::vector<std::unique_ptr<Explainer>> parts;
    if (header.phases && (header.parameters.constraints().any() || trace.index.hasSpan<ReturnSpan>()))
        parts.push_back(std::make_unique<ConstraintExplainer>());
    switch (header.method) {
        case Method::Unknown:
        case Method::ScotchAlone: break;
        case Method::Metis:
            parts.push_back(std::make_unique<MetisExplainer>());
            parts.push_back(std::make_unique<GreedyExplainer>());
            break;
        case Method::NLevel: parts.push_back(std::make_unique<NLevelExplainer>()); break;
        case Method::Cycles: parts.push_back(std::make_unique<CyclesExplainer>()); break;
        case Method::Multilevel:
        case Method::Flat: parts.push_back(std::make_unique<MultilevelExplainer>()); break;
    }
    if (header.phases) {
        if (trace.index.hasSpan<LooseLimitsSpan>()) parts.push_back(std::make_unique<LooseLimitsExplainer>());
        parts.push_back(explainerOfInitial(trace, header.phases->initial));
        if (trace.index.hasSpan<UnconstrainedSpan>()) parts.push_back(std::make_unique<UnconstrainedExplainer>());
        if (auto refiner = explainerOf(header.phases->refiner)) parts.push_back(std::move(refiner));
    }
    if (uses(header, RefinerKind::Flow) || trace.index.hasSpan<FlowSpan>())
        parts.push_back(std::make_unique<FlowExplainer>());
    return parts;
}

/// In place of pseudocode that is not known: where in its spans the run is.
CodeListing outlineAt(const Moment& moment) {
    const TraceIndex& index = moment.trace().index;
    const SpanId innermost = index.spanAt(moment.position());
    if (innermost == kNoSpan) return {};
    CodeListing outline{{static_cast<int>(index.spans[innermost].depth) + 1,
                         phaseName(moment.trace(), moment.position()),
                         summarize(moment.trace(), moment.position(), moment.event())}};
    for (SpanId span = innermost; span != kNoSpan; span = index.spans[span].parent)
        outline.insert(outline.begin(),
                       {static_cast<int>(index.spans[span].depth), words::excerpt(index.spans[span].name) + ':'});
    return outline;
}

/// What the first part that has an answer says.
template <typename Ask>
auto askMethod(const Moment& moment, Ask ask) -> decltype(ask(std::declval<const Explainer&>())) {
    for (const auto& part : explainersOf(moment.trace())) {
        if (auto answer = ask(*part)) return answer;
    }
    return std::nullopt;
}

std::string falseClaimsAt(const Moment& moment) {
    const std::vector<FalseClaim>& claims = moment.trace().falseClaims;
    std::string stated;
    auto claim = std::partition_point(claims.begin(), claims.end(),
                                      [&](const FalseClaim& c) { return c.event < moment.position(); });
    for (; claim != claims.end() && claim->event == moment.position(); ++claim)
        append(stated, stated.empty() ? "" : ", ", kKeyNames[claim->key], " = ", words::real(claim->value, 6));
    return stated.empty() ? "" : concat(" The trace wrongly claims ", stated, '.');
}

std::string dataAt(const Moment& moment) {
    const bool isWriters = !moment.event().data.empty() && !moment.trace().header.knowsOptions;
    return isWriters ? concat(" Its data: ", describeData(moment.event()), '.') : "";
}

}  // namespace

std::string narrate(const Moment& moment) {
    const Phrases say{moment};
    const std::optional<std::string> own = askMethod(moment, [&](const Explainer& part) { return part.caption(say); });
    return (own ? *own : plainCaption(say)) + tellHeldNodes(say) + falseClaimsAt(moment) + (own ? "" : dataAt(moment));
}

CodeListing pseudocodeAt(const Moment& moment) {
    if (!hasPseudocode(moment.trace().header)) return outlineAt(moment);
    CodeListing code;
    for (const auto& part : explainersOf(moment.trace())) {
        const CodeListing lines = part->pseudocode({moment});
        code.insert(code.end(), lines.begin(), lines.end());
    }
    return code;
}

QueueListing queuesAt(const Moment& moment) {
    std::optional<QueueListing> own = askMethod(moment, [&](const Explainer& part) { return part.queues(moment); });
    return own ? std::move(*own)
               : listTrueGains(moment, moment.trace().header.knowsOptions
                                           ? "The method keeps no queue here."
                                           : "The trace does not hold that program's queues.");
}

std::string describeSearchStatus(const Moment& moment, NodeId node) {
    if (moment.currentSearch() == nullptr) return {};
    if (moment.currentSearch()->holds(node, moment.position()))
        return "This search passes over it: its move would split its block, which must stay connected.";
    std::vector<NodeId> coarseNodes;
    moment.state().coarseNodes(coarseNodes);
    const SearchStatus status = searchStatuses(moment, coarseNodes)[node];
    // During the rollback no node is active, whether the search reached it or not.
    if (status == SearchStatus::Idle && moment.event().is<Rollback, SearchEnd>()) return {};
    if (const auto own = askMethod(moment, [&](const Explainer& part) { return part.meaningOf(status); })) return *own;
    return status == SearchStatus::Marked ? "It has moved in this search." : "";
}

}  // namespace levelscope
