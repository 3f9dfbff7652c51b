#pragma once

#include <optional>
#include <string_view>

#include "graph/decimal_weights.h"

namespace levelscope {

/// A number as people write it: 1.5, 1,5, 1,234.5, 1.234,5, 1 234, 1'234 or Fortran's 1.5D+00.
struct SpelledNumber {
    Decimal value;
    /// The decimal mark that the spelling shows or implies: '.', ',' or none.
    char decimalMark = 0;
    /// The mark might as well part thousands, as in 1,234. The value is then a thousand times as large.
    bool isAmbiguous = false;

    static std::optional<SpelledNumber> parse(std::string_view text);
};

}  // namespace levelscope
