#include "cli/report.h"

#include <algorithm>
#include <cmath>

#include "base/json.h"
#include "base/text.h"
#include "cli/console.h"

namespace levelscope::cli {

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

void Report::addWeights(const std::string& key, std::span<const NodeWeight> weights, WeightUnit unit) {
    constexpr std::size_t kMostShownBlocks = 32;
    Row row{key, "[", ""};
    for (std::size_t block = 0; block < weights.size(); ++block) {
        const std::string weight = unit.format(weights[block]);
        append(row.json, block > 0 ? "," : "", weight);
        if (block <= kMostShownBlocks)
            append(row.shown, block > 0 ? " " : "", block < kMostShownBlocks ? weight : "...");
    }
    row.json += ']';
    rows_.push_back(row);
}

void Report::addMesh(const GraphFile& file) {
    if (!file.mesh) return;
    addText("mesh", std::string(kMeshGraphNames[file.mesh->graph]));
    add("mesh_elements", concat(file.mesh->elementCount()));
    add("mesh_nodes", concat(file.mesh->vertexCount));
    if (file.commonNodes) add("common_nodes", concat(*file.commonNodes));
}

void Report::addPartition(const Graph& graph, const PartitionMetrics& metrics, const BlockLimits& limits,
                          std::span<const double> targets) {
    const WeightUnits& units = graph.units();
    add("n", concat(graph.nodeCount()));
    add("m", concat(graph.edgeCount()));
    add("k", concat(metrics.blockWeights.size()));
    add("cut", units.edge.format(metrics.cut));
    add("limit", units.node.format(limits.largest()));
    add("feasible", limits.overload(metrics.blockWeights) == 0 ? "true" : "false");
    std::vector<NodeWeight> each;
    double imbalance = targets.empty() ? metrics.imbalance : 0;
    for (BlockId block = 0; block < targets.size(); ++block) {
        each.push_back(limits.maxBlockWeight(block));
        const double share = targets[block] * static_cast<double>(std::max<NodeWeight>(graph.totalNodeWeight(), 1));
        imbalance = std::max(imbalance, static_cast<double>(metrics.blockWeights[block]) / share - 1);
    }
    if (!each.empty()) addWeights("limits", each, units.node);
    addWeights("block_weights", metrics.blockWeights, units.node);
    const bool isMeanWhole = graph.totalNodeWeight() % std::ssize(metrics.blockWeights) == 0;
    rows_.push_back({"imbalance", concat(imbalance),
                     concat(std::round(imbalance * 1e4) / 100, " %",
                            !targets.empty() ? " over a block's target"
                            : isMeanWhole    ? ""
                                             : " over the exact mean; the limit starts from the mean rounded up")});
    add("boundary_nodes", concat(metrics.boundaryNodes));
    add("communication_volume", concat(metrics.communicationVolume));
    add("empty_blocks", concat(metrics.emptyBlocks));
    add("disconnected_blocks", concat(metrics.disconnectedBlocks));
}

void Report::print(bool json, std::initializer_list<std::string_view> outputs) const {
    std::size_t width = 0;
    for (const Row& row : rows_) width = std::max(width, row.key.size() + 2);
    std::string text;
    for (const Row& row : rows_) {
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
