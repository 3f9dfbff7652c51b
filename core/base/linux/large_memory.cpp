#include "base/large_memory.h"

#include <memory>
#include <new>

#include <malloc.h>
#include <sys/mman.h>

namespace levelscope {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

class HugePageResource : public std::pmr::memory_resource {
    static bool isLarge(std::size_t bytes) { return bytes >= kHugePage / 2; }
    static std::size_t wholePages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

    void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        if (!isLarge(bytes)) return ::operator new (bytes, std::align_val_t{alignment});
        void* memory = ::operator new (wholePages(bytes), std::align_val_t{kHugePage});
        askForHugePages(memory, wholePages(bytes));
        return memory;
    }

    void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override {
        ::operator delete (memory, std::align_val_t{isLarge(bytes) ? kHugePage : alignment});
    }

    bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace

std::pmr::memory_resource* largeMemory() {
    static HugePageResource stateless;
    return &stateless;
}

void askForHugePages(void* memory, std::size_t bytes) {
    if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr)
        ::madvise(memory, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
}

void keepFreedMemory() {
#ifdef __GLIBC__
    ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
    ::mallopt(M_TRIM_THRESHOLD, 256 << 20);
    ::mallopt(M_TOP_PAD, 4 << 20);
#endif
}

}  // namespace levelscope
