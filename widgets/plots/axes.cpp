#include "widgets/plots/axes.h"

#include <QPaintEngine>
#include <algorithm>
#include <array>
#include <cmath>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString labelOf(const AxisStyle& style, double value) {
    return style.format ? style.format(value) : briefText(value);
}

/// Brief numbers would all read alike on a narrow range far from 0.
AxisStyle preciseEnough(AxisStyle style, const Scale& scale) {
    if (!style.format && scale.high - scale.low < std::abs(scale.high) / 10)
        style.format = [](double value) { return realText(value, 9); };
    return style;
}

/// The line's x does not fall.
bool runsThrough(const QPolygonF& line, const QRectF& box) {
    for (qsizetype i = 0; i + 1 < line.size(); ++i) {
        const QLineF piece(line[i], line[i + 1]);
        if (piece.x2() < box.left() || piece.x1() > box.right() || piece.dx() <= 0) continue;
        const auto heightAt = [&](qreal x) {
            return piece.pointAt(std::clamp((x - piece.x1()) / piece.dx(), 0.0, 1.0)).y();
        };
        const auto [top, bottom] = std::minmax({heightAt(box.left()), heightAt(box.right())});
        if (top < box.bottom() && bottom > box.top()) return true;
    }
    return false;
}

/// The top left corner of each entry, and last the height of all.
std::vector<QPointF> layOutLegend(const Theme& theme, qreal width, const std::vector<LegendEntry>& entries) {
    const QFontMetricsF metrics(theme.smallFont());
    std::vector<QPointF> places;
    QPointF cursor(8, 2);
    for (const LegendEntry& entry : entries) {
        const qreal needed = 18 * theme.scale + metrics.horizontalAdvance(entry.text);
        if (cursor.x() > 8 && cursor.x() + needed > width - 4) cursor = {8, cursor.y() + metrics.height() + 1};
        places.push_back(cursor);
        cursor.rx() += needed + 10 * theme.scale;
    }
    places.emplace_back(0, entries.empty() ? 0 : cursor.y() + metrics.height() + 2);
    return places;
}

}  // namespace

double Scale::place(double value) const {
    const double fraction =
        logarithmic ? std::log(std::max(value, low / 2) / low) / std::log(high / low) : (value - low) / (high - low);
    return from + std::clamp(fraction, -10.0, 10.0) * (to - from);
}

double Scale::value(double place) const {
    const double fraction = (place - from) / (to - from);

    return logarithmic ? low * std::pow(high / low, fraction) : low + fraction * (high - low);
}

std::vector<double> Scale::ticks(double leastDistance) const {
    const double most = std::max(1.0, std::abs(to - from) / leastDistance);
    std::vector<double> values;
    if (logarithmic && high / low > 4) {
        const double decades = std::log10(high / low);
        const int stride = static_cast<int>(std::ceil(decades / most));
        for (int power = static_cast<int>(std::floor(std::log10(low))); power <= std::log10(high); power += stride) {
            for (const double factor : {1.0, 2.0, 5.0}) {
                const double tick = factor * std::pow(10.0, power);
                if (tick >= low && tick <= high && (factor == 1 || most >= 3.3 * decades)) values.push_back(tick);
            }
        }
        return values;
    }
    const double rough = std::max((high - low) / most, whole ? 1.0 : 0.0);
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    const double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    const double first = std::ceil(low / step - 1e-9);
    for (int i = 0; i < 100 && (first + i) * step <= high + step * 1e-9; ++i) values.push_back((first + i) * step);
    return values;
}

Scale Scale::padded(double fraction) const {
    Scale wider = *this;
    if (logarithmic) {
        const double factor = high > low ? std::pow(high / low, fraction) : 1.5;
        wider.low /= factor;
        wider.high *= factor;
    } else {
        const double margin = high > low ? (high - low) * fraction : std::max(1.0, std::abs(high) * 1e-9);
        wider.low -= margin;
        wider.high += margin;
    }
    return wider;
}

