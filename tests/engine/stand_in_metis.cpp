// Stands in for a METIS library, of the index type and with the places of options that the build gives it. It merges
// nodes in pairs and cuts them into stripes, whose numbers start at the seed plus the ufactor. It crashes for 13
// blocks.

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <vector>

using Index = STAND_IN_INDEX;

#pragma GCC visibility push(default)
extern "C" {

int METIS_SetDefaultOptions(Index* options) {
    std::fill_n(options, 40, -1);
    return 1;
}

void libmetis__CreateCoarseGraph(void* /*control*/, void* /*graph*/, Index /*coarseNodeCount*/, Index* /*partners*/) {}

void libmetis__ProjectKWayPartition(void* /*control*/, void* /*graph*/) {}

int METIS_PartGraphRecursive(Index* nvtxs, Index* /*ncon*/, Index* /*xadj*/, Index* /*adjncy*/, Index* /*vwgt*/,
                             Index* /*vsize*/, Index* /*adjwgt*/, Index* nparts, void* /*tpwgts*/, void* /*ubvec*/,
                             Index* options, Index* /*edgecut*/, Index* part) {
    const Index first = std::max<Index>(options[STAND_IN_SEED] + options[STAND_IN_UFACTOR], 0);
    for (Index node = 0; node < *nvtxs; ++node) part[node] = (first + node * *nparts / *nvtxs) % *nparts;
    return 1;
}

/// The number of nodes must be even.
int METIS_PartGraphKway(Index* nvtxs, Index* ncon, Index* xadj, Index* adjncy, Index* vwgt, Index* vsize, Index* adjwgt,
                        Index* nparts, void* tpwgts, void* ubvec, Index* options, Index* edgecut, Index* part) {
    if (options[STAND_IN_SEED - 1] == 0 || options[STAND_IN_UFACTOR] == 0) return -2;
    if (*nparts == 13) std::raise(SIGKILL);
    std::vector<Index> partners(*nvtxs);
    for (Index node = 0; node < *nvtxs; ++node) partners[node] = node ^ 1;
    Index pairs = *nvtxs / 2;
    libmetis__CreateCoarseGraph(nullptr, nullptr, pairs, partners.data());
    std::vector<Index> blocks(pairs);
    METIS_PartGraphRecursive(&pairs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, edgecut,
                             blocks.data());
    if (options[5] > 0) std::puts("GRC:");
    libmetis__ProjectKWayPartition(nullptr, nullptr);
    for (Index node = 0; node < *nvtxs; ++node) part[node] = blocks[node / 2];
    return 1;
}

}  // extern "C"
#pragma GCC visibility pop
