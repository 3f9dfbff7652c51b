#include "support/sample_runs.h"

#include <utility>

#include "base/random.h"
#include "base/text.h"
#include "compare/sides.h"
#include "options/run_options.h"
#include "trace/check/check_trace.h"
#include "trace/files/jsonl.h"

namespace levelscope::test {
namespace {

/// Two hubs with their leaves, a few edges among those, and so many small components beside them.
Graph networkWithComponents(NodeId componentCount) {
    constexpr NodeId kCore = 90;
    std::vector<Edge> edges{{0, 1, 1}};
    for (NodeId leaf = 2; leaf < kCore; ++leaf) {
        edges.push_back({leaf % 2, leaf, 1});
        if (leaf % 7 == 0) edges.push_back({leaf - 3, leaf, 1});
    }
    for (NodeId component = 0; component < componentCount; component += 2)
        edges.push_back({kCore + 2 * component, kCore + 2 * component + 1, 1});
    return Graph::fromEdges(kCore + 2 * componentCount, edges);
}

}  // namespace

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

Graph graphWithSeveralWeights(std::uint64_t seed, NodeId nodeCount, std::size_t weightCount) {
    Random random(seed);
    std::vector<NodeWeight> weights(nodeCount * weightCount);
    for (NodeWeight& weight : weights) weight = random.below(4);
    return randomGraph(seed, nodeCount).withSeveralWeights({std::move(weights), weightCount});
}

std::shared_ptr<const Trace> runWithRaisedLimits(std::string_view preset) {
    constexpr NodeId kRing = 90;
    std::vector<Edge> edges;
    for (NodeId node = 0; node < kRing; ++node)
        edges.insert(edges.end(), {{node, (node + 1) % kRing, 1}, {node, (node + 9) % kRing, 1}});
    return record(Graph::fromEdges(kRing + 2, edges), concat(preset, " k=4 epsilon=0 coarsest-per-block=3"));
}

std::vector<std::shared_ptr<const Trace>> runsWithDepartures() {
    std::vector<std::shared_ptr<const Trace>> runs;
    for (const std::string method : {"fast", "strong", "classic", "best cycles=3", "flat-fm"}) {
        const std::string settings = method + (method == "flat-fm" ? "" : " coarsest-per-block=3");
        runs.push_back(record(randomGraph(runs.size(), 120), settings + " k=2 epsilon=0"));
        runs.push_back(record(randomGraph(runs.size(), 60, Weights::Small), settings + " k=4 epsilon=0"));
        runs.push_back(record(graphWithSeveralWeights(runs.size(), 60, 2), settings + " k=3 epsilon=0.02"));
        runs.push_back(record(graphWithSeveralWeights(runs.size(), 70, 3), settings + " k=2 epsilon=0.12"));
        runs.push_back(record(networkWithComponents(6), settings + " k=3 epsilon=0"));
        runs.push_back(record(networkWithComponents(30), settings + " k=2 epsilon=0.05"));
    }
    for (const char* preset : {"strong", "best cycles=3"}) runs.push_back(runWithRaisedLimits(preset));
    for (const char* rule : {"", "alpha=inf", "stop-rule=fruitless"})
        runs.push_back(
            record(randomGraph(5, 80), concat("fast k=2 coarsest-per-block=3 epsilon=0.1 max-walk=2 ", rule)));
    return runs;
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
