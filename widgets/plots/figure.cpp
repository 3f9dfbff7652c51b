#include "widgets/plots/figure.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QMetaMethod>
#include <QPainter>
#include <QToolTip>

#include "widgets/common/words.h"
#include "widgets/figures/picture_export.h"

namespace levelscope {

Figure::Figure(const QString& name, QWidget* parent) : QWidget(parent) {
    setObjectName(name);
    setAccessibleName(name);
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);  // a click takes the keys back from a text field
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void Figure::drawOn(QPainter& painter, Medium medium) {
    const Theme theme = Theme::of(*this);
    medium_ = medium;
    spots_.clear();
    if (medium != Medium::Screen || !paintsBackground()) painter.fillRect(rect(), theme.background);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.smallFont());
    draw(painter, rect(), theme);
}

bool Figure::canFillWindow() const {
    return isSignalConnected(QMetaMethod::fromSignal(&Figure::fillWanted));
}

Figure::Spot Figure::spotAt(QPointF position) const {
    for (auto entry = spots_.rbegin(); entry != spots_.rend(); ++entry) {
        if (entry->first.contains(position)) return entry->second(position);
    }
    return {};
}

void Figure::addSpots(const QRectF& area, std::function<Spot(QPointF)> spots) {
    spots_.emplace_back(area, std::move(spots));
}

void Figure::showTooltip(const QString& text, const QPoint& globalPosition) {
    QToolTip::showText(globalPosition, plainTooltip(text), this);
}

QRectF Figure::drawTitle(QPainter& painter, const QRectF& area, const Theme& theme, const QString& title,
                         const QString& remark) {
    const QFontMetricsF bold(theme.boldFont());
    QRectF line(area.left() + 8, area.top() + 4, area.width() - 16, bold.height() + 2);
    painter.setFont(theme.boldFont());
    painter.setPen(theme.text);
    painter.drawText(line, Qt::AlignVCenter, fittingWords(title, bold, line.width()));
    painter.setFont(theme.smallFont());
    painter.setPen(theme.mutedText);
    line.setLeft(line.left() + bold.horizontalAdvance(title) + 10);
    if (QFontMetricsF(theme.smallFont()).horizontalAdvance(remark) <= line.width())
        painter.drawText(line, Qt::AlignVCenter | Qt::AlignRight, remark);
    return {QPointF(area.left(), line.bottom()), area.bottomRight()};
}

void Figure::drawPlaceholder(QPainter& painter, const QRectF& area, const Theme& theme, const QString& text) {
    painter.setFont(theme.smallFont());
    painter.setPen(theme.mutedText);
    const QRectF box = area.adjusted(16, 0, -16, 0);
    constexpr int kFlags = Qt::AlignCenter | Qt::TextWordWrap;
    const bool fits = painter.boundingRect(box, kFlags, text).height() <= box.height();
    painter.drawText(box, kFlags, fits ? text : text.section('\n', 0, 0));
}

void Figure::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawOn(painter, Medium::Screen);
}

void Figure::mouseMoveEvent(QMouseEvent* event) {
    mouse_ = event->position();
    const Spot spot = spotAt(event->position());
    showTooltip(spot.tooltip, event->globalPosition().toPoint());
    setCursor(spot.onClick ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (repaintsOnHover_) update();
}

void Figure::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    if (const Spot spot = spotAt(event->position()); spot.onClick) spot.onClick();
}

void Figure::leaveEvent(QEvent* /*event*/) {
    mouse_.reset();
    if (repaintsOnHover_) update();
}

void Figure::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    extendMenu(*menu, event->pos());
    if (canFillWindow()) menu->addAction("&Fill the window, or return\tZ", this, &Figure::fillWanted);
    menu->addAction("&Copy as image", this, [this] { copyFigure(*this); });
    menu->addAction("&Export as PNG, SVG or PDF…", this, [this] { askAndExportFigure(*this); });
    menu->popup(event->globalPos());
}

}  // namespace levelscope
