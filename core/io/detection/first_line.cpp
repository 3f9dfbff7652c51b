#include "io/detection/first_line.h"

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {

FirstLine::FirstLine(LineScanner line) : line_(line) {
    constexpr std::size_t kMostTelling = 5;
    while (line.hasWord() && numbers_.size() < kMostTelling) {
        const std::optional<double> value = parseDouble(line.word());
        if (!value) {
            numbers_.clear();
            return;
        }
        numbers_.push_back(*value);
    }
}

bool FirstLine::isScotchVersion() const {
    return holdsNumbers() && number(0) == 0 && (isLoneNumber() || numbers_.size() > 4);
}

bool FirstLine::fitsMetis() const {
    const bool hasCode = isOneOf(concat(number(2)), {"0", "1", "10", "11", "100", "101", "110", "111"});
    return numbers_.size() >= 2 && numbers_.size() <= 4 && hasCode && number(0) >= 1 && countLines() <= number(0);
}

bool FirstLine::fitsMetisMesh() const {
    return isLoneNumber() && nextWidth() >= 3 && countLines() == number(0);
}

bool FirstLine::fitsWeightedHmetis() const {
    if (numbers_.size() != 3) return false;
    if (number(2) == 10 || number(2) == 11) return countLines() == number(0) + number(1);
    return number(2) == 1 && countLines() == number(0);
}

bool FirstLine::countsLists() const {
    const bool mayBeRing = number(0) == number(1);
    return numbers_.size() == 2 && (nextWidth() >= 3 || mayBeRing) && countLines() == number(0);
}

bool FirstLine::headsEvenRows() const {
    const std::size_t width = nextWidth();
    for (LineScanner scanner = line_; scanner.nextFilledLine();) {
        if (scanner.countWords() != width) return false;
    }
    return width >= 2 && width <= 4;
}

std::size_t FirstLine::nextWidth() const {
    LineScanner scanner = line_;
    return scanner.nextFilledLine() ? scanner.countWords() : 0;
}

}  // namespace levelscope
