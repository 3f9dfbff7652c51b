#include "base/text.h"
#include "graph/mesh/mesh.h"
#include "io/files/files.h"
#include "trace/files/header_json.h"
#include "trace/files/jsonl.h"

namespace levelscope {
namespace {

/// Appends ,"key":[…] with appendItem(i) for each item.
template <typename AppendItem>
void appendList(std::string& text, std::string_view key, std::size_t count, AppendItem appendItem) {
    append(text, text.back() == '{' ? "\"" : ",\"", key, "\":[");
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0) text += ',';
        appendItem(i);
    }
    text += ']';
}

void appendMesh(std::string& text, const Mesh& mesh) {
    append(text, R"(,"mesh":{"graph":")", kMeshGraphNames[mesh.graph], '"');
    if (mesh.isUpright) text += R"(,"upright":true)";
    appendList(text, "vertices", mesh.vertexCount, [&](std::size_t vertex) {
        const auto [x, y, z] = mesh.positions[vertex];
        append(text, '[', x, ',', y, ',', z, ']');
    });
    appendList(text, "elements", mesh.elementCount(), [&](std::size_t element) {
        append(text, "[\"", kElementKindNames[mesh.kinds[element]], '"');
        for (const VertexId vertex : mesh.verticesOf(static_cast<ElementId>(element))) append(text, ',', vertex + 1);
        text += ']';
    });
    text += '}';
}

void appendGraph(std::string& text, const InputGraph& input, const Geometry& geometry) {
    const Graph& graph = input.graph;
    text += ",\"graph\":{";
    appendList(text, "node_weights", graph.nodeCount(), [&](std::size_t node) {
        const Load load = graph.load(static_cast<NodeId>(node));
        if (load.several.empty()) return append(text, graph.units().node.format(load.weight));
        for (std::size_t which = 0; which < load.count(); ++which)
            append(text, which == 0 ? '[' : ',', graph.units().node.format(load[which]));
        text += ']';
    });
    text += ",\"edges\":[";
    graph.forEachEdge([&](const Edge& edge) {
        append(text, text.back() == '[' ? "[" : ",[", edge.u + 1, ',', edge.v + 1, ',',
               graph.units().edge.format(edge.weight), ']');
    });
    text += ']';
    if (!input.labels.empty()) append(text, ",\"labels\":", formatJson(input.labels));
    if (!input.nodeSizes.empty()) append(text, ",\"node_sizes\":", formatJson(input.nodeSizes));
    if (const Coordinates& coordinates = geometry.plane; !coordinates.empty()) {
        appendList(text, "coordinates", coordinates.size(),
                   [&](std::size_t node) { append(text, '[', coordinates[node].x, ',', coordinates[node].y, ']'); });
    }
    if (const Coordinates3& space = geometry.space; !space.empty()) {
        appendList(text, "coordinates_3d", space.size(), [&](std::size_t node) {
            append(text, '[', space[node].x, ',', space[node].y, ',', space[node].z, ']');
        });
    }
    if (geometry.mesh) appendMesh(text, *geometry.mesh);
    text += '}';
}

void appendClusters(std::string& text, std::span<const Merge> merges) {
    text += R"(,"clusters":[)";
    for (std::size_t i = 0; i < merges.size(); ++i) {
        if (i == 0 || merges[i].u != merges[i - 1].u) append(text, i == 0 ? "[" : "],[", merges[i].u + 1);
        append(text, ',', merges[i].v + 1);
    }
    text += merges.empty() ? "]" : "]]";
}

