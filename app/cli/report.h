#pragma once

#include <string>
#include <vector>

#include "arguments/command_line.h"
#include "graph/block_limits.h"
#include "graph/metrics.h"
#include "io/parts/graph_file.h"

namespace levelscope::cli {

/// A command's result, which prints as a table or as one JSON object.
class Report {
public:
    static void addJsonFlag(CommandLine& line, bool& json);

    /// `value` is JSON, and is shown as it is in the table too.
    void add(const std::string& key, const std::string& value);
    void addText(const std::string& key, const std::string& text);
    void addSeconds(const std::string& key, double seconds);
    /// Which of its graphs was taken, if the file is a mesh.
    void addMesh(const GraphFile& file);
    void addTotalNodeWeight(const Graph& graph);
    /// n, m, k, cut, limit, feasible, block_weights and the lesser metrics.
    void addPartition(const Graph& graph, const PartitionMetrics& metrics, const BlockLimits& limits,
                      std::span<const double> targets);

    /// See printResult().
    void print(bool json, std::initializer_list<std::string_view> outputs = {}) const;

private:
    struct Row {
        std::string key;
        /// Where one of these is empty, that form leaves the row out.
        std::string json;
        std::string shown;
    };

    static Row rowOfWeights(const std::string& key, std::span<const NodeWeight> weights, WeightUnit unit);
    static std::vector<Row> rowsOfOneWeight(const Graph& graph, const PartitionMetrics& metrics,
                                            const BlockLimits& limits, std::span<const double> targets,
                                            std::size_t which);
    void addSeveralWeights(const Graph& graph, const PartitionMetrics& metrics, const BlockLimits& limits,
                           std::span<const double> targets);

    std::vector<Row> rows_;
};

}  // namespace levelscope::cli
