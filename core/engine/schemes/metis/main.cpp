// levelscope-metis: calls METIS_PartGraphKway on the graph at its standard input, and prints what METIS does.
//
// Debian's libmetis calls its own functions through the dynamic linker, so those that this program defines are called
// in their place, and pass the calls on. That changes METIS for the whole process, as does the reading of its moves
// from the standard output; hence a program of its own, whose state has to be global.

#include <array>
#include <charconv>
#include <cstdio>
#include <span>
#include <string>
#include <vector>

#include <dlfcn.h>
#include <metis.h>

#include "protocol.h"

namespace {

using namespace levelscope::metis;

struct Recording {
    bool isOn = false;
    /// The initial partitioning coarsens too, but only subproblems.
    bool isInInitialPartitioning = false;
    idx_t nodeCount = 0;
} recording;

void printLine(std::string_view word, std::span<const idx_t> numbers) {
    std::string line(word);
    std::array<char, 24> digits{' '};
    for (const idx_t number : numbers)
        line.append(digits.data(), std::to_chars(digits.data() + 1, digits.data() + digits.size(), number).ptr);
    line += '\n';
    std::fwrite(line.data(), 1, line.size(), stdout);
}

template <typename Function>
Function* original(Function* /*replacement*/, const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

/// Empty where the input ends too early. It has a spare item, since METIS takes a null array for one that is absent.
std::vector<idx_t> readArray(std::size_t size) {
    std::vector<std::int32_t> numbers(size + 1);
    if (std::fread(numbers.data(), sizeof(std::int32_t), size, stdin) != size) return {};
    return {numbers.begin(), numbers.end()};
}

int fail(const char* cause) {
    std::printf("\n%s\n", cause);
    return 1;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void libmetis__CreateCoarseGraph(void* control, void* graph, idx_t coarseNodeCount, idx_t* partners) {
    if (recording.isOn && !recording.isInInitialPartitioning) {
        printLine(kMatchingLine, {partners, static_cast<std::size_t>(recording.nodeCount)});
        recording.nodeCount = coarseNodeCount;
    }
    original(&libmetis__CreateCoarseGraph, __func__)(control, graph, coarseNodeCount, partners);
}

void libmetis__ProjectKWayPartition(void* control, void* graph) {
    if (recording.isOn) printLine(kProjectionLine, {});
    original(&libmetis__ProjectKWayPartition, __func__)(control, graph);
}

int METIS_PartGraphRecursive(idx_t* nvtxs, idx_t* ncon, idx_t* xadj, idx_t* adjncy, idx_t* vwgt, idx_t* vsize,
                             idx_t* adjwgt, idx_t* nparts, real_t* tpwgts, real_t* ubvec, idx_t* options,
                             idx_t* edgecut, idx_t* part) {
    recording.isInInitialPartitioning = true;
    const int status = original(&METIS_PartGraphRecursive, __func__)(nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt,
                                                                     nparts, tpwgts, ubvec, options, edgecut, part);
    recording.isInInitialPartitioning = false;
    if (recording.isOn && status == METIS_OK) printLine(kInitialLine, {part, static_cast<std::size_t>(*nvtxs)});
    return status;
}

}  // extern "C"
#pragma GCC visibility pop

int main(int argc, char** /*argv*/) {
    Request request{};
    if (argc > 1 || std::fread(&request, sizeof request, 1, stdin) != 1)
        return fail("this program is run by Levelscope, for --preset metis");
    std::vector<idx_t> firstArcs = readArray(request.nodeCount + 1);
    std::vector<idx_t> nodeWeights = readArray(request.nodeCount);
    std::vector<idx_t> targets = readArray(request.arcCount);
    std::vector<idx_t> arcWeights = readArray(request.arcCount);
    if (firstArcs.empty() || nodeWeights.empty() || targets.empty() || arcWeights.empty())
        return fail("the graph is cut short");

    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_UFACTOR] = request.ufactor;
    options[METIS_OPTION_SEED] = request.seed;
    recording = {.isOn = request.records != 0, .nodeCount = request.nodeCount};
    if (recording.isOn) options[METIS_OPTION_DBGLVL] = METIS_DBG_REFINE | METIS_DBG_MOVEINFO;

    idx_t nodeCount = request.nodeCount;
    idx_t constraints = 1;
    idx_t k = request.k;
    idx_t cut = 0;
    std::vector<idx_t> blocks(nodeCount);
    const int status =
        METIS_PartGraphKway(&nodeCount, &constraints, firstArcs.data(), targets.data(), nodeWeights.data(), nullptr,
                            arcWeights.data(), &k, nullptr, nullptr, options.data(), &cut, blocks.data());
    if (status != METIS_OK)
        return fail(status == METIS_ERROR_MEMORY ? "it ran out of memory" : "it refused the graph or the options");
    printLine(kResultLine, blocks);
    return 0;
}
