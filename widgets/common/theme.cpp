#include "widgets/common/theme.h"

#include <QFontInfo>
#include <QWidget>
#include <algorithm>
#include <array>
#include <cmath>

namespace levelscope {

Theme Theme::of(const QWidget& widget) {
    return make(widget.palette().color(QPalette::Window).lightness() < 128, widget.font());
}

Theme Theme::make(bool dark, const QFont& font) {
    const auto pick = [&](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    return {.dark = dark,
            .scale = std::max(1.0, QFontInfo(font).pixelSize() / 13.0),
            .font = font,
            .background = pick(0xffffff, 0x191c21),
            .text = pick(0x1f252d, 0xe7eaee),
            .mutedText = pick(0x5d6774, 0x9aa4b1),
            .grid = pick(0xe6e9ed, 0x2d323a),
            .neutral = pick(0x5b6b80, 0x93a3b8),
            .cutEdge = pick(0xd61f38, 0xff5c6c),
            .accent = pick(0x6a2be2, 0xb794ff),
            .candidate = pick(0x00879e, 0x4fdcf0),
            .difference = pick(0xdcae00, 0xf2cf4a),
            .neighbour = pick(0xc4009a, 0xff7ae0),
            .good = pick(0x087f5b, 0x4cd4a3),
            .bad = pick(0xc92a2a, 0xff7a7a)};
}

QColor Theme::block(BlockId number) const {
    // Okabe and Ito's colours, less the vermilion that would hide cut edges, and then some of Paul Tol's.
    constexpr std::array<QRgb, 12> kColours{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xc9bc1c,
                                            0x8c5a35, 0x143a66, 0x44aa99, 0x882255, 0x6b8e23, 0xf08f70};
    if (number == kNoBlock) return neutral;
    // Further hues leave out the red of the cut and the violet of the accent.
    const double hue = 0.05 + 0.68 * std::fmod(number * 0.618034, 1.0);
    const QColor colour = number < kColours.size()
                              ? QColor(kColours[number])
                              : QColor::fromHslF(static_cast<float>(hue < 0.66 ? hue : hue + 0.19), 0.55F,
                                                 0.34F + 0.11F * static_cast<float>(number % 3));
    return dark ? mix(colour, Qt::white, qGray(colour.rgb()) < 105 ? 0.28 : 0.08) : colour;
}

QColor Theme::series(std::size_t number) const {
    return number == 1 ? QColor(dark ? 0xff9b45 : 0xd55e00) : block(static_cast<BlockId>(number));
}

QColor Theme::heat(double amount) const {
    constexpr std::array<QRgb, 4> kRamp{0xffe08a, 0xf98e3c, 0xc7304f, 0x520a1e};
    const double place = std::clamp(dark ? 0.8 * (1 - amount) : amount, 0.0, 0.999) * 3;
    const auto low = static_cast<std::size_t>(place);
    return mix(QColor(kRamp[low]), QColor(kRamp[low + 1]), place - static_cast<double>(low));
}

QColor Theme::signedValue(double value) const {
    // The root spreads out the values near 0, where the threshold falls.
    return mix(tint(neutral, 0.1), block(value < 0 ? 1 : 0), std::pow(std::min(std::abs(value), 1.0), 0.75));
}

QColor Theme::tint(const QColor& colour, qreal strength) const {
    return mix(background, colour, strength);
}

Theme Theme::smaller() const {
    QFont next = font;
    next.setPixelSize(std::max(QFontInfo(font).pixelSize() * 15 / 16, 1));
    return make(dark, next);
}

Theme Theme::limitedTo(qreal largestScale) const {
    if (scale <= std::max(largestScale, 1.0)) return *this;
    QFont next = font;
    next.setPixelSize(static_cast<int>(13 * std::max(largestScale, 1.0)));
    return make(dark, next);
}

QFont Theme::smallFont() const {
    QFont small = font;
    small.setPixelSize(std::max(10, qRound(QFontInfo(font).pixelSize() * 0.88)));
    return small;
}

QFont Theme::boldFont() const {
    QFont bold = smallFont();
    bold.setBold(true);
    return bold;
}

QColor mix(const QColor& from, const QColor& to, qreal amount) {
    const auto channel = [&](int a, int b) { return qRound(a + (b - a) * amount); };
    return {channel(from.red(), to.red()), channel(from.green(), to.green()), channel(from.blue(), to.blue())};
}

QColor withAlpha(QColor colour, qreal alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

QColor inkOn(const QColor& fill) {
    return qGray(fill.rgb()) > 145 ? QColor(0x14171c) : QColor(Qt::white);
}

QPalette makePalette(bool dark) {
    const Theme theme = Theme::make(dark, {});
    const QColor window(dark ? 0x23272e : 0xf3f4f6);
    QPalette palette(QColor(dark ? 0x30353d : 0xf7f8fa), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, mix(window, theme.text, 0.4));
    }
    palette.setColor(QPalette::Base, theme.background);
    palette.setColor(QPalette::AlternateBase, mix(theme.background, window, 0.6));
    palette.setColor(QPalette::ToolTipBase, theme.background);
    palette.setColor(QPalette::PlaceholderText, theme.mutedText);
    palette.setColor(QPalette::Highlight, QColor(dark ? 0x6d4bc4 : 0x6f45d6));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    const QColor link(dark ? 0x7db8f5 : 0x0b5cad);
    palette.setColor(QPalette::Link, link);
    palette.setColor(QPalette::LinkVisited, link);
    return palette;
}

}  // namespace levelscope
