#include "support/sample_runs.h"

#include <utility>

#include "base/random.h"
#include "base/text.h"
#include "compare/sides.h"
#include "options/run_options.h"
#include "trace/check/check_trace.h"
#include "trace/files/jsonl.h"

namespace levelscope::test {

RunOptions optionsOf(std::string_view settings) {
    RunOptions options;
    applySettings(options, settings);
    return options;
}

std::shared_ptr<const Trace> record(Graph graph, std::string_view settings) {
    return recordRun(asInput(std::move(graph)), optionsOf(settings));
}

std::shared_ptr<const Trace> variedRun(std::uint64_t seed) {
    constexpr std::array kVariants{"",
                                   "alpha=inf",
                                   "variance=search",
                                   "stop-rule=fruitless fruitless-moves=4",
                                   "alpha=0 beta=0.25",
                                   "balance=paper",
                                   "trial-factor=0",
                                   "trial-factor=2.1 epsilon=0",
                                   "rating=expansion",
                                   "rating=weight",
                                   "rating=random"};
    Random random(seed);
    const NodeId nodes = 50 + random.below(90);
    const BlockId k = 2 + random.below(4);
    const NodeId perBlock = 2 + random.below(3);
    return record(randomGraph(seed, nodes, static_cast<Weights>(seed % 5), seed % 3 == 0),
                  concat(seed % 2 == 0 ? "fast" : "strong", " epsilon=0.1 attempts=3 seed=", seed, " k=", k,
                         " coarsest-per-block=", perBlock, ' ', kVariants[seed % kVariants.size()]));
}

std::shared_ptr<const Trace> variedRunOf(std::string_view method, std::uint64_t seed) {
    Random random(seed);
    RunOptions options = optionsOf(method);
    options.seed = seed;
    options.k = onlyBisects(options) ? 2 : 2 + random.below(4);
    options.epsilon = seed % 4 == 0 ? 0.02 : 0.15;
    if (methodOf(options) != Method::Flat) options.coarsestPerBlock = 2 + random.below(3);
    if (uses(options, InitialKind::Scotch)) options.attempts = 2;
    const NodeId nodes = 30 + random.below(30);
    return recordRun(asInput(randomGraph(seed, nodes, static_cast<Weights>(seed % 5), seed % 3 == 0)), options);
}

std::vector<std::string> allMethods() {
    std::vector<std::string> methods;
    for (const std::string_view coarsening : kCoarseningNames.all) {
        for (const std::string_view initial : kInitialNames.all) {
            for (const std::string_view refiner : kRefinerNames.all) {
                if (coarsening != "best-edge" || refiner == "localized-fm" || refiner == "none")
                    methods.push_back(concat("coarsening=", coarsening, " initial=", initial, " refinement=", refiner));
            }
        }
    }
    return methods;
}

std::shared_ptr<const Trace> runWithTrials() {
    static const auto trace =
        record(randomGraph(7, 200, Weights::Small), "strong k=3 coarsest-per-block=5 attempts=2 epsilon=0.1");
    return trace;
}

std::vector<Event> eventsOf(const Trace& trace) {
    std::vector<Event> events;
    forEachEvent(trace.events, {}, [&](EventIndex /*index*/, const Event& event) { events.push_back(event); });
    return events;
}

std::string textOf(const Trace& trace) {
    const TraceExtras extras;
    std::string text = jsonlHeader(trace.header, *trace.input, &extras);
    EventValues values(trace);
    forEachEvent(trace.events, {}, [&](EventIndex index, const Event& event) {
        values.advanceTo(index, event);
        appendJsonlEvent(text, values, trace.graph().units(), false);
    });
    return text;
}

std::string firstViolation(const Trace& trace) {
    const std::vector<Violation> violations = checkTrace(trace).violations;
    return violations.empty() ? "" : concat("event ", violations.front().event, ": ", violations.front().message);
}

}  // namespace levelscope::test
