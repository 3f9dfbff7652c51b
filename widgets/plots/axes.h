#pragma once

#include <QPainter>
#include <functional>
#include <optional>
#include <vector>

#include "widgets/common/legend_entry.h"
#include "widgets/common/theme.h"

namespace levelscope {

/// Maps values to places along one direction.
struct Scale {
    double low = 0;
    double high = 1;
    bool logarithmic = false;
    /// Ticks stand at whole numbers only.
    bool whole = false;
    double from = 0;
    double to = 1;

    double place(double value) const;
    double value(double place) const;
    std::vector<double> ticks(double leastDistance) const;
    /// Widened by a fraction on both sides, and never empty.
    Scale padded(double fraction) const;
};

struct AxisStyle {
    QString title;
    /// False leaves out the ticks' numbers and the title, as for the upper of two plots on one axis.
    bool labelled = true;
    /// The default is briefText().
    std::function<QString(double)> format;
};

/// The one plot component: a frame with two scales, and ways to draw in it by value.
class Axes {
public:
    /// Lays itself out within `area`, and draws the grid, the ticks and the titles.
    /// `leftMargin` lines up stacked plots.
    Axes(QPainter& painter, const Theme& theme, const QRectF& area, const Scale& xScale, const AxisStyle& xStyle,
         const Scale& yScale, const AxisStyle& yStyle, qreal leftMargin = 0);

    /// What a vertical axis needs to the left of the frame.
    static qreal marginFor(const Theme& theme, const Scale& scale, const AxisStyle& style);

    const QRectF& frame() const { return frame_; }
    QPointF place(double xValue, double yValue) const { return {x.place(xValue), y.place(yValue)}; }

    /// Through pointAt(0) … pointAt(count - 1), whose x must not fall. It takes no longer to paint for a million points
    /// than for one in each pixel.
    void curve(std::size_t count, const std::function<QPointF(std::size_t)>& pointAt, const QColor& colour,
               qreal width = 1.8) const;
    void bar(double left, double right, double value, const QColor& colour) const;
    void band(double left, double right, const QColor& colour) const;
    void horizontalRule(double value, const QColor& colour, const QString& label = {}) const;
    void verticalRule(double value, const QColor& colour, const QString& label = {},
                      Qt::PenStyle style = Qt::DashLine) const;
    void dot(double xValue, double yValue, const QColor& colour, qreal radius = 3.5) const;
    /// Beside a place, on a backing, and kept within the frame. It gives way to earlier notes and large dots, and is
    /// left out where it finds no room.
    void note(QPointF at, const QString& text, const QColor& colour, Qt::Alignment side) const;

    Scale x;
    Scale y;

private:
    QPainter& painter_;
    const Theme& theme_;
    QRectF frame_;
    mutable std::vector<QRectF> notes_;
    /// Notes keep off them if they can.
    mutable std::vector<QPolygonF> boldCurves_;
};

/// A line of any length, quickly.
void strokeCurve(QPainter& painter, const QPolygonF& line, const QColor& colour, qreal width);

/// A map pin that points at `tip`.
void drawPin(QPainter& painter, const Theme& theme, QPointF tip, qreal height, const QColor& colour);

/// A row of entries at the top of `area`, or more rows where they do not fit. Returns the area under them.
QRectF drawLegend(QPainter& painter, const Theme& theme, const QRectF& area, const std::vector<LegendEntry>& entries);
qreal legendHeight(const Theme& theme, qreal width, const std::vector<LegendEntry>& entries);

}  // namespace levelscope
