#include <QTest>
#include <map>
#include <set>

#include "base/random.h"
#include "base/text.h"
#include "compare/diagnosis/diagnosis_report.h"
#include "compare/experiments/run_experiment.h"
#include "compare/sides.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "support/wording.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// The first half of the nodes, and the second.
std::vector<BlockId> halves(NodeId nodeCount) {
    std::vector<BlockId> blocks(nodeCount, 1);
    std::fill_n(blocks.begin(), nodeCount / 2, 0);
    return blocks;
}

void addClique(std::vector<Edge>& edges, NodeId first, NodeId size, EdgeWeight weight) {
    for (NodeId u = first; u < first + size; ++u) {
        for (NodeId v = first; v < u; ++v) edges.push_back({u, v, weight});
    }
}

/// Two cliques, joined node to node by edges that are heavier than their own, and so are contracted first.
Graph cliquesWithHeavyRungs() {
    constexpr NodeId kSize = 32;
    std::vector<Edge> edges;
    for (const NodeId first : {0U, kSize}) addClique(edges, first, kSize, 1);
    for (NodeId node = 0; node < kSize; ++node) edges.push_back({node, node + kSize, 3});
    return Graph::fromEdges(2 * kSize, edges);
}

/// A ring of heavy cliques. Two opposite links are light, and coarsening contracts no link.
Graph ringOfCliques() {
    constexpr NodeId kCliques = 16;
    constexpr NodeId kSize = 4;
    std::vector<Edge> edges;
    for (NodeId clique = 0; clique < kCliques; ++clique) {
        addClique(edges, clique * kSize, kSize, 100);
        edges.push_back(
            {clique * kSize + 1, (clique + 1) % kCliques * kSize, (clique + 1) % (kCliques / 2) == 0 ? 1 : 3});
    }
    return Graph::fromEdges(kCliques * kSize, edges);
}

/// Its best cut runs straight between its halves, and every coarse graph makes that ragged.
Graph longGrid() {
    constexpr NodeId kWidth = 24;
    constexpr NodeId kNodes = kWidth * 96;
    std::vector<Edge> edges;
    for (NodeId node = 0; node < kNodes; ++node) {
        if (node % kWidth > 0) edges.push_back({node - 1, node, 1});
        if (node >= kWidth) edges.push_back({node - kWidth, node, 1});
    }
    return Graph::fromEdges(kNodes, edges);
}

/// By the definition: the first event outside the losing trials after which a coarse node has members in two blocks.
std::optional<EventIndex> naiveFirstConflict(const Trace& trace, const std::vector<NaiveSnapshot>& snapshots,
                                             const std::vector<BlockId>& blocks) {
    for (EventIndex event = 0; event <= trace.lastEvent(); ++event) {
        const auto hasLost = [&](const TrialRecord& trial) {
            return trial.outcome == TrialRecord::Outcome::Lost && trial.begin <= event && event <= trial.end;
        };
        if (std::any_of(trace.index.trials.begin(), trace.index.trials.end(), hasLost)) continue;
        for (NodeId node = 0; node < blocks.size(); ++node) {
            if (blocks[snapshots[event + 1].coarseNodes[node]] != blocks[node]) return event;
        }
    }
    return std::nullopt;
}

/// The cut of the rounded partition, and the number of straddling nodes.
std::pair<EdgeWeight, NodeId> naiveRounding(const Graph& graph, const std::vector<NodeId>& coarseNodes,
                                            const std::vector<BlockId>& blocks) {
    std::map<NodeId, std::map<BlockId, NodeWeight>> shares;
    for (NodeId node = 0; node < blocks.size(); ++node)
        shares[coarseNodes[node]][blocks[node]] += graph.nodeWeight(node);
    const auto roundedBlockOf = [&](NodeId node) {
        const auto& own = shares[coarseNodes[node]];
        return std::max_element(own.begin(), own.end(), [](auto a, auto b) { return a.second < b.second; })->first;
    };
    EdgeWeight cut = 0;
    graph.forEachEdge(
        [&](const Edge& edge) { cut += roundedBlockOf(edge.u) != roundedBlockOf(edge.v) ? edge.weight : 0; });
    const auto straddling = std::count_if(shares.begin(), shares.end(), [](auto own) { return own.second.size() > 1; });
    return {cut, static_cast<NodeId>(straddling)};
}

std::string sentencesOf(const Trace& trace, const Diagnosis& diagnosis) {
    const DiagnosisReport report = reportDiagnosis(trace, diagnosis);
    return concat(report.verdict, ' ', report.caution, ' ', report.evidence, ' ', report.conflict, ' ', report.advice);
}

}  // namespace

class DiagnosingTest : public QObject {
    Q_OBJECT