qreal Axes::marginFor(const Theme& theme, const Scale& scale, const AxisStyle& style) {
    const QFontMetricsF metrics(theme.smallFont());
    Scale sample = scale;
    sample.from = 0;
    sample.to = 6;
    qreal widest = 0;
    for (const double tick : sample.ticks(1))
        widest = std::max(widest, metrics.horizontalAdvance(labelOf(preciseEnough(style, scale), tick)));
    return widest + 10 + (style.title.isEmpty() ? 0 : metrics.height() + 2);
}

Axes::Axes(QPainter& painter, const Theme& theme, const QRectF& area, const Scale& xScale, const AxisStyle& xStyle,
           const Scale& yScale, const AxisStyle& yStyle, qreal leftMargin)
    : x(xScale.high > xScale.low ? xScale : xScale.padded(0)),
      y(yScale.high > yScale.low ? yScale : yScale.padded(0)),
      painter_(painter),
      theme_(theme) {
    const QFontMetricsF metrics(theme.smallFont());
    const qreal line = metrics.height();
    const qreal bottom = xStyle.labelled ? line * (xStyle.title.isEmpty() ? 1 : 2) + 4 : 3;
    frame_ = area.adjusted(std::max(leftMargin, marginFor(theme, y, yStyle)), line / 2, -12, -bottom);
    frame_.setSize(frame_.size().expandedTo({1, 1}));
    x.from = frame_.left();
    x.to = frame_.right();
    y.from = frame_.bottom();
    y.to = frame_.top();

    painter.setFont(theme.smallFont());
    for (const double tick : y.ticks(std::max(line * 1.25, frame_.height() / 11))) {
        const qreal place = std::round(y.place(tick));
        painter.fillRect(QRectF(frame_.left(), place, frame_.width(), 1), theme.grid);
        painter.setPen(theme.mutedText);
        painter.drawText(QRectF(area.left(), place - line / 2, frame_.left() - area.left() - 4, line), Qt::AlignRight,
                         labelOf(preciseEnough(yStyle, y), tick));
    }
    painter.fillRect(QRectF(frame_.left(), std::round(frame_.bottom()), frame_.width(), 1),
                     theme.tint(theme.mutedText, 0.6));
    painter.setPen(theme.mutedText);
    if (xStyle.labelled) {
        const AxisStyle style = preciseEnough(xStyle, x);
        for (const double tick : x.ticks(metrics.horizontalAdvance(labelOf(style, std::round(x.high))) + line)) {
            const QString label = labelOf(style, tick);
            const qreal width = metrics.horizontalAdvance(label);
            painter.drawText(QPointF(std::min(x.place(tick) - width / 2, area.right() - width - 1),
                                     frame_.bottom() + 3 + metrics.ascent()),
                             label);
        }
        painter.drawText(QRectF(area.left(), frame_.bottom() + line + 2, area.width(), line), Qt::AlignCenter,
                         fittingWords(xStyle.title, metrics, area.width()));
    }
    if (metrics.horizontalAdvance(yStyle.title) > frame_.height() + line) return;
    painter.save();
    painter.translate(area.left() + 3, frame_.center().y());
    painter.rotate(-90);
    painter.drawText(QPointF(-metrics.horizontalAdvance(yStyle.title) / 2, metrics.ascent()), yStyle.title);
    painter.restore();
}

