#pragma once

#include <cstddef>
#include <memory_resource>

namespace levelscope {

/// Memory for big arrays that are visited at random. It asks the system for huge pages, which spares most page faults
/// and address translations: a large share of the time on a million nodes.
std::pmr::memory_resource* largeMemory();

/// For those huge pages that lie wholly within this memory.
void askForHugePages(void* memory, std::size_t bytes);

/// reserve() for a string or vector that is about to be filled. With small pages, their faults take half the time of
/// reading a large file.
template <typename Array>
void reserveHuge(Array& array, std::size_t size) {
    array.reserve(size);
    askForHugePages(array.data(), array.capacity() * sizeof(*array.data()));
}

/// Has the allocator keep freed memory for reuse. It holds for the whole process, so only a program calls it.
void keepFreedMemory();

}  // namespace levelscope
