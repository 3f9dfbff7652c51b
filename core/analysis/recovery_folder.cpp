#include "analysis/recovery_folder.h"

#include <algorithm>
#include <cstdlib>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "analysis/analysis_json.h"
#include "analysis/lvs.h"
#include "base/errors.h"
#include "base/text.h"
#include "io/files/files.h"

namespace levelscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* kDescriptionFile = "description.txt";

/// Null where another holds it. A lock of Boost.Interprocess belongs to the process, and so would not keep a window
/// from taking its own folder for an abandoned one.
std::shared_ptr<RecoveryFolder> lockFolder(const fs::path& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0) return nullptr;
    auto folder = std::make_shared<RecoveryFolder>(path, descriptor);
    return ::flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? folder : nullptr;
}

std::vector<fs::path> entriesOf(const fs::path& folder) {
    std::vector<fs::path> entries;
    std::error_code unreadable;
    for (fs::directory_iterator entry(folder, unreadable); !unreadable && entry != fs::directory_iterator();
         entry.increment(unreadable))
        entries.push_back(entry->path());
    return entries;
}

}  // namespace

std::shared_ptr<RecoveryFolder> RecoveryFolder::create(const fs::path& root) {
    std::error_code error;
    fs::create_directories(root, error);
    std::string name = root / "window-XXXXXX";
    std::shared_ptr<RecoveryFolder> folder = ::mkdtemp(name.data()) != nullptr ? lockFolder(name) : nullptr;
    if (!folder) throw FileError(root, "no folder can be made there");
    return folder;
}

std::vector<std::shared_ptr<RecoveryFolder>> RecoveryFolder::findAbandoned(const fs::path& root) {
    std::vector<std::pair<fs::file_time_type, std::shared_ptr<RecoveryFolder>>> found;
    for (const fs::path& path : entriesOf(root)) {
        std::shared_ptr<RecoveryFolder> folder =
            path.filename().native().starts_with("window-") ? lockFolder(path) : nullptr;
        if (!folder) continue;
        std::error_code unreadable;
        folder->latestNumber() == 0 ? folder->remove()
                                    : void(found.emplace_back(fs::last_write_time(path, unreadable), folder));
    }
    std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<std::shared_ptr<RecoveryFolder>> folders(found.size());
    std::transform(found.begin(), found.end(), folders.begin(), [](const auto& entry) { return entry.second; });
    return folders;
}

RecoveryFolder::~RecoveryFolder() {
    ::close(descriptor_);
}

fs::path RecoveryFolder::fileOf(std::uint64_t number, std::string_view ending) const {
    return path_ / concat(number, ending);
}

std::uint64_t RecoveryFolder::latestNumber() const {
    std::uint64_t latest = 0;
    for (const fs::path& file : entriesOf(path_)) {
        if (file.extension() == ".lvs")
            latest = std::max(latest, parseNumber<std::uint64_t>(file.stem().native()).value_or(0));
    }
    return latest;
}

void RecoveryFolder::write(const Analysis& analysis, const std::string& description, const TaskControl& control) const {
    const std::uint64_t before = latestNumber();
    writeAnalysis(fileOf(before + 1, ".lvs"), analysis, control);
    writeFile(path_ / kDescriptionFile, description);
    std::error_code missing;
    for (const char* ending : {".lvs", ".json"}) fs::remove(fileOf(before, ending), missing);
}

void RecoveryFolder::write(const AnalysisState& state, const std::string& description) const {
    writeFile(fileOf(latestNumber(), ".json"), formatJson(analysisStateToJson(state)));
    writeFile(path_ / kDescriptionFile, description);
}

Analysis RecoveryFolder::read(const TraceReadOptions& options) const {
    const std::uint64_t number = latestNumber();
    Analysis analysis = readAnalysis(fileOf(number, ".lvs"), options);
    const fs::path state = fileOf(number, ".json");
    try {
        if (std::error_code unreadable; fs::exists(state, unreadable))
            analysis.state = analysisStateFromJson(parseJson(readFile(state)), analysis.input->graph);
    } catch (const JsonError& error) {
        throw FileError(state, error.what());
    }
    return analysis;
}

std::string RecoveryFolder::description() const {
    try {
        return readFile(path_ / kDescriptionFile);
    } catch (const FileError&) {
        return "an analysis";
    }
}

void RecoveryFolder::remove() const {
    std::error_code gone;
    fs::remove_all(path_, gone);
}

}  // namespace levelscope
