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

// The paper's terms, with the textbooks' beside them. Of two that begin alike, the longer must come first.
constexpr auto kTerms = std::to_array<Term>({
    {R"(\bmaximum block weights?\b)",
     "Maximum block weight (Lmax): the most that a block may weigh, a little above the mean."},
    {R"(\bmaximum node weight\b)",
     "Maximum node weight: it keeps coarse nodes light enough for the blocks to be balanced."},
    {R"(\bmaximum walk\b)",
     "Maximum walk: a search also stops after so many moves without an improvement. The paper has no "
     "such bound."},
    {R"(\bsearch overload\b)",
     "Search overload: where the blocks have no room, a search may overload one and then relieve it. Only states "
     "without overload count."},
    {R"(\ballowance\b)",
     "Allowance: where the blocks have no room, they may weigh more on coarse levels, so that heavy nodes can move."},
    {R"(\bcomponents?\b)", "Component: a connected part of the graph that no edge joins to the rest."},
    {R"(\btwo-hop\b)",
     "Two-hop matching: two nodes with a common neighbour are paired, even without an edge between them."},
    {R"(\bunconstrained\b)",
     "Unconstrained round: many nodes move regardless of the balance, which is restored afterwards."},
    {R"(\bminimum cuts?\b)",
     "Minimum cut: the lightest boundary that separates the source from the sink. It weighs as much as the maximum "
     "flow."},
    {R"(\bmaximum flow\b)",
     "Maximum flow: the most that can be sent from the source to the sink, if each edge carries at most its weight."},
    {R"(\bcorridors?\b)",
     "Corridor: the nodes around a boundary that a flow step may put into either of the two blocks."},
    {R"(\bsource\b|\bsink\b)",
     "Source and sink: the parts of the two blocks that lie outside the corridor, and stay as they are."},
    {R"(\bsaturated\b)", "Saturated: the edge carries as much flow as it weighs."},
    {R"(\bcycles?\b)", "Cycle (V-cycle): coarsening all the way down, and refining all the way up again."},
    {R"(\bpinned\b)", "Pinned (fixed): the node must be in a given block, and never moves."},
    {R"(\bcut edges?\b|\bcuts?\b)", "Cut: the total weight of the edges that join different blocks. Lower is better."},
    {R"(\bblocks?\b)", "Block (part): one of the k sets that the nodes (vertices) are divided into."},
    {R"(\boverload(ed)?\b)", "Overload: the weight by which blocks exceed the maximum block weight."},
    {R"(\buncontract(ion|ions|ed|s)?\b)",
     "Uncontraction: a contraction is undone, and both nodes stay in their block."},
    {R"(\bcontract(ion|ions|ed|s|ing)?\b)", "Contraction: the two ends of an edge merge, and their weights add up."},
    {R"(\bratings?\b)",
     "Rating: by default, an edge's weight divided by the product of its ends' weights. The highest is contracted "
     "first."},
    {R"(\beligible\b)",
     "Eligible: an edge whose ends are within the maximum node weight, or a queue whose first node fits into its "
     "block."},
    {R"(\bcoarsest\b|\bcoarsening\b)", "Coarsening: merging nodes until the graph, now called the coarsest, is small."},
    {R"(\bmultilevel\b)",
     "Multilevel: coarsen the graph, partition the coarsest one, and refine on each level on the way back."},
    {R"(\bn-level\b)", "n-level: the multilevel method of Osipov and Sanders, which contracts one edge on each level."},
    {R"(\blevels?\b)",
     "Level: one graph of the hierarchy, made from the one before by a contraction or by merging clusters. Level 0 is "
     "the input."},
    {R"(\bclusters?\b)", "Cluster: nodes that merge into one node of the next level."},
    {R"(\bmatch(es|ed|ings?)?\b)", "Matching: pairs of nodes, with no node in two pairs."},
    {R"(\bproject(ed|ion)?\b)",
     "Projection: the step to the next finer level, where each node gets the block of the coarse node that it was part "
     "of."},
    {R"(\brefine(s|d|ment)?\b)", "Refinement: improving a partition by moving nodes between its blocks."},
    {R"(\bbisect(ion|ions|ed|s)?\b)", "Bisection: a partition into two blocks."},
    {R"(\bFiedler vector\b)",
     "Fiedler vector: the eigenvector for the second smallest eigenvalue of the graph's Laplacian, scaled by the "
     "node weights if there are any. Neighbours get similar values."},
    {R"(\bLaplacian\b)",
     "Laplacian: the matrix with each node's total edge weight on the diagonal, and minus the edge weights elsewhere."},
    {R"(\bspan\b)", "Span: a part of the run that its program has named, such as a cycle or a pass."},
    {R"(\bMETIS\b)", "METIS: the multilevel partitioner of Karypis and Kumar."},
    {R"(\bScotch\b)", "Scotch: another partitioner, which the n-level method uses on the coarsest graph."},
    {R"(\btrials?\b)", "Trial: one of two independent continuations from the same graph. The better one is kept."},
    {R"(\bgain buckets?\b|\bbuckets?\b)",
     "Gain bucket: the list of the unmarked nodes that have one gain. The node that came last is taken first."},
    {R"(\bgains?\b)", "Gain: by how much a move lowers the cut. It is the external minus the internal edge weight."},
    {R"(\bD values?\b)",
     "D value: a node's external minus its internal edge weight, which is the gain of moving it alone."},
    {R"(\bpass(es)?\b)", "Pass: one search over a level, in which each node may move once."},
    {R"(\bbest prefix\b)", "Best prefix: the first moves of a search, up to its lowest cut. Only these are kept."},
    {R"(\blocal minimum\b)", "Local minimum: a partition that no single move improves."},
    {R"(\bboundary\b|\bboundaries\b)", "Boundary node: one with a neighbour in another block."},
    {R"(\bactiv(e|ate)\b)", "Active: the search has reached this node, and its moves wait in the queues."},
    {R"(\bmark(ed)?\b)", "Marked (locked): the node has moved in this search, and may not move again in it."},
    {R"(\bqueues?\b)",
     "Queue: the edges, the highest rating first; or in a search, the active nodes that could move to one block, the "
     "highest gain first."},
    {R"(\brollback\b|\broll(ed|s)? back\b)", "Rollback: the moves after the search's best cut are undone."},
    {R"(\bfunnel\b)", "Funnel: how far above its best cut the stopping rule lets a search be."},
    {R"(\bimbalance\b)",
     "Imbalance: by how much the heaviest block is heavier than the mean. The maximum block weight is rounded up, so a "
     "little more than ε may be allowed."},
    {R"(\bplateaus?\b)", "Plateau: a stretch of moves with gain 0."},
    {R"(\bKernighan–Lin\b|\bKL\b)",
     "Kernighan–Lin (KL): a local search that swaps two nodes at a time, even at a loss."},
    {R"(\bFM\b)", "FM: the local search of Fiduccia and Mattheyses, which takes the best move even if that is a loss."},
    {R"((?<![\w’'])p(?![\w’']))", "p: the number of moves since the search's last improvement."},
    {"μ", "μ: the mean gain of the moves since the last improvement. It is above 0 only while a block is overloaded."},
    {"σ²", "σ²: the variance of the gains. The more they scatter, the likelier a recovery."},
    {"α", "α: patience. The higher it is, the longer searches go on (fast 1, strong 4)."},
    {"β",
     "β: by default ln n times the squared median edge weight, a floor that keeps a search from stopping after one "
     "small loss."},
    {"ε", "ε: by how much a block may be heavier than the mean."},
    {"ω", "ω(u,v): the weight of an edge. c(u) is the weight of a node."},
});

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
    for (const TermUse& use : findTerms(text)) lines << use.meaning;
    return lines.join('\n');
}

std::vector<TermUse> findTerms(const QString& text) {
    std::vector<TermUse> uses;
    forEachTerm(text, [&](const QRegularExpressionMatch& match, const Term& term) {
        uses.push_back({term.meaning, match.capturedStart()});
    });
    return uses;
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
