#include "engine/engine.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <utility>

#include "base/errors.h"
#include "base/text.h"
#include "base/threads.h"
#include "engine/trial.h"

namespace levelscope {

Partition partitionGraph(const Graph& graph, const RunParameters& parameters, const EngineSetup& setup) {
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

    SharedRun run(graph, parameters, {stopAll.get_token(), setup.control.onProgress}, setup.resume);
    try {
        return withThreads(setup.threads, [&] {
            EventWriter events(observer, graph.nodeCount());
            const bool resumes = !setup.resume.stages.empty();
            const TrialPlace root{
                .seed = resumes ? setup.resume.stages.front().seed : rootSeed(parameters.options.seed),
                .resumes = resumes};
            Partition partition = Trial(run, graph, {}, root, events).run();
            events.write({.type = EventType::End});
            events.flush();
            return partition;
        });
    } catch (const Cancelled&) {
        if (observerFailure) std::rethrow_exception(observerFailure);
        throw;
    }
}

}  // namespace levelscope
