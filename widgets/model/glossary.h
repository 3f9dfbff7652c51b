#pragma once

#include <QString>

namespace levelscope {

// The terms and symbols of the method, for tooltips.

/// A line on each term that the text has, in the order in which they come; plain text.
QString explainTerms(const QString& text);

/// The plain text as HTML in which terms are underlined and explain themselves on hover.
QString withTermsExplained(const QString& text);

}  // namespace levelscope
