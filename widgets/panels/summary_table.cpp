#include "widgets/panels/summary_table.h"

#include <cmath>

#include "explain/room.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// As the run had it, with what the preset decided. Empty where a trace does not tell.
QString settingOf(const Trace& trace, const OptionField& field) {
    const RunParameters& parameters = trace.parameters();
    if (!trace.header.knowsOptions || !field.appliesTo(parameters.options)) return {};
    if (field.name == "coarsening") return qt(kCoarseningNames[parameters.phases().coarsening]);
    if (field.name == "initial") return qt(kInitialNames[parameters.phases().initial]);
    if (field.name == "refinement") return qt(kRefinerNames[parameters.phases().refiner]);
    if (field.name == "cycles") return wholeText(parameters.cycles);
    if (field.name == "coarsest-per-block" && !parameters.options.preset.coarsestInTurn.empty() &&
        !parameters.options.coarsestPerBlock)
        return "varied";
    if (field.name == "coarsest-per-block") return wholeText(coarsestPerBlockOf(parameters.options));
    if (field.name == "alpha") return realText(parameters.stopping.alpha);
    if (field.name == "beta") return realText(parameters.stopping.beta);
    if (field.name == "max-walk")
        return parameters.stopping.maxWalk == kEndlessWalk ? "∞" : wholeText(parameters.stopping.maxWalk);
    if (field.name == "trial-factor") return realText(parameters.trialFactor);
    if (field.name == "attempts") return QString::number(parameters.attempts);
    return qt(field.format(parameters.options));
}

/// Name and cell of each figure.
std::vector<std::pair<QString, Cell>> figuresOf(const RunSummary& run, std::optional<double> seconds) {
    const Trace& trace = *run.trace;
    const PartitionMetrics& metrics = run.metrics;
    const auto ofResult = [&](const Cell& cell) { return trace.hasResult() ? cell : Cell("–"); };
    const auto ofRun = [&](std::uint64_t count) { return trace.events.size() <= 2 ? Cell("–") : Cell::of(count); };
    const WeightUnits& units = trace.graph().units();
    const BlockLimits limits = trace.header.limits();
    const bool areAlike = limitsBlocksAlike(limits);
    const std::vector<NodeWeight> heaviest = heaviestOfEach(metrics.blockWeights, metrics.severalWeights);
    std::vector<std::pair<QString, Cell>> figures{{"cut", ofResult(Cell::of(units.edge.toReal(metrics.cut)))}};
    for (std::size_t which = 0; which < heaviest.size(); ++which) {
        const bool isLimited = trace.header.knowsLimit && limits.maxLoad(0).count() == heaviest.size();
        bool overloaded = false;
        for (BlockId block = 0; isLimited && block < metrics.blockWeights.size(); ++block)
            overloaded |=
                Load{metrics.blockWeights[block], metrics.severalWeights[block]}[which] > limits.maxLoad(block)[which];
        const QString number = heaviest.size() > 1 ? QString(", weight %1").arg(which + 1) : "";
        const QString text = weightText(heaviest[which], units.node) + (!overloaded ? ""
                                                                        : areAlike  ? ", too high"
                                                                                    : ", some too high");
        figures.emplace_back("heaviest block" + number, ofResult(Cell::of(units.node.toReal(heaviest[which]), text)));
        figures.emplace_back("maximum allowed" + number, !isLimited ? Cell("not stated")
                                                         : areAlike
                                                             ? Cell::of(units.node.toReal(limits.maxLoad(0)[which]))
                                                             : Cell("by block"));
    }
    figures.insert(figures.end(), {{"engine time", !seconds               ? Cell("timing…")
                                                   : std::isnan(*seconds) ? Cell("–")
                                                                          : Cell::of(*seconds, secondsText(*seconds))},
                                   {"levels", ofRun(trace.index.deepestLevel)},
                                   {"contractions", ofRun(trace.index.totals.contractions)},
                                   {"searches", ofRun(run.work.total.searches)},
                                   {"moves tried", ofRun(run.work.total.moves)},
                                   {"moves kept", ofRun(run.work.total.kept)},
                                   {"trials", ofRun(trace.index.trials.size() - 1)},
                                   {"boundary nodes", ofResult(Cell::of(metrics.boundaryNodes))},
                                   {"comm. volume", ofResult(Cell::of(metrics.communicationVolume))},
                                   {"disconnected blocks", ofResult(Cell::of(metrics.disconnectedBlocks))}});
    return figures;
}

}  // namespace