void Axes::curve(std::size_t count, const std::function<QPointF(std::size_t)>& pointAt, const QColor& colour,
                 qreal width) const {
    // Of the points in one column of pixels, only the extremes show.
    QPolygonF line;
    const bool isDense = !x.logarithmic && static_cast<double>(count) >= frame_.width();
    for (std::size_t i = 0; i < count;) {
        QPointF lowest = pointAt(i);
        QPointF highest = lowest;
        const double columnEnd = x.value(x.place(lowest.x()) + 1);
        for (++i; i < count && isDense; ++i) {
            const QPointF point = pointAt(i);
            if (point.x() >= columnEnd) break;
            if (point.y() < lowest.y()) lowest = point;
            if (point.y() > highest.y()) highest = point;
        }
        if (lowest.x() > highest.x()) std::swap(lowest, highest);
        line << place(lowest.x(), lowest.y());
        if (highest != lowest) line << place(highest.x(), highest.y());
    }
    strokeCurve(painter_, line, colour, width * theme_.scale);
    constexpr qsizetype kMostPointsAvoided = 200;
    if (width > 2 && line.size() <= kMostPointsAvoided) boldCurves_.push_back(line);
}

void Axes::bar(double left, double right, double value, const QColor& colour) const {
    if (value <= 0) return;
    const qreal width = x.place(right) - x.place(left);
    const qreal gap = width > 4 ? std::min(width / 10, 3.0) : 0;
    const qreal top = std::min(y.place(value), frame_.bottom() - 1);
    painter_.fillRect(QRectF(x.place(left) + gap, top, std::max(width - 2 * gap, 1.0), frame_.bottom() - top), colour);
}

void Axes::band(double left, double right, const QColor& colour) const {
    painter_.fillRect(QRectF(QPointF(x.place(left), frame_.top()), QPointF(x.place(right), frame_.bottom())), colour);
}

void Axes::horizontalRule(double value, const QColor& colour, const QString& label) const {
    painter_.setPen(QPen(colour, theme_.scale, Qt::DashLine));
    painter_.drawLine(QLineF(frame_.left(), y.place(value), frame_.right(), y.place(value)));
    note({frame_.right(), y.place(value)}, label, colour, Qt::AlignLeft | Qt::AlignTop);
}

void Axes::verticalRule(double value, const QColor& colour, const QString& label, Qt::PenStyle style) const {
    const qreal at = x.place(value);
    painter_.setPen(QPen(colour, theme_.scale, style));
    painter_.drawLine(QLineF(at, frame_.top(), at, frame_.bottom()));
    note({at, frame_.top() - 6}, label, colour,
         (at > frame_.center().x() ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignBottom);
}

void Axes::dot(double xValue, double yValue, const QColor& colour, qreal radius) const {
    painter_.setPen(QPen(theme_.background, radius > 3 ? 1.2 : 0.5));
    painter_.setBrush(colour);
    painter_.drawEllipse(place(xValue, yValue), radius * theme_.scale, radius * theme_.scale);
    if (radius > 4)
        notes_.push_back(QRectF(place(xValue, yValue), QSizeF()).adjusted(-radius, -radius, radius, radius));
}

void Axes::note(QPointF at, const QString& text, const QColor& colour, Qt::Alignment side) const {
    const QFontMetricsF metrics(theme_.smallFont());
    const QSizeF size = metrics.size(0, text) + QSizeF(4, 0);
    if (text.isEmpty() || size.width() > frame_.width() + 10) return;
    const Qt::Alignment across = Qt::AlignLeft | Qt::AlignRight;
    const Qt::Alignment upright = Qt::AlignTop | Qt::AlignBottom;
    std::vector<QRectF> places;
    for (const qreal away : {1.0, metrics.height() + 2}) {
        for (const Qt::Alignment tried : {side, side ^ upright, side ^ across, side ^ across ^ upright}) {
            QRectF box({}, size);
            box.moveLeft(tried.testFlag(Qt::AlignLeft) ? at.x() - box.width() - 3 : at.x() + 3);
            box.moveTop(tried.testFlag(Qt::AlignTop) ? at.y() - box.height() - away : at.y() + away);
            box.moveLeft(std::max(frame_.left(), std::min(box.left(), frame_.right() + 10 - box.width())));
            box.moveTop(
                std::max(frame_.top() - metrics.height() / 2, std::min(box.top(), frame_.bottom() - box.height())));
            if (std::ranges::none_of(notes_, [&](const QRectF& other) { return other.intersects(box); }))
                places.push_back(box);
        }
    }
    if (places.empty()) return;
    const auto clear = std::ranges::find_if(places, [&](const QRectF& box) {
        return std::ranges::none_of(boldCurves_, [&](const QPolygonF& line) { return runsThrough(line, box); });
    });
    const QRectF box = notes_.emplace_back(clear != places.end() ? *clear : places.front());
    painter_.fillRect(box, withAlpha(theme_.background, 0.8));
    painter_.setFont(theme_.smallFont());
    painter_.setPen(colour);
    painter_.drawText(box, Qt::AlignCenter, text);
}

void strokeCurve(QPainter& painter, const QPolygonF& line, const QColor& colour, qreal width) {
    painter.setBrush(Qt::NoBrush);
    if (line.size() <= 100 || painter.paintEngine()->type() != QPaintEngine::Raster) {
        painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin));
        return painter.drawPolyline(line);
    }
    // Qt strokes a wide, jagged line very slowly, and hairlines side by side quickly.
    painter.setPen(QPen(colour, 0));
    const qreal pixel = 1 / painter.device()->devicePixelRatioF();
    const int passes = qRound(width / pixel);
    for (int pass = 0; pass < passes; ++pass) {
        const qreal shift = (pass - (passes - 1) / 2.0) * pixel * 0.8;
        painter.drawPolyline(line.translated(shift, shift));
    }
}