void appendLists(std::string& text, const Event& event, const WeightUnits& units) {
    const auto appendBlocks = [&](const auto& blocks) {
        appendList(text, "blocks", blocks.size(),
                   [&](std::size_t i) { append(text, '[', blocks[i].node + 1, ',', blocks[i].block, ']'); });
    };
    event.visit(
        [&](const SearchBegin& begin) {
            appendList(text, "nodes", begin.startNodes.size(),
                       [&](std::size_t i) { append(text, begin.startNodes[i] + 1); });
        },
        [&](const Initial& initial) { appendBlocks(initial.blocks); },
        [&](const Attempts& attempts) {
            const std::span<const Attempts::Result> results = attempts.results;
            appendList(text, "cuts", results.size(), [&](std::size_t i) { text += units.edge.format(results[i].cut); });
            appendList(text, "overloads", results.size(),
                       [&](std::size_t i) { text += units.node.format(results[i].overload); });
        },
        [&](const Coarsen& level) { appendClusters(text, level.merges); },
        [&](const Project& projection) {
            if (!projection.claimedBlocks.empty()) appendBlocks(projection.claimedBlocks);
        },
        [&](const Moves& moves) {
            appendList(text, "blocks", moves.transfers.size(), [&](std::size_t i) {
                append(text, '[', moves.transfers[i].node + 1, ',', moves.transfers[i].to, ']');
            });
        },
        [&](const SpanBegin& begin) {
            if (begin.limits.empty()) return;
            appendList(text, "limits", begin.limits.size(),
                       [&](std::size_t i) { text += formatJson(limitToJson(begin.limits[i], units.node)); });
        },
        [](const OneOf<SpanEnd, Contract, Uncontract, Move, Rollback, SearchEnd, Reassign, CoarseningEnd, TrialBegin,
                       TrialEnd, TrialChoose, End, Other> auto&) {});
}

class JsonlWriter : public TraceWriter {
public:
    JsonlWriter(const std::filesystem::path& path, const InputGraph& input, const TraceHeader& header,
                const TraceExtras& extras, std::span<const FalseClaim> claims)
        : file_(path), units_(input.graph.units()), values_(header, input.graph, claims) {
        file_.write(jsonlHeader(header, input, &extras));
    }

    void write(const EventChunk& chunk) override {
        unpacked_.unpack(chunk);
        text_.clear();
        for (const Event& event : unpacked_.events()) {
            values_.advanceTo(values_.index() + 1, event);
            appendJsonlEvent(text_, values_, units_, false);
        }
        file_.write(text_);
    }

    void writeImpossibleEvent(const std::string& message) override { file_.write(jsonlImpossibleEvent(message)); }

    void finish() override { file_.commit(); }

private:
    AtomicFile file_;
    WeightUnits units_;
    EventValues values_;
    UnpackedChunk unpacked_;
    std::string text_;
};

}  // namespace

std::string jsonlHeader(const TraceHeader& header, const InputGraph& input, const TraceExtras* extras) {
    Json run = headerToJson(header, input);
    if (extras != nullptr && extras->annotations != Annotations())
        run["annotations"] = annotationsToJson(extras->annotations);
    std::string text = formatJson(run);
    text.pop_back();
    if (extras != nullptr) appendGraph(text, input, extras->geometry);
    return text += "}\n";
}

void appendJsonlEvent(std::string& text, const EventValues& values, const WeightUnits& units, bool withNumber) {
    // Views spare a strlen for each of the millions of keys.
    using std::string_view_literals::operator""sv;
    const Event& event = values.event();
    append(text, R"({"type":")"sv, kEventTypeNames[event.type()], '"');
    if (withNumber) append(text, ",\"event\":"sv, values.index());
    appendLists(text, event, units);
    for (const Key key : keysOf(event.type())) {
        if (!values.knows(key)) continue;
        append(text, ",\""sv, kKeyNames[key], "\":"sv);
        values.appendJson(text, key);
    }
    if (!event.data.empty()) append(text, ",\"data\":", event.data);
    text += "}\n"sv;
}

std::string jsonlImpossibleEvent(const std::string& message) {
    return formatJson({{"type", kImpossibleEventType}, {"message", message}}) + '\n';
}

std::unique_ptr<TraceWriter> openJsonlWriter(const std::filesystem::path& path, const InputGraph& input,
                                             const TraceHeader& header, const TraceExtras& extras,
                                             std::span<const FalseClaim> claims) {
    return std::make_unique<JsonlWriter>(path, input, header, extras, claims);
}

}  // namespace levelscope
