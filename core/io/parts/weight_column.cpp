#include "io/parts/weight_column.h"

#include <algorithm>
#include <utility>

#include "base/large_memory.h"
#include "base/text.h"
#include "io/text/spelled_number.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// Seconds since 1970 or a thousandth part of them, or a date as 20240131 with or without its time.
bool couldBeTime(double value) {
    const auto isWithin = [&](double from, double to, std::initializer_list<double> scales) {
        return std::any_of(scales.begin(), scales.end(),
                           [&](double by) { return value >= from * by && value <= to * by; });
    };
    return isWithin(3e8, 2.5e9, {1, 1e3, 1e6, 1e9}) || isWithin(19'000'101, 21'000'000, {1, 1e4, 1e6});
}

/// Judges by the first weights, of which a few may be missing.
bool lookLikeTimes(const DecimalWeights::Scaled& scaled) {
    const auto first = std::span(scaled.weights).first(std::min<std::size_t>(scaled.weights.size(), 64));
    const auto isTime = [&](EdgeWeight weight) { return couldBeTime(scaled.unit.toReal(weight)); };
    return 2 * std::count_if(first.begin(), first.end(), isTime) > std::ssize(first) &&
           std::adjacent_find(first.begin(), first.end(), std::not_equal_to()) != first.end();
}

}  // namespace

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
    hasZero_ |= number->value.digits == 0;
    weights_.add(number->value);
    ++size_;
    return {};
}

void WeightColumn::fillSkipped() {
    for (; skipped_ > 0; --skipped_, ++size_) weights_.add({1, 0});
}

void WeightColumn::settle(char mark, Warnings& warnings) {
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
                     {.remedies = {offersPoint ? Remedy::DecimalPoint : Remedy::DecimalComma}});
    }
    if (isDecimal) return;
    for (const std::size_t index : use.ambiguous) weights_.shift(index, 3);
}

DecimalWeights::Scaled WeightColumn::finish(Warnings& warnings) && {
    if (size_ == 0 || choice_ == Choice::None) return {};
    fillSkipped();
    if (missing_ > 0) warnings.add(concat(counted(missing_, concat("missing ", noun())), " taken as 1"));
    settle('.', warnings);
    settle(',', warnings);
    DecimalWeights::Scaled scaled = std::move(weights_).finish();
    if (scaled.rounded) {
        warnings.add(
            concat(noun(), "s are rounded to multiples of ", scaled.unit.format(1), ", so that their sums stay exact"));
    }
    if (mayBeTimes && choice_ == Choice::Usual && lookLikeTimes(scaled)) {
        warnings.add(
            0, "the weights look like timestamps",
            {"--edge-weights none ignores them, and --edge-weights COLUMN chooses a column", {Remedy::IgnoreWeights}});
    }
    return scaled;
}

}  // namespace levelscope
