#include "engine/schemes/metis/metis.h"

#include <cmath>
#include <cstring>

#include "base/errors.h"
#include "base/helper_process.h"
#include "base/installed_files.h"
#include "base/text.h"
#include "engine/schemes/metis/protocol.h"
#include "engine/schemes/metis/transcript.h"
#include "events/event_details.h"
#include "graph/metrics.h"

namespace levelscope {
namespace {

void requireSuitable(const PartitionTask& task) {
    if (task.parameters.options.seed > INT32_MAX)
        throw OptionError(concat("--seed: METIS takes seeds up to ", INT32_MAX));
    if (task.input.totalNodeWeight() > INT32_MAX || task.input.totalEdgeWeight() > INT32_MAX / 2)
        throw OptionError(
            "the weights of this graph add up to more than METIS's 32-bit numbers hold; choose fast or strong");
}

std::vector<std::int32_t> requestFor(const PartitionTask& task) {
    const Graph& graph = task.input;
    const auto narrow = [](auto number) { return static_cast<std::int32_t>(number); };
    // The ufactor is in thousandths, and METIS refuses 0.
    const metis::Request request{narrow(graph.nodeCount()),
                                 narrow(2 * graph.edgeCount()),
                                 narrow(graph.totalLoad().count()),
                                 narrow(task.parameters.k()),
                                 narrow(std::clamp(std::round(1000 * task.parameters.options.epsilon), 1.0, 1e9)),
                                 narrow(task.parameters.options.seed),
                                 task.events.isOn() ? 1 : 0};
    std::vector<std::int32_t> numbers(sizeof request / sizeof(std::int32_t));
    std::memcpy(numbers.data(), &request, sizeof request);
    numbers.reserve(numbers.size() + (1 + graph.totalLoad().count()) * graph.nodeCount() + 1 + 4 * graph.edgeCount());
    numbers.push_back(0);
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        numbers.push_back(numbers.back() + narrow(graph.degree(node)));
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const Load load = graph.load(node);
        for (std::size_t which = 0; which < load.count(); ++which) numbers.push_back(narrow(load[which]));
    }
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        numbers.insert(numbers.end(), graph.neighbours(node).begin(), graph.neighbours(node).end());
    for (NodeId node = 0; node < graph.nodeCount(); ++node)
        graph.forEachNeighbour(node, [&](NodeId, EdgeWeight weight) { numbers.push_back(narrow(weight)); });
    return numbers;
}

std::string_view lastLine(std::string_view text) {
    text = text.substr(0, text.find_last_not_of('\n') + 1);
    return text.substr(text.rfind('\n') + 1, 300);
}

std::string runMetisHelper(std::span<const std::int32_t> request, const TaskControl& control) {
    const std::optional<std::filesystem::path> helper = findInstalled(LEVELSCOPE_METIS_HELPER);
    if (!helper) throw std::runtime_error("levelscope-metis is missing, as in a build with -DLEVELSCOPE_METIS=OFF");
    HelperResult result = runHelper(*helper, std::as_bytes(request), control);
    if (result.signal != 0) throw std::runtime_error(concat("METIS crashed (", strsignal(result.signal), ')'));
    if (result.exitStatus == metis::kUnusableLibrary) {
        throw std::runtime_error(concat("METIS cannot be used: ", lastLine(result.output), "; install METIS 5, or set ",
                                        metis::kLibraryVariable, " to the file of its shared library"));
    }
    if (result.exitStatus != 0) throw std::runtime_error(concat("METIS failed: ", lastLine(result.output)));
    return std::move(result.output);
}

void writeResultAlone(const PartitionTask& task, const Partition& result, const std::string& why) {
    std::vector<Assignment> blocks(result.blocks.size());
    for (NodeId node = 0; node < blocks.size(); ++node) blocks[node] = {node, result.blocks[node]};
    const std::string data = why.empty() ? "" : dataOfNotFollowed(why);
    task.events.write({.what = Initial{blocks, result.cut}, .data = data});
}

}  // namespace

RunResult partitionWithMetis(const PartitionTask& task) {
    requireSuitable(task);
    const Graph& graph = task.input;
    const BlockId k = task.parameters.k();
    if (k == 1) {  // METIS 5.1 divides by log k
        RunResult whole{makePartition(graph, std::vector<BlockId>(graph.nodeCount(), 0), k)};
        writeResultAlone(task, whole, {});
        return whole;
    }

    const std::string transcript = runMetisHelper(requestFor(task), task.control);
    RunResult result{makePartition(graph, readMetisResult(transcript, graph.nodeCount(), k), k)};
    if (!task.events.isOn()) return result;
    try {
        // The events are held back until they are known to lead to the result.
        std::vector<EventChunk> chunks;
        EventWriter held([&](EventChunk&& chunk) { chunks.push_back(std::move(chunk)); }, graph.nodeCount());
        result.levels = followMetis(transcript, graph, result, held, task.control);
        held.flush();
        for (EventChunk& chunk : chunks) task.events.observer()(std::move(chunk));
        task.events.restart(graph.nodeCount(), result.cut);
    } catch (const NotFollowed& failure) {
        writeResultAlone(task, result, failure.what());
        result.warning = concat("only the result of METIS is recorded, since ", failure.what());
    }
    return result;
}

}  // namespace levelscope
