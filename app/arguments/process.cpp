#include "arguments/process.h"

#include <csignal>
#include <string_view>

#include <malloc.h>
#include <unistd.h>

#include "arguments/command_line.h"

namespace levelscope {
namespace {

extern "C" void onInterrupt(int /*signal*/) {
    constexpr std::string_view kMessage = "\ncancelled\n";
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, kMessage.data(), kMessage.size());
    ::_exit(static_cast<int>(ExitStatus::Interrupted));
}

}  // namespace

void setUpProcess() {
    std::signal(SIGINT, onInterrupt);
    std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
    ::mallopt(M_TRIM_THRESHOLD, 256 << 20);
    ::mallopt(M_TOP_PAD, 4 << 20);
#endif
}

}  // namespace levelscope
