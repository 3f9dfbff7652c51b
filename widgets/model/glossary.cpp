#include "widgets/model/glossary.h"

#include <QRegularExpression>
#include <QStringList>
#include <array>

namespace levelscope {
namespace {

struct Term {
    const char* pattern;
    const char* meaning;
};

constexpr std::array<Term, 32> kTerms{{
    {R"(\bcut edges?\b|\bcuts?\b)", "Cut: the total weight of the edges that join different blocks. Lower is better."},
    {R"(\bblocks?\b)", "Block: one of the k parts that the nodes are split into."},
    {R"(\blimit\b)", "Limit: the most that a block may weigh, a little above the mean."},
    {R"(\boverload\b)", "Overload: the weight by which blocks exceed the limit."},
    {R"(\b(un)?contract(ion|ions|ed|s)?\b)",
     "Contraction: the two ends of an edge merge, and their weights add up. An uncontraction undoes that."},
    {R"(\bratings?\b)",
     "Rating: an edge's weight over the product of its ends' weights. The highest is contracted first."},
    {R"(\bweight cap\b)", "Weight cap: a node that is heavier takes part in no further contraction."},
    {R"(\beligible\b)",
     "Eligible: an edge whose ends are within the weight cap, or a queue whose first node fits into its block."},
    {R"(\bcoarsest\b|\bcoarsening\b)", "Coarsening: merging nodes until the graph, now called the coarsest, is small."},
    {R"(\blevels?\b)",
     "Level: one graph of the hierarchy, made from the one before by a contraction or by merging clusters. Level 0 is "
     "the input."},
    {R"(\bclusters?\b)", "Cluster: nodes that merge into one node of the next level."},
    {R"(\bmatch(es|ing)?\b)", "Matching: pairs of nodes, with no node in two pairs."},
    {R"(\bproject(ed|ion)?\b)",
     "Projection: the step to the next finer level, where each node gets its cluster's block."},
    {R"(\bspan\b)", "Span: a part of the run that its program has named, such as a cycle or a pass."},
    {R"(\bMETIS\b)", "METIS: the multilevel partitioner of Karypis and Kumar."},
    {R"(\bScotch\b)", "Scotch: another partitioner, which is given only the small coarsest graph."},
    {R"(\btrials?\b)", "Trial: one of two independent continuations from the same graph. The better one is kept."},
    {R"(\bgains?\b)",
     "Gain: by how much a move lowers the cut: edge weight into the new block, less that into the old."},
    {R"(\bborder\b|\bboundary\b)", "Boundary node: one with a neighbour in another block."},
    {R"(\bactiv(e|ate)\b)", "Active: the search has reached this node, and its moves wait in the queues."},
    {R"(\bmark(ed)?\b)", "Marked: the node has moved in this search, and may not move again in it."},
    {R"(\bqueues?\b)", "Queue: for one block, the active nodes that could move there, the highest gain first."},
    {R"(\brollback\b|\broll back\b)", "Rollback: the moves after the search's best cut are undone."},
    {R"(\bplateaus?\b)", "Plateau: a stretch of moves with gain 0. There μ is 0, and the rule cannot fire."},
    {R"(\bFM\b)", "FM: the local search of Fiduccia and Mattheyses, which takes the best move even if that is a loss."},
    {R"((?<![\w’'])p(?![\w’']))", "p: the number of moves since the search's last improvement."},
    {"μ", "μ: the mean gain of the moves since the last improvement; never above 0."},
    {"σ²", "σ²: the variance of the gains. The more they scatter, the likelier a recovery."},
    {"α", "α: patience. The higher it is, the longer searches go on (fast 1, strong 4)."},
    {"β",
     "β: by default ln n times the squared median edge weight, a floor that keeps a search from stopping after one "
     "small loss."},
    {"ε", "ε: by how much a block may be heavier than the mean."},
    {"ω", "ω(u,v): the weight of an edge. c(u) is the weight of a node."},
}};

/// Calls visit(match, term) from left to right.
template <typename Visit>
void forEachTerm(const QString& text, const Visit& visit) {
    static const QRegularExpression all = [] {
        QStringList groups;
        for (std::size_t i = 0; i < kTerms.size(); ++i) groups << QString("(?<t%1>%2)").arg(i).arg(kTerms[i].pattern);
        return QRegularExpression(groups.join('|'), QRegularExpression::CaseInsensitiveOption);
    }();
    QList<std::size_t> seen;
    for (const QRegularExpressionMatch& match : all.globalMatch(text)) {
        for (std::size_t i = 0; i < kTerms.size(); ++i) {
            if (seen.contains(i) || !match.hasCaptured("t" + QString::number(i))) continue;
            seen << i;
            visit(match, kTerms[i]);
        }
    }
}

}  // namespace

QString explainTerms(const QString& text) {
    QStringList lines;
    forEachTerm(text, [&](const QRegularExpressionMatch&, const Term& term) { lines << term.meaning; });
    return lines.join('\n');
}

QString withTermsExplained(const QString& text) {
    QString html;
    qsizetype done = 0;
    forEachTerm(text, [&](const QRegularExpressionMatch& match, const Term& term) {
        html += text.mid(done, match.capturedStart() - done).toHtmlEscaped();
        html += QString("<span style='text-decoration:underline' title=\"%1\">%2</span>")
                    .arg(QString(term.meaning).toHtmlEscaped(), match.captured());
        done = match.capturedEnd();
    });
    return html + text.mid(done).toHtmlEscaped();
}

}  // namespace levelscope
