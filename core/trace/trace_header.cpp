#include "trace/trace_header.h"

namespace levelscope {

TraceHeader TraceHeader::ofRun(const RunParameters& parameters) {
    TraceHeader header{
        .parameters = parameters, .method = parameters.method(), .knowsOptions = true, .knowsLimit = true};
    if (header.method == Method::Metis) {
        // METIS has a balance formula of its own, and lets a good move exceed even that.
        header.waivedChecks = {Check::MoveLimits, Check::FinalLimits};
        return header;
    }
    const Phases phases = header.phases.emplace(parameters.phases());
    header.ties = phases.ties();
    header.knowsRule = phases.has(RefinerKind::LocalizedFm);
    header.knowsWeightCap = phases.has(CoarseningKind::BestEdge);
    // A stated rule brings this check with it.
    if (!header.knowsRule && !phases.has(CoarseningKind::BestEdge)) header.claimedChecks.insert(Check::BestPrefix);
    if (phases.has(CoarseningKind::Matching)) header.claimedChecks.insert(Check::ConnectedClusters);
    if (phases.has(RefinerKind::Flow)) header.claimedChecks.insert(Check::MinimumCut);
    if (parameters.mayOverload) header.waivedChecks.insert(Check::MoveLimits);
    const bool hasRounds = parameters.isNetwork && parameters.options.unconstrained == Departure::Auto;
    if (parameters.mayOverload || hasRounds) header.claimedChecks.insert(Check::KeptLimits);
    return header;
}

}  // namespace levelscope
