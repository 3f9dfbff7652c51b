#include "io/parts/weight_column.h"

#include <utility>

#include "base/text.h"
#include "base/large_memory.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {

void WeightColumn::reserve(std::size_t count) {
    std::vector<std::int64_t> room;
    reserveHuge(room, count);
    weights_ = DecimalWeights(std::move(room));
}

void WeightColumn::readUnusual(LineScanner& scanner) {
    if (const std::string fault = add(scanner.requiredWord(noun())); !fault.empty()) scanner.fail(fault);
}

std::string WeightColumn::add(std::string_view text) {
    if (choice_ == Choice::None) return {};
    std::optional<SpelledNumber> number = SpelledNumber::parse(text);
    if (!number) {
        if (!text.empty() && !isMissingValue(text)) return concat(quote(text), " is no ", noun());
        skip();
        return {};
    }
    if (choice_ == Choice::Values) number->value.digits = std::abs(number->value.digits);
    if (number->value.digits < 0) {
        if (owner_ == Of::Nodes) return concat("node weights must not be negative, but one is ", quote(text));
        return concat("edge weights must be positive, but one is ", quote(text),
                      "; --edge-weights none ignores them, and --edge-weights values drops their signs");
    }
    if (!DecimalWeights::isInRange(number->value)) {
        return concat("the ", noun(), ' ', quote(text), " is over the limit of 10^40");
    }
    fillSkipped();
    if (number->decimalMark != 0) {
        MarkUse& use = useOf(number->decimalMark);
        use.isSurelyDecimal |= !number->isAmbiguous;
        if (number->isAmbiguous && use.ambiguous.empty()) use.example = text;
        if (number->isAmbiguous) use.ambiguous.push_back(size_);
    }
    weights_.add(number->value);
    ++size_;
    return {};
}

void WeightColumn::fillSkipped() {
    for (; skipped_ > 0; --skipped_, ++size_) weights_.add({1, 0});
}

void WeightColumn::settle(char mark, char separator, Warnings& warnings) {
    const MarkUse& use = useOf(mark);
    if (use.ambiguous.empty()) return;
    const MarkUse& other = useOf(mark == '.' ? ',' : '.');
    bool isDecimal = true;
    if (statedMark_ != 0) {
        isDecimal = mark == statedMark_;
    } else if (use.isSurelyDecimal || other.isSurelyDecimal) {
        isDecimal = use.isSurelyDecimal;
    } else if (mark == ',' || separator == ';') {
        // Spreadsheets part cells by commas only where the decimal mark is a point.
        isDecimal = mark == '.' || (separator != ',' && other.ambiguous.empty());
        const bool offersPoint = isDecimal == (mark == ',');
        warnings.add(0,
                     concat("the ", noun(), ' ', quote(use.example), " may be a fraction or a count of thousands; it ",
                            "is read as ", isDecimal ? "a fraction" : "thousands", ", and --decimal-mark ",
                            offersPoint ? "point" : "comma", " reads it the other way"),
                     {offersPoint ? Remedy::DecimalPoint : Remedy::DecimalComma});
    }
    if (isDecimal) return;
    for (const std::size_t index : use.ambiguous) weights_.shift(index, 3);
}

DecimalWeights::Scaled WeightColumn::finish(Warnings& warnings, char separator) && {
    if (size_ == 0 || choice_ == Choice::None) return {};
    fillSkipped();
    if (missing_ > 0) warnings.add(concat(counted(missing_, concat("missing ", noun())), " taken as 1"));
    settle('.', separator, warnings);
    settle(',', separator, warnings);
    DecimalWeights::Scaled scaled = std::move(weights_).finish();
    if (scaled.rounded) {
        warnings.add(
            concat(noun(), "s are rounded to multiples of ", scaled.unit.format(1), ", so that their sums stay exact"));
    }
    return scaled;
}

}  // namespace levelscope
