#include "widgets/plots/buckets_plot.h"

#include <QPainter>
#include <algorithm>
#include <set>

#include "widgets/common/words.h"

namespace levelscope {
namespace {

using Columns = std::vector<const GainBuckets::Column*>;

/// Where not all have room, those with the best first nodes, and above all the one of the next move.
Columns chooseColumns(const GainBuckets& buckets, std::size_t most) {
    Columns columns;
    for (const GainBuckets::Column& column : buckets.columns) columns.push_back(&column);
    const auto merit = [&](const GainBuckets::Column* column) {
        const GainBuckets::Bucket& top = column->buckets.front();
        return std::pair(buckets.isNext(top.nodes.front().node, column->block), top.gain);
    };
    std::stable_sort(columns.begin(), columns.end(), [&](auto a, auto b) { return merit(a) > merit(b); });
    columns.resize(std::min(columns.size(), most));
    std::sort(columns.begin(), columns.end(), [](auto a, auto b) { return a->block < b->block; });
    return columns;
}

/// The gains of the rows, the highest first. Empty buckets get rows too where there is room for all.
std::vector<Gain> chooseRows(const Columns& columns, EdgeWeight step, std::size_t most) {
    std::set<Gain, std::greater<>> gains;
    for (const GainBuckets::Column* column : columns) {
        for (const GainBuckets::Bucket& bucket : column->buckets) gains.insert(bucket.gain);
    }
    if ((*gains.begin() - *gains.rbegin()) / step < static_cast<Gain>(most)) {
        for (Gain gain = *gains.rbegin(); gain < *gains.begin(); gain += step) gains.insert(gain);
    }
    return {gains.begin(), std::next(gains.begin(), static_cast<std::ptrdiff_t>(std::min(gains.size(), most)))};
}

}  // namespace

BucketsPlot::BucketsPlot(const Playback& playback, Selection& selection, QWidget* parent)
    : Figure("Gain buckets", parent), playback_(playback), selection_(selection) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionSettled, this, &BucketsPlot::refresh);
    connect(&playback, &Playback::traceChanged, this, [this] { buckets_.reset(); });
}

void BucketsPlot::refresh() {
    job_.cancel();
    const Moment* moment = playback_.moment();
    if (!isVisible() || moment == nullptr || !hasGainBuckets(moment->trace().header) ||
        !moment->state().hasPartition()) {
        buckets_.reset();
        return update();
    }
    job_.start([trace = playback_.snapshot(),
                position = moment->position()](const TaskControl&) { return gainBucketsAt(Moment(trace, position)); },
               [this](GainBuckets buckets) {
                   buckets_ = std::move(buckets);
                   update();
               });
}

void BucketsPlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const Trace* trace = playback_.trace();
    const QString title = trace != nullptr && swapsNodes(trace->header) ? "D values" : "Gain buckets";
    if (trace == nullptr || !buckets_ || buckets_->columns.empty()) {
        return drawPlaceholder(
            painter, drawTitle(painter, area, theme, title), theme,
            trace == nullptr || !hasGainBuckets(trace->header) ? "Only FM in passes and Kernighan–Lin keep these. The "
                                                                 "presets flat-fm, classic and kernighan-lin show them."
            : buckets_
                ? "No node is left that could move."
                : "Once there is a partition, the nodes are sorted here by how much their moves would lower the cut.");
    }
    const Columns columns = chooseColumns(
        *buckets_, std::max<std::size_t>(2, static_cast<std::size_t>(area.width() / (170 * theme.scale))));
    QStringList remarks;
    if (!buckets_->isInPass) remarks << "for a new pass";
    if (buckets_->relievesOverload) remarks << "out of an overloaded block";
    if (columns.size() < buckets_->columns.size())
        remarks << QString("%1 of %2 blocks").arg(columns.size()).arg(buckets_->columns.size());
    const QRectF body = drawTitle(painter, area, theme, title, remarks.join(", ")).adjusted(8, 2, -2, -2);

    // One line is for the headings, and one for the count of the nodes that have no row.
    const double line = QFontMetricsF(theme.smallFont()).height() + 2;
    const std::vector<Gain> rows = chooseRows(columns, trace->parameters().cutStep,
                                              static_cast<std::size_t>(std::max(body.height() / line - 2, 1.0)));
    const double rowHeight = std::min(body.height() / static_cast<double>(rows.size() + 2), 1.4 * line);
    QRectF part(body.topLeft(), QSizeF(body.width() / static_cast<double>(columns.size()), body.height()));
    for (const GainBuckets::Column* column : columns) {
        drawColumn(painter, part.adjusted(0, 0, -6, 0), theme, *column, rows, rowHeight);
        part.translate(part.width(), 0);
    }
}

