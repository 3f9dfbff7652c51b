#include "widgets/views/hierarchy/hierarchy_view.h"

#include <QPainter>

#include "explain/summaries.h"
#include "trace/query/cycle_records.h"
#include "trace/query/spans.h"
#include "widgets/common/words.h"
#include "widgets/plots/cycle_bar.h"

namespace levelscope {
namespace {

using Arm = PlacedVisit::Arm;

/// "cut 620 → 580"; empty where the level has no partition.
QString cutText(const LevelVisit& visit, WeightUnit unit) {
    if (visit.cutAfter == kNoCut) return {};
    const bool changes = visit.cutBefore != kNoCut && visit.cutBefore != visit.cutAfter;
    return "cut " + (changes ? weightText(visit.cutBefore, unit) + " → " : "") + weightText(visit.cutAfter, unit);
}

QString tooltipOf(const PlacedVisit& placed, bool showsHalvings, WeightUnit unit) {
    const LevelVisit& visit = placed.visit;
    const char* where = placed.arm == Arm::Down ? "on the way down"
                        : placed.arm == Arm::Up ? "on the way up"
                        : visit.level > 0       ? "the coarsest of this V"
                                                : "the input graph";
    QString text = QString("Level %1, %2: %3.").arg(wholeText(visit.level), where, countText(visit.nodeCount, "node"));
    if (visit.cutAfter == kNoCut || visit.cutBefore == kNoCut) return text;
    if (placed.arm == Arm::Down)
        return text + "\nThe partition stays, with a cut of " + weightText(visit.cutAfter, unit) + '.';
    const QString subject =
        showsHalvings && placed.arm == Arm::Up ? "Since the next coarser halving," : "On this level,";
    return text + '\n' + subject +
           (visit.cutBefore == visit.cutAfter ? " the cut stays "
                                              : " the cut goes from " + weightText(visit.cutBefore, unit) + " to ") +
           weightText(visit.cutAfter, unit) + '.';
}

/// Beside a thumbnail. The second line is left out where there is room for one only. Returns their area.
QRectF drawLabel(QPainter& painter, const Theme& theme, const QRectF& box, Qt::Alignment side, const QString& first,
                 const QString& second) {
    const QFontMetricsF metrics(theme.smallFont());
    const bool hasTwo = !second.isEmpty() && box.height() + 5 >= 2 * metrics.height();
    const double width = std::max(metrics.horizontalAdvance(first), hasTwo ? metrics.horizontalAdvance(second) : 0) + 2;
    const double height = (hasTwo ? 2 : 1) * metrics.height();
    const QRectF area(side == Qt::AlignLeft ? box.left() - 5 - width : box.right() + 5, box.center().y() - height / 2,
                      width, height);
    const Qt::Alignment towardBox = side == Qt::AlignLeft ? Qt::AlignRight : Qt::AlignLeft;
    painter.setFont(theme.smallFont());
    painter.setPen(theme.text);
    painter.drawText(area, static_cast<int>(towardBox | Qt::AlignTop), first);
    painter.setPen(theme.mutedText);
    if (hasTwo) painter.drawText(area, static_cast<int>(towardBox | Qt::AlignBottom), second);
    return area;
}

QRectF drawLabelBelow(QPainter& painter, const Theme& theme, const QRectF& box, const QString& text) {
    const QFontMetricsF metrics(theme.smallFont());
    const double width = metrics.horizontalAdvance(text) + 2;
    const QRectF area(box.center().x() - width / 2, box.bottom() + 2, width, metrics.height() - 2);
    painter.fillRect(area, theme.background);
    painter.setFont(theme.smallFont());
    painter.setPen(theme.text);
    painter.drawText(area, Qt::AlignCenter | Qt::TextDontClip, text);
    return area;
}

}  // namespace

HierarchyView::HierarchyView(Playback& playback, const ViewState& view, QWidget* parent)
    : Figure("Hierarchy view", parent), playback_(playback), view_(view) {
    setRepaintsOnHover(false);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    const auto startOver = [this] {
        job_.cancel();
        trace_.reset();
        wanted_ = drawn_ = {};
        thumbnails_.clear();
        update();
    };
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, startOver);
    connect(&playback, &Playback::positionSettled, this, qOverload<>(&QWidget::update));
    connect(&view, &ViewState::changed, this, qOverload<>(&QWidget::update));
}

void HierarchyView::followPosition() {
    const bool isNew = !trace_;
    if (isNew) {
        trace_ = playback_.snapshot();
        cycles_ = findCycles(*trace_);
        cycleSpans_ = findCycleSpans(*trace_);
    }
    const std::size_t number = cycleAt(*trace_, cycles_, playback_.position());
    if (std::exchange(cycleNumber_, number) != number || isNew) cycle_ = readCycle(*trace_, cycles_[number]);
}