QString caveatOf(const Trace& a, const Trace& b) {
    if (!a.index.hasEnd || !b.index.hasEnd)
        return QString("%1 no result, and the work is counted up to the last event.")
            .arg(a.index.hasEnd   ? "The run of B is unfinished: it has"
                 : b.index.hasEnd ? "The run of A is unfinished: it has"
                                  : "Both runs are unfinished: they have");
    if (a.parameters().k() != b.parameters().k()) {
        return QString("A has %1 and B has %2, so their cuts cannot be compared.")
            .arg(countText(a.parameters().k(), "block"), wholeText(b.parameters().k()));
    }
    const auto limitOf = [](const Trace& trace) {
        return loadText(trace.parameters().limits.maxLoad(0), trace.graph().units().node);
    };
    if (a.header.limits() != b.header.limits() &&
        !(limitsBlocksAlike(a.header.limits()) && limitsBlocksAlike(b.header.limits())))
        return "The two sides give the blocks different maximum weights. Higher ones allow a lower cut.";
    const Constraints& ofA = a.parameters().constraints();
    const Constraints& ofB = b.parameters().constraints();
    if (ofA.fixed != ofB.fixed || ofA.connected != ofB.connected)
        return "The two sides differ in their pinned nodes, or in whether blocks must be connected. Fewer constraints "
               "allow a lower cut.";
    if (a.header.knowsLimit != b.header.knowsLimit) {
        const bool firstKnows = a.header.knowsLimit;
        return QString("%1 states no maximum block weight, while %2 keeps to %3. A higher maximum allows a lower cut.")
            .arg(firstKnows ? "B" : "A", firstKnows ? "A" : "B", limitOf(firstKnows ? a : b));
    }
    if (!a.header.knowsLimit || a.parameters().limits == b.parameters().limits) return {};
    return QString("A block may weigh %1 in A, but %2 in B. The higher maximum allows a lower cut.")
        .arg(limitOf(a), limitOf(b));
}

Table summaryTable(const RunSummary& run) {
    std::vector<std::vector<Cell>> rows;
    for (const auto& [name, cell] : figuresOf(run, NAN)) {
        if (cell.number) rows.push_back({name, cell});
    }
    return Table::of({"", run.trace->hasResult() ? "Result" : "So far"}, std::move(rows));
}

Table summaryTable(const RunSummary& first, const RunSummary& second,
                   const std::array<std::optional<double>, 2>& seconds) {
    const auto left = figuresOf(first, seconds[0]);
    const auto right = figuresOf(second, seconds[1]);
    std::vector<std::vector<Cell>> rows;
    for (std::size_t i = 0; i < left.size(); ++i) {
        const double ratio = right[i].second.number.value_or(0) / left[i].second.number.value_or(0);
        rows.push_back({left[i].first, left[i].second, right[i].second,
                        ratio > 0 && std::isfinite(ratio)
                            ? Cell::of(ratio, ratio < 0.01 ? "< 0.01×" : realText(ratio, ratio < 0.1 ? 2 : 3) + "×")
                            : Cell()});
    }
    std::vector<Table::Emphasis> emphases(rows.size());
    // What makes the figures unfit to be compared comes before them.
    const auto warn = [&](const QString& name, const QString& a, const QString& b) {
        if (a == b) return;
        rows.insert(rows.begin(), {name, a, b, ""});
        emphases.insert(emphases.begin(), Table::Emphasis::Strong);
    };
    const auto spanOf = [](const Trace& trace) { return trace.header.fork ? "from fork" : "whole run"; };
    warn("work counted", spanOf(*first.trace), spanOf(*second.trace));
    warn("k differs", wholeText(first.trace->parameters().k()), wholeText(second.trace->parameters().k()));
    for (const OptionField& field : optionFields()) {
        const QString a = settingOf(*first.trace, field);
        const QString b = settingOf(*second.trace, field);
        if (a == b || field.name == "k" || a.isEmpty() || b.isEmpty()) continue;
        rows.push_back({qt(field.name), a, b, ""});
        emphases.push_back(Table::Emphasis::Strong);
    }
    Table table = Table::of({"", "A", "B", "B / A"}, std::move(rows), std::move(emphases));
    table.alignsRight = true;
    return table;
}

}  // namespace levelscope