void BucketsPlot::drawColumn(QPainter& painter, const QRectF& area, const Theme& theme,
                             const GainBuckets::Column& column, std::span<const Gain> rows, double rowHeight) {
    const WeightUnit unit = playback_.trace()->graph().units().edge;
    painter.setFont(theme.smallFont());
    const QFontMetricsF metrics(theme.smallFont());
    QRectF row(area.topLeft(), QSizeF(area.width(), rowHeight));
    painter.setPen(column.isSkipped ? theme.bad : theme.text);
    painter.drawText(row, Qt::AlignVCenter,
                     QString(buckets_->areDValues         ? "in block %1"
                             : !column.isSkipped          ? "to block %1"
                             : buckets_->relievesOverload ? "to block %1: not now"
                                                          : "to block %1: no room")
                         .arg(column.block));

    double width = 0;
    for (const Gain gain : rows) width = std::max(width, metrics.horizontalAdvance(gainText(gain, unit)) + 12);
    auto bucket = column.buckets.begin();
    for (const Gain gain : rows) {
        row.translate(0, rowHeight);
        const bool isFilled = bucket != column.buckets.end() && bucket->gain == gain;
        const QRectF cell(row.topLeft(), QSizeF(width, rowHeight));
        painter.setPen(QPen(theme.mutedText, 1));
        painter.setBrush(isFilled && bucket == column.buckets.begin() ? theme.tint(theme.neutral, 0.3)
                                                                      : theme.background);
        painter.drawRect(cell);
        painter.setPen(isFilled ? theme.text : theme.mutedText);
        painter.drawText(cell.adjusted(0, 0, -5, 0), Qt::AlignVCenter | Qt::AlignRight, gainText(gain, unit));
        if (isFilled) drawList(painter, row.adjusted(width, 0, 0, 0), theme, column, *bucket++);
    }
    std::size_t below = 0;
    for (; bucket != column.buckets.end(); ++bucket) below += bucket->nodes.size();
    painter.setPen(theme.mutedText);
    if (below > 0)
        painter.drawText(row.translated(0, rowHeight), Qt::AlignVCenter, countText(below, "node") + " further down");
}

void BucketsPlot::drawList(QPainter& painter, const QRectF& row, const Theme& theme, const GainBuckets::Column& column,
                           const GainBuckets::Bucket& bucket) {
    const QFontMetricsF metrics(theme.smallFont());
    const double link = 7 * theme.scale;
    const auto restText = [&](std::size_t drawn) {
        return row.width() > 7 * metrics.height()
                   ? wholeText(static_cast<std::int64_t>(bucket.nodes.size() - drawn)) + " more"
                   : QString("etc.");
    };
    double left = row.left();
    for (std::size_t i = 0; i < bucket.nodes.size(); ++i) {
        const NodeId node = bucket.nodes[i].node;
        const QColor own = theme.block(bucket.nodes[i].block);
        const QString name = QString("#%1").arg(node + 1);
        const QRectF box(left + link, row.top() + 1.5, metrics.horizontalAdvance(name) + 8, row.height() - 3);
        const double reserve = i + 1 < bucket.nodes.size() ? metrics.horizontalAdvance(restText(i + 1)) + 3 : 0;
        if (i > 0 && box.right() + reserve > row.right()) {
            painter.setPen(theme.mutedText);
            return painter.drawText(QRectF(QPointF(left + 3, row.top()), row.bottomRight()),
                                    Qt::AlignVCenter | Qt::TextDontClip, restText(i));
        }
        const bool isNext = buckets_->isNext(node, column.block) && !playback_.concealsFuture();
        painter.setPen(QPen(theme.mutedText, theme.scale));
        painter.drawLine(QPointF(left, row.center().y()), QPointF(box.left(), row.center().y()));
        painter.setPen(QPen(isNext ? theme.accent : own, theme.scale));
        painter.setBrush(isNext ? theme.accent : theme.tint(own, 0.15));
        painter.drawRoundedRect(box, 3, 3);
        painter.setPen(isNext ? inkOn(theme.accent) : theme.text);
        painter.drawText(box, Qt::AlignCenter, name);
        const QString tip = "Node " + nodeText(*playback_.trace()->input, node) + (isNext ? " moves next" : "");
        addSpots(box, [this, tip, node](QPointF) { return Spot{tip, [this, node] { selection_.reveal({node}); }}; });
        left = box.right();
    }
}

}  // namespace levelscope
