#include "levelscope/levelscope.h"

#include "base/errors.h"
#include "base/text.h"
#include "engine/engine.h"
#include "graph/weight_rows.h"
#include "io/formats/partitions/partition_file.h"
#include "io/read_graph.h"
#include "options/conflicts.h"
#include "trace/files/jsonl.h"

namespace levelscope::api {

struct Graph::Data {
    explicit Data(GraphFile read) : file(std::move(read)) {
        for (const Warning& warning : file.warnings) warnings.push_back(warning.message);
    }

    GraphFile file;
    std::vector<std::string> warnings;
};

struct Event::Data {
    EventValues values;
    WeightUnits units;
};

namespace {

void addWeight(std::int64_t weight, std::int64_t least, std::int64_t& total) {
    if (weight < least) throw OptionError(concat("the weight ", weight, " is below ", least));
    if (weight > kMaxTotalWeight - total)
        throw OptionError(concat("the weights add up to more than ", kMaxTotalWeight));
    total += weight;
}

levelscope::Graph checkedGraph(std::size_t nodeCount, const std::vector<Edge>& edges,
                               const std::vector<std::int64_t>& nodeWeights, std::size_t weightsPerNode = 1) {
    if (nodeCount == 0 || nodeCount > kMaxNodes || edges.size() > kMaxEdges)
        throw OptionError(concat("a graph has 1 to ", kMaxNodes, " nodes, and up to ", kMaxEdges, " edges"));
    if (!nodeWeights.empty() && nodeWeights.size() != nodeCount * weightsPerNode)
        throw OptionError(concat(counted(nodeWeights.size(), "weight"), " for ", counted(nodeCount, "node")));
    std::int64_t total = 0;
    for (const std::int64_t weight : nodeWeights) addWeight(weight, 0, total);
    total = 0;
    std::vector<levelscope::Edge> fromZero;
    fromZero.reserve(edges.size());
    for (const Edge& edge : edges) {
        if (std::min(edge.u, edge.v) < 1 || std::max(edge.u, edge.v) > nodeCount)
            throw OptionError(concat("the edge ", edge.u, '-', edge.v, " is not within the nodes 1 to ", nodeCount));
        addWeight(edge.weight, 1, total);
        fromZero.push_back({edge.u - 1, edge.v - 1, edge.weight});
    }
    return graphOfWeightRows(static_cast<NodeId>(nodeCount), fromZero, nodeWeights);
}

RunOptions optionsOf(const InputGraph& input, const Run& run, const Constraints& constraints) {
    RunOptions options;
    levelscope::Constraints& demands = options.constraints;
    setOption(options, "k", concat(run.k));
    for (const auto& [name, value] : run.options) {
        if (name == "start") {
            demands.start = NodeBlocks(parsePartition(TextFile::read(value, input.encoding), input));
        } else if (name == "fixed") {
            demands.fixed = NodeBlocks(parseFixedNodes(TextFile::read(value, input.encoding), input));
        } else {
            setOption(options, name, value);
        }
    }
    for (const auto& [name, value] : run.options) {
        if (name != "start" && name != "fixed") requireApplicable(options, name);
    }

    if (!constraints.targets.empty()) setOption(options, "targets", formatTargets(constraints.targets));
    if (!constraints.start.empty()) demands.start = NodeBlocks(constraints.start);
    std::vector<BlockId> pins;
    for (const std::int64_t block : constraints.fixed) {
        if (block < -1 || block >= kNoBlock) throw OptionError(concat("fixed: ", block, " is neither a block nor -1"));
        pins.push_back(block < 0 ? kNoBlock : static_cast<BlockId>(block));
    }
    if (!pins.empty()) demands.fixed = NodeBlocks(std::move(pins));
    demands.connected |= constraints.connected;
    return options;
}

std::vector<Balance> balancesOf(const levelscope::Graph& graph, const RunParameters& parameters,
                                const PartitionMetrics& metrics) {
    const WeightUnit unit = graph.units().node;
    std::vector<Balance> all;
    for (const double imbalance : imbalances(graph, metrics, parameters.constraints().targets)) {
        const std::size_t which = all.size();
        Balance& balance = all.emplace_back(Balance{{}, {}, imbalance});
        for (BlockId block = 0; block < parameters.k(); ++block) {
            balance.blockWeights.push_back(unit.toReal(metrics.load(block)[which]));
            balance.limits.push_back(unit.toReal(parameters.limits.maxLoad(block)[which]));
        }
    }
    return all;
}

}  // namespace

Graph::Graph(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Graph::Graph(std::uint32_t nodeCount, const std::vector<Edge>& edges, const std::vector<std::int64_t>& nodeWeights)
    : data_(std::make_shared<const Data>(GraphFile{{checkedGraph(nodeCount, edges, nodeWeights), "graph", {}}})) {}

Graph Graph::withSeveralWeights(const std::vector<Edge>& edges,
                                const std::vector<std::vector<std::int64_t>>& nodeWeights) {
    std::vector<std::int64_t> all;
    for (const std::vector<std::int64_t>& ofNode : nodeWeights) {
        if (ofNode.empty() || ofNode.size() != nodeWeights.front().size())
            throw OptionError("each node must have the same number of weights, and at least one");
        all.insert(all.end(), ofNode.begin(), ofNode.end());
    }
    const std::size_t perNode = nodeWeights.empty() ? 0 : nodeWeights.front().size();
    return Graph(
        std::make_shared<const Data>(GraphFile{{checkedGraph(nodeWeights.size(), edges, all, perNode), "graph", {}}}));
}

Graph Graph::read(const std::filesystem::path& path, const std::string& format) {
    return read(path, format, {});
}

Graph Graph::read(const std::filesystem::path& path, const std::string& format, const std::string& encoding) {
    ReadOptions options;
    options.format = format;
    options.encoding = encoding;
    return Graph(std::make_shared<const Data>(readGraph(path, options)));
}

Graph Graph::read(const std::filesystem::path& path, const std::string& format, const std::string& encoding,
                  std::uint32_t nodeWeight) {
    if (nodeWeight == 0) throw OptionError("the weights of a node are counted from 1");
    ReadOptions options;
    options.format = format;
    options.encoding = encoding;
    options.nodeWeight = nodeWeight;
    return Graph(std::make_shared<const Data>(readGraph(path, options)));
}

std::uint32_t Graph::nodeCount() const {
    return data_->file.input.graph.nodeCount();
}
std::uint64_t Graph::edgeCount() const {
    return data_->file.input.graph.edgeCount();
}
std::uint32_t Graph::weightsPerNode() const {
    return static_cast<std::uint32_t>(data_->file.input.graph.totalLoad().count());
}
const std::vector<std::string>& Graph::warnings() const {
    return data_->warnings;
}

std::int64_t Event::number() const {
    return data_->values.index();
}
std::string_view Event::type() const {
    return kEventTypeNames[data_->values.event().type()];
}

std::optional<double> Event::value(std::string_view key) const {
    const std::optional<Key> found = kKeyNames.find(key);
    if (!found || isText(*found)) return std::nullopt;
    if (!hasKey(data_->values.event().type(), *found) || !data_->values.knows(*found)) return std::nullopt;
    return data_->values.number(*found);
}

std::string Event::json() const {
    std::string line;
    appendJsonlEvent(line, data_->values, data_->units, false);
    line.pop_back();
    return line;
}

Result partition(const Graph& graph, const Run& run) {
    return partition(graph, run, {});
}

ConstrainedResult partition(const Graph& graph, const Run& run, const Constraints& constraints) {
    const GraphFile& file = graph.data().file;
    const WeightUnits units = file.input.graph.units();
    const RunOptions options = optionsOf(file.input, run, constraints);
    const TraceHeader header = TraceHeader::ofRun(resolveOptions(file.input.graph, options));
    const TraceExtras extras{file.geometry};
    const auto trace = run.trace.empty() ? nullptr : TraceWriter::open(run.trace, file.input, header, extras);

    Event::Data current{EventValues(header, file.input.graph), units};
    UnpackedChunk unpacked;
    const Observer observer = [&](EventChunk&& chunk) {
        if (trace) trace->write(chunk);
        if (!run.observer) return;
        unpacked.unpack(chunk);
        for (const levelscope::Event& event : unpacked.events()) {
            current.values.advanceTo(current.values.index() + 1, event);
            run.observer(Event(current));
        }
    };
    Partition found =
        partitionGraph(file.input.graph, header.parameters,
                       {.observer = trace || run.observer ? observer : Observer(), .threads = run.threads});
    if (trace) trace->finish();

    const PartitionMetrics metrics = measurePartition(file.input.graph, found.blocks, options.k);
    const Balance first = balancesOf(file.input.graph, header.parameters, metrics).front();
    const bool isFeasible = header.parameters.limits.overload(found) == 0;
    return {{std::move(found.blocks), first.blockWeights, units.edge.toReal(found.cut), std::ranges::max(first.limits),
             isFeasible},
            first.limits,
            metrics.disconnectedBlocks == 0,
            explainShortfall(file.input.graph, header.parameters, metrics)};
}

std::vector<Balance> balances(const Graph& graph, const Run& run, const std::vector<std::uint32_t>& blocks,
                              const Constraints& constraints) {
    const InputGraph& input = graph.data().file.input;
    const RunParameters parameters = resolveOptions(input.graph, optionsOf(input, run, constraints));
    if (blocks.size() != input.graph.nodeCount() || std::ranges::max(blocks) >= parameters.k())
        throw OptionError(concat("each node needs a block from 0 to ", parameters.k() - 1));
    return balancesOf(input.graph, parameters, measurePartition(input.graph, blocks, parameters.k()));
}

}  // namespace levelscope::api
