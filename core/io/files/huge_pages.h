#pragma once

#include <cstddef>

namespace levelscope {

void askForHugePages(void* memory, std::size_t bytes);

/// reserve() for a string or vector that is about to be filled. With small pages, their faults take half the time of
/// reading a large file.
template <typename Array>
void reserveHuge(Array& array, std::size_t size) {
    array.reserve(size);
    askForHugePages(array.data(), array.capacity() * sizeof(*array.data()));
}

}  // namespace levelscope
