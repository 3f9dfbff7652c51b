#include <numeric>
#include <set>

#include "base/random.h"
#include "base/text.h"
#include "compare/sides.h"
#include "explain/narration.h"
#include "explain/refinement/flow/flow_picture.h"
#include "graph/flow/flow_network.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "support/wording.h"
#include "trace/check/check_trace.h"
#include "trace/files/jsonl.h"
#include "trace/query/cycle_records.h"
#include "trace/query/v_cycles.h"
#include "trace/query/work.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// The lowest cut of all ways to put the free nodes into the blocks 0 and 1.
EdgeWeight lowestCutByTrying(const Graph& graph, std::vector<BlockId> blocks, std::span<const NodeId> free) {
    EdgeWeight lowest = INT64_MAX;
    for (unsigned sides = 0; sides < 1U << free.size(); ++sides) {
        for (std::size_t i = 0; i < free.size(); ++i) blocks[free[i]] = sides >> i & 1U;
        lowest = std::min(lowest, cutWeight(graph, blocks));
    }
    return lowest;
}

/// The highest gain of all ways to put these nodes into the step's two blocks.
Gain bestGainByTrying(const NaiveState& state, const FlowStep& step, const std::vector<NodeId>& corridor) {
    Gain best = 0;
    for (unsigned sides = 0; sides < 1U << corridor.size(); ++sides) {
        std::map<NodeId, BlockId> moves;
        for (std::size_t i = 0; i < corridor.size(); ++i) moves[corridor[i]] = step.blocks[sides >> i & 1U];
        best = std::max(best, state.gainOf(moves));
    }
    return best;
}

std::shared_ptr<const Trace> meshRun() {
    static const auto trace = record(generateDelaunay(600, 3).graph, "best k=6 cycles=3 coarsest-per-block=10");
    return trace;
}

/// What the checker finds once the first `old` in the text is replaced.
std::string violationWith(const std::string& old, const std::string& replacement) {
    std::string text = textOf(*meshRun());
    text.replace(text.find(old), old.size(), replacement);
    return firstViolation(*parseTrace("edited.jsonl", text).trace);
}

}  // namespace

class FlowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyCutThatTheNetworkOffersIsAMinimumOneAlsoAfterNarrowing() {
        for (std::uint64_t seed = 1; seed <= 150; ++seed) {
            const Graph graph = randomGraph(seed, 16, static_cast<Weights>(seed % 5), seed % 3 == 0);
            std::vector<NodeId> corridor = Random(seed).permutation(16);
            std::vector<BlockId> blocks(16, 0);
            for (NodeId i = 0; i < 16; ++i) blocks[corridor[i]] = i % 2;
            corridor.resize(10);
            FlowNetwork network(graph);
            network.build(corridor, blocks, 0, 1);
            EdgeWeight outside = 0;
            graph.forEachEdge([&](const Edge& edge) {
                const bool isInside = std::ranges::count(corridor, edge.u) + std::ranges::count(corridor, edge.v) > 0;
                outside += !isInside && blocks[edge.u] != blocks[edge.v] ? edge.weight : 0;
            });
            for (NodeId width = 10; width > 3; --width) {
                const EdgeWeight lowest = lowestCutByTrying(graph, blocks, std::span(corridor).first(width));
                QCOMPARE(outside + network.maximize(), lowest);
                std::vector<BlockId> sides = blocks;
                for (NodeId place = 0; place < 10; ++place)
                    sides[corridor[place]] = network.sideOf(place) == FlowNetwork::Side::Source ? 0 : 1;
                std::set<EdgeWeight> cuts{cutWeight(graph, sides)};
                network.forEachGroupBetween([&](std::span<const NodeId> places) {
                    for (const NodeId place : places) sides[corridor[place]] = 0;
                    cuts.insert(cutWeight(graph, sides));
                });
                QVERIFY(cuts == std::set{lowest});
                network.absorb(width - 1,
                               blocks[corridor[width - 1]] == 0 ? FlowNetwork::Side::Source : FlowNetwork::Side::Sink);
            }
        }
    }

    void noWayThroughAShownCorridorBeatsItsMinimumCut() {
        std::set<FlowVerdict> verdicts;
        for (std::uint64_t seed = 1; seed <= 25; ++seed) {
            const auto trace = variedRunOf("best cycles=3", seed);
            NaiveState naive(trace->graph(), trace->parameters().k());
            for (Moment moment(trace, 0); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                naive.apply(moment.event());
                const std::optional<FlowPicture> picture = flowPictureAt(moment);
                if (!picture || !moment.isIn<MinimumCutSpan>()) continue;
                const FlowStep step = flowStepAt(*trace, moment.position()).value();
                std::vector<NodeId> corridor;
                for (NodeId node = 0; node < picture->parts.size(); ++node) {
                    const FlowPicture::Part part = picture->parts[node];
                    if (part == FlowPicture::Part::SourceCorridor || part == FlowPicture::Part::SinkCorridor)
                        corridor.push_back(node);
                }
                QCOMPARE(corridor.size(), std::size_t{step.widths[0]} + step.widths[1]);
                const auto weightOf = [](const std::vector<Edge>& edges) {
                    return std::accumulate(edges.begin(), edges.end(), EdgeWeight{0},
                                           [](EdgeWeight sum, Edge edge) { return sum + edge.weight; });
                };
                QCOMPARE(weightOf(picture->oldBoundary), step.boundary);
                QCOMPARE(weightOf(picture->newBoundary), step.flow);
                if (corridor.size() > 8) continue;
                QCOMPARE(step.boundary - step.flow, bestGainByTrying(naive, step, corridor));
                verdicts.insert(step.verdict);
            }
        }
        QVERIFY(verdicts.size() >= 3);
    }

    void theCheckerRecomputesCorridorFlowAndVerdict() {
        VERIFY_EMPTY(firstViolation(*meshRun()));
        VERIFY_EMPTY(violationWith("\"flow\":", "\"flow\": "));
        VERIFY_CONTAINS(violationWith("\"flow\":", "\"flow\":1"), "the maximum flow between the blocks");
        VERIFY_CONTAINS(violationWith("\"boundary\":", "\"boundary\":1"), "the old boundary between the blocks");
        VERIFY_CONTAINS(violationWith("\"source_width\":", "\"source_width\":9999"), "more nodes than it can reach");
        VERIFY_CONTAINS(violationWith("\"source_block\":", "\"source_block\":7"),
                        "'source_block' is missing or cannot be used");
        VERIFY_CONTAINS(violationWith("\"overload\",", "\"no_gain\","), "given as no_gain, but it is overload");
        VERIFY_CONTAINS(violationWith("\"smaller\",\"changes\":", "\"smaller\",\"changes\":\"\",\"x\":"),
                        "but a minimum cut weighs");
    }

    void aCombiningCycleKeepsTheCutEdgesOfBothTrialsAndLosesNothing() {
        for (std::uint32_t cycles = 1; cycles <= 8; ++cycles) {
            const auto trace = record(randomGraph(cycles, 150, Weights::Unit), concat("best k=3 cycles=", cycles));
            const std::vector<SpanId> spans = findCycleSpans(*trace);
            QCOMPARE(spans.size(), cycles);
            QCOMPARE(findCycles(*trace).size(), cycles);
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
            for (std::size_t i = 0; i < spans.size(); ++i) {
                const SpanRecord& span = trace->index.spans[spans[i]];
                const CycleRecord cycle = cycleRecordAt(*trace, span.begin).value();
                QCOMPARE(cycle.number, i + 1);
                QVERIFY(states[span.end + 1].cut >= trace->index.last.cut);
                if (cycle.role != CycleRole::Combining) continue;
                for (const TrialId child : trace->index.trials[trace->index.trialAt(span.begin)].children) {
                    const NaiveSnapshot& parent = states[trace->index.trials[child].end + 1];
                    QVERIFY(states[span.end + 1].cut <= parent.cut);
                    for (EventIndex event = span.begin; event <= span.end; ++event) {
                        for (NodeId node = 0; node < 150; ++node)
                            QCOMPARE(parent.blocks[states[event + 1].coarseNodes[node]], parent.blocks[node]);
                    }
                }
            }
        }
    }

    void theThreadCountChangesNoEvent() {
        const auto input = asInput(generateDelaunay(1500, 2).graph);
        for (const char* settings :
             {"best k=5", "best k=2 cycles=4 cycle-kind=restart", "best k=4 cycles=5 connected=yes"}) {
            const auto textWith = [&](unsigned threads) {
                return textOf(*recordRun(input, optionsOf(settings), {.threads = threads}));
            };
            QVERIFY(textWith(1) == textWith(4));
        }
    }

    void eachPresetCutsAMeshWell() {
        // Each bound lies a little above the worst of five seeds.
        const auto input = asInput(generateDelaunay(10'000, 1).graph);
        for (const auto& [settings, most] : std::map<std::string, EdgeWeight>{{"classic k=8", 790},
                                                                              {"fast k=8", 720},
                                                                              {"strong k=8", 695},
                                                                              {"best k=8", 668},
                                                                              {"spectral", 235},
                                                                              {"flat-fm", 350},
                                                                              {"kernighan-lin", 600}}) {
            const RunParameters parameters = resolveOptions(input->graph, optionsOf(settings));
            const std::vector<BlockId> blocks = partitionGraph(input->graph, parameters).blocks;
            const PartitionMetrics metrics = measurePartition(input->graph, blocks, parameters.k());
            QVERIFY2(metrics.cut <= most && parameters.limits.overload(metrics.blockWeights) == 0,
                     concat(settings, ": ", metrics.cut).c_str());
        }
    }

    void workAddsUpToWhatTheCyclesWon() {
        const auto trace = record(generateDelaunay(600, 3).graph, "best k=3 cycles=3 cycle-kind=refine epsilon=0.1");
        QCOMPARE(trace->index.totals.reassignments, 0U);
        const WorkSummary work = summarizeWork(*trace);
        QVERIFY(work.flows.gain > 0 && work.total.gain > 0);
        QCOMPARE(work.flows.gain + work.total.gain,
                 Moment(trace, trace->index.trials[0].initial).state().cut() - trace->index.last.cut);
    }

    void everyEventHasItsOwnWordsAndALitLine() {
        std::string all;
        for (Moment moment(meshRun()); moment.position() < meshRun()->lastEvent(); moment.seek(moment.position() + 1)) {
            if (moment.event().is<Move, Rollback>()) continue;
            const std::string caption = narrate(moment);
            VERIFY_EMPTY(jargonIn(caption + queuesAt(moment).verdict));
            QVERIFY2(caption.find("The span") == std::string::npos, caption.c_str());
            QVERIFY(std::ranges::any_of(pseudocodeAt(moment),
                                        [](const CodeLine& line) { return line.values.has_value(); }));
            all += caption;
        }
        for (const char* words :
             {"is the source", "The corridor narrows", "It is accepted: it is smaller by", "It is rejected: block",
              "a minimum cut already", "Cycle 3 of 3 combines two partitions"})
            QVERIFY2(all.find(words) != std::string::npos, words);
    }
};

QTEST_GUILESS_MAIN(FlowTest)
#include "flow_test.moc"
