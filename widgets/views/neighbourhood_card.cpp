#include "widgets/views/neighbourhood_card.h"

#include <array>
#include <cmath>
#include <numbers>

#include "explain/arithmetic.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr std::size_t kMostExternalGroups = 3;
constexpr std::size_t kMostSpokes = 14;
constexpr std::size_t kMostTerms = 7;
constexpr double kPadding = 8;

/// "3 + 2 + 1 = 6", or for many edges "41 edges weigh 57".
QString sumText(const Neighbourhood::Group& group, WeightUnit unit) {
    QString total = weightText(group.weight, unit);
    if (group.edges.size() <= 1) return total;
    QStringList terms;
    for (std::size_t i = 0; i < std::min(group.edges.size(), kMostTerms); ++i)
        terms << weightText(group.edges[i].weight, unit);
    const QString sum = terms.join(" + ") + " = " + total;
    return group.edges.size() <= kMostTerms && sum.size() <= 26
               ? sum
               : countText(group.edges.size(), "edge") + " weigh " + total;
}

}  // namespace

std::optional<NeighbourhoodCard> NeighbourhoodCard::of(const GraphFrame& frame) {
    const RunState& state = frame.moment.state();
    if (frame.hasOpenQuestion) return std::nullopt;
    // With the gains written at the nodes, a click is a move by hand and no question.
    const bool showsSelection =
        frame.hasSelection() && !frame.selection.isEdge() && (frame.options().neighbourhood || !frame.options().gains);
    const NodeId node = showsSelection                  ? frame.selection.node
                        : frame.options().neighbourhood ? frame.markedNode()
                                                        : kNoNode;
    if (node == kNoNode) return std::nullopt;
    return NeighbourhoodCard(frame, state.coarseNodeOf(node));
}

NeighbourhoodCard::NeighbourhoodCard(const GraphFrame& frame, NodeId node) {
    const RunState& state = frame.moment.state();
    const BlockChange* change = frame.moment.event().blockChange();
    const bool hasMoved = change != nullptr && change->node == node;
    around_ = neighbourhoodOf(state, node, hasMoved ? change->from : state.block(node));
    colour_ = frame.blockColour(around_.internal.block);
    const QString remark =
        hasMoved ? ", before this move" : ", weight " + loadText(state.load(node), frame.moment.units().node);
    title_ = "Node " + nodeText(*frame.moment.trace().input, node) + remark;
    shortTitle_ = "Node " + QString::number(node + 1) + remark;
    const BlockId target = hasMoved ? change->to : around_.external.empty() ? kNoBlock : around_.external.front().block;
    std::stable_partition(around_.external.begin(), around_.external.end(),
                          [&](const auto& group) { return group.block == target; });
    groups_ = {around_.internal};
    for (const Neighbourhood::Group& group : around_.external) {
        if (groups_.size() <= kMostExternalGroups) {
            groups_.push_back(group);
        } else {
            rest_.weight += group.weight;
            rest_.edges.insert(rest_.edges.end(), group.edges.begin(), group.edges.end());
        }
    }
    addLines(frame, target);
    addSpokes(frame);
}

void NeighbourhoodCard::addLines(const GraphFrame& frame, BlockId target) {
    const WeightUnit unit = frame.moment.units().edge;
    if (!frame.moment.state().hasPartition()) {
        lines_ = {{around_.internal.edges.empty() ? "It has no edges." : "Edges: " + sumText(around_.internal, unit)},
                  {"There are no blocks yet."}};
        return;
    }
    for (const Neighbourhood::Group& group : groups_) {
        lines_.push_back({QString(lines_.empty() ? "Own block %1: %2" : "Block %1: %2")
                              .arg(QString::number(frame.moment.shownBlock(group.block)), sumText(group, unit)),
                          frame.blockColour(group.block)});
    }
    if (!rest_.edges.empty()) {
        lines_.push_back(
            {countText(around_.external.size() - kMostExternalGroups, "more block") + ": " + sumText(rest_, unit),
             frame.theme.neutral});
    }
    lines_.push_back({target == kNoBlock ? "It is on no boundary."
                                         : QString("Gain to block %1: %2")
                                               .arg(QString::number(frame.moment.shownBlock(target)),
                                                    qt(gainArithmetic(around_.connectivity().weightTo(target),
                                                                      around_.internal.weight, unit))),
                      {},
                      true});
}

