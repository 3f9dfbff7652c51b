#include "arguments/process.h"

#include <csignal>
#include <string_view>

#include <unistd.h>

#include "arguments/command_line.h"
#include "base/large_memory.h"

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
    keepFreedMemory();
}

}  // namespace levelscope
