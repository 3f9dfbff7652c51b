#include "options/run_parameters.h"

#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "graph/edge_scale.h"

namespace levelscope {

namespace {

void requireFittingParts(const RunOptions& options) {
    const MethodParts parts = partsOf(options);
    const bool refinesWholeLevels = parts.refiner != RefinerKind::LocalizedFm && parts.refiner != RefinerKind::None;
    if (schemeOf(options) == Scheme::NLevel && refinesWholeLevels) {
        throw OptionError(concat("the refinement ", kRefinerNames[parts.refiner],
                                 " does not fit the coarsening best-edge: it would go over the whole graph on each of "
                                 "almost n levels. Refine with localized-fm, or coarsen with matching"));
    }
    if (onlyBisects(options) && options.k > 2) {
        throw OptionError(concat(uses(options, InitialKind::Spectral) ? "spectral" : "kernighan-lin",
                                 " splits a graph into two blocks, so k must be 2, not ", options.k));
    }
}

}  // namespace

double defaultBeta(const Graph& graph) {
    const double median = medianEdgeWeight(graph);
    return std::log(graph.nodeCount()) * median * median;
}

RunParameters resolveOptions(const Graph& graph, const RunOptions& options) {
    // A program that fills the options in itself gets the same range checks as a command line.
    RunOptions scratch;
    for (const OptionField& field : optionFields()) {
        if (const std::string value = field.format(options); !value.empty()) setOption(scratch, field.name, value);
    }
    requireFittingParts(options);
    if (options.k > graph.nodeCount()) {
        throw OptionError(concat("k = ", options.k, " is more than the graph's ", counted(graph.nodeCount(), "node"),
                                 ": some blocks would stay empty"));
    }

    const PresetValues& preset = presetValues(options.preset);
    RunParameters parameters;
    parameters.options = options;
    parameters.limits = BlockLimits(blockWeightLimit(graph, options.k, options.epsilon, options.balance));
    parameters.coarsestNodes = std::uint64_t{coarsestPerBlockOf(options)} * options.k;
    parameters.maxNodeWeight =
        1.5 * static_cast<double>(graph.totalNodeWeight()) / static_cast<double>(parameters.coarsestNodes);
    parameters.trialFactor = options.trialFactor.value_or(preset.trialFactor);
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
    parameters.units = graph.units();
    parameters.cutStep = edgeWeightDivisor(graph);
    return parameters;
}

std::string explainImbalance(const Graph& graph, const RunParameters& parameters, NodeWeight heaviestBlock) {
    const WeightUnit unit = graph.units().node;
    const std::string limit = unit.format(parameters.limits.largest());
    NodeId heaviest = 0;
    while (graph.nodeWeight(heaviest) != graph.maxNodeWeight()) ++heaviest;
    const std::string node = concat("node ", heaviest + 1, " weighs ", unit.format(graph.maxNodeWeight()));
    if (graph.maxNodeWeight() > parameters.limits.largest()) {
        return concat("no partition can be balanced: ", node, ", more than the maximum of ", limit,
                      " for a whole block. Use fewer blocks, a larger epsilon or --balance paper");
    }
    if (parameters.scheme() == Scheme::Metis) {
        return concat("the heaviest block weighs ", unit.format(heaviestBlock), ", over the maximum of ", limit,
                      ": METIS aims at the balance, but does not guarantee it");
    }
    return concat("the heaviest block weighs ", unit.format(heaviestBlock), ", over the maximum of ", limit,
                  ": no way was found to pack these node weights (", node,
                  "). Use a larger epsilon or --balance paper");
}

}  // namespace levelscope
