#pragma once

#include <cstddef>
#include <memory_resource>

namespace levelscope {

/// Memory for big arrays that are visited at random. It asks the system for huge pages, which spares most page faults
/// and address translations: a large share of the time on a million nodes.
std::pmr::memory_resource* largeMemory();

}  // namespace levelscope
