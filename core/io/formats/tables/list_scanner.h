#pragma once

#include "io/formats/tables/rows.h"

namespace levelscope {

/// Gives each row of an adjacency list as a node and its neighbours, whatever stands between them. Throws FileError.
class ListScanner {
public:
    ListScanner(const TextFile& file, std::optional<bool> hasHeadings);

    /// Its layout alone shows what it is.
    bool isAnnounced() const { return isHeaded_ || hasMarks_; }
    /// Each node is followed by the count of its neighbours.
    bool hasDegrees() const { return hasDegrees_; }
    bool skipsFirstRow() const { return skipsFirstRow_; }
    double fractionRead() const { return scanner_.fractionRead(); }

    /// False at the end of the file.
    bool next(Row& row);

private:
    void splitLists(Row& row) const;

    RowScanner scanner_;
    bool isHeaded_ = false;
    bool skipsFirstRow_ = false;
    bool hasMarks_ = false;
    bool hasDegrees_ = false;
};

}  // namespace levelscope
