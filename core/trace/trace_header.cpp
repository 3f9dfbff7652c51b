#include "trace/trace_header.h"

#include <utility>

namespace levelscope {
namespace {

Method methodOf(Scheme scheme) {
    switch (scheme) {
        case Scheme::NLevel: return Method::NLevel;
        case Scheme::Multilevel: return Method::Multilevel;
        case Scheme::Flat: return Method::Flat;
        case Scheme::Cycles: return Method::Cycles;
        case Scheme::Metis: break;
    }
    return Method::Metis;
}

}  // namespace

TraceHeader TraceHeader::ofRun(const RunParameters& parameters, std::string origin) {
    const RunOptions& options = parameters.options;
    const bool isPapers = (options.preset == Preset::Fast || options.preset == Preset::Strong) &&
                          parameters.parts() == presetValues(Preset::Fast).parts && !options.constraints.any();
    return {.parameters = parameters,
            .origin = std::move(origin),
            .method = methodOf(parameters.scheme()),
            .knowsLimit = true,
            .knowsRule = levelscope::uses(options, RefinerKind::LocalizedFm),
            .knowsWeightCap = parameters.scheme() == Scheme::NLevel,
            .version = isPapers ? 1 : 2};
}

}  // namespace levelscope
