#include "widgets/common/words.h"

#include <cmath>

#include "base/text.h"
#include "explain/words.h"
#include "io/text/encoding.h"

namespace levelscope {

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
    return qt(words::whole(number));
}

QString realText(double number, int digits) {
    return qt(words::real(number, digits));
}

std::pair<QString, QString> distinctTexts(double first, double second) {
    const auto texts = words::distinct(first, second);
    return {qt(texts.first), qt(texts.second)};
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
    return qt(words::weight(weight, unit));
}

QString loadText(Load load, WeightUnit unit) {
    return qt(words::load(load, unit));
}

QString gainText(Gain gain, WeightUnit unit) {
    return qt(words::gain(gain, unit));
}

QString countText(std::uint64_t count, const QString& noun) {
    return qt(words::count(count, noun.toStdString()));
}

QString nodeText(const InputGraph& input, NodeId node) {
    return qt(words::node(input, node));
}

QString reasonText(Reason reason) {
    return qt(words::reason(reason));
}

QString fittingWords(const QString& text, const QFontMetricsF& metrics, qreal width) {
    if (metrics.horizontalAdvance(text) <= width) return text;
    QString words = metrics.elidedText(text, Qt::ElideRight, width - metrics.horizontalAdvance(' '));
    words.remove(u'…');
    if (words.contains(' ')) return words.left(words.lastIndexOf(' ')) + " …";
    while (!words.isEmpty() && !words.back().isLetter()) words.chop(1);
    return words.isEmpty() ? words : words + "…";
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
