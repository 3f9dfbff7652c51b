#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Levelscope's engine as a library. Nodes are numbered from 1, blocks and events from 0.
///
/// Bad arguments throw std::invalid_argument; files that cannot be read or written, std::runtime_error.
namespace levelscope::api {

#pragma GCC visibility push(default)

struct Edge {
    std::uint32_t u = 0;
    std::uint32_t v = 0;
    std::int64_t weight = 1;
};

/// An undirected graph. It never changes, and copies share it.
class Graph {
public:
    /// Loops are dropped, and of a repeated edge the heaviest copy counts. Without node weights, all are 1.
    Graph(std::uint32_t nodeCount, const std::vector<Edge>& edges, const std::vector<std::int64_t>& nodeWeights = {});

    /// The same with several weights for each node, which are all balanced: those of node v are nodeWeights[v - 1].
    static Graph withSeveralWeights(const std::vector<Edge>& edges,
                                    const std::vector<std::vector<std::int64_t>>& nodeWeights);

    /// Any format that the programs read. It is detected unless it is named.
    static Graph read(const std::filesystem::path& path, const std::string& format = {});
    /// The same for text in an encoding such as "windows-1252".
    static Graph read(const std::filesystem::path& path, const std::string& format, const std::string& encoding);
    /// The same with only one of the nodes' several weights, counted from 1.
    static Graph read(const std::filesystem::path& path, const std::string& format, const std::string& encoding,
                      std::uint32_t nodeWeight);

    std::uint32_t nodeCount() const;
    std::uint64_t edgeCount() const;
    std::uint32_t weightsPerNode() const;
    /// One for each repair that reading made.
    const std::vector<std::string>& warnings() const;

    struct Data;
    const Data& data() const { return *data_; }

private:
    explicit Graph(std::shared_ptr<const Data> data);

    std::shared_ptr<const Data> data_;
};

/// One step of a run, as in a .jsonl trace. It lasts only as long as the call that it is passed to.
class Event {
public:
    struct Data;
    explicit Event(const Data& data) : data_(&data) {}

    std::int64_t number() const;
    /// "contract", "move", …
    std::string_view type() const;
    /// The number under a key such as "gain", "node" or "lhs", if the event has one.
    std::optional<double> value(std::string_view key) const;
    /// All of it, as one line.
    std::string json() const;

private:
    const Data* data_;
};

struct Run {
    std::uint32_t k = 2;
    /// The command line's run options without their dashes, as in {{"preset", "strong"}, {"epsilon", "5%"}}.
    std::map<std::string, std::string> options = {};
    /// Gets all events in their order, from any thread but never two at once. What it throws ends the run.
    std::function<void(const Event&)> observer = {};
    /// Where to write a trace, .lvt or .jsonl; none if empty.
    std::filesystem::path trace = {};
    /// 0 for all cores. It never changes the result.
    unsigned threads = 0;
};

/// Weights are in the units of the graph's file. Of several weights, it has the first; balances() has each.
struct Result {
    /// The block of node v is blocks[v - 1].
    std::vector<std::uint32_t> blocks;
    std::vector<double> blockWeights;
    double cut = 0;
    double limit = 0;
    /// No block is over the limit, in any weight.
    bool feasible = false;
};

Result partition(const Graph& graph, const Run& run);

/// What the presets fast, strong, best and classic can be held to. The entry of node v is at v - 1.
struct Constraints {
    /// A block for each node: the partition that is refined. Empty for none.
    std::vector<std::uint32_t> start = {};
    /// Each block's share of the weight. Empty for equal shares.
    std::vector<double> targets = {};
    /// For each node the block that it is pinned to, or -1 if it is free. Empty if all are.
    std::vector<std::int64_t> fixed = {};
    bool connected = false;
};

/// Its `limit` is the largest of the limits.
struct ConstrainedResult : Result {
    std::vector<double> limits;
    /// Every block is connected, whether that was asked for or not.
    bool connected = false;
    /// Why the result is not feasible, or not connected although it should be; otherwise empty.
    std::string shortfall;
};

/// Constraints that contradict each other throw std::invalid_argument, which names the conflict.
ConstrainedResult partition(const Graph& graph, const Run& run, const Constraints& constraints);

/// How one of the nodes' weights is spread over the blocks.
struct Balance {
    std::vector<double> blockWeights;
    std::vector<double> limits;
    /// By what fraction the fullest block is over its share.
    double imbalance = 0;
};

/// One for each weight, for the blocks of a result of this run.
std::vector<Balance> balances(const Graph& graph, const Run& run, const std::vector<std::uint32_t>& blocks,
                              const Constraints& constraints = {});

#pragma GCC visibility pop

}  // namespace levelscope::api
