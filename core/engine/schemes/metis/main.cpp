// levelscope-metis: calls METIS_PartGraphKway on the graph at its standard input, and prints what METIS does.
//
// Unless it was linked to do otherwise, libmetis calls its own functions through the dynamic linker, so those that this
// program defines are called in their place, and pass the calls on. That changes METIS for the whole process, as does
// the reading of its moves from the standard output; hence a program of its own, whose state has to be global.

#include <charconv>
#include <cstdio>
#include <cstdlib>

#include "library.h"
#include "protocol.h"

namespace {

using namespace levelscope::metis;

struct Recording {
    const Library* library = nullptr;
    bool isWide = false;
    bool isOn = false;
    /// The initial partitioning coarsens too, but only subproblems.
    bool isInInitialPartitioning = false;
    std::int32_t nodeCount = 0;
} recording;

/// `numbers` has one of the library's numbers for each of `count` nodes.
void printLine(std::string_view word, const void* numbers = nullptr, std::int32_t count = 0) {
    std::string line(word);
    std::array<char, 24> digits{' '};
    for (std::int32_t i = 0; i < count; ++i) {
        const std::int64_t number = recording.isWide ? static_cast<const std::int64_t*>(numbers)[i]
                                                     : static_cast<const std::int32_t*>(numbers)[i];
        line.append(digits.data(), std::to_chars(digits.data() + 1, digits.data() + digits.size(), number).ptr);
    }
    line += '\n';
    std::fwrite(line.data(), 1, line.size(), stdout);
}

template <typename Function>
Function* original(Function* /*replacement*/, const char* name) {
    return recording.library->function<Function>(name);
}

/// Empty where the input ends too early. It has a spare item, since METIS takes a null array for one that is absent.
template <typename Index>
std::vector<Index> readArray(std::size_t size) {
    std::vector<std::int32_t> numbers(size + 1);
    if (std::fread(numbers.data(), sizeof(std::int32_t), size, stdin) != size) return {};
    return {numbers.begin(), numbers.end()};
}

int fail(const char* cause, int status = 1) {
    std::printf("\n%s\n", cause);
    return status;
}

template <typename Index>
int run(const Library& library, const Request& request) {
    constexpr std::int32_t kPrintPassesAndMoves = 8 | 32;
    const OptionPlaces places = findOptionPlaces<Index>(library);
    Problem<Index> problem{
        .nodeCount = request.nodeCount,
        .k = request.k,
        .firstArcs = readArray<Index>(request.nodeCount + 1),
        .nodeWeights = readArray<Index>(static_cast<std::size_t>(request.nodeCount) * request.weightsPerNode),
        .targets = readArray<Index>(request.arcCount),
        .arcWeights = readArray<Index>(request.arcCount),
        .weightsPerNode = request.weightsPerNode};
    if (problem.firstArcs.empty() || problem.nodeWeights.empty() || problem.targets.empty() ||
        problem.arcWeights.empty())
        return fail("the graph is cut short");

    recording.isOn = request.records != 0;
    recording.nodeCount = request.nodeCount;
    const std::vector<Option> options{{places.ufactor, request.ufactor},
                                      {places.seed, request.seed},
                                      {places.debugLevel, recording.isOn ? kPrintPassesAndMoves : 0}};
    std::vector<Index> blocks;
    if (const int status = partition(library, problem, options, blocks); status != kOk)
        return fail(status == kMemoryError ? "it ran out of memory" : "it refused the graph or the options");
    printLine(kResultLine, blocks.data(), request.nodeCount);
    return 0;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

/// The count fills a register at either width.
void libmetis__CreateCoarseGraph(void* control, void* graph, std::intptr_t coarseNodeCount, void* partners) {
    if (recording.isOn && !recording.isInInitialPartitioning) {
        printLine(kMatchingLine, partners, recording.nodeCount);
        recording.nodeCount = static_cast<std::int32_t>(coarseNodeCount);
    }
    original(&libmetis__CreateCoarseGraph, __func__)(control, graph, coarseNodeCount, partners);
}

void libmetis__ProjectKWayPartition(void* control, void* graph) {
    if (recording.isOn) printLine(kProjectionLine);
    original(&libmetis__ProjectKWayPartition, __func__)(control, graph);
}

int METIS_PartGraphRecursive(void* nvtxs, void* ncon, void* xadj, void* adjncy, void* vwgt, void* vsize, void* adjwgt,
                             void* nparts, void* tpwgts, void* ubvec, void* options, void* edgecut, void* part) {
    recording.isInInitialPartitioning = true;
    const int status = original(&METIS_PartGraphRecursive, __func__)(nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt,
                                                                     nparts, tpwgts, ubvec, options, edgecut, part);
    recording.isInInitialPartitioning = false;
    if (recording.isOn && status == kOk) {
        const std::int64_t count =
            recording.isWide ? *static_cast<std::int64_t*>(nvtxs) : *static_cast<std::int32_t*>(nvtxs);
        printLine(kInitialLine, part, static_cast<std::int32_t>(count));
    }
    return status;
}

}  // extern "C"
#pragma GCC visibility pop

int main(int argc, char** /*argv*/) {
    Request request{};
    if (argc > 1 || std::fread(&request, sizeof request, 1, stdin) != 1)
        return fail("this program is run by Levelscope, for --preset metis");
    const char* named = std::getenv(kLibraryVariable);
    try {
        const Library library(named != nullptr && *named != '\0' ? named : LEVELSCOPE_DEFAULT_METIS);
        recording = {.library = &library, .isWide = library.isWide()};
        return recording.isWide ? run<std::int64_t>(library, request) : run<std::int32_t>(library, request);
    } catch (const std::runtime_error& failure) {
        return fail(failure.what(), kUnusableLibrary);
    }
}
