#include "trace/replay/replay.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/random.h"
#include "base/text.h"
#include "engine/engine.h"
#include "graph/generators/generators.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "trace/query/key_frames.h"
#include "trace/query/navigation.h"
#include "trace/record/recorder.h"
#include "trace/replay/level_graph.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Whether each event lies in a trial that lost, from the events alone.
std::vector<bool> losingEvents(const std::vector<Event>& events) {
    std::vector<bool> lost(events.size());
    std::vector<std::ptrdiff_t> marks;
    for (std::ptrdiff_t i = 0; i < std::ssize(events); ++i) {
        if (events[i].is<TrialBegin>()) marks.push_back(i);
        if (!events[i].is<TrialChoose>()) continue;
        const std::ptrdiff_t second = marks.back();
        const std::ptrdiff_t first = marks[marks.size() - 2];
        marks.resize(marks.size() - 2);
        const bool firstWins = events[i].as<TrialChoose>()->winner == 0;
        std::fill(lost.begin() + (firstWins ? second : first), lost.begin() + (firstWins ? i : second), true);
    }
    return lost;
}

/// Where each stride should stop, from the events alone.
std::map<Stride, std::vector<EventIndex>> naiveStops(const std::vector<Event>& events) {
    const auto kindOf = [](const Event& event) {
        if (event.is<Contract>() || event.is<TrialBegin>()) return 0;
        return event.is<CoarseningEnd>() || event.is<Attempts>() || event.is<Initial>() ? 1 : 2;
    };
    std::map<Stride, std::vector<EventIndex>> stops;
    int kind = -1;
    EdgeWeight lowest = 0;
    EventIndex best = kNoEvent;
    for (EventIndex i = 0; i < std::ssize(events); ++i) {
        const Event& event = events[i];
        const int before = kind;
        if (!event.is<Reassign>() && !event.is<End>()) kind = kindOf(event);
        const bool turns = kind != before || event.is<TrialBegin>() || event.is<TrialChoose>();
        if (turns) stops[Stride::Phase].push_back(i - 1);
        if (turns || event.pair() != nullptr) stops[Stride::Level].push_back(i - 1);
        stops[Stride::Event].push_back(i - 1);
        if (event.is<SearchBegin>()) {
            stops[Stride::SearchStart].push_back(i);
            lowest = event.cut;
            best = kNoEvent;
        } else if (event.is<Move>() && event.cut < lowest) {
            lowest = event.cut;
            best = i;
        } else if (event.is<SearchEnd>()) {
            stops[Stride::Search].push_back(i);
            if (best != kNoEvent) stops[Stride::Improvement].push_back(best);
        }
    }
    for (const Stride stride : {Stride::Event, Stride::Level, Stride::Phase})
        stops[stride].push_back(std::ssize(events) - 1);
    return stops;
}

std::string firstWrongSeek(const std::shared_ptr<const Trace>& trace, const std::vector<EventIndex>& targets) {
    const std::vector<NaiveSnapshot> snapshots = naiveSnapshots(*trace);
    Replay replay(trace);
    for (const EventIndex target : targets) {
        const EventIndex from = replay.position();
        replay.seek(target);
        if (replay.position() != target || snapshotOf(replay.state()) != snapshots[target + 1])
            return concat("from ", from, " to ", target);
    }
    return {};
}

std::vector<EventIndex> allPairs(const std::vector<EventIndex>& positions) {
    std::vector<EventIndex> targets;
    for (const EventIndex from : positions) {
        for (const EventIndex to : positions) targets.insert(targets.end(), {from, to});
    }
    return targets;
}

}  // namespace

class ReplayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Long enough for checkpoints, many of them within trials.
    void farJumpsStartFromCheckpoints() {
        const auto trace = record(generateGrid(1600, 1).graph, "strong k=6 coarsest-per-block=4 attempts=1 alpha=64");
        QVERIFY2(trace->events.size() > 100'000, concat(trace->events.size()).c_str());
        Random random(1);
        std::map<EventIndex, NaiveSnapshot> expected;
        std::vector<EventIndex> targets(300);
        for (EventIndex& target : targets)
            expected[target = random.below(static_cast<std::uint32_t>(trace->events.size()))];
        NaiveState naive(trace->graph(), 6);
        forEachEvent(trace->events, {}, [&](EventIndex index, const Event& event) {
            naive.apply(event);
            if (expected.contains(index))
                expected[index] = {naive.coarseNodes(), naive.blocks(), naive.blockWeights(), naive.cut()};
        });
        Replay replay(trace);
        for (const EventIndex target : targets) {
            replay.seek(target);
            QVERIFY2(snapshotOf(replay.state()) == expected[target], concat("at ", target).c_str());
        }
        RunState state(trace->graph(), 6);
        QVERIFY(trace->index.checkpoints.approach(state, kBeforeStart, trace->lastEvent()) > trace->lastEvent() / 2);
    }

    void seeksFromEveryEventToEveryOther() {
        const auto trace = record(randomGraph(2, 26, Weights::Small),
                                  "k=2 coarsest-per-block=2 trial-factor=2.1 attempts=1 epsilon=0.2 beta=0.5");
        QVERIFY(trace->index.trials.size() >= 7);
        std::vector<EventIndex> positions(trace->events.size() + 1);
        std::iota(positions.begin(), positions.end(), kBeforeStart);
        VERIFY_EMPTY(firstWrongSeek(trace, allPairs(positions)));
    }

    void seeksAtRandomInVariedRuns() {
        for (std::uint64_t seed = 1; seed <= 22; ++seed) {
            const auto trace = variedRun(seed);
            Random random(seed);
            std::vector<EventIndex> targets(300);
            for (EventIndex& target : targets)
                target = kBeforeStart + random.below(static_cast<std::uint32_t>(trace->events.size() + 1));
            VERIFY_EMPTY(firstWrongSeek(trace, targets));
        }
    }

    void leapsOverLongDetours() {
        const auto trace = record(generateGrid(300, 1).graph, "k=2 alpha=inf epsilon=0.9 attempts=1 trial-factor=3");
        const std::vector<EventRange>& detours = trace->index.detours;
        QVERIFY(detours.size() > 3);
        std::vector<EventIndex> positions;
        for (const EventRange& detour : {detours[0], detours[1], detours[detours.size() / 2], detours.back()}) {
            for (const EventIndex offset : {-2, -1, 0, 1})
                positions.insert(positions.end(), {detour.first + offset, detour.last + offset});
        }
        VERIFY_EMPTY(firstWrongSeek(trace, allPairs(positions)));
    }

    void clampsToTheEventsThatThereAre() {
        Replay replay(runWithTrials(), INT64_MAX);
        QCOMPARE(replay.position(), runWithTrials()->lastEvent());
        replay.seek(-99);
        QCOMPARE(replay.position(), kBeforeStart);
    }

    void followsARecordingAsItGrows() {
        const auto whole = runWithTrials();
        const std::vector<NaiveSnapshot> snapshots = naiveSnapshots(*whole);
        Recorder recorder(whole->input, whole->header);
        Replay replay(recorder.trace());
        for (std::size_t chunk = 0; chunk < whole->events.chunkCount(); ++chunk) {
            recorder.append(whole->events.chunk(chunk));
            for (const EventIndex target : {recorder.trace()->lastEvent(), recorder.trace()->lastEvent() / 2}) {
                replay.seek(target);
                QVERIFY(snapshotOf(replay.state()) == snapshots[target + 1]);
            }
        }
    }

    void buildsTheGraphOfALevel() {
        const auto trace = runWithTrials();
        NaiveState naive(trace->graph(), trace->parameters().k());
        EventReader reader(trace->events);
        Replay replay(trace);
        for (EventIndex index = 0; index <= trace->lastEvent(); ++index) {
            naive.apply(reader[index]);
            if (index % 97 != 0) continue;
            replay.seek(index);
            const CoarseGraph level = buildCoarseGraph(replay.state());
            NaiveLevel built;
            NaiveLevel asked;
            for (NodeId place = 0; place < level.graph.nodeCount(); ++place) {
                const NodeId name = level.names[place];
                built.weights[name] = level.graph.nodeWeight(place);
                level.graph.forEachNeighbour(
                    place, [&](NodeId other, EdgeWeight weight) { built.edges[name][level.names[other]] = weight; });
                for (const Edge& edge : coarseEdges(replay.state(), name)) asked.edges[name][edge.v] = edge.weight;
            }
            const NaiveLevel expected = naive.level();
            QVERIFY(built.weights == expected.weights && built.edges == expected.edges &&
                    asked.edges == expected.edges);
        }
    }

    void stridesGoToTheNextStopEitherWay() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        const std::vector<bool> lost = losingEvents(events);
        for (const bool skipsLosers : {false, true}) {
            Navigator navigator(*trace, skipsLosers);
            for (auto [stride, stops] : naiveStops(events)) {
                std::erase_if(stops, [&](EventIndex stop) { return skipsLosers && stop >= 0 && lost[stop]; });
                for (EventIndex from = kBeforeStart; from <= trace->lastEvent(); ++from) {
                    const auto next = std::upper_bound(stops.begin(), stops.end(), from);
                    const auto previous = std::upper_bound(stops.rbegin(), stops.rend(), from, std::greater<>());
                    QCOMPARE(navigator.step(from, stride, Direction::Forward).value_or(kNoEvent),
                             next == stops.end() ? kNoEvent : *next);
                    QCOMPARE(navigator.step(from, stride, Direction::Backward).value_or(kNoEvent),
                             previous == stops.rend() ? kNoEvent : *previous);
                }
            }
        }
    }

    void halvingHalvesAndDoublesTheNodeCount() {
        const auto trace = record(generateDelaunay(3200, 1).graph, "k=2 trial-factor=0 attempts=1");
        Navigator navigator(*trace, false);
        const auto countsFrom = [&](EventIndex start, Direction direction) {
            std::vector<NodeId> counts;
            for (std::optional<EventIndex> at = start; at; at = navigator.step(*at, Stride::Halving, direction))
                counts.push_back(navigator.nodeCountAt(*at));
            return counts;
        };
        QCOMPARE(
            countsFrom(kBeforeStart, Direction::Forward),
            (std::vector<NodeId>{3200, 1600, 800, 400, 200, 100, 50, 40, 40, 80, 160, 320, 640, 1280, 2560, 3200}));
        QCOMPARE(
            countsFrom(trace->lastEvent(), Direction::Backward),
            (std::vector<NodeId>{3200, 1600, 800, 400, 200, 100, 50, 40, 40, 80, 160, 320, 640, 1280, 2560, 3200}));
    }

    void findsALevelInTheSameKindOfPhase() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        const std::vector<bool> lost = losingEvents(events);
        const NodeId nodes = trace->graph().nodeCount();
        Navigator navigator(*trace, true);
        for (NodeId level = 1; level < 175; ++level) {
            const EventIndex down = navigator.findLevel(0, level).value_or(0);
            const EventIndex up = navigator.findLevel(trace->lastEvent(), level).value_or(0);
            QVERIFY(events[down].nodeCount == nodes - level && events[down].cut == kNoCut && !lost[down]);
            QVERIFY(events[up].nodeCount == nodes - level && events[up].cut != kNoCut && !lost[up]);
        }
        QCOMPARE(navigator.findLevel(5, 0).value_or(0), kBeforeStart);
        QVERIFY(!navigator.findLevel(0, nodes - 2));
        QVERIFY(!navigator.findLevel(0, nodes + 2));
    }

    void keyFramesFollowTheWinnersDownAndUp() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        const std::vector<bool> lost = losingEvents(events);
        const std::vector<EventIndex> frames = chooseKeyFrames(*trace, {kBeforeStart, trace->lastEvent()}, 40);
        QVERIFY(frames.size() >= 32 && frames.size() <= 48);
        QVERIFY(frames.front() == kBeforeStart && frames.back() == trace->lastEvent());
        int initials = 0;
        for (std::size_t i = 2; i < frames.size(); ++i) {
            QVERIFY(frames[i] > frames[i - 1] && !lost[frames[i]]);
            const double ratio = 1.0 * events[frames[i]].nodeCount / events[frames[i - 1]].nodeCount;
            QVERIFY(ratio > 0.75 && ratio < 1.33);
            if (events[frames[i]].is<Initial>()) ++initials;
        }
        QCOMPARE(initials, 1);
        QCOMPARE(chooseKeyFrames(*trace, {10, 14}, 40), (std::vector<EventIndex>{10, 11, 12, 13, 14}));
        QCOMPARE(chooseKeyFrames(*trace, {10, 10}, 40), (std::vector<EventIndex>{10}));
    }

    void aRecordingOverItsBudgetKeepsWhatItHas() {
        const auto whole = runWithTrials();
        Recorder recorder(whole->input, whole->header, whole->events.byteCount() / 2);
        const Observer observer = [&](EventChunk&& chunk) { recorder.append(std::move(chunk)); };
        VERIFY_CONTAINS(
            errorOf<BudgetExceeded>([&] { partitionGraph(whole->graph(), whole->parameters(), {observer}); }),
            "memory budget");
        const auto part = recorder.trace();
        QVERIFY(part->events.size() > 0 && !part->index.hasEnd);
        QVERIFY(textOf(*whole).starts_with(textOf(*part)));
        VERIFY_EMPTY(firstWrongSeek(part, {part->lastEvent(), 3, part->lastEvent() - 1}));
    }
};

QTEST_GUILESS_MAIN(ReplayTest)
#include "replay_test.moc"
