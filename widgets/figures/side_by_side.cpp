#include "widgets/figures/side_by_side.h"

#include <cmath>

#include "explain/summaries.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr int kGapBetweenSides = 12;
constexpr int kHeadingMargin = 4;

int headingLineHeight(const Theme& theme) {
    return static_cast<int>(std::ceil(QFontMetricsF(theme.font).height())) + 4;
}

int labelledHeadingHeight(const Theme& theme) {
    return kHeadingMargin + 2 * headingLineHeight(theme);
}

}  // namespace

QString sideLabel(std::size_t side, const Trace& trace) {
    return (side == 0 ? "A: " : "B: ") + qt(describeRun(trace));
}

QRectF sideArea(const QRectF& whole, std::size_t side) {
    const double width = std::floor((whole.width() - kGapBetweenSides) / 2);
    return {side == 0 ? whole.left() : whole.right() - width, whole.top(), width, whole.height()};
}

QRectF drawRunHeading(QPainter& painter, const QRectF& area, const Theme& theme, const Moment& moment,
                      const QString& label) {
    QRectF line(area.left() + 10, area.top() + kHeadingMargin, area.width() - 20, headingLineHeight(theme));
    QFont bold = theme.font;
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(theme.text);
    if (!label.isEmpty()) {
        painter.drawText(line, Qt::AlignVCenter, fittingWords(label, QFontMetricsF(bold), line.width()));
        line.translate(0, line.height());
        painter.setFont(theme.font);
    }
    const QString phase = qt(phaseName(moment.trace(), moment.position()));
    painter.drawText(line, Qt::AlignVCenter, phase);
    const double room = line.width() - painter.fontMetrics().horizontalAdvance(phase) - 12;
    painter.setFont(theme.font);
    QStringList facts;
    for (const std::string& fact : levelFacts(moment)) facts << qt(fact);
    while (facts.size() > 1 && painter.fontMetrics().horizontalAdvance(facts.join(" · ")) > room) facts.removeFirst();
    painter.drawText(line, Qt::AlignVCenter | Qt::AlignRight, facts.join(" · "));
    return {QPointF(area.left(), line.bottom()), area.bottomRight()};
}

SideBySide::SideBySide(GraphView& first, GraphView& second) : Figure("Comparison"), views_{&first, &second} {
    setFont(first.font());
    resize(2 * std::max(first.width(), second.width()) + kGapBetweenSides,
           std::max(first.height(), second.height()) + labelledHeadingHeight(Theme::of(*this)));
}

void SideBySide::fitViewsInto(QSize whole) {
    resize(whole);
    for (GraphView* view : views_)
        view->resize(sideArea(rect(), 0).size().toSize() - QSize(0, labelledHeadingHeight(Theme::of(*this))));
}

void SideBySide::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    for (std::size_t side = 0; side < 2; ++side) {
        GraphView& view = *views_[side];
        const Moment& moment = *view.playback().moment();
        const QRectF body =
            drawRunHeading(painter, sideArea(area, side), theme, moment, sideLabel(side, moment.trace()));
        painter.save();
        painter.translate(body.topLeft());
        view.drawOn(painter, medium());
        painter.restore();
        view.update();  // what it remembers of its last drawing must be of the screen again
    }
    painter.fillRect(QRectF(area.center().x() - 0.5, area.top() + 6, 1, area.height() - 12), theme.grid);
}

}  // namespace levelscope
