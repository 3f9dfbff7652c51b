#include "widgets/common/icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>

namespace levelscope {
namespace {

/// On a canvas of 16 by 16.
void drawSymbol(QPainter& painter, Symbol symbol, const QColor& ink) {
    painter.setPen(QPen(ink, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    const auto solid = [&](const QPolygonF& shape) {
        painter.setBrush(ink);
        painter.drawPolygon(shape);
    };
    const auto line = [&](qreal x1, qreal y1, qreal x2, qreal y2) { painter.drawLine(QLineF(x1, y1, x2, y2)); };
    if (symbol == Symbol::StepBack || symbol == Symbol::ToStart || symbol == Symbol::Back)
        painter.setTransform({-1, 0, 0, 1, 16, 0}, true);
    switch (symbol) {
        case Symbol::Play: return solid({{4.5, 2.5}, {13.5, 8}, {4.5, 13.5}});
        case Symbol::Pause: solid(QRectF(4, 3, 2, 10)); return solid(QRectF(10, 3, 2, 10));
        case Symbol::StepBack:
        case Symbol::StepForward: line(4, 4, 4, 12); return solid({{7.5, 4.5}, {12.5, 8}, {7.5, 11.5}});
        case Symbol::ToStart:
        case Symbol::ToEnd:
            solid({{2, 5}, {6, 8}, {2, 11}});
            solid({{7.5, 5}, {11.5, 8}, {7.5, 11}});
            return line(14, 4, 14, 12);
        case Symbol::Back:
        case Symbol::Forward:
            painter.drawPolyline(QPolygonF{{10, 2.5}, {13.5, 6}, {10, 9.5}});
            painter.drawArc(QRectF(2.5, 6, 7, 7), 90 * 16, 180 * 16);
            return line(6, 6, 13, 6);
        case Symbol::Open:
            return painter.drawPolygon(QPolygonF{{1.5, 3}, {6, 3}, {7.5, 5}, {14.5, 5}, {14.5, 13}, {1.5, 13}});
        case Symbol::Samples:
            painter.drawPolygon(QPolygonF{{3, 12}, {7, 3.5}, {13, 10.5}});
            painter.setBrush(ink);
            for (const QPointF corner : {QPointF(3, 12), QPointF(7, 3.5), QPointF(13, 10.5)})
                painter.drawEllipse(corner, 1.5, 1.5);
            return;
        case Symbol::Fit:
            for (int corner = 0; corner < 4; ++corner) {
                painter.drawPolyline(QPolygonF{{2.5, 6}, {2.5, 2.5}, {6, 2.5}});
                painter.setTransform({0, 1, -1, 0, 16, 0}, true);
            }
            return;
        case Symbol::ZoomIn: line(8, 3.5, 8, 12.5); [[fallthrough]];
        case Symbol::ZoomOut: return line(3.5, 8, 12.5, 8);
        case Symbol::Follow:
            painter.drawEllipse(QPointF(8, 8), 4.2, 4.2);
            painter.drawLines(QList<QLineF>{{8, 1, 8, 5}, {8, 11, 8, 15}, {1, 8, 5, 8}, {11, 8, 15, 8}});
            return;
        case Symbol::Close: line(4, 4, 12, 12); return line(4, 12, 12, 4);
    }
}

class SymbolEngine : public QIconEngine {
public:
    explicit SymbolEngine(Symbol symbol) : symbol_(symbol) {}

    QIconEngine* clone() const override { return new SymbolEngine(symbol_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->setBrush(Qt::NoBrush);
        drawSymbol(*painter, symbol_,
                   QGuiApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                                    QPalette::ButtonText));
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    Symbol symbol_;
};

}  // namespace

QIcon icon(Symbol symbol) {
    return QIcon(new SymbolEngine(symbol));
}

}  // namespace levelscope