void HierarchyView::draw(QPainter& painter, const QRectF& area, const Theme& given) {
    // Large labels would leave no room for the pictures.
    const Theme theme = given.limitedTo(std::min(area.width() / 310, area.height() / 400));
    layout_ = {};
    const Trace* trace = playback_.trace();
    if (trace == nullptr || trace->events.size() == 0 || playback_.isRecording() || playback_.concealsFuture()) {
        return drawPlaceholder(painter, drawTitle(painter, area, theme, "Hierarchy"), theme,
                               playback_.concealsFuture() ? "The levels would give the answer away."
                                                          : "The levels appear when a run is over.");
    }
    followPosition();
    const QFontMetricsF metrics(theme.smallFont());
    const WeightUnit unit = trace->graph().units().edge;
    double labelWidth = std::max(metrics.horizontalAdvance(countText(trace->graph().nodeCount(), "node")),
                                 metrics.horizontalAdvance(cutText(cycle_.coarsest, unit)) * 0.8);
    for (const LevelVisit& visit : cycle_.up)
        labelWidth = std::max(labelWidth, metrics.horizontalAdvance(cutText(visit, unit)));
    const double headingHeight = 2 * metrics.height() + 16;
    const double stripHeight = cycleSpans_.size() > 1 ? metrics.height() + 8 : 0;
    layout_ =
        layOutV(cycle_, area.adjusted(4, headingHeight + stripHeight, -4, -4), labelWidth + 8, metrics.height() + 2);

    drawHeading(painter, area, theme);
    if (stripHeight > 0)
        drawCycleStrip(painter, {area.left() + 8, area.top() + headingHeight, area.width() - 16, stripHeight - 6},
                       theme);
    requestThumbnails(theme);
    drawArms(painter, theme);
    std::size_t current = 0;
    while (current + 1 < visits().size() && visits()[current + 1].visit.positions.first <= playback_.position())
        ++current;
    for (std::size_t number = 0; number < visits().size(); ++number)
        drawVisit(painter, theme, number, number == current && medium() == Medium::Screen);
}

void HierarchyView::drawHeading(QPainter& painter, const QRectF& area, const Theme& theme) {
    const NodeId depth = cycle_.coarsest.level - (cycle_.down.empty() ? cycle_.coarsest : cycle_.down.front()).level;
    const QString levels = depth == 0 ? "there is no coarsening" : countText(depth, "level") + " down";
    const QString share = layout_.levelStride > 1
                              ? QString(cycle_.showsHalvings ? "one halving in %1 is shown" : "one in %1 is shown")
                                    .arg(layout_.levelStride)
                          : cycle_.showsHalvings ? "the halvings are shown"
                                                 : "";
    const QFontMetricsF metrics(theme.smallFont());
    const auto firstThatFits = [&](const QStringList& texts, double width) {
        const auto text = std::find_if(texts.begin(), texts.end(),
                                       [&](const QString& one) { return metrics.horizontalAdvance(one) < width; });
        return text != texts.end() ? *text : QString();
    };
    const QString remark =
        firstThatFits({share.isEmpty() ? levels : levels + "; " + share, share},
                      area.width() - QFontMetricsF(theme.boldFont()).horizontalAdvance("Hierarchy") - 28);
    const QRectF body = drawTitle(painter, area, theme, "Hierarchy", remark);
    const QRectF line(body.left() + 8, body.top() + 2, body.width() - 16, painter.fontMetrics().height() + 2);
    if (cycles_.size() == 1) {
        if (depth == 0) return;
        if (layout_.hasLabelsBelow) {
            painter.drawText(line, Qt::AlignLeft, "coarsening ↓");
            return painter.drawText(line, Qt::AlignRight, cycle_.up.empty() ? "" : "↑ refinement");
        }
        painter.drawText(QRectF(line.topLeft(), QPointF(visits().front().box.right(), line.bottom())), Qt::AlignRight,
                         "coarsening ↓");
        if (!cycle_.up.empty())
            painter.drawText(QRectF(QPointF(visits().back().box.left(), line.top()), line.bottomRight()), Qt::AlignLeft,
                             "↑ refinement");
        return;
    }

    const SpanId span = stepSpanAt(trace_->index, cycle_.coarsest.positions.first);
    const QString number = QString("V %1 of %2").arg(cycleNumber_ + 1).arg(cycles_.size());
    const QString name = !cycleSpans_.empty() ? qt(describeCycle(*trace_, cycleSpans_[cycleNumber_]))
                         : span != kNoSpan    ? number + ", in “" + qt(trace_->index.spans[span].name) + "”"
                                              : number;
    painter.setPen(theme.text);
    painter.drawText(line, Qt::AlignHCenter,
                     firstThatFits({name, number}, line.width() - 2 * metrics.horizontalAdvance("‹ previous ")));
    painter.setPen(palette().color(QPalette::Link));
    const auto addLink = [&](std::size_t cycle, const QString& text, Qt::AlignmentFlag side) {
        if (cycle >= cycles_.size() || medium() != Medium::Screen) return;
        QRectF link;
        painter.drawText(line, side, text, &link);
        addSpots(link, [this, first = trace_->index.phases[cycles_[cycle].front()].begin](QPointF) {
            return spotFor("Go to the first event of that V", first);
        });
    };
    addLink(cycleNumber_ - 1, "‹ previous", Qt::AlignLeft);
    addLink(cycleNumber_ + 1, "next ›", Qt::AlignRight);
}

