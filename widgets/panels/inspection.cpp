#include "widgets/panels/inspection.h"

#include <QRegularExpression>
#include <algorithm>

#include "explain/arithmetic.h"
#include "explain/gains.h"
#include "explain/narration.h"
#include "explain/refinement/fm/fm_queues.h"
#include "trace/replay/level_graph.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

constexpr std::size_t kMostInspected = 24;

QString sectionTitle(const QString& title) {
    return "<p style='margin-top:8px; margin-bottom:1px'><b>" + title + "</b></p>";
}

QString andMore(std::size_t count) {
    return count > kMostInspected ? " and " + wholeText(static_cast<std::int64_t>(count - kMostInspected)) + " more"
                                  : "";
}

QString searchStatus(const Moment& moment, NodeId node) {
    const std::string status = describeSearchStatus(moment, node);
    if (status.empty()) return {};
    const SearchWalk& walk = *moment.currentSearch();
    QString html = "<br>" + qt(status).toHtmlEscaped();
    for (const WalkStep& step : std::span(walk.steps).first(walk.movesUpTo(moment.position()))) {
        if (step.node == node) return html + ' ' + eventLink(step.event, "Go to its move.");
    }
    return html;
}

QString gainsOf(const Moment& moment, NodeId node) {
    const RunState& state = moment.state();
    const Connectivity around = connectivityOf(state, node);
    if (around.external().empty()) return "<br>It is on no boundary, so no move is offered.";
    QString html;
    for (const auto [block, weight] : around.external()) {
        html += QString("<br>Gain to block %1: %2")
                    .arg(QString::number(block), qt(gainArithmetic(weight, around.internal(), moment.units().edge) +
                                                    tellHindrance(moment, node, block)));
    }
    return html;
}

QString mergeTree(const Moment& moment, NodeId node, int depth, std::size_t& linesLeft) {
    QString html;
    for (const NodeId child : moment.state().mergedInto(node)) {
        if (linesLeft == 0) return depth == 0 ? html + "…" : html;
        --linesLeft;
        html += QString("&nbsp;").repeated(4 * depth) + "└ " + nodeLink(*moment.trace().input, child) + ", weight " +
                loadText(moment.state().load(child), moment.units().node) + "<br>";
        if (depth < 2) html += mergeTree(moment, child, depth + 1, linesLeft);
    }
    return html;
}

QString inspectEdge(const Moment& moment, NodeId u, const Edge& edge) {
    const RunState& state = moment.state();
    const Trace& trace = moment.trace();
    QString html = QString("<b>Edge between %1 and %2</b><br>Weight %3")
                       .arg(nodeLink(*trace.input, u), nodeLink(*trace.input, edge.v),
                            weightText(edge.weight, moment.units().edge));
    if (state.hasPartition()) {
        const QString blockOfU = QString::number(state.block(u));
        return html + (state.block(u) == state.block(edge.v) ? ", within block " + blockOfU
                                                             : ", <b>cut</b>: it joins the blocks " + blockOfU +
                                                                   " and " + QString::number(state.block(edge.v)));
    }
    if (!trace.header.knowsWeightCap) return html;
    html += "<br>Rating: " + qt(ratingArithmetic(trace, edge.weight, state.weight(u), state.weight(edge.v)));
    if (!trace.parameters().mayMerge(u, edge.v)) return html + "<br>It is not eligible: its ends are not pinned alike.";
    const bool barred =
        !trace.parameters().isContractible(state.load(u)) || !trace.parameters().isContractible(state.load(edge.v));
    return barred ? html + "<br>It is not eligible: an end is over the maximum node weight." : html;
}

QString describeCause(const Trace& trace, const Cause& cause) {
    const auto name = [&](NodeId node) { return nodeText(*trace.input, node).toHtmlEscaped(); };

    const QString block = "block " + QString::number(cause.block);
    switch (cause.kind) {
        case Cause::Kind::Merge: return name(cause.pair.v) + " merges into " + name(cause.pair.u);
        case Cause::Kind::Separation:
            return name(cause.pair.v) + " is uncontracted from " + name(cause.pair.u) + ", and inherits " + block;
        case Cause::Kind::InitialPartition:
            if (cause.index == trace.takeover()) return "The fork finds " + name(cause.ancestor) + " in " + block;
            if (cause.index == trace.givenStart())
                return "The given start has " + name(cause.ancestor) + " in " + block;
            return "The initial partition puts " + name(cause.ancestor) + " into " + block;
        case Cause::Kind::TrialChoice: return "Its trial wins";
        case Cause::Kind::Reassignment:
            return "<b>" + name(cause.ancestor) + " goes to " + block + "</b> " + reasonText(cause.reason);
        case Cause::Kind::JointMove:
            return "<b>" + name(cause.ancestor) + " moves to " + block + "</b> in a simultaneous move with gain " +
                   gainText(cause.gain, trace.graph().units().edge);
        case Cause::Kind::Move: break;
    }
    return "<b>" + name(cause.ancestor) + " moves to " + block + "</b> with gain " +
           gainText(cause.gain, trace.graph().units().edge);
}

}  // namespace