void drawPin(QPainter& painter, const Theme& theme, QPointF tip, qreal height, const QColor& colour) {
    const QPointF head = tip - QPointF(0, 0.68 * height);
    painter.setPen(QPen(theme.text, height / 9));
    painter.setBrush(colour);
    painter.drawLine(tip, head);
    painter.drawEllipse(head, 0.32 * height, 0.32 * height);
}

QRectF drawLegend(QPainter& painter, const Theme& theme, const QRectF& area, const std::vector<LegendEntry>& entries) {
    using Mark = LegendEntry::Mark;
    const QFontMetricsF metrics(theme.smallFont());
    const std::vector<QPointF> places = layOutLegend(theme, area.width(), entries);
    painter.setFont(theme.smallFont());
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const LegendEntry& entry = entries[i];
        const QPointF corner = area.topLeft() + places[i];
        const qreal half = 4.5 * theme.scale;
        const QPointF centre = corner + QPointF(7 * theme.scale, metrics.height() / 2);
        const bool filled = entry.mark != Mark::Line && entry.mark != Mark::Ring;
        painter.setPen(filled ? QPen(Qt::NoPen) : QPen(entry.colour, 1.8 * theme.scale));
        painter.setBrush(filled ? QBrush(entry.colour) : QBrush());
        if (entry.mark == Mark::Box) {
            painter.drawRect(QRectF(centre - QPointF(half, half), centre + QPointF(half, half)));
        } else if (entry.mark == Mark::Dot || entry.mark == Mark::Ring) {
            painter.drawEllipse(centre, half, half);
        } else if (entry.mark == Mark::Pin) {
            drawPin(painter, theme, centre + QPointF(0, 1.3 * half), 2.6 * half, entry.colour);
        } else if (entry.mark == Mark::Dots) {
            for (const qreal offset : {-5, 0, 5})
                painter.drawEllipse(centre + QPointF(offset * theme.scale, 0), 1.3 * theme.scale, 1.3 * theme.scale);
        } else {
            painter.drawLine(centre - QPointF(1.4 * half, 0), centre + QPointF(1.4 * half, 0));
        }
        painter.setPen(theme.mutedText);
        painter.drawText(corner + QPointF(18 * theme.scale, metrics.ascent()), entry.text);
    }
    return area.adjusted(0, places.back().y(), 0, 0);
}

qreal legendHeight(const Theme& theme, qreal width, const std::vector<LegendEntry>& entries) {
    return layOutLegend(theme, width, entries).back().y();
}

}  // namespace levelscope
