#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>

#include "graph/types.h"

class QWidget;

namespace levelscope {

/// The colours and sizes that views paint with. They follow a widget's palette and font, so that dark mode and
/// presentation mode need no other switch.
struct Theme {
    bool dark = false;
    /// Of lines and margins: 1 at the usual font size.
    qreal scale = 1;
    QFont font;

    QColor background;
    QColor text;
    QColor mutedText;
    QColor grid;
    /// Nodes without a block.
    QColor neutral;
    QColor cutEdge;
    /// What is current or selected, and nothing else.
    QColor accent;
    /// What the method may choose next: an active node, or a well-rated edge.
    QColor candidate;
    /// Where two partitions differ.
    QColor difference;
    /// The neighbours of the selected node.
    QColor neighbour;
    QColor good;
    QColor bad;

    static Theme of(const QWidget& widget);
    static Theme make(bool dark, const QFont& font);

    /// Safe for the colour-blind up to eight blocks; beyond that, the drawn boundaries tell blocks apart.
    QColor block(BlockId number) const;
    /// For the lines of a plot, and the two sides of a comparison.
    QColor series(std::size_t number) const;
    /// From little (0) to much (1).
    QColor heat(double amount) const;
    /// From −1, in the colour of block 1, over a pale 0 to +1, in that of block 0.
    QColor signedValue(double value) const;
    /// `colour` at this strength over the background.
    QColor tint(const QColor& colour, qreal strength) const;
    /// The same with a font that is one step smaller, for text that does not fit.
    Theme smaller() const;
    /// The same with a font of no more than this scale, though never one below the usual size.
    Theme limitedTo(qreal largestScale) const;

    QFont smallFont() const;
    QFont boldFont() const;
};

QColor mix(const QColor& from, const QColor& to, qreal amount);
QColor withAlpha(QColor colour, qreal alpha);
/// Black or white, whichever reads better on it.
QColor inkOn(const QColor& fill);

QPalette makePalette(bool dark);

}  // namespace levelscope
