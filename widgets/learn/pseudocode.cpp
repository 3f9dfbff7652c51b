#include "widgets/learn/pseudocode.h"

#include <QPainter>
#include <algorithm>
#include <array>

#include "widgets/common/words.h"
#include "widgets/model/glossary.h"
#include "widgets/model/narration.h"

namespace levelscope {
namespace {

enum class Line {
    Partition,
    Contract,
    Fork,
    Choose,
    Scotch,
    Repair,
    Uncontract,
    Return,
    Search,
    Activate,
    Move,
    Rule,
    Rollback,
    Repeat
};

struct CodeLine {
    int indent;
    const char* text;
};

constexpr std::array<CodeLine, 14> kCode{{{0, "partition(graph):"},
                                          {1, "while large: contract the edge of top rating"},
                                          {2, "shrunk by the factor c? run two trials,"},
                                          {2, "and keep the better one"},
                                          {1, "let Scotch split the coarsest graph"},
                                          {1, "repair any overload"},
                                          {1, "for each contraction: undo it, search(u, v)"},
                                          {1, "return the blocks"},
                                          {0, "search(u, v):"},
                                          {1, "activate u and v if they are on a border"},
                                          {1, "repeat: make the eligible move of top gain"},
                                          {1, "until p·μ² > α·σ² + β, or none is left"},
                                          {1, "roll back to the best cut"},
                                          {1, "if the cut fell, search again"}}};

/// The lit lines with their values. A move lights two, since the rule is tested with it.
std::vector<std::pair<Line, QString>> litLines(const Moment& moment, bool conceals) {
    const Event& event = moment.event();
    const Trace& trace = moment.trace();
    const WeightUnit unit = moment.units().edge;
    const auto node = [&](NodeId id) { return nodeText(*trace.input, id); };
    const QString cut = "cut = " + weightText(event.cut, unit);
    const QString nodes = countText(event.nodeCount, "node");
    const auto gain = [&] {
        return node(event.u) + " → block " + QString::number(event.to) + ", gain " +
               gainArithmetic(moment.arithmetic().external, moment.arithmetic().internal, unit);
    };
    switch (event.type) {
        case EventType::Contract: {
            const EventArithmetic& sums = moment.arithmetic();
            return {{Line::Contract, node(event.u) + "–" + node(event.v) + ": ω/(c·c) = " +
                                         ratingArithmetic(trace, sums.between, sums.weightOfU, sums.weightOfV)}};
        }
        case EventType::TrialBegin:
            return {{Line::Fork,
                     "trial " + trialName(trace.index, trace.index.trialAt(moment.position())) + ", from " + nodes}};
        case EventType::TrialEnd: return {{Line::Fork, "the trial ends with " + cut}};
        case EventType::TrialChoose: return {{Line::Choose, "winner = " + QString::number(event.number) + ", " + cut}};
        case EventType::CoarseningEnd: return {{Line::Contract, "ends at " + nodes}};
        case EventType::Attempts: return {{Line::Scotch, countText(event.list.size() / 2, "attempt")}};
        case EventType::Initial:
            if (moment.position() == trace.takeover()) return {{Line::Partition, "the fork takes over " + cut}};
            return {{Line::Scotch, nodes + ", " + cut}};
        case EventType::Reassign: return {{event.reason == Reason::ByHand ? Line::Move : Line::Repair, gain()}};
        case EventType::Uncontract:
            return {{Line::Uncontract, "u = " + node(event.u) + ", v = " + node(event.v) + "; " + nodes}};
        case EventType::SearchBegin:
            return {{Line::Activate, countText(event.list.size(), "node") + " active, " + cut}};
        case EventType::Move: {
            const WalkStatistic& walk = moment.currentStep()->statistic;
            const StoppingParameters& rule = trace.parameters().stopping;
            const bool showsRule = trace.header.knowsRule && rule.rule == StopRule::RandomWalk && !conceals;
            if (!showsRule) return {{Line::Move, gain()}};
            return {{Line::Move, gain()},
                    {Line::Rule, walk.p == 0 ? "a new best cut, so p = 0" : ruleArithmetic(walk, rule)}};
        }
        case EventType::Rollback:
            return {{Line::Rollback, node(event.u) + " → block " + QString::number(event.to) + ", " + cut}};
        case EventType::SearchEnd: return {{Line::Repeat, countText(event.number, "move") + " kept, " + cut}};
        case EventType::End: return {{Line::Return, cut}};
        case EventType::Other: break;
    }
    return {{Line::Partition, nodes + ", k = " + QString::number(trace.parameters().k())}};
}

}  // namespace

Pseudocode::Pseudocode(const Playback& playback, QWidget* parent) : Figure("Pseudocode", parent), playback_(playback) {
    setRepaintsOnHover(false);
    connect(&playback, &Playback::positionChanged, this, qOverload<>(&QWidget::update));
}

QSize Pseudocode::sizeHint() const {
    return {330, qRound((kCode.size() + 3) * (QFontMetricsF(Theme::of(*this).smallFont()).height() + 1)) + 12};
}

std::pair<QString, QString> Pseudocode::currentLine() const {
    if (playback_.moment() == nullptr) return {};
    const auto [line, values] = litLines(*playback_.moment(), playback_.concealsFuture()).front();
    return {kCode[static_cast<std::size_t>(line)].text, values};
}

void Pseudocode::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const QRectF body = drawTitle(painter, area, theme, "Pseudocode", "point at a line for its terms");
    std::vector<std::pair<Line, QString>> lit;
    if (playback_.moment() != nullptr) lit = litLines(*playback_.moment(), playback_.concealsFuture());
    const QFontMetricsF metrics(theme.smallFont());
    const double rows = kCode.size() + 2;
    const double height = std::clamp(body.height() / rows, metrics.height(), metrics.height() * 1.5);
    // Where not all lines fit, the lit ones stay in sight.
    const double litBottom =
        lit.empty() ? 0 : (static_cast<double>(lit.back().first) + 1 + static_cast<double>(lit.size())) * height;
    double y = body.top() - std::clamp(std::ceil((litBottom - body.height()) / height + 1) * height, 0.0,
                                       std::max(0.0, rows * height - body.height()));
    painter.setClipRect(body);
    for (std::size_t i = 0; i < kCode.size(); ++i) {
        const auto values = std::find_if(lit.begin(), lit.end(),
                                         [&](const auto& entry) { return entry.first == static_cast<Line>(i); });
        const QRectF box(body.left(), y, body.width(), values != lit.end() ? 2 * height : height);
        const QRectF text(body.left() + 8 + 11 * theme.scale * kCode[i].indent, y,
                          body.width() - 10 - 11 * theme.scale * kCode[i].indent, height);
        if (values != lit.end()) {
            painter.fillRect(box, withAlpha(theme.accent, 0.13));
            painter.fillRect(QRectF(box.topLeft(), QSizeF(3 * theme.scale, box.height())), theme.accent);
            painter.setFont(theme.smallFont());
            painter.setPen(theme.accent);
            painter.drawText(text.translated(0, height), Qt::AlignVCenter,
                             metrics.elidedText(values->second, Qt::ElideLeft, text.width()));
        }
        painter.setFont(kCode[i].indent == 0 ? theme.boldFont() : theme.smallFont());
        painter.setPen(values != lit.end() || kCode[i].indent == 0 ? theme.text : theme.mutedText);
        painter.drawText(text, Qt::AlignVCenter, metrics.elidedText(kCode[i].text, Qt::ElideRight, text.width()));
        addSpots(box, [words = kCode[i].text + (values != lit.end() ? ' ' + values->second : QString())](QPointF) {
            return Spot{explainTerms(words), nullptr};
        });
        y = box.bottom();
    }
    painter.setClipping(false);
}

}  // namespace levelscope
