#include "options/run_parameters.h"

#include <algorithm>
#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "graph/edge_scale.h"
#include "graph/locality.h"
#include "options/conflicts.h"
#include "options/large_graphs.h"

namespace levelscope {

namespace {

void requireFittingPhases(const RunOptions& options) {
    const Phases phases = phasesOf(options);
    const bool refinesWholeLevels = phases.refiner != RefinerKind::LocalizedFm && phases.refiner != RefinerKind::None;
    if (methodOf(options) == Method::NLevel && refinesWholeLevels) {
        throw OptionError(concat("the refinement ", kRefinerNames[phases.refiner],
                                 " does not fit the coarsening best-edge: it would go over the whole graph on each of "
                                 "almost n levels. Refine with localized-fm, or coarsen with matching"));
    }
    if (onlyBisects(options) && options.k > 2) {
        throw OptionError(concat(uses(options, InitialKind::Spectral) ? "spectral" : "kernighan-lin",
                                 " splits a graph into two blocks, so k must be 2, not ", options.k));
    }
}

void planPacking(const Graph& graph, RunParameters& parameters) {
    const RunOptions& options = parameters.options;
    const Constraints& constraints = options.constraints;
    if (options.setAside == Departure::Off || options.k == 1 || !coarsens(options) ||
        !whyNoConstraints(options).empty() || !graph.severalWeights().empty() || !constraints.start.empty() ||
        !constraints.fixed.empty() || constraints.connected)
        return;
    SmallComponents small = findSmallComponents(graph, parameters.limits, options.k);
    parameters.packsComponents = small.weightBesideHeaviest > graph.totalNodeWeight() / 100;
    if (parameters.packsComponents) parameters.setAside = std::move(small);
}

/// Whether the standard deviation of the weighted degrees is above half their mean. Isolated nodes do not count.
bool hasUnevenDegrees(const Graph& graph) {
    double count = 0;
    double squares = 0;
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        EdgeWeight degree = 0;
        graph.forEachNeighbour(node, [&](NodeId, EdgeWeight weight) { degree += weight; });
        count += degree > 0 ? 1 : 0;
        squares += static_cast<double>(degree) * static_cast<double>(degree);
    }
    const auto sum = static_cast<double>(2 * graph.totalEdgeWeight());
    return squares * count > 1.25 * sum * sum;
}

/// Whether the limits leave the blocks no room for the heaviest node, or hardly any for the nodes of coarse levels.
bool hasNoRoom(const Graph& graph, const RunParameters& parameters) {
    constexpr double kLeastRoom = 0.008;
    const Load total{graph.totalNodeWeight() - parameters.setAside.weight, graph.totalLoad().several};
    for (std::size_t which = 0; which < total.count(); ++which) {
        const auto weight = static_cast<double>(total[which]);
        double room = -weight;
        for (BlockId block = 0; block < parameters.k(); ++block)
            room += static_cast<double>(parameters.limits.maxLoad(block)[which]);
        if (room < std::max(kLeastRoom * weight, parameters.k() * static_cast<double>(graph.maxLoad()[which])))
            return true;
    }
    return false;
}

}  // namespace

void RunParameters::aimAt(std::uint64_t nodeCount, const Graph& input) {
    // The smallest block must still get a quarter of the usual number, within reason.
    constexpr double kMostGrowth = 8;
    if (const std::vector<double>& targets = constraints().targets; !targets.empty()) {
        const double growth = 0.25 / (*std::min_element(targets.begin(), targets.end()) * k());
        nodeCount = std::llround(static_cast<double>(nodeCount) * std::clamp(growth, 1.0, kMostGrowth));
    }
    coarsestNodes = nodeCount + setAside.count;
    maxNodeWeight = 1.5 * static_cast<double>(input.totalNodeWeight()) / static_cast<double>(nodeCount);
}

