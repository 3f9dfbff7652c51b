#include "levelscope/levelscope.h"

#include "base/errors.h"
#include "base/text.h"
#include "engine/engine.h"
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

levelscope::Graph checkedGraph(std::uint32_t nodeCount, const std::vector<Edge>& edges,
                               const std::vector<std::int64_t>& nodeWeights) {
    if (nodeCount == 0 || nodeCount > kMaxNodes || edges.size() > kMaxEdges)
        throw OptionError(concat("a graph has 1 to ", kMaxNodes, " nodes, and up to ", kMaxEdges, " edges"));
    if (!nodeWeights.empty() && nodeWeights.size() != nodeCount)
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
    return levelscope::Graph::fromEdges(nodeCount, fromZero, nodeWeights);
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

}  // namespace

Graph::Graph(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Graph::Graph(std::uint32_t nodeCount, const std::vector<Edge>& edges, const std::vector<std::int64_t>& nodeWeights)
    : data_(std::make_shared<const Data>(GraphFile{{checkedGraph(nodeCount, edges, nodeWeights), "graph", {}}})) {}

Graph Graph::read(const std::filesystem::path& path, const std::string& format) {
    return read(path, format, {});
}

Graph Graph::read(const std::filesystem::path& path, const std::string& format, const std::string& encoding) {
    ReadOptions options;
    options.format = format;
    options.encoding = encoding;
    return Graph(std::make_shared<const Data>(readGraph(path, options)));
}

std::uint32_t Graph::nodeCount() const {
    return data_->file.input.graph.nodeCount();
}
std::uint64_t Graph::edgeCount() const {
    return data_->file.input.graph.edgeCount();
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

    const BlockLimits& limits = header.parameters.limits;
    const PartitionMetrics metrics = measurePartition(file.input.graph, found.blocks, options.k);
    ConstrainedResult result{{std::move(found.blocks),
                              {},
                              units.edge.toReal(found.cut),
                              units.node.toReal(limits.largest()),
                              limits.overload(found.blockWeights) == 0},
                             {},
                             metrics.disconnectedBlocks == 0,
                             explainShortfall(file.input.graph, header.parameters, metrics)};
    for (BlockId block = 0; block < options.k; ++block) {
        result.blockWeights.push_back(units.node.toReal(found.blockWeights[block]));
        result.limits.push_back(units.node.toReal(limits.maxBlockWeight(block)));
    }
    return result;
}

}  // namespace levelscope::api
