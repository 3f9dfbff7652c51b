#include "io/files/huge_pages.h"

#include <memory>

#include <sys/mman.h>

namespace levelscope {

void askForHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;
    if (std::align(kHugePageBytes, kHugePageBytes, memory, bytes) == nullptr) return;
    ::madvise(memory, bytes / kHugePageBytes * kHugePageBytes, MADV_HUGEPAGE);
#endif
}

}  // namespace levelscope
