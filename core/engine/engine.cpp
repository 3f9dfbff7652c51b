#include "engine/engine.h"

#include <algorithm>
#include <exception>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "base/threads.h"
#include "engine/schemes/cycles/cycles.h"
#include "engine/schemes/given_start.h"
#include "engine/schemes/metis/metis.h"
#include "engine/schemes/multilevel/multilevel.h"
#include "engine/schemes/n_level/n_level.h"
#include "engine/schemes/set_aside.h"
#include "engine/schemes/unconnected.h"

namespace levelscope {
namespace {

RunResult runScheme(const PartitionTask& task) {
    if (!task.resume.trials.empty() && !canResume(task.parameters.options))
        throw OptionError("only the n-level method can go on from the middle of a run; choose fast or strong");
    switch (task.parameters.method()) {
        case Method::Multilevel:
        case Method::Flat: return partitionMultilevel(task);
        case Method::Cycles: return partitionInCycles(task);
        case Method::Metis: return partitionWithMetis(task);
        case Method::NLevel: return partitionNLevel(task);
        case Method::Unknown:
        case Method::ScotchAlone: break;
    }
    throw OptionError("the engine does not run this method");
}

}  // namespace

RunResult partitionGraph(const Graph& graph, const RunParameters& parameters, const EngineSetup& setup) {
    const std::vector<BlockId>& resumed = setup.resume.blocks;
    if (std::any_of(resumed.begin(), resumed.end(), [&](BlockId block) { return block >= parameters.k(); })) {
        throw OptionError(concat("k = ", parameters.k(), " is too small for the partition that the run goes on from"));
    }

    // When the observer fails in one trial, the others must stop too, and the caller must see that first failure.
    std::stop_source stopAll;
    const std::stop_callback forwardStop(setup.control.stop, [&] { stopAll.request_stop(); });
    std::exception_ptr observerFailure;
    Observer observer;
    if (setup.observer) {
        observer = [&](EventChunk&& chunk) {
            if (observerFailure) throw Cancelled();
            try {
                setup.observer(std::move(chunk));
            } catch (...) {
                observerFailure = std::current_exception();
                stopAll.request_stop();
                throw;
            }
        };
    }

    const TaskControl control{stopAll.get_token(), setup.control.onProgress};
    try {
        return withThreads(setup.threads, [&] {
            EventWriter events(observer, graph.nodeCount());
            const PartitionTask task{graph, parameters, setup.resume, events, control};
            RunResult result = runWithComponentsAside(task, runScheme);
            connectOrGiveUp(task, result, runScheme);
            returnToBetterStart(task, result);
            if (setup.beforeEnd) setup.beforeEnd(result);
            events.write({End()});
            events.flush();
            return result;
        });
    } catch (const Cancelled&) {
        if (observerFailure) std::rethrow_exception(observerFailure);
        throw;
    }
}

}  // namespace levelscope