/// Of very many cycles, those around the current one.
void HierarchyView::drawCycleStrip(QPainter& painter, const QRectF& strip, const Theme& theme) {
    const double leastWidth = QFontMetricsF(theme.smallFont())
                                  .horizontalAdvance(weightText(trace_->index.last.cut, trace_->graph().units().edge)) +
                              6;
    const std::size_t count = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::max(strip.width(), 0.0) / leastWidth), 1, cycleSpans_.size());
    const std::size_t first = std::min(cycleNumber_ - std::min(cycleNumber_, count / 2), cycleSpans_.size() - count);
    const double width = strip.width() / static_cast<double>(count);
    for (std::size_t i = 0; i < count; ++i) {
        const SpanId span = cycleSpans_[first + i];
        const QRectF bar(strip.left() + static_cast<double>(i) * width, strip.top(), width - 2, strip.height());
        drawCycleBar(painter, theme, bar, *trace_, span);
        addSpots(bar, [this, trace = trace_, span](QPointF) {
            return spotFor("Go to " + qt(describeCycle(*trace, span)), trace->index.spans[span].begin);
        });
        if (first + i != cycleNumber_) continue;
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(theme.accent, 2 * theme.scale));
        painter.drawRect(bar);
    }
}

void HierarchyView::drawArms(QPainter& painter, const Theme& theme) const {
    QPolygonF way;
    for (const PlacedVisit& placed : visits()) way << placed.box.center();
    painter.setPen(QPen(theme.tint(theme.mutedText, 0.5), 2 * theme.scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(way);
}

void HierarchyView::drawVisit(QPainter& painter, const Theme& theme, std::size_t number, bool isCurrent) {
    const PlacedVisit& placed = visits()[number];
    const LevelVisit& visit = placed.visit;
    painter.fillRect(placed.box, theme.background);
    // While only the size or the angle changes, the old pictures stand in for the new.
    if (drawn_.positions == wanted_.positions && number < thumbnails_.size()) {
        const QSize pixels = (placed.box.size() * devicePixelRatioF()).toSize();
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(placed.box,
                          medium() == Medium::Screen
                              ? thumbnails_[number].scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              : thumbnails_[number]);
    }
    painter.setBrush(Qt::NoBrush);
    painter.setPen(isCurrent ? QPen(theme.accent, 2.5 * theme.scale) : QPen(theme.tint(theme.mutedText, 0.45), 1));
    painter.drawRect(placed.box.adjusted(-0.5, -0.5, 0.5, 0.5));

    const WeightUnit unit = trace_->graph().units().edge;
    const QString nodes = countText(visit.nodeCount, "node");
    const QString cut = cutText(visit, unit);
    QRectF sensitive = placed.box;
    const bool showsCut = placed.arm != Arm::Down && !cut.isEmpty();
    if (layout_.hasLabelsBelow) {
        sensitive |= drawLabelBelow(painter, theme, placed.box,
                                    !showsCut               ? nodes
                                    : placed.arm == Arm::Up ? cut
                                                            : nodes + ", " + cut);
    } else if (placed.arm == Arm::Up) {
        sensitive |=
            drawLabel(painter, theme, placed.box, Qt::AlignRight, showsCut ? cut : nodes, showsCut ? nodes : "");
    } else {
        sensitive |= drawLabel(painter, theme, placed.box, Qt::AlignLeft, nodes, "level " + wholeText(visit.level));
        if (showsCut) sensitive |= drawLabel(painter, theme, placed.box, Qt::AlignRight, cut, {});
    }
    addSpots(sensitive, [this, tooltip = tooltipOf(placed, cycle_.showsHalvings, unit),
                         position = placed.position()](QPointF) { return spotFor(tooltip, position); });
}

Figure::Spot HierarchyView::spotFor(const QString& tooltip, EventIndex position) {
    return {tooltip, [this, position] { playback_.goTo(position); }};
}

void HierarchyView::requestThumbnails(const Theme& theme) {
    const std::shared_ptr<const Drawing>& drawing = view_.drawing();
    if (!drawing || drawing->nodeCount != trace_->graph().nodeCount()) return;
    ThumbnailRequest request{trace_,    drawing, {}, visits().front().box.size().toSize(), view_.camera().orientation,
                             theme.dark};
    for (const PlacedVisit& placed : visits()) request.positions.push_back(placed.position());
    const bool isAskedFor = std::exchange(wanted_, request) == request;
    if (drawn_ == request) return job_.cancel();
    if (medium() != Medium::Screen) {
        thumbnails_ = drawThumbnails(drawn_ = request, theme);
    } else if (!isAskedFor || !job_.isRunning()) {
        job_.start([request, theme](const TaskControl& control) { return drawThumbnails(request, theme, control); },
                   [this, request](std::vector<QImage> images) {
                       thumbnails_ = std::move(images);
                       drawn_ = request;
                       update();
                   });
    }
}

}  // namespace levelscope
