#pragma once

#include <QString>
#include <vector>

namespace levelscope {

struct TermUse {
    QString meaning;
    qsizetype offset = 0;
};

/// The first use of each term in a plain text, from left to right.
std::vector<TermUse> findTerms(const QString& text);

// The terms and symbols of the method, for tooltips.

/// A line on each term that the text has, in the order in which they come; plain text.
QString explainTerms(const QString& text);

/// The plain text as HTML in which terms are underlined and explain themselves on hover.
QString withTermsExplained(const QString& text);

}  // namespace levelscope
