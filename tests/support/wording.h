#pragma once

#include <QRegularExpression>
#include <string>

namespace levelscope::test {

/// The text, if it has a word for which the field has a better one; empty otherwise.
inline std::string jargonIn(const std::string& text) {
    static const QRegularExpression jargon(
        R"(\b(borders?|cap|limits?|splits? off|lost the draw|nothing is lost|keeps 0|trial \d+\.\d)\b)",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = jargon.match(QString::fromStdString(text));
    return match.hasMatch() ? match.captured().toStdString() + " in: " + text : std::string();
}

}  // namespace levelscope::test
