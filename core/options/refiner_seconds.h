#pragma once

namespace levelscope {

/// The time that a run spent in each of its refiners, summed over the threads. A trace keeps no times, since they
/// differ from run to run.
struct RefinerSeconds {
    double search = 0;
    double flow = 0;

    RefinerSeconds& operator+=(const RefinerSeconds& other) {
        search += other.search;
        flow += other.flow;
        return *this;
    }
};

}  // namespace levelscope
