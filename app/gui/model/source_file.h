#pragma once

#include <QString>
#include <cstdint>
#include <filesystem>

#include "widgets/common/paths.h"

namespace levelscope {

/// A file as it was at some time, as far as its size and its time tell.
struct SourceFile {
    QString path;
    /// False also for a pipe, which cannot be read twice.
    bool isRegular = false;
    std::uintmax_t size = 0;
    std::filesystem::file_time_type time;

    static SourceFile of(const QString& path) {
        std::error_code gone;
        const std::filesystem::path file = std::filesystem::absolute(toPath(path), gone);
        if (!std::filesystem::is_regular_file(file, gone)) return {fromPath(file)};
        return {fromPath(file), true, std::filesystem::file_size(file, gone),
                std::filesystem::last_write_time(file, gone)};
    }

    bool operator==(const SourceFile&) const = default;
};

}  // namespace levelscope
