#include "base/large_memory.h"

#include <new>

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
#ifdef MADV_HUGEPAGE
        ::madvise(memory, wholePages(bytes), MADV_HUGEPAGE);
#endif
        return memory;
    }

    void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override {
        ::operator delete (memory, std::align_val_t{isLarge(bytes) ? kHugePage : alignment});
    }

    bool do_is_equal(const memory_resource& other) const noexcept override {
        return this == &other;
    }
};

}  // namespace

std::pmr::memory_resource* largeMemory() {
    static HugePageResource stateless;
    return &stateless;
}

}  // namespace levelscope