void NeighbourhoodCard::addSpokes(const GraphFrame& frame) {
    const WeightUnit unit = frame.moment.units().edge;
    // The groups take turns at the spokes that there are.
    std::vector<std::size_t> shares(groups_.size(), 0);
    for (std::size_t left = kMostSpokes - (rest_.edges.empty() ? 0 : 1), round = 0; round < kMostSpokes; ++round) {
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            if (left == 0 || shares[group] == groups_[group].edges.size()) continue;
            ++shares[group];
            --left;
        }
    }
    double turns = 0;
    const auto add = [&](const Neighbourhood::Group& group, std::size_t share, bool isCut) {
        constexpr double kGapBetweenGroups = 0.6;
        EdgeWeight left = group.weight;
        for (std::size_t i = 0; i < share; ++i) {
            const std::size_t count = i + 1 < share ? 1 : group.edges.size() - i;
            const EdgeWeight weight = count == 1 ? group.edges[i].weight : left;
            spokes_.push_back({count == 1 ? group.edges[i].v : kNoNode, count, weightText(weight, unit),
                               frame.blockColour(group.block), isCut, turns++});
            left -= weight;
        }
        if (share > 0 && groups_.size() > 1) turns += kGapBetweenGroups;
    };
    for (std::size_t group = 0; group < groups_.size(); ++group) add(groups_[group], shares[group], group > 0);
    add(rest_, rest_.edges.empty() ? 0 : 1, true);
    // The node's own block is on the left.
    const double middleOfOwn = (static_cast<double>(shares.front()) - 1) / 2;
    for (Spoke& spoke : spokes_) spoke.angle = 0.75 + (spoke.angle - middleOfOwn) / turns;
}

std::vector<NeighbourhoodCard::Row> NeighbourhoodCard::layOutText(const Theme& theme, double width) const {
    const std::array metrics{QFontMetricsF(theme.smallFont()), QFontMetricsF(theme.boldFont())};
    std::vector<Row> rows;
    const auto add = [&](const Line& line) {
        const QFontMetricsF& measure = metrics[line.isResult ? 1 : 0];
        const double left = line.colour.isValid() ? 14 * theme.scale : 0;
        QSizeF size(std::ceil(measure.horizontalAdvance(line.text)) + 1, measure.height());
        if (size.width() > width - left)
            size = {width - left, measure.boundingRect({0, 0, width - left, 0}, Qt::TextWordWrap, line.text).height()};
        rows.push_back({line, {QPointF(left, rows.empty() ? 0 : rows.back().box.bottom()), size}});
    };
    add({metrics[1].horizontalAdvance(title_) <= std::min(width - 2, 260 * theme.scale) ? title_ : shortTitle_,
         {},
         true});
    std::for_each(lines_.begin(), lines_.end(), add);
    return rows;
}

QSizeF NeighbourhoodCard::size(const Theme& theme, QSizeF room) const {
    const std::vector<Row> rows = layOutText(theme, room.width() - 2 * kPadding);
    double width = 0;
    for (const Row& row : rows) width = std::max(width, row.box.right() + 2);
    const double text = rows.back().box.bottom() + 2 * kPadding;
    const double diagram =
        std::min((spokes_.size() > 8 ? 185 : 145) * theme.scale, room.height() - text - 2 * kPadding);
    const bool hasDiagram = diagram >= 110 * theme.scale && !spokes_.empty();
    return {std::min(std::max(width, hasDiagram ? 215 * theme.scale : 0) + 2 * kPadding, room.width()),
            text + (hasDiagram ? diagram : 0)};
}

void NeighbourhoodCard::paint(QPainter& painter, const Theme& given, const QRectF& box) {
    constexpr int kMostShrinking = 8;
    const QRectF inner = box.adjusted(kPadding, kPadding, -kPadding, -kPadding);
    Theme theme = given;
    std::vector<Row> rows = layOutText(theme, inner.width());
    for (int step = 0; step < kMostShrinking && rows.back().box.bottom() > inner.height() + kPadding / 2; ++step) {
        theme = theme.smaller();
        rows = layOutText(theme, inner.width());
    }
    painter.setPen(QPen(theme.tint(theme.mutedText, 0.6), theme.scale));
    painter.setBrush(theme.background);
    painter.drawRoundedRect(box, 6, 6);

    // A wide card has the diagram beside the text, and any other has it under the title.
    double textWidth = 0;
    for (const Row& row : rows) textWidth = std::max(textWidth, row.box.right() + 2 * kPadding);
    const bool isWide = box.width() - textWidth >= 130 * theme.scale;
    const double gap = isWide ? 0 : std::max(inner.height() - rows.back().box.bottom(), 0.0);
    const QRectF diagram =
        isWide ? box.adjusted(textWidth, 3, 0, -3)
               : QRectF(inner.left(), inner.top() + rows.front().box.bottom() + 2, inner.width(), gap - 4);
    if (diagram.height() >= 50 * theme.scale) paintSpokes(painter, theme, diagram);

    painter.setPen(theme.text);
    for (const Row& row : rows) {
        const QRectF place = row.box.translated(inner.topLeft() + QPointF(0, &row == &rows.front() ? 0 : gap));
        const double side = 9 * theme.scale;
        painter.setFont(row.line.isResult ? theme.boldFont() : theme.smallFont());
        if (row.line.colour.isValid())
            painter.fillRect(
                QRectF(inner.left(), place.top() + (painter.fontMetrics().height() - side) / 2, side, side),
                row.line.colour);
        painter.drawText(place, Qt::TextWordWrap | Qt::TextDontClip, row.line.text);
    }
}

