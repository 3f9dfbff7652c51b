#include "base/helper_process.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace levelscope {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failToRun(int error) {
    throw std::system_error(error, std::generic_category(), "a part of Levelscope could not be run");
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {
        if (number < 0) failToRun(errno);
    }
    Descriptor(const Descriptor&) = delete;
    ~Descriptor() { close(number_); }

    int number() const { return number_; }

private:
    int number_;
};

/// It is killed unless it has been waited for. Boost.Process is not used: it forks, which is slow in a large process,
/// and a child that ends before it has read its input would end us with SIGPIPE.
class ChildProcess {
public:
    ChildProcess(const fs::path& program, int input, int output) {
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
        posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
        std::string name = program;
        const std::array<char*, 2> arguments{name.data(), nullptr};
        const int error = posix_spawn(&id_, name.c_str(), &actions, nullptr, arguments.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        if (error != 0) failToRun(error);
    }
    ChildProcess(const ChildProcess&) = delete;
    ~ChildProcess() {
        if (id_ == 0) return;
        kill(id_, SIGKILL);
        wait();
    }

    /// As waitpid() gives it.
    int wait() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        id_ = 0;
        return status;
    }

private:
    pid_t id_ = 0;
};

void writeAll(int descriptor, std::span<const std::byte> bytes) {
    for (off_t done = 0; done < std::ssize(bytes);) {
        const ssize_t count = pwrite(descriptor, bytes.data() + done, bytes.size() - done, done);
        if (count < 0 && errno != EINTR) failToRun(errno);
        done += std::max<ssize_t>(count, 0);
    }
}

std::string readAll(int descriptor, const TaskControl& control) {
    constexpr int kMillisecondsBetweenLooks = 50;
    std::string text;
    std::array<char, 1 << 16> buffer{};
    while (true) {
        control.throwIfCancelled();
        pollfd readable{descriptor, POLLIN, 0};
        if (poll(&readable, 1, kMillisecondsBetweenLooks) <= 0) continue;
        const ssize_t count = read(descriptor, buffer.data(), buffer.size());
        if (count == 0) return text;
        if (count < 0 && errno != EINTR) failToRun(errno);
        text.append(buffer.data(), std::max<ssize_t>(count, 0));
    }
}

}  // namespace

HelperResult runHelper(const fs::path& program, std::span<const std::byte> input, const TaskControl& control) {
    // A file in memory takes the whole input at once, where a pipe would have to be fed while the output is read.
    const Descriptor request(memfd_create("levelscope", MFD_CLOEXEC));
    writeAll(request.number(), input);
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) failToRun(errno);
    const Descriptor answer(ends[0]);
    ChildProcess child(program, request.number(), Descriptor(ends[1]).number());

    std::string output = readAll(answer.number(), control);
    const int status = child.wait();
    if (WIFSIGNALED(status)) return {.output = std::move(output), .signal = WTERMSIG(status)};
    return {.output = std::move(output), .exitStatus = WEXITSTATUS(status)};
}

}  // namespace levelscope