std::uint32_t defaultMaxWalk(const Graph& graph, const StoppingParameters& stopping) {
    // To straighten a boundary in a regular mesh, a search must walk along it, so a larger graph needs longer walks.
    const double moves = std::ceil(std::clamp(graph.nodeCount() / 800.0, 50.0, 1500.0) * std::max(stopping.alpha, 1.0));
    return stopping.rule == StopRule::RandomWalk && moves < kMaxNodes ? static_cast<std::uint32_t>(moves)
                                                                      : kEndlessWalk;
}

double defaultBeta(const Graph& graph) {
    const double median = medianEdgeWeight(graph);
    return std::log(graph.nodeCount()) * median * median;
}

RunParameters resolveOptions(const Graph& graph, const RunOptions& options) {
    // A program that fills the options in itself gets the same range checks as a command line.
    RunOptions scratch;
    for (const OptionField& field : optionFields()) {
        if (const std::string value = field.format(options); !value.empty() && !field.isPreset())
            setOption(scratch, field.name, value);
    }
    requireFittingPhases(options);
    if (options.k > graph.nodeCount()) {
        throw OptionError(concat("k = ", options.k, " is more than the graph's ", counted(graph.nodeCount(), "node"),
                                 ": some blocks would stay empty"));
    }

    const Preset& preset = options.preset;
    RunParameters parameters;
    parameters.options = options;
    requireFittingConstraints(graph, options);
    parameters.limits = blockLimits(graph, options.k, options.epsilon, options.balance, options.constraints.targets);
    requireRoom(graph, parameters);
    planPacking(graph, parameters);
    parameters.isNetwork = runsCycles(options) && !options.constraints.connected && graph.severalWeights().empty() &&
                           hasUnevenDegrees(graph);
    parameters.aimAt(std::uint64_t{coarsestPerBlockOf(options)} * options.k, graph);
    parameters.renumbers =
        methodOf(options) == Method::NLevel && graph.nodeCount() > kMostNodesOfSmallGraph && gainsByRenumbering(graph);
    parameters.cycles = options.cycles.value_or(preset.cycles);
    // Trials differ in their initial partitions, which a given start leaves no room for.
    if (options.constraints.start.empty()) parameters.trialFactor = options.trialFactor.value_or(preset.trialFactor);
    if (options.k > 1) {
        parameters.attempts = options.attempts.value_or(
            static_cast<std::uint32_t>(std::ceil(preset.attemptsAtTwoBlocks / std::log2(options.k))));
    }
    parameters.stopping = {.rule = options.stopRule,
                           .alpha = options.alpha.value_or(preset.alpha),
                           .beta = options.beta ? *options.beta : defaultBeta(graph),
                           .variance = options.variance,
                           .fruitlessMoves = options.fruitlessMoves,
                           .gainStepsPerUnit = graph.units().edge.stepsPerUnit()};
    parameters.stopping.maxWalk = options.maxWalk.value_or(defaultMaxWalk(graph, parameters.stopping));
    parameters.mayOverload = options.searchOverload == Departure::Auto && methodOf(options) != Method::Metis &&
                             phasesOf(options).hasFm() && options.k > 1 && hasNoRoom(graph, parameters);
    // Coarsening that does not even halve the graph saves little, and can hide the few exactly balanced cuts.
    if (parameters.mayOverload && methodOf(options) == Method::NLevel && !options.coarsestPerBlock &&
        graph.nodeCount() < 2 * parameters.coarsestNodes)
        parameters.coarsestNodes = std::max<std::uint64_t>(parameters.coarsestNodes, graph.nodeCount());
    for (const NodeWeight total : graph.totalLoad().several)
        parameters.weightShares.push_back(static_cast<double>(total) /
                                          static_cast<double>(std::max<NodeWeight>(graph.totalNodeWeight(), 1)));
    parameters.units = graph.units();
    parameters.cutStep = edgeWeightDivisor(graph);
    return parameters;
}

}  // namespace levelscope