void NeighbourhoodCard::paintSpokes(QPainter& painter, const Theme& theme, const QRectF& area) {
    const QFontMetricsF metrics(theme.smallFont());
    centre_ = area.center();
    spokeRadius_ = 7.5 * theme.scale;
    const auto boxAround = [&](const QString& text, QPointF middle, double margin) {
        QRectF box(0, 0, std::max(metrics.horizontalAdvance(text) + margin, 0.0), metrics.height());
        box.moveCenter(middle);
        return box;
    };
    double widestName = 0;
    for (const Spoke& spoke : spokes_) {
        if (spoke.count == 1)
            widestName = std::max(widestName, metrics.horizontalAdvance('#' + QString::number(spoke.node + 1)) + 8);
    }
    for (Spoke& spoke : spokes_) {
        const double angle = 2 * std::numbers::pi * spoke.angle;
        spoke.place =
            centre_ + QPointF(std::sin(angle) * (std::min(area.width(), 1.9 * area.height()) / 2 - 3.4 * spokeRadius_),
                              -std::cos(angle) * (area.height() / 2 - 1.2 * spokeRadius_));
        painter.setPen(QPen(spoke.isCut ? theme.cutEdge : theme.tint(spoke.colour, 0.7),
                            (spoke.count > 1 ? 3.5 : 1.4) * theme.scale));
        painter.drawLine(centre_, spoke.place);
    }
    painter.setFont(theme.smallFont());
    std::vector<QRectF> taken{
        {centre_ - 1.3 * QPointF(spokeRadius_, spokeRadius_), 2.6 * QSizeF(spokeRadius_, spokeRadius_)}};
    const auto take = [&](const QRectF& box) {
        const bool isFree =
            area.adjusted(-kPadding, -2, kPadding, 2).contains(box) &&
            std::none_of(taken.begin(), taken.end(), [&](const QRectF& other) { return other.intersects(box); });
        if (isFree) taken.push_back(box);
        return isFree;
    };
    // A neighbour has its name only if all would have room for theirs.
    const bool hasNames = static_cast<double>(spokes_.size()) * widestName <= 0.95 * (area.width() + area.height());
    painter.setPen(Qt::NoPen);
    for (const Spoke& spoke : spokes_) {
        painter.setBrush(spoke.colour);
        painter.drawEllipse(spoke.place, spokeRadius_, spokeRadius_);
    }
    for (const Spoke& spoke : spokes_) {
        const QString text = spoke.count > 1 ? "×" + wholeText(static_cast<std::int64_t>(spoke.count))
                                             : '#' + QString::number(spoke.node + 1);
        const QRectF pill = boxAround(text, spoke.place, 8);
        if ((spoke.count == 1 && !hasNames) || !take(pill)) continue;
        painter.setPen(Qt::NoPen);
        painter.setBrush(spoke.colour);
        painter.drawRoundedRect(pill, spokeRadius_, spokeRadius_);
        painter.setPen(inkOn(spoke.colour));
        painter.drawText(pill, Qt::AlignCenter, text);
    }
    for (std::size_t i = 0; i < spokes_.size(); ++i) {
        const Spoke& spoke = spokes_[i];
        // Close together, the weights stand at two distances in turn.
        for (const double share : {spokes_.size() > 8 && i % 2 == 0 ? 0.7 : 0.5, 0.6, 0.4, 0.7, 0.3}) {
            const QRectF label = boxAround(spoke.weight, centre_ + share * (spoke.place - centre_), 3);
            if (!take(label)) continue;
            painter.fillRect(label.adjusted(0, 2, 0, -2), theme.background);
            painter.setPen(spoke.isCut ? theme.cutEdge : theme.text);
            painter.drawText(label, Qt::AlignCenter, spoke.weight);
            break;
        }
    }
    painter.setPen(QPen(theme.text, 2 * theme.scale));
    painter.setBrush(colour_);
    painter.drawEllipse(centre_, 1.4 * spokeRadius_, 1.4 * spokeRadius_);
}

Pick NeighbourhoodCard::pickAt(QPointF place) const {
    for (const Spoke& spoke : spokes_) {
        if (QLineF(place, spoke.place).length() < 1.4 * spokeRadius_) return {spoke.node};
    }
    return QLineF(place, centre_).length() < 1.6 * spokeRadius_ ? Pick{node()} : Pick();
}

}  // namespace levelscope
