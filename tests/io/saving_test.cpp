#include <QTemporaryDir>
#include <csignal>
#include <filesystem>
#include <memory>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support/expectations.h"
#include "base/errors.h"
#include "io/files/destination.h"
#include "io/files/files.h"
#include "io/text/csv.h"

using namespace levelscope;
using namespace levelscope::test;
namespace fs = std::filesystem;

namespace {

/// Runs `work` in a child process, whose limits and death do not touch the test. The status is 0 if it returns true.
template <typename Work>
int statusOfChild(const Work& work) {
    const pid_t child = ::fork();
    if (child == 0) ::_exit(work() ? 0 : 1);
    int status = -1;
    ::waitpid(child, &status, 0);
    return status;
}

bool savingFails(const fs::path& path, const std::string& bytes, std::string_view cause) {
    return errorOf<FileError>([&] { writeFile(path, bytes); }).find(cause) != std::string::npos;
}

}  // namespace

class SavingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> temporary_;
    fs::path folder_;
    fs::path file_;

    std::ptrdiff_t fileCount() const { return std::distance(fs::directory_iterator(folder_), {}); }

private Q_SLOTS:
    void init() {
        temporary_ = std::make_unique<QTemporaryDir>();
        folder_ = temporary_->path().toStdString();
        file_ = folder_ / "result";
        writeFile(file_, "old");
    }

    void aFullDiskKeepsTheOldFile() {
        const int status = statusOfChild([&] {
            std::signal(SIGXFSZ, SIG_IGN);
            const rlimit limit{1000, 1000};
            return ::setrlimit(RLIMIT_FSIZE, &limit) == 0 &&
                   savingFails(file_, std::string(5000, 'x'), "cannot be written");
        });
        QCOMPARE(status, 0);
        QCOMPARE(readFile(file_).c_str(), "old");
        QCOMPARE(fileCount(), 1);
    }

    void aKillKeepsTheOldFile() {
        const int status = statusOfChild([&] {
            AtomicFile file(file_);
            file.write(std::string(100000, 'x'));
            return std::raise(SIGKILL) == 0;
        });
        QVERIFY(WIFSIGNALED(status));
        QCOMPARE(readFile(file_).c_str(), "old");
    }

    void anUnwritablePathIsRefused() {
        QVERIFY(savingFails(folder_ / "missing" / "result", "new", "no such file"));
        QVERIFY(savingFails(file_ / "result", "new", "not a directory"));
        QVERIFY(savingFails(folder_, "new", "is a directory"));
        QCOMPARE(readFile(file_).c_str(), "old");
        QCOMPARE(fileCount(), 1);
    }

    void aReadOnlyFileIsRefused() {
        fs::permissions(folder_, fs::perms::all);
        fs::permissions(file_, fs::perms::owner_read | fs::perms::others_read);
        const int status = statusOfChild([&] {
            constexpr uid_t kNobody = 65534;  // root may write anything
            return (::getuid() != 0 || ::setuid(kNobody) == 0) && savingFails(file_, "new", "permission denied");
        });
        QCOMPARE(status, 0);
        QCOMPARE(readFile(file_).c_str(), "old");
    }

    void anAbandonedSaveLeavesNothing() {
        AtomicFile(file_).write("new");
        QCOMPARE(readFile(file_).c_str(), "old");
        QCOMPARE(fileCount(), 1);
    }

    void linksAndPermissionsSurvive() {
        const fs::perms ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
        fs::permissions(file_, ownerOnly);
        fs::create_symlink(file_, folder_ / "link");
        writeFile(folder_ / "link", "new");
        QCOMPARE(readFile(file_).c_str(), "new");
        QVERIFY(fs::is_symlink(folder_ / "link") && fs::status(file_).permissions() == ownerOnly);
    }

    void aDanglingLinkIsFollowed() {
        fs::create_directory(folder_ / "inner");
        fs::create_symlink("../second", folder_ / "inner" / "first");
        fs::create_symlink("new", folder_ / "second");
        writeFile(folder_ / "inner" / "first", "text");
        QCOMPARE(readFile(folder_ / "new").c_str(), "text");
        QVERIFY(fs::is_symlink(folder_ / "inner" / "first") && fs::is_symlink(folder_ / "second"));

        fs::create_symlink("loop", folder_ / "loop");
        QVERIFY(savingFails(folder_ / "loop", "text", "symbolic links") && fs::is_symlink(folder_ / "loop"));
    }

    void anOpenFileIsAppendedTo() {
        const int status = statusOfChild([&] {
            const int log = ::open(file_.c_str(), O_WRONLY | O_APPEND);
            writeFile("/dev/fd/" + std::to_string(log), " 1");
            ::dup2(log, STDOUT_FILENO);
            writeFile("/dev/stdout", " 2");
            writeFile(file_, " 3");
            return true;
        });
        QCOMPARE(status, 0);
        QCOMPARE(readFile(file_).c_str(), "old 1 2 3");
    }

    void oneFileIsKnownUnderAnyName() {
        fs::create_symlink("new", folder_ / "link");
        fs::create_directory_symlink(folder_, folder_ / "here");
        fs::create_hard_link(file_, folder_ / "twin");
        QVERIFY(isSameFile(folder_ / "new", folder_ / "." / "new") &&
                isSameFile(folder_ / "link", folder_ / "here" / "new"));
        QVERIFY(isSameFile(file_, folder_ / "twin"));
        QVERIFY(!isSameFile(folder_ / "new", folder_ / "other") && !isSameFile("/dev/null", "/dev/null"));
        QCOMPARE(companionPath("a.graph", ".part").c_str(), "a.part");
        QCOMPARE(companionPath("a.part", ".part").c_str(), "a.part.part");
    }

    void formulasStayTextInCsv() { QCOMPARE(csvRow({"=1+1", "-2", "a,\"b"}).c_str(), "'=1+1,-2,\"a,\"\"b\"\n"); }
};

QTEST_GUILESS_MAIN(SavingTest)
#include "saving_test.moc"
