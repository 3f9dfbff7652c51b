#include <set>

#include "base/text.h"
#include "explain/gain_buckets.h"
#include "explain/narration.h"
#include "explain/summaries.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "support/wording.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// All that is said at a moment.
std::string allWordsAt(const Moment& moment) {
    std::string text = narrate(moment) + queuesAt(moment).verdict + describePhase(moment.trace(), moment.position());
    for (const CodeLine& line : pseudocodeAt(moment)) text += line.text + line.values.value_or("");
    return moment.position() < 0 ? text : text + summarize(moment.trace(), moment.position(), moment.event());
}

}  // namespace

class ExplainTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void captionsGiveTheNumbersOfTheTrace() {
        const auto trace = parseLines(clusterTraceLines()).trace;
        const std::map<EventIndex, std::string> captions{
            {kBeforeStart, "into 2 blocks of weight at most 4 and 5,"},
            {0, "Level 1: 2 pairs of nodes merge at once, which takes the graph from 6 to 4 nodes."},
            {2, "projected to level 0, from 4 to 6 nodes. Each member gets its cluster's block, so the cut stays 6."},
            {3,
             "The span “swap pass” begins, at a cut of 6. Within it, the blocks may weigh at most 3. Its data: round = "
             "1."},
            {4,
             "Node 1 moves from block 0 to 1 while node 5 moves from block 1 to 0, with gain +2 in all, so the cut "
             "falls to 4;"},
            {5, "ends after 1 event. It took the cut from 6 to 4."},
            {7, "Its data: queue = “left”, Size = 3."},
            {11, "its reason is “timeout”. It keeps 2 moves, which lowered the cut from 4 to 1."},
            {13,
             "2 clusters of up to 3 nodes merge at once, which takes the graph from 6 to 3 nodes. Each cluster lies "
             "within one block"},
            {16, "each block is within its maximum weight."}};
        for (const auto& [position, caption] : captions) VERIFY_CONTAINS(narrate(Moment(trace, position)), caption);
        QCOMPARE(describePhase(*trace, 12), std::string("Coarsening, in “V-cycle”"));
        VERIFY_CONTAINS(queuesAt(Moment(trace, 6)).verdict,
                        "the best move that fits is node 6 to block 0 with gain +2. The next event moves node 6");
    }

    void nothingIsSaidOfAMethodThatDidNotRun() {
        const std::vector<std::string> ofNLevel{
            "Scotch", "rating", "α", "eligible", "tie-break", "maximum node weight", "search(u, v)"};
        // A phrase that the n-level method does not use either could never be found below.
        const auto nLevel = runWithTrials();
        std::set<std::string> unsaid(ofNLevel.begin(), ofNLevel.end());
        for (Moment moment(nLevel); !unsaid.empty() && moment.position() < nLevel->lastEvent();
             moment.seek(moment.position() + 1)) {
            const std::string text = allWordsAt(moment);
            std::erase_if(unsaid, [&](const std::string& word) { return text.find(word) != std::string::npos; });
        }
        QVERIFY2(unsaid.empty(), unsaid.empty() ? "" : unsaid.begin()->c_str());

        std::vector traces{readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-2-metis.lvt").trace};
        for (std::uint64_t seed = 1; seed <= 25; ++seed) traces.push_back(randomClusterTrace(seed));
        for (const auto& trace : traces) {
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                const std::string text = allWordsAt(moment);
                for (const std::string& word : ofNLevel) QVERIFY2(text.find(word) == std::string::npos, text.c_str());
                QCOMPARE(text.find("METIS") != std::string::npos, trace->header.method == Method::Metis);
            }
        }
    }

    void queuesLeaveOutTheBlocksThatTakeNoPartInASpan() {
        const auto trace =
            parseLines({R"({"version":2,"k":3,"graph":{"node_weights":[1,1,1,1],"edges":[[1,2],[2,3],[3,4,5]]}})",
                        R"({"type":"initial","blocks":[[1,0],[2,1],[3,1],[4,2]]})",
                        R"({"type":"span_begin","name":"0|1","limits":[3,3,null]})"})
                .trace;
        VERIFY_CONTAINS(queuesAt(Moment(trace, 0)).verdict, "the best move that fits is node 4 to block 1");
        VERIFY_CONTAINS(queuesAt(Moment(trace, 1)).verdict, "the best move that fits is node 1 to block 1");
    }

    void aSearchThatGivesTheReasonOfAReassignmentIsStillNoMove() {
        std::string text = textOf(*runWithTrials());
        const std::string reason = R"("reason":"rule")";
        text.replace(text.find(reason), reason.size(), R"("reason":"by_hand")");
        const auto trace = parseTrace("edited.jsonl", text).trace;
        const auto search = std::find_if(trace->index.searches.begin(), trace->index.searches.end(),
                                         [](const SearchRecord& record) { return record.reason == Reason::ByHand; });
        QVERIFY(search != trace->index.searches.end());
        for (const CodeLine& line : pseudocodeAt(Moment(trace, search->end)))
            QVERIFY(line.values.value_or("").find("→ block") == std::string::npos);
    }

    void storedRunsOfTheTextbookMethodsKeepTheirCaptions() {
        const auto captionAt = [](const char* name, EventIndex position) {
            return narrate(
                Moment(readTrace(concat(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/", name)).trace, position));
        };
        VERIFY_CONTAINS(captionAt("version-2-classic.lvt", 0), "Heavy-edge matching finds 8 pairs");
        VERIFY_CONTAINS(captionAt("version-2-classic.lvt", 9), "Block 0 is bisected: block 2 grows");
        VERIFY_CONTAINS(captionAt("version-2-spectral.lvt", 2), "λ₂ = 0.925");
        VERIFY_CONTAINS(captionAt("version-2-spectral.lvt", 14), "Pass 1 of Kernighan–Lin");
    }

    void theBucketsNameTheNextMoveWithItsTrueGain() {
        int predictions = 0;
        for (std::uint64_t seed = 1; seed <= 30; ++seed) {
            const auto trace = variedRunOf(std::array{"flat-fm", "classic", "kernighan-lin"}[seed % 3], seed);
            NaiveState naive(trace->graph(), trace->parameters().k());
            EventReader reader(trace->events);
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                const Event& next = reader[moment.position() + 1];
                if (moment.currentSearch() != nullptr && next.is<Move, Moves>()) {
                    const GainBuckets buckets = gainBucketsAt(moment);
                    if (const auto* swap = next.as<Moves>()) {
                        QVERIFY(buckets.isNext(swap->transfers[0].node, 0) &&
                                buckets.isNext(swap->transfers[1].node, 1));
                    } else {
                        QVERIFY(buckets.isNext(next.node(), next.blockChange()->to));
                        QCOMPARE(rebuildQueues(moment).best.value().node, next.node());
                    }
                    for (const GainBuckets::Column& column : buckets.columns) {
                        const BlockId to = buckets.areDValues ? 1 - column.block : column.block;
                        for (const GainBuckets::Bucket& bucket : column.buckets)
                            QCOMPARE(bucket.gain, naive.gainOf({{bucket.nodes.back().node, to}}));
                    }
                    ++predictions;
                }
                naive.apply(next);
            }
        }
        QVERIFY(predictions > 2000);
    }

    void onlyThePhasesThatRanAreNamedAndInPlainWords() {
        std::uint64_t seed = 0;
        for (const std::string& method : allMethods()) {
            const auto trace = variedRunOf(method, ++seed);
            const TraceHeader& header = trace->header;
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                const std::string text = allWordsAt(moment);
                const auto says = [&](const char* word) { return text.find(word) != std::string::npos; };
                VERIFY_EMPTY(jargonIn(text));
                QVERIFY2(!says("Scotch") || uses(header, InitialKind::Scotch) || header.parameters.packsComponents,
                         text.c_str());
                QVERIFY2(!says("Fiedler") || uses(header, InitialKind::Spectral), text.c_str());
                QVERIFY2(!says("α") || uses(header, RefinerKind::LocalizedFm), text.c_str());
                QVERIFY2(!says("rating") || header.method == Method::NLevel, text.c_str());
            }
        }
    }

    void eachDepartureIsNamedWithItsOptionAndInPlainWords() {
        std::set<std::string> unnamed{"--max-walk inf",     "--search-overload off",   "--set-aside off",
                                      "--two-hop off",      "--spare-light-edges off", "--clustering off",
                                      "--unconstrained off"};
        for (const auto& trace : runsWithDepartures()) {
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                const std::string text = allWordsAt(moment);
                VERIFY_EMPTY(jargonIn(text));
                std::erase_if(unnamed,
                              [&](const std::string& option) { return text.find(option) != std::string::npos; });
            }
        }
        QVERIFY2(unnamed.empty(), unnamed.empty() ? "" : unnamed.begin()->c_str());
    }

    void queuesAndBucketsForetellEachMoveUnderOverloadAndSeveralWeights() {
        std::set<Obstacle> obstacles;
        std::set<std::size_t> shortWeights;
        for (const auto& trace : runsWithDepartures()) {
            EventReader reader(trace->events);
            for (Moment moment(trace); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                if (!moment.event().is<SearchBegin, Move>()) continue;
                const SearchQueues queues = rebuildQueues(moment);
                QCOMPARE(!queues.overloaded.empty(), readOverloads(moment.event().data));
                const auto* next = reader[moment.position() + 1].as<Move>();
                if (next == nullptr) {
                    QVERIFY(!queues.best || moment.currentSearch()->record.reason != Reason::Exhausted);
                    continue;
                }
                QCOMPARE(std::pair(queues.best.value().node, queues.best.value().to), std::pair(next->node, next->to));
                for (const BlockQueue& queue : queues.queues) {
                    obstacles.insert(queue.moves.front().obstacle);
                    shortWeights.insert(queue.moves.front().shortage.value_or(Shortage()).weightNumber);
                }
                if (moment.currentPass() == nullptr) continue;
                const GainBuckets buckets = gainBucketsAt(moment);
                const auto column = std::ranges::find(buckets.columns, next->to, &GainBuckets::Column::block);
                QCOMPARE(column->buckets.front().nodes.front().node, next->node);
            }
        }
        QCOMPARE(obstacles.size(), std::size_t{5});
        QCOMPARE(shortWeights, (std::set<std::size_t>{0, 1, 2, 3}));
    }

    void aBondIsDrawnAsAnEdgeOnlyWhereThereIsOne() {
        std::array<int, 2> counts{};
        for (const auto& trace : runsWithDepartures()) {
            NaiveState naive(trace->graph(), trace->parameters().k());
            for (Moment moment(trace, 0); moment.position() < trace->lastEvent(); moment.seek(moment.position() + 1)) {
                naive.apply(moment.event());
                QCOMPARE(moment.bonds().size(), moment.grouping().size());
                if (moment.bonds().empty()) continue;
                const NaiveLevel level = naive.level();
                for (const auto [u, v, isEdge] : moment.bonds()) {
                    QCOMPARE(isEdge, level.edges.at(u).contains(v));
                    ++counts[isEdge ? 1 : 0];
                }
            }
        }
        QVERIFY(counts[0] > 20 && counts[1] > 20);
    }

    void aKnownMethodLightsALineAtEveryEvent() {
        std::vector traces{runWithTrials(),
                           readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-2-metis.lvt").trace};
        std::ranges::copy(runsWithDepartures(), std::back_inserter(traces));
        for (const std::string& method : allMethods()) traces.push_back(variedRunOf(method, traces.size()));
        for (const auto& trace : traces) {
            Moment moment(trace);
            for (EventIndex position = kBeforeStart; position <= trace->lastEvent(); ++position) {
                moment.seek(position);
                const CodeListing code = pseudocodeAt(moment);
                QVERIFY(std::any_of(code.begin(), code.end(),
                                    [](const CodeLine& line) { return line.values.has_value(); }));
            }
        }
    }
};

QTEST_GUILESS_MAIN(ExplainTest)
#include "explain_test.moc"
