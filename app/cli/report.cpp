#include "cli/report.h"

#include <algorithm>
#include <cmath>

#include "base/json.h"
#include "base/text.h"
#include "cli/console.h"

namespace levelscope::cli {
namespace {

std::string percent(double fraction) {
    return concat(std::round(fraction * 1e4) / 100, " %");
}

}  // namespace

void Report::addJsonFlag(CommandLine& line, bool& json) {
    line.addFlag("--json", "Print the result as one JSON object", json);
}

void Report::add(const std::string& key, const std::string& value) {
    rows_.push_back({key, value, value == "true" ? "yes" : value == "false" ? "no" : value});
}

void Report::addText(const std::string& key, const std::string& text) {
    rows_.push_back({key, formatJson(text), text});
}

void Report::addSeconds(const std::string& key, double seconds) {
    rows_.push_back({key, concat(seconds), concat(std::round(seconds * 1000) / 1000)});
}

Report::Row Report::rowOfWeights(const std::string& key, std::span<const NodeWeight> weights, WeightUnit unit) {
    constexpr std::size_t kMostShownBlocks = 32;
    Row row{key, "[", ""};
    for (std::size_t block = 0; block < weights.size(); ++block) {
        const std::string weight = unit.format(weights[block]);
        append(row.json, block > 0 ? "," : "", weight);
        if (block <= kMostShownBlocks)
            append(row.shown, block > 0 ? " " : "", block < kMostShownBlocks ? weight : "...");
    }
    row.json += ']';
    return row;
}

void Report::addMesh(const GraphFile& file) {
    if (!file.mesh) return;
    addText("mesh", std::string(kMeshGraphNames[file.mesh->graph]));
    add("mesh_elements", concat(file.mesh->elementCount()));
    add("mesh_nodes", concat(file.mesh->vertexCount));
    if (file.commonNodes) add("common_nodes", concat(*file.commonNodes));
}

void Report::addTotalNodeWeight(const Graph& graph) {
    const Load total = graph.totalLoad();
    const std::string first = graph.units().node.format(total[0]);
    rows_.push_back({"total_node_weight", first, total.several.empty() ? first : ""});
    if (total.several.empty()) return;
    add("weights_per_node", concat(total.count()));
    rows_.push_back(rowOfWeights("total_node_weights", total.several, graph.units().node));
}

/// limit, limits where there are targets, block_weights and imbalance.
std::vector<Report::Row> Report::rowsOfOneWeight(const Graph& graph, const PartitionMetrics& metrics,
                                                 const BlockLimits& limits, std::span<const double> targets,
                                                 std::size_t which) {
    const WeightUnit unit = graph.units().node;
    std::vector<NodeWeight> weights;
    std::vector<NodeWeight> maxima;
    for (BlockId block = 0; block < metrics.blockWeights.size(); ++block) {
        weights.push_back(metrics.load(block)[which]);
        maxima.push_back(limits.maxLoad(block)[which]);
    }
    const std::string limit = unit.format(std::ranges::max(maxima));
    std::vector<Row> rows{{"limit", limit, limit}};
    if (!targets.empty()) rows.push_back(rowOfWeights("limits", maxima, unit));
    rows.push_back(rowOfWeights("block_weights", weights, unit));
    const double imbalance = imbalances(graph, metrics, targets)[which];
    const bool isMeanWhole = graph.totalLoad()[which] % std::ssize(weights) == 0;
    rows.push_back({"imbalance", concat(imbalance),
                    concat(percent(imbalance),
                           !targets.empty() ? " over a block's target"
                           : isMeanWhole    ? ""
                                            : " over the exact mean; the limit starts from the mean rounded up")});
    return rows;
}

void Report::addSeveralWeights(const Graph& graph, const PartitionMetrics& metrics, const BlockLimits& limits,
                               std::span<const double> targets) {
    const std::vector<double> each = imbalances(graph, metrics, targets);
    const double worst = std::ranges::max(each);
    rows_.push_back({"imbalance", concat(worst), concat(percent(worst), ", the worst of ", each.size(), " weights")});
    std::string list;
    std::string objects;
    for (std::size_t which = 0; which < each.size(); ++which) {
        append(list, which == 0 ? '[' : ',', each[which]);
        objects += which == 0 ? "[{" : "},{";
        for (const Row& row : rowsOfOneWeight(graph, metrics, limits, targets, which)) {
            append(objects, objects.back() == '{' ? "\"" : ",\"", row.key, "\":", row.json);
            // A script that knows of one weight only gets the first, but the imbalance and the verdict of all.
            const bool standsForAll = row.key == "imbalance";
            if (which == 0 && !standsForAll) rows_.push_back({row.key, row.json, ""});
            rows_.push_back({concat("weight ", which + 1, ": ", row.key), "", row.shown});
        }
    }
    rows_.push_back({"imbalances", list + ']', ""});
    rows_.push_back({"per_weight", objects + "}]", ""});
}

void Report::addPartition(const Graph& graph, const PartitionMetrics& metrics, const BlockLimits& limits,
                          std::span<const double> targets) {
    add("n", concat(graph.nodeCount()));
    add("m", concat(graph.edgeCount()));
    add("k", concat(metrics.blockWeights.size()));
    add("cut", graph.units().edge.format(metrics.cut));
    const char* feasible = limits.overload(metrics.blockWeights, metrics.severalWeights) == 0 ? "true" : "false";
    if (graph.severalWeights().empty()) {
        const std::vector<Row> rows = rowsOfOneWeight(graph, metrics, limits, targets, 0);
        rows_.push_back(rows.front());
        add("feasible", feasible);
        rows_.insert(rows_.end(), rows.begin() + 1, rows.end());
    } else {
        add("feasible", feasible);
        addSeveralWeights(graph, metrics, limits, targets);
    }
    add("boundary_nodes", concat(metrics.boundaryNodes));
    add("communication_volume", concat(metrics.communicationVolume));
    add("empty_blocks", concat(metrics.emptyBlocks));
    add("disconnected_blocks", concat(metrics.disconnectedBlocks));
}

void Report::print(bool json, std::initializer_list<std::string_view> outputs) const {
    std::size_t width = 0;
    for (const Row& row : rows_) width = std::max(width, row.shown.empty() ? 0 : row.key.size() + 2);
    std::string text;
    for (const Row& row : rows_) {
        if ((json ? row.json : row.shown).empty()) continue;
        if (json) {
            append(text, text.empty() ? "{\"" : ",\"", row.key, "\":", row.json);
        } else {
            std::string label = row.key;
            std::replace(label.begin(), label.end(), '_', ' ');
            append(text, label, std::string(width - label.size(), ' '), row.shown, '\n');
        }
    }
    printResult(json ? text + "}\n" : text, outputs);
}

}  // namespace levelscope::cli
