#pragma once

#include <filesystem>
#include <memory>

#include "analysis/analysis.h"

namespace levelscope {

/// Where one window keeps its analysis in case it is killed. The folder is locked for as long as this object lives, and
/// the system lets go of the lock however the process ends.
///
/// The runs may be large and seldom change, so the state can be written without them. The analysis has a number, and a
/// state counts only with the analysis of its own number, so that a kill between two writes leaves a pair that fits.
class RecoveryFolder {
public:
    /// A new one under `root`. Throws FileError.
    static std::shared_ptr<RecoveryFolder> create(const std::filesystem::path& root);
    /// Those under `root` that no window holds any more, the latest first. Any without an analysis is removed.
    static std::vector<std::shared_ptr<RecoveryFolder>> findAbandoned(const std::filesystem::path& root);

    /// It takes over the descriptor, which holds the lock.
    RecoveryFolder(std::filesystem::path path, int descriptor) : path_(std::move(path)), descriptor_(descriptor) {}
    ~RecoveryFolder();
    RecoveryFolder(const RecoveryFolder&) = delete;
    RecoveryFolder& operator=(const RecoveryFolder&) = delete;

    // These throw FileError, or Cancelled. The description is a few words for the offer to restore it.
    void write(const Analysis& analysis, const std::string& description, const TaskControl& control = {}) const;
    void write(const AnalysisState& state, const std::string& description) const;
    Analysis read(const TraceReadOptions& options = {}) const;

    std::string description() const;
    void remove() const;

private:
    /// 0 for none.
    std::uint64_t latestNumber() const;
    std::filesystem::path fileOf(std::uint64_t number, std::string_view ending) const;

    std::filesystem::path path_;
    int descriptor_;
};

}  // namespace levelscope