    /// Each run that misses the halves must be blamed on that phase, and the offered sweep must then do better.
    static void expectFault(const Graph& graph, const std::string& settings, Verdict verdict,
                            const std::string& option) {
        const std::vector<BlockId> best = halves(graph.nodeCount());
        int worseRuns = 0;
        for (int seed = 1; seed <= 8; ++seed) {
            const auto trace = record(graph, concat(settings, " k=2 seed=", seed));
            const Diagnosis diagnosis = diagnose(trace, best);
            if (diagnosis.cut == diagnosis.referenceCut) continue;
            QVERIFY2(diagnosis.verdict == verdict, sentencesOf(*trace, diagnosis).c_str());
            QCOMPARE(diagnosis.firstConflict.has_value(), verdict != Verdict::InitialPartition);
            if (++worseRuns > 1) continue;
            const DiagnosisTest test = reportDiagnosis(*trace, diagnosis).test.value();
            QCOMPARE(test.option, option);
            const auto runs = runExperiment(graph, {sweep(trace->parameters().options, test.option, test.values)});
            QCOMPARE(runs.front().cut, diagnosis.cut);
            QVERIFY(2 * (runs.back().cut - diagnosis.referenceCut) < diagnosis.cut - diagnosis.referenceCut);
        }
        QVERIFY(worseRuns >= 4);
    }

private Q_SLOTS:
    void coarseningIsAtFaultWhereItMergesAllAlongTheCut() {
        expectFault(cliquesWithHeavyRungs(), "fast coarsest-per-block=16 alpha=0 beta=0", Verdict::Coarsening,
                    "coarsest-per-block");
    }

    void theInitialPartitionIsAtFaultWhereTheCutSurvives() {
        expectFault(ringOfCliques(), "fast initial=random coarsest-per-block=8 trial-factor=0 alpha=0 beta=0",
                    Verdict::InitialPartition, "initial");
    }

    void refinementIsAtFaultWhereTheBoundaryStaysRagged() {
        for (const char* preset : {"fast", "classic"})
            expectFault(longGrid(), concat(preset, " refinement=none"), Verdict::Refinement, "refinement");
    }

    void levelsAndConflictsAreAsDefined() {
        std::vector<std::shared_ptr<const Trace>> traces{runWithTrials()};
        for (std::uint64_t seed = 0; seed < 24; ++seed)
            traces.insert(traces.end(), {variedRun(seed), randomClusterTrace(seed)});
        for (const std::string& method : allMethods()) traces.push_back(variedRunOf(method, 1));
        Random random(1);
        std::set<Verdict> verdicts;
        for (const std::shared_ptr<const Trace>& trace : traces) {
            const std::vector<NaiveSnapshot> snapshots = naiveSnapshots(*trace);
            const BlockId k = trace->parameters().k();
            std::vector<BlockId> blocks = partitionWithScotch(trace->graph(), {.k = k});
            blocks[random.below(trace->graph().nodeCount())] = k - 1;
            const Diagnosis diagnosis = diagnose(trace, blocks);
            verdicts.insert(diagnosis.verdict);
            QCOMPARE(diagnosis.firstConflict ? std::optional(diagnosis.firstConflict->event) : std::nullopt,
                     naiveFirstConflict(*trace, snapshots, blocks));
            for (const LevelComparison& level : diagnosis.levels) {
                const NaiveSnapshot& naive = snapshots[level.position + 1];
                QCOMPARE(level.cut, naive.cut);
                QCOMPARE(std::set(naive.coarseNodes.begin(), naive.coarseNodes.end()).size(), level.nodeCount);
                QCOMPARE(std::pair(level.roundedCut, level.straddlingNodes),
                         naiveRounding(trace->graph(), naive.coarseNodes, blocks));
            }
            if (diagnosis.blamesPhase())
                QCOMPARE(diagnosis.coarsest.initialCut, snapshots[diagnosis.coarsest.position + 1].cut);
            VERIFY_EMPTY(jargonIn(sentencesOf(*trace, diagnosis)));
        }
        QVERIFY(verdicts.contains(Verdict::InitialPartition) && verdicts.contains(Verdict::NotBetter));
    }

    void aLosingTrialHasNoConflict() {
        std::vector<std::string> lines = handTraceLines();
        lines[13] = R"({"type":"contract","u":1,"v":3,"rating":1})";
        lines[14] = R"({"type":"initial","blocks":[[1,0],[2,1],[4,0],[5,0]],"cut":4})";
        lines[15] = R"({"type":"uncontract","u":1,"v":3})";
        lines[16] = R"({"type":"trial_end","trial":1,"cut":4})";
        const auto trace = parseLines(lines).trace;
        QVERIFY(trace->index.hasEnd && !findFirstConflict(*trace, std::vector<BlockId>{0, 0, 1, 1, 1, 1}));
        QCOMPARE(findFirstConflict(*trace, std::vector<BlockId>{0, 1, 1, 1, 1, 1})->event, 2);
    }

    void whatCannotBeComparedBlamesNoPhase() {
        const Graph grid = longGrid();
        const auto trace = record(grid, "fast k=2 refinement=none");
        std::vector<BlockId> blocks = halves(grid.nodeCount());
        const auto bare = traceOfPartition(trace->input, {}, Replay(trace, INT64_MAX).state().inputBlocks(), "a.part");
        QCOMPARE(diagnose(bare, blocks).verdict, Verdict::NoHistory);
        QCOMPARE(diagnose(Recorder::branchFrom(*trace, 100).trace(), blocks).verdict, Verdict::Unfinished);
        QCOMPARE(diagnose(record(grid, "fast k=4"), blocks).verdict, Verdict::OtherBlockCount);
        std::fill(blocks.begin() + 24, blocks.end(), 1);
        VERIFY_CONTAINS(sentencesOf(*trace, diagnose(trace, blocks)), "B exceeds the maximum block weight of A");
        blocks[0] = 2;
        QCOMPARE(diagnose(trace, blocks).verdict, Verdict::OtherBlockCount);
    }
};

QTEST_GUILESS_MAIN(DiagnosingTest)
#include "diagnosis_test.moc"
