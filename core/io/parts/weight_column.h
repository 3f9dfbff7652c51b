#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/decimal_weights.h"
#include "io/parts/read_options.h"
#include "io/text/line_scanner.h"

namespace levelscope {

/// The weights of a file's nodes or edges, in whatever way it spells numbers. The column as a whole tells whether
/// 1,234 is a fraction.
class WeightColumn {
public:
    // `decimalMark` is the one that the user named, if any.
    static WeightColumn ofNodes(char decimalMark) { return {Of::Nodes, Choice::Usual, decimalMark}; }
    static WeightColumn ofEdges(const EdgeWeightChoice& choice, char decimalMark) {
        return {Of::Edges, choice.kind, decimalMark};
    }

    /// Only before the first weight.
    void reserve(std::size_t count);

    /// Takes the scanner's next word. Throws FileError.
    void read(LineScanner& scanner) {
        if (std::int64_t whole = 0; skipped_ == 0 && scanner.takePositive(whole)) {
            weights_.add({whole, 0});
            ++size_;
        } else {
            readUnusual(scanner);
        }
    }

    /// Takes the `count` weights of a node. It keeps all of them in turn, so that they share a unit, or only one.
    void readRow(LineScanner& scanner, std::size_t count, std::optional<std::size_t> only) {
        for (std::size_t number = 1; number <= count; ++number) {
            if (only.value_or(number) == number) {
                read(scanner);
            } else {
                scanner.real(noun());
            }
        }
    }

    /// Returns what is wrong with the weight, or nothing. An empty text or NaN is a missing weight.
    [[nodiscard]] std::string add(std::string_view text);

    /// Adds a missing weight, which counts as 1.
    void skip() {
        ++skipped_;
        ++missing_;
    }

    bool empty() const { return size_ == 0; }
    /// Of those that add() was given.
    bool hasZero() const { return hasZero_; }

    /// Has no weights where none was given.
    DecimalWeights::Scaled finish(Warnings& warnings) &&;

    /// The one between the file's cells, which hints at its decimal mark.
    char separator = ' ';
    /// The format has other numbers where it has weights, so those that look like times get a warning.
    bool mayBeTimes = false;

private:
    enum class Of { Nodes, Edges };
    using Choice = EdgeWeightChoice::Kind;

    WeightColumn(Of owner, Choice choice, char decimalMark)
        : owner_(owner), choice_(choice), statedMark_(decimalMark) {}

    /// The weights that use one mark, the point or the comma.
    struct MarkUse {
        bool isSurelyDecimal = false;
        std::vector<std::size_t> ambiguous;
        std::string example;
    };

    std::string_view noun() const { return owner_ == Of::Nodes ? "node weight" : "edge weight"; }
    MarkUse& useOf(char mark) { return mark == '.' ? point_ : comma_; }
    void readUnusual(LineScanner& scanner);
    void fillSkipped();
    void settle(char mark, Warnings& warnings);

    Of owner_;
    Choice choice_;
    char statedMark_;
    DecimalWeights weights_;
    std::size_t size_ = 0;
    /// Missing weights take no room until one is given.
    std::size_t skipped_ = 0;
    std::size_t missing_ = 0;
    bool hasZero_ = false;
    MarkUse point_;
    MarkUse comma_;
};

}  // namespace levelscope
