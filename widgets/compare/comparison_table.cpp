#include "widgets/compare/comparison_table.h"

#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// As the run had it, with what the preset decided. Empty where a trace does not tell.
QString settingOf(const Trace& trace, const OptionField& field) {
    const RunParameters& parameters = trace.parameters();
    if (!trace.header.isOwnEngine) return {};
    if (field.name == "alpha") return realText(parameters.stopping.alpha);
    if (field.name == "beta") return realText(parameters.stopping.beta);
    if (field.name == "trial-factor") return realText(parameters.trialFactor);
    if (field.name == "attempts") return QString::number(parameters.attempts);
    return qt(field.format(parameters.options));
}

/// Name and cell of each figure.
std::vector<std::pair<QString, Cell>> figuresOf(const RunSummary& run, std::optional<double> seconds) {
    const Trace& trace = *run.trace;
    const PartitionMetrics& metrics = run.metrics;
    const auto ofResult = [&](const Cell& cell) { return run.blocks.empty() ? Cell("–") : cell; };
    const auto ofRun = [&](std::uint64_t count) { return trace.events.size() <= 2 ? Cell("–") : Cell::of(count); };
    const bool overloaded = trace.header.knowsLimit && metrics.heaviestBlock > trace.parameters().limit;
    return {{"cut", ofResult(Cell::of(trace.graph().units().edge.toReal(metrics.cut)))},
            {"imbalance",
             ofResult(Cell::of(metrics.imbalance, percentText(metrics.imbalance) + (overloaded ? ", too high" : "")))},
            {"engine time", !seconds               ? Cell("timing…")
                            : std::isnan(*seconds) ? Cell("–")
                                                   : Cell::of(*seconds, secondsText(*seconds))},
            {"contractions", ofRun(trace.index.totals.contractions)},
            {"searches", ofRun(run.work.total.searches)},
            {"moves tried", ofRun(run.work.total.moves)},
            {"moves kept", ofRun(run.work.total.kept)},
            {"trials", ofRun(trace.index.trials.size() - 1)},
            {"boundary nodes", ofResult(Cell::of(metrics.boundaryNodes))},
            {"comm. volume", ofResult(Cell::of(metrics.communicationVolume))},
            {"disconnected blocks", ofResult(Cell::of(metrics.disconnectedBlocks))}};
}

}  // namespace

ComparisonTable::ComparisonTable(const Comparison& comparison, QWidget* parent)
    : TableView("Comparison table",
                "Settings that differ are highlighted. Times are of a second run, unrecorded and alone. Right-click to "
                "export.",
                false, parent),
      comparison_(comparison) {
    setSelectionMode(NoSelection);
    connect(&comparison, &Comparison::outcomeChanged, this, &ComparisonTable::fill);
    connect(&comparison, &Comparison::secondsChanged, this, &ComparisonTable::fill);
}

void ComparisonTable::fill() {
    if (!comparison_.outcome()) return setTable(Table::of({"", "A", "B"}, {{"Waiting for both runs…", "", ""}}));
    const auto& [first, second] = comparison_.outcome()->sides;
    const auto left = figuresOf(first, comparison_.seconds(0));
    const auto right = figuresOf(second, comparison_.seconds(1));
    std::vector<std::vector<Cell>> rows;
    for (std::size_t i = 0; i < left.size(); ++i) {
        const double ratio = right[i].second.number.value_or(0) / left[i].second.number.value_or(0);
        rows.push_back({left[i].first, left[i].second, right[i].second,
                        ratio > 0 && std::isfinite(ratio) ? Cell::of(ratio, realText(ratio) + "×") : Cell()});
    }
    std::vector<Table::Emphasis> emphases(rows.size());
    // What makes the figures unfit to be compared comes before them.
    const auto warn = [&](const QString& name, const QString& a, const QString& b) {
        if (a == b) return;
        rows.insert(rows.begin(), {name, a, b, ""});
        emphases.insert(emphases.begin(), Table::Emphasis::Strong);
    };
    const auto spanOf = [](const Trace& trace) {
        return trace.header.isOwnEngine && !trace.header.origin.empty() ? "from fork" : "whole run";
    };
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
    setTable(std::move(table));
}

}  // namespace levelscope
