#include <cstdint>
#include <string_view>

#include "engine/schemes/metis/transcript.h"
#include "graph/metrics.h"
#include "trace/record/recorder.h"

using namespace levelscope;

/// Any output of METIS is either not followed, or gives events that can be replayed.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto input = std::make_shared<const InputGraph>(
        InputGraph{Graph::fromEdges(4, std::vector<Edge>{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}}), "path", {}});
    const Graph& graph = input->graph;
    const std::string_view transcript(reinterpret_cast<const char*>(data), size);
    std::vector<EventChunk> chunks;
    try {
        EventWriter events([&](EventChunk&& chunk) { chunks.push_back(std::move(chunk)); }, graph.nodeCount());
        followMetis(transcript, graph, makePartition(graph, readMetisResult(transcript, graph.nodeCount(), 2), 2),
                    events, {});
        events.flush();
    } catch (const std::runtime_error&) {
        return 0;
    }
    Recorder recorder(input, TraceHeader::ofRun(resolveOptions(graph, {.preset = presets::kMetis})));
    for (EventChunk& chunk : chunks) recorder.append(std::move(chunk));
    return 0;
}
