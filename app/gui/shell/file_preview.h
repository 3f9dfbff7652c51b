#pragma once

#include <filesystem>

#include "io/parts/graph_file.h"
#include "io/text/row_scanner.h"
#include "widgets/common/table.h"

namespace levelscope {

/// The start of a file, both as a table and as text.
class FilePreview {
public:
    FilePreview() = default;
    /// For a worker thread. Throws FileError.
    FilePreview(const std::filesystem::path& path, const std::string& encoding);

    /// Its cells, with the parts that they play; without a use, its lines.
    Table table(const std::optional<TableUse>& use) const;

private:
    std::vector<Row> rows_;
    std::vector<Row> lines_;
};

}  // namespace levelscope