QString inspect(const Moment& moment, const Pick& pick) {
    const RunState& state = moment.state();
    const InputGraph& input = *moment.trace().input;
    const NodeId node = state.coarseNodeOf(pick.node);
    const std::vector<Edge> edges = coarseEdges(state, node);
    for (const Edge& edge : edges) {
        if (pick.isEdge() && edge.v == state.coarseNodeOf(pick.other)) return inspectEdge(moment, node, edge);
    }

    QString html = "<b>Node " + nodeText(input, node).toHtmlEscaped() + "</b>";
    if (node != pick.node) html += ", which holds " + nodeText(input, pick.node).toHtmlEscaped();
    html += " · weight " + loadText(state.load(node), moment.units().node);
    if (state.hasPartition())
        html += " · block " + QString::number(state.block(node)) + gainsOf(moment, node) + searchStatus(moment, node);
    if (const NodeBlocks& fixed = moment.trace().parameters().constraints().fixed; fixed.has(node))
        html += QString("<br><b>It is pinned to block %1</b>, so it never moves.").arg(fixed[node]);
    html += "<!--history-->";

    QStringList parts;
    for (std::size_t i = 0; i < std::min(edges.size(), kMostInspected); ++i) {
        const QString block = state.hasPartition() ? ", block " + QString::number(state.block(edges[i].v)) : "";
        parts << nodeLink(input, edges[i].v) + " (edge " + weightText(edges[i].weight, moment.units().edge) + block +
                     ')';
    }
    html += sectionTitle(countText(edges.size(), "neighbour")) + parts.join(", ") + andMore(edges.size());

    parts.clear();
    std::size_t members = 0;
    state.forEachMember(node, [&](NodeId member) {
        if (members++ < kMostInspected) parts << nodeLink(input, member);
    });
    if (members == 1) return html;
    std::size_t lines = kMostInspected;
    return html + sectionTitle(countText(members, "member")) + parts.join(", ") + andMore(members) +
           sectionTitle("Merge tree, latest first") + mergeTree(moment, node, 0, lines);
}

QString describeHistory(const Trace& trace, NodeId node, const NodeHistory& history) {
    constexpr std::size_t kMostCauses = 200;
    QString html = sectionTitle("Why is " + nodeText(*trace.input, node).toHtmlEscaped() + " here?");
    if (history.causes.empty()) return html + "Nothing has happened to it yet.";
    html += "<table>";
    for (std::size_t i = history.causes.size() - std::min(history.causes.size(), kMostCauses);
         i < history.causes.size(); ++i) {
        const Cause& cause = history.causes[i];
        html += "<tr><td align='right'>" + eventLink(cause.index, wholeText(cause.index)) + "&nbsp;</td><td>" +
                describeCause(trace, cause) + "</td></tr>";
    }
    return html + "</table>" +
           (history.undoneMoves > 0 ? "Tried and rolled back: " + countText(history.undoneMoves, "move") + '.' : "");
}

Pick findPick(const InputGraph& input, const QString& text) {
    const auto findNode = [&](const QString& word) {
        const NodeId number = QString(word).remove(',').toUInt();
        if (number >= 1 && number <= input.graph.nodeCount()) return number - 1;
        const auto label = std::find(input.labels.begin(), input.labels.end(), word.trimmed().toStdString());
        return label != input.labels.end() ? static_cast<NodeId>(label - input.labels.begin()) : kNoNode;
    };
    if (const NodeId node = findNode(text); node != kNoNode) return {node};
    const QStringList ends = text.split(QRegularExpression("[-– ]+"), Qt::SkipEmptyParts);
    const bool isEdge = ends.size() == 2 && findNode(ends[0]) != kNoNode && findNode(ends[1]) != kNoNode;
    return isEdge ? Pick{findNode(ends[0]), findNode(ends[1])} : Pick();
}

}  // namespace levelscope
