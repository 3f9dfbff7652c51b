#include "io/detection/counted_rows.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/text/line_scanner.h"

namespace levelscope {
namespace {

bool appendLine(LineScanner& scanner, std::vector<std::int64_t>& numbers) {
    while (scanner.hasWord()) {
        std::int64_t number = 0;
        if (!scanner.takePositive(number) && scanner.word() != "0") return false;
        numbers.push_back(number);
    }
    return true;
}

}  // namespace

std::optional<CountedRows> CountedRows::measure(const TextFile& file) {
    CountedRows rows;
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine() || scanner.countWords() > 6 || !appendLine(scanner, rows.header_))
        return std::nullopt;
    const std::vector<std::int64_t>& header = rows.header_;
    const auto lines = static_cast<std::int64_t>(scanner.countFilledLines());
    const bool mayCount = header.size() == 1 || lines == header[0] || lines == header[0] + header[1] ||
                          (header.size() > 3 && header[0] <= 1);
    if (!mayCount) return std::nullopt;
    while (scanner.nextFilledLine()) {
        if (!appendLine(scanner, rows.numbers_)) return std::nullopt;
        rows.start_.push_back(rows.numbers_.size());
        rows.narrowest_ = std::min(rows.narrowest_, rows.widthOf(rows.rowCount() - 1));
        rows.widest_ = std::max(rows.widest_, rows.widthOf(rows.rowCount() - 1));
    }
    return rows.rowCount() > 0 ? std::optional(std::move(rows)) : std::nullopt;
}

std::int64_t CountedRows::largest(std::size_t rows, std::size_t firstColumn) const {
    std::int64_t most = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t at = start_[row] + firstColumn; at < start_[row + 1]; ++at)
            most = std::max(most, numbers_[at]);
    }
    return most;
}

bool CountedRows::listsNodes(std::size_t rows, std::size_t firstColumn) const {
    if (narrowest_ != firstColumn + 3 || widest_ != narrowest_) return true;
    std::vector<std::int64_t> thirds;
    std::int64_t largestOfOthers = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::int64_t* const node = &numbers_[start_[row] + firstColumn];
        if (node[0] == node[1] || node[0] == node[2] || node[1] == node[2]) return false;
        thirds.push_back(node[2]);
        largestOfOthers = std::max({largestOfOthers, node[0], node[1]});
    }
    std::sort(thirds.begin(), thirds.end());
    const std::int64_t largestThird = thirds.back();
    const auto different = std::unique(thirds.begin(), thirds.end()) - thirds.begin();
    return largestThird <= 2 * largestOfOthers && 2 * largestThird >= largestOfOthers &&
           8 * different >= std::min<std::int64_t>(largestOfOthers, static_cast<std::int64_t>(rows));
}

bool CountedRows::formsSurface() const {
    std::vector<std::pair<std::int64_t, std::int64_t>> sides;
    sides.reserve(numbers_.size());
    for (std::size_t at = 0; at < numbers_.size(); ++at)
        sides.emplace_back(std::minmax(numbers_[at], numbers_[at - at % 3 + (at + 1) % 3]));
    std::sort(sides.begin(), sides.end());
    std::size_t shared = 0;
    std::size_t crowded = 0;
    for (std::size_t at = 1; at < sides.size(); ++at) {
        if (sides[at] == sides[at - 1]) ++(at > 1 && sides[at] == sides[at - 2] ? crowded : shared);
    }
    return 10 * (shared + 1) >= 9 * rowCount() && 50 * crowded <= shared;
}

bool CountedRows::fitsMetisMesh() const {
    if (header_.size() == 1) {
        return narrowest_ >= 3 && listsNodes(rowCount(), 0) &&
               (widest_ > 3 || (std::cmp_less_equal(rowCount(), header_[0]) && formsSurface()));
    }
    // The second number counts weights or names a kind of element, so it is less than the nodes.
    return header_.size() == 2 && narrowest_ >= 3 && (header_[1] <= 4 || std::cmp_greater(narrowest_, header_[1])) &&
           std::cmp_equal(rowCount(), header_[0]) && header_[1] < std::min<std::int64_t>(largest(rowCount(), 0), 16) &&
           listsNodes(rowCount(), 0);
}

bool CountedRows::fitsHmetis() const {
    const std::int64_t code = header_.size() == 3 ? header_[2] : 0;
    if (header_.size() < 2 || header_.size() > 3 || (code > 1 && code != 10 && code != 11)) return false;
    const auto nets = static_cast<std::size_t>(header_[0]);
    const std::int64_t nodes = header_[1];
    if (nets == 0 || rowCount() != nets + (code >= 10 ? static_cast<std::size_t>(nodes) : 0)) return false;
    if (start_.back() - start_[nets] != rowCount() - nets) return false;  // a node's weight stands alone
    const auto firstPin = static_cast<std::size_t>(code % 10);
    const std::int64_t lastNode = largest(nets, firstPin);
    if (lastNode > nodes || 2 * lastNode < nodes || widest_ < firstPin + 2 || !listsNodes(nets, firstPin)) return false;
    if (header_[0] == nodes && code == 0 && narrowest_ == 3 && widest_ == 3)
        return false;  // the counts of a weighted ring
    if (widest_ != firstPin + 2 || code >= 10) return true;
    // A first row of two nodes may be an edge, which is for the reader of edge lists to judge.
    return nets >= 3 && (header_[0] > nodes || (code == 1 && endsWithTwoNodes(nodes)));
}

bool CountedRows::endsWithTwoNodes(std::int64_t nodes) const {
    for (std::size_t row = 0; row < rowCount(); ++row) {
        if (widthOf(row) != 3 || numbers_[start_[row] + 1] == numbers_[start_[row] + 2]) return false;
    }
    return 2 * largest(rowCount(), 2) > nodes;
}

bool CountedRows::fitsPatoh() const {
    if (header_.size() < 4 || header_[0] > 1 || header_[2] < 2) return false;
    const auto nets = static_cast<std::size_t>(header_[2]);
    const std::size_t netWeights = header_.size() > 4 && header_[4] >= 2 ? nets : 0;
    return rowCount() >= nets && std::cmp_equal(start_[nets] - netWeights, header_[3]);
}

bool CountedRows::hasRowForEachNode() const {
    if (header_.size() < 2 || std::cmp_not_equal(rowCount(), header_[0])) return false;
    const bool hasWeights = header_.size() > 2 && header_[2] != 0;
    const auto isNoNode = [&](std::int64_t number) { return number > header_[0]; };
    return hasWeights || std::count_if(numbers_.begin(), numbers_.end(), isNoNode) <= 1 + std::ssize(numbers_) / 10;
}

}  // namespace levelscope
