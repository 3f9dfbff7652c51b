#pragma once

#include <vector>

#include "io/text/line_scanner.h"

namespace levelscope {

/// A line of numbers, taken as the header of the lines below it.
class FirstLine {
public:
    explicit FirstLine(LineScanner line);

    bool holdsNumbers() const { return !numbers_.empty(); }
    bool isLoneNumber() const { return numbers_.size() == 1; }
    /// 0 where the line has too few.
    double number(std::size_t place) const { return place < numbers_.size() ? numbers_[place] : 0; }

    /// A METIS graph has more than 0 nodes, and an edge list's row has two to four words.
    bool isScotchVersion() const;
    /// It is a METIS header, and there are no more lines than it has nodes.
    bool fitsMetis() const;
    /// It is a lone count of the lines, which list three or more nodes.
    bool fitsMetisMesh() const;
    /// It is an hMETIS header with weights, and counts the lines.
    bool fitsWeightedHmetis() const;
    /// It is two numbers, and the first counts lines that may list neighbours, the pins of nets or the nodes of
    /// elements.
    bool countsLists() const;
    /// The lines below all have two words, or all three, or all four.
    bool headsEvenRows() const;
    /// The words of the next line.
    std::size_t nextWidth() const;

private:
    double countLines() const { return static_cast<double>(line_.countFilledLines()); }

    LineScanner line_;
    std::vector<double> numbers_;
};

}  // namespace levelscope
