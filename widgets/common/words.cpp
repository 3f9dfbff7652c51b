#include "widgets/common/words.h"

#include <cmath>

#include "base/text.h"
#include "io/encoding.h"

namespace levelscope {
namespace {

QString typeset(std::string_view number) {
    QString text = qt(number);
    if (!text.contains('e')) {
        const qsizetype first = text.startsWith('-') ? 1 : 0;
        const qsizetype point = text.contains('.') ? text.indexOf('.') : text.size();
        for (qsizetype place = point - 3; place > first; place -= 3) text.insert(place, ',');
    }
    return text.replace('-', u'−');
}

}  // namespace

QString qt(std::string_view text) {
    std::string mended(text);
    mendUtf8(mended);
    return QString::fromStdString(mended);
}

QString printable(QString text) {
    for (QChar& letter : text) {
        const bool isControl = letter < u' ' && letter != u'\t' && letter != u'\n' && letter != u'\r';
        if (isControl || letter.unicode() >= 0xfffe) letter = QChar::ReplacementCharacter;
    }
    return text;
}

QString wholeText(std::int64_t number) {
    return typeset(concat(number));
}

QString realText(double number, int digits) {
    return std::isinf(number) ? QString("∞") : typeset(significant(number, digits));
}

std::pair<QString, QString> distinctTexts(double first, double second) {
    int digits = 3;
    while (digits < 12 && first != second && realText(first, digits) == realText(second, digits)) ++digits;
    return {realText(first, digits), realText(second, digits)};
}

QString briefText(double number) {
    const double size = std::abs(number);
    if (size >= 1e15) return qt(significant(number, 3));
    if (size >= 1e12) return realText(number / 1e12) + 'T';
    if (size >= 1e9) return realText(number / 1e9) + 'G';
    if (size >= 1e6) return realText(number / 1e6) + 'M';
    return size >= 1e4 ? realText(number / 1e3) + 'k' : realText(number, 4);
}

QString percentText(double fraction) {
    const double percent = 100 * fraction;
    return realText(percent, percent > 99 ? 4 : percent >= 10 ? 3 : 2) + "\u00a0%";
}

QString secondsText(double seconds) {
    return seconds < 1 ? realText(1000 * seconds) + "\u00a0ms" : realText(seconds) + "\u00a0s";
}

QString weightText(std::int64_t weight, WeightUnit unit) {
    return typeset(unit.format(weight));
}

QString gainText(Gain gain, WeightUnit unit) {
    return (gain > 0 ? "+" : "") + weightText(gain, unit);
}

QString countText(std::uint64_t count, const QString& noun) {
    const QString ending = count == 1 ? "" : noun.endsWith("ch") ? "es" : "s";
    return wholeText(static_cast<std::int64_t>(count)) + ' ' + noun + ending;
}

QString nodeText(const InputGraph& input, NodeId node) {
    constexpr qsizetype kLongestLabel = 40;
    QString number = QString::number(node + 1);
    if (input.labels.empty()) return number;
    const QString label = printable(qt(input.labels[node]).simplified());
    if (label.isEmpty() || label == number) return number;
    return number + " (" + (label.size() > kLongestLabel ? label.left(kLongestLabel) + "…" : label) + ')';
}

QString reasonText(Reason reason) {
    switch (reason) {
        case Reason::Rule: return "the stopping rule fired";
        case Reason::Exhausted: return "no eligible move was left";
        case Reason::SmallEnough: return "the graph is small enough";
        case Reason::NoEligibleEdge: return "every edge touches a node over the weight cap";
        case Reason::FewerEdgesThanNodes: return "there are fewer edges than nodes";
        case Reason::Balance: return "to repair the balance";
        case Reason::EmptyBlock: return "to fill an empty block";
        case Reason::ByHand: return "by hand";
        case Reason::Unstated: break;
    }
    return "for a reason that the trace does not give";
}

QString plainTooltip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

QString eventLink(EventIndex event, const QString& html) {
    return QString("<a href='event:%1'>%2</a>").arg(QString::number(event), html);
}

QString nodeLink(const InputGraph& input, NodeId node) {
    return QString("<a href='node:%1'>%2</a>").arg(QString::number(node), nodeText(input, node).toHtmlEscaped());
}

}  // namespace levelscope
