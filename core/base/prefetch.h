#pragma once

namespace levelscope {

/// Hints that this memory is needed soon.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    // GCC takes a function that only prefetches for one without an effect, and drops the calls of it.
    asm volatile("");
}

}  // namespace levelscope
