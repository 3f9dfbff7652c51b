#include <QTemporaryDir>
#include <numeric>
#include <set>

#include "base/errors.h"
#include "base/random.h"
#include "base/text.h"
#include "io/files/files.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "trace/query/hits.h"
#include "trace/query/key_frames.h"
#include "trace/query/navigation.h"
#include "trace/query/node_history.h"
#include "trace/query/outline.h"
#include "trace/query/v_cycles.h"
#include "trace/query/work.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr std::uint64_t kSeeds = 150;

std::vector<EventIndex> hitsOf(const Trace& trace, const std::string& condition) {
    const Hits hits = findHits(trace, Condition(condition, trace.index.ownReasons));
    std::vector<EventIndex> events;
    for (EventIndex rank = 0; rank < hits.count(); ++rank) events.push_back(hits.at(rank));
    return events;
}

/// Entry i + 1 is the level after event i.
std::vector<NodeId> naiveLevels(const Trace& trace) {
    NaiveState state(trace.graph(), trace.parameters().k());
    std::vector<NodeId> levels{0};
    forEachEvent(trace.events, {}, [&](EventIndex /*index*/, const Event& event) {
        state.apply(event);
        levels.push_back(static_cast<NodeId>(state.depth()));
    });
    return levels;
}

/// Adds the events under an item in their order. False where the tree does not end.
bool collectLeaves(const Trace& trace, const OutlineItem& item, int depth, std::vector<EventIndex>& events,
                   std::set<SpanId>& spans) {
    if (item.kind == OutlineItem::Kind::Event) events.push_back(item.range.first);
    if (item.kind == OutlineItem::Kind::Span) spans.insert(item.span);
    const std::vector<OutlineItem> parts = partsOf(trace, item);
    return depth < 100 && std::ssize(parts) <= 2 * kMostOutlineParts + 2 &&
           std::all_of(parts.begin(), parts.end(),
                       [&](const OutlineItem& part) { return collectLeaves(trace, part, depth + 1, events, spans); });
}

bool outlineIsWhole(const Trace& trace) {
    std::vector<EventIndex> events;
    std::set<SpanId> spans;
    if (!collectLeaves(trace, {.range = {0, trace.lastEvent()}}, 0, events, spans)) return false;
    std::vector<EventIndex> all(trace.events.size());
    std::iota(all.begin(), all.end(), 0);
    const auto isOutsideSearches = [&](const SpanRecord& span) { return trace.index.searchAt(span.begin) == nullptr; };
    return events == all &&
           std::ssize(spans) == std::count_if(trace.index.spans.begin(), trace.index.spans.end(), isOutsideSearches);
}

}  // namespace

class ClusterReplayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void replayAgreesWithANaiveModelAtEveryPositionFromAnyOther() {
        std::set<EventType> types;
        for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
            const auto trace = randomClusterTrace(seed);
            QVERIFY(trace->index.hasEnd && trace->falseClaims.empty());
            for (const Event& event : eventsOf(*trace)) types.insert(event.type());
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
            const std::vector<NodeId> levels = naiveLevels(*trace);
            QCOMPARE(trace->index.deepestLevel, *std::max_element(levels.begin(), levels.end()));
            Replay replay(trace);
            Random random(seed);
            for (std::size_t visit = 0; visit < 2 * states.size(); ++visit) {
                const std::size_t place =
                    visit < states.size() ? visit : random.below(static_cast<std::uint32_t>(states.size()));
                replay.seek(static_cast<EventIndex>(place) - 1);
                QVERIFY2(snapshotOf(replay.state()) == states[place],
                         concat("seed ", seed, ", position ", replay.position()).c_str());
                QCOMPARE(trace->index.levelAt(replay.position(), replay.state().nodeCount()), levels[place]);
            }
        }
        for (const EventType type :
             {EventType::Coarsen, EventType::Moves, EventType::SpanEnd, EventType::Contract, EventType::TrialChoose})
            QVERIFY(types.contains(type));
    }

    void farJumpsOverHeavyEventsArriveAtTheSameState() {
        // Few events with long lists, so that only their work calls for checkpoints.
        constexpr NodeId kNodes = 6000;
        const auto input = asInput(hubs(0, kNodes, true));
        Recorder recorder(input, {.parameters = resolveOptions(input->graph, {})});
        EventWriter events = recorder.writer();
        std::vector<Assignment> halves;
        for (NodeId node = 0; node < kNodes; ++node) halves.push_back({node, node < kNodes / 2 ? 0U : 1U});
        events.write({Initial{halves, 2}});
        for (NodeId cycle = 0; cycle < 40; ++cycle) {
            // Both halves change sides, between a coarsening and its projection.
            std::vector<Merge> pairs;
            std::vector<Moves::Transfer> transfers;
            for (NodeId node = 0; node < kNodes; node += 2) {
                const Merge pair = (node / 2 + cycle) % 3 == 0 ? Merge{node, node + 1} : Merge{node + 1, node};
                pairs.push_back(pair);
                transfers.push_back({pair.u, (halves[node].block + cycle) % 2, (halves[node].block + cycle + 1) % 2});
            }
            events.write({Coarsen{pairs}});
            events.write({Moves{transfers, 0}});
            events.write({Project{kNodes / 2, {}}});
        }
        events.flush();
        const auto trace = recorder.trace();
        RunState probe(input->graph, 2);
        QVERIFY(trace->index.checkpoints.approach(probe, kBeforeStart, 100) > 80);

        Replay jumping(trace);
        Random random(1);
        for (int jump = 0; jump < 60; ++jump) {
            const EventIndex target = 1 + random.below(120);
            jumping.seek(target);
            const auto swaps = static_cast<BlockId>((target + 1) / 3);
            QCOMPARE(jumping.state().nodeCount(), target % 3 == 0 ? kNodes : kNodes / 2);
            const std::vector<BlockId> blocks = jumping.state().inputBlocks();
            for (const auto [node, block] : halves) QCOMPARE(blocks[node], (block + swaps) % 2);
        }
    }

    void bothFormsKeepEverything() {
        const QTemporaryDir folder;
        for (std::uint64_t seed = 1; seed <= 40; ++seed) {
            const std::string stated = randomClusterText(seed);
            const auto trace = randomClusterTrace(seed);
            const std::string text = textOf(*trace);
            for (const char* name : {"a.lvt", "a.jsonl"}) {
                writeTrace(folder.filePath(name).toStdString(), *trace, {});
                QCOMPARE(textOf(*readTrace(folder.filePath(name).toStdString()).trace), text);
            }
            for (const std::string_view part :
                 {"a \\\"b\\\"", R"("mode":"ü<i>")", R"("reason":"time is up")", R"("name":"Sub <problem>")"}) {
                const auto countIn = [&](const std::string& whole) {
                    return QByteArray::fromStdString(whole).count(QByteArrayView(part.data(), std::ssize(part)));
                };
                QCOMPARE(countIn(text), countIn(stated));
            }
        }
    }

    void filesOfVersionTwoOpenWhole() {
        const std::string expected = textOf(*parseLines(clusterTraceLines()).trace);
        for (const std::string ending : {".lvt", ".jsonl"}) {
            const TraceFile file = readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-2" + ending);
            QVERIFY(file.warnings.empty() && file.trace->header.claimedChecks.size() == 2);
            QCOMPARE(file.trace->header.limits().maxBlockWeight(1), 5);
            QCOMPARE(textOf(*file.trace).substr(textOf(*file.trace).find('\n')), expected.substr(expected.find('\n')));
        }
        const auto metis = readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-2-metis.lvt").trace;
        QVERIFY(metis->header.method == Method::Metis && metis->index.deepestLevel > 0 && metis->index.hasEnd);
        VERIFY_EMPTY(firstViolation(*metis));
    }

    void aFileOfVersionOneKeepsItsMeaning() {
        const TraceFile file = parseLines(
            {R"({"version":1,"k":2,"limits":7,"checks":3,"graph":{"node_weights":[1,1],"edges":[[1,2]]}})",
             R"({"type":"initial","blocks":[[1,0],[2,1]],"data":5})", R"({"type":"project"})", R"({"type":"end"})"});
        QVERIFY(eventsOf(*file.trace).at(1).is<Other>() && file.trace->index.hasEnd);
        VERIFY_CONTAINS(file.warnings.at(0),
                        "line 3: events of the type 'project' are skipped, since they need \"version\": 3");
        VERIFY_CONTAINS(textOf(*file.trace), R"({"type":"other"})");
    }

    void malformedLinesAreRefusedWithTheirNumber() {
        const std::vector<std::tuple<std::size_t, std::string, std::string>> faults{
            {1, R"({"type":"coarsen","clusters":[1,3]})", "line 2: 'clusters' must be"},
            {1, R"({"type":"coarsen"})", "line 2: "},
            {4, R"({"type":"span_begin"})", "'name'"},
            {4, R"({"type":"span_begin","name":"a","limits":[3]})",
             "line 5: 'limits' has 1 number, but needs one for each of the 2 blocks"},
            {4, R"({"type":"span_begin","name":"a","limits":[3,-1]})", "0 or more"},
            {5, R"({"type":"moves","blocks":[[1]]})", "line 6: 'blocks' must be"},
            {6, R"({"type":"span_end","data":[1]})", "line 7: 'data' must be an object"}};
        for (const auto& [place, line, message] : faults) {
            std::vector<std::string> lines = clusterTraceLines();
            lines[place] = line;
            VERIFY_CONTAINS(errorOf<FileError>([&] { parseLines(lines); }), message);
        }
    }

    void conditionsKnowLevelsDataNamesAndReasons() {
        using Events = std::vector<EventIndex>;
        const auto trace = parseLines(clusterTraceLines()).trace;
        QCOMPARE(hitsOf(*trace, "level == 1"), (Events{0, 1, 13}));
        QCOMPARE(hitsOf(*trace, "type == moves and gain > 1"), Events{4});
        QCOMPARE(hitsOf(*trace, "moves == 3"), (Events{9, 11}));
        QCOMPARE(hitsOf(*trace, "data.round == 1 or data.size * 2 > gain"), (Events{3, 7}));
        QCOMPARE(hitsOf(*trace, "data.queue == left"), Events{7});
        QCOMPARE(hitsOf(*trace, "data.queue != 'right'"), Events{7});
        QCOMPARE(hitsOf(*trace, "data.queue > 0 or data.missing != 1"), Events());
        QCOMPARE(hitsOf(*trace, "name == 'Swap pass'"), Events{3});
        QCOMPARE(hitsOf(*trace, "reason == timeout"), Events{11});
        QCOMPARE(hitsOf(*trace, "reason != rule and reason != \"other words\""), Events{11});
        QCOMPARE(hitsOf(*trace, "involves(3)"), (Events{0, 1, 2, 8, 13, 14}));
        VERIFY_CONTAINS(errorOf<ConditionError>([] { Condition("reason == timeout"); }), "in quotes");
    }

    void stepsFollowLevelsAndSpans() {
        const auto trace = parseLines(clusterTraceLines()).trace;
        Navigator navigator(*trace, false);
        const auto stops = [&](Stride stride) {
            std::vector<EventIndex> found;
            for (auto at = navigator.step(kBeforeStart, stride, Direction::Forward); at;
                 at = navigator.step(*at, stride, Direction::Forward))
                found.push_back(*at);
            return found;
        };
        QCOMPARE(stops(Stride::Level), (std::vector<EventIndex>{0, 1, 12, 13, 16}));
        QCOMPARE(stops(Stride::Span), (std::vector<EventIndex>{3, 5, 12, 15}));
        const std::vector<EventIndex> frames = chooseKeyFrames(*trace, {kBeforeStart, 16}, 8);
        for (const EventIndex level : {0, 2, 13, 14}) QVERIFY(std::count(frames.begin(), frames.end(), level) == 1);

        for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
            const auto random = randomClusterTrace(seed);
            const std::vector<NodeId> levels = naiveLevels(*random);
            for (NodeId level = 0; level <= random->index.deepestLevel; ++level)
                QCOMPARE(
                    levels.at(Navigator(*random, false).findLevel(random->lastEvent() / 2, level).value_or(-2) + 1),
                    level);
        }
    }

    void theOutlineHoldsEachEventOnceAndEachSpan() {
        for (std::uint64_t seed = 1; seed <= kSeeds; ++seed)
            QVERIFY2(outlineIsWhole(*randomClusterTrace(seed)), concat("seed ", seed).c_str());
        QVERIFY(outlineIsWhole(*runWithTrials()));
        std::vector<std::string> many = clusterTraceLines();
        const std::vector<std::string> cycle(many.begin() + 13, many.begin() + 17);
        for (int copy = 0; copy < 900; ++copy) many.insert(many.end() - 1, cycle.begin(), cycle.end());
        QVERIFY(outlineIsWhole(*parseLines(many).trace));
    }

    void theVsHaveTheNodeCountsAndCutsOfTheirLevels() {
        const auto paper = parseLines(clusterTraceLines()).trace;
        const std::vector<CyclePhases> two = findCycles(*paper);
        QCOMPARE(two.size(), std::size_t{2});
        const VCycle first = readCycle(*paper, two[0]);
        QVERIFY(first.down.size() == 1 && first.coarsest.nodeCount == 4 && first.coarsest.cutBefore == 6);
        QVERIFY(first.up.size() == 1 && first.up[0].cutBefore == 6 && first.up[0].cutAfter == 1);
        QVERIFY(cycleAt(*paper, two, 11) == 0 && cycleAt(*paper, two, 13) == 1 &&
                readCycle(*paper, two[1]).coarsest.nodeCount == 3);

        for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
            const auto trace = seed % 10 == 0 ? variedRun(seed) : randomClusterTrace(seed);
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
            const std::vector<NodeId> levels = naiveLevels(*trace);
            for (const CyclePhases& phases : findCycles(*trace)) {
                const VCycle cycle = readCycle(*trace, phases);
                std::vector<LevelVisit> visits = cycle.down;
                visits.push_back(cycle.coarsest);
                visits.insert(visits.end(), cycle.up.begin(), cycle.up.end());
                for (const LevelVisit& visit : visits) {
                    const NaiveSnapshot& state = states[visit.positions.last + 1];
                    QVERIFY(visit.cutAfter == state.cut && visit.level == levels[visit.positions.last + 1]);
                    QCOMPARE(visit.nodeCount, std::set(state.coarseNodes.begin(), state.coarseNodes.end()).size());
                }
                if (seed % 10 != 0) continue;
                QVERIFY(cycle.showsHalvings && cycle.down.at(1).nodeCount == trace->graph().nodeCount() / 2);
                QVERIFY(cycle.up.size() == cycle.down.size() && cycle.up.back().cutAfter == trace->index.last.cut);
                for (std::size_t i = 1; i < cycle.up.size(); ++i)
                    QCOMPARE(cycle.up[i].cutBefore, cycle.up[i - 1].cutAfter);
            }
        }
    }

    void theWorkCountsSimultaneousMovesOnce() {
        // On paper, a swap wins 2 and a search 3, both at 6 nodes.
        const WorkSum sum = summarizeWork(*parseLines(clusterTraceLines()).trace).byNodeCount[3];
        QVERIFY(sum.gain == 5 && sum.searches == 1 && sum.simultaneousMoves == 1);
        std::vector<std::string> lines = clusterTraceLines();
        lines.insert(lines.begin() + 6, R"({"type":"search_end"})");
        lines.insert(lines.begin() + 5, R"({"type":"search_begin"})");
        const WorkSum asSearch = summarizeWork(*parseLines(lines).trace).byNodeCount[3];
        QVERIFY(asSearch.gain == 5 && asSearch.searches == 2 && asSearch.simultaneousMoves == 0);
    }

    void aNodesHistoryEndsInItsBlockAndTheHeatCountsItsMoves() {
        for (std::uint64_t seed = 1; seed <= 60; ++seed) {
            const auto trace = randomClusterTrace(seed);
            const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
            const std::vector<Event> events = eventsOf(*trace);
            const MoveHeat heat = measureHeat(*trace);
            for (NodeId node = 0; node < trace->graph().nodeCount(); node += 3) {
                QCOMPARE(explainNode(*trace, trace->lastEvent(), node).causes.back().block, states.back().blocks[node]);
                std::uint32_t tried = 0;
                for (std::size_t i = 0; i < events.size(); ++i)
                    tried +=
                        events[i].is<Move, Moves>() && states[i].blocks[node] != states[i + 1].blocks[node] ? 1 : 0;
                QCOMPARE(heat.tried[node], tried);
            }
        }
    }
};

QTEST_GUILESS_MAIN(ClusterReplayTest)
#include "cluster_replay_test.moc"
