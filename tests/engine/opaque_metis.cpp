// Stands in for a METIS library that shows none of its steps. It cuts the nodes into stripes, and crashes for 13
// blocks.

#include <algorithm>
#include <csignal>

#include <metis.h>

#pragma GCC visibility push(default)
extern "C" {

int METIS_SetDefaultOptions(idx_t* options) {
    std::fill_n(options, METIS_NOPTIONS, -1);
    return METIS_OK;
}

int METIS_PartGraphKway(idx_t* nvtxs, idx_t* /*ncon*/, idx_t* /*xadj*/, idx_t* /*adjncy*/, idx_t* /*vwgt*/,
                        idx_t* /*vsize*/, idx_t* /*adjwgt*/, idx_t* nparts, real_t* /*tpwgts*/, real_t* /*ubvec*/,
                        idx_t* /*options*/, idx_t* /*edgecut*/, idx_t* part) {
    if (*nparts == 13) std::raise(SIGKILL);
    for (idx_t node = 0; node < *nvtxs; ++node) part[node] = node * *nparts / *nvtxs;
    return METIS_OK;
}

}  // extern "C"
#pragma GCC visibility pop
