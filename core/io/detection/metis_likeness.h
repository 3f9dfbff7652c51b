#pragma once

#include "io/text/text_file.h"

namespace levelscope {

/// What shows that a file which fails as METIS is METIS with a fault.
struct MetisLikeness {
    /// Most lines are listed back by their first neighbour, as far as the file goes.
    bool isListedBack = false;
    /// The lines list as many neighbours as the header promises, in both directions or in one.
    bool fitsEdgeCount = false;

    explicit MetisLikeness(const TextFile& file);
};

}  // namespace levelscope
