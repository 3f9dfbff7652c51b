#include "trace/query/condition.h"

#include <tuple>

#include "base/random.h"
#include "base/text.h"
#include "graph/generators/generators.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/sample_runs.h"
#include "trace/query/hits.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::vector<EventIndex> matching(const Trace& trace, const std::string& condition) {
    const Hits hits = findHits(trace, Condition(condition));
    std::vector<EventIndex> events(hits.count());
    for (EventIndex rank = 0; rank < hits.count(); ++rank) events[rank] = hits.at(rank);
    return events;
}

}  // namespace

class ConditionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLongTraceIsSearchedInParts() {
        const auto trace = record(generateGrid(40'000, 1).graph, "k=8 max-walk=inf");
        QVERIFY(trace->events.size() > 400'000);
        const std::string text = "type == move and p > 20 and moves > 30 or type == uncontract";
        Condition condition(text);
        EventValues values(*trace);
        std::vector<EventIndex> inOnePass;
        forEachEvent(trace->events, {}, [&](EventIndex index, const Event& event) {
            values.advanceTo(index, event);
            if (condition.matches(values)) inOnePass.push_back(index);
        });
        QVERIFY(matching(*trace, text) == inOnePass);
    }

    void findsTheEventsOfAKnownRun() {
        const auto trace = parseLines(handTraceLines()).trace;
        const std::vector<std::pair<std::string, std::vector<EventIndex>>> cases{
            {"type == move and gain < 0", {7, 19}},
            {"TYPE = 'Move' && Gain<0", {7, 19}},
            {"move == type", {6, 7, 19}},
            {"cut < 2", {6, 8, 10, 20, 22}},
            {"type == search_end and kept > 0", {9}},
            {"reason == exhausted and moves == 1", {21}},
            {"reason != rule", {9, 21}},
            {"gain != 1", {7, 19}},
            {"event > 18 and not gain == -1", {20, 21, 22}},
            {"u == 5 or v == 2 and type == contract", {0, 2, 12, 17}},
            {"(u == 5 || v == 2) and type == contract", {0, 2, 12}},
            {"node == 3 and from == 0 and to == 1", {7}},
            {"level == 2", {2, 3, 12, 13}},
            {"node_count == 6 and event <= 18", {17, 18}},
            {"lhs / rhs > 0.5 and p * mean * mean == lhs", {7, 19}},
            {"event == 20 - 2 * 3 - 4", {10}},
            {"event == -(1 - 3) * 2.5e+0", {5}},
            {"rating >= 25e-1", {2, 12}},
            {"winner == 0 or trial == 1", {11, 15, 16}},
            {"climbed > 0", {7, 19}},
            {"limit < inf", {5, 18}},
            {"involves(6)", {0, 3, 13, 17}},
            {"involves(3) and !involves(1)", {7, 8}}};
        for (const auto& [condition, events] : cases)
            QVERIFY2(matching(*trace, condition) == events, condition.c_str());
    }

    void comparesWeightsInTheFilesUnits() {
        const auto trace = record(randomGraph(1, 120, Weights::Fractional), "k=3 coarsest-per-block=4 attempts=1");
        const std::vector<Event> events = eventsOf(*trace);
        std::vector<EventIndex> expected;
        for (EventIndex i = 0; i < std::ssize(events); ++i) {
            if (events[i].is<Move>() && events[i].gain() <= -75) expected.push_back(i);
        }
        QVERIFY(!expected.empty());
        QCOMPARE(matching(*trace, "gain <= -0.75"), expected);
    }

    void followsANodeThroughMergesAndTrials() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        const std::vector<NaiveSnapshot> states = naiveSnapshots(*trace);
        for (NodeId node = 0; node < trace->graph().nodeCount(); node += 9) {
            std::vector<EventIndex> expected;
            for (EventIndex i = 0; i < std::ssize(events); ++i) {
                if (states[i].coarseNodes[node] == events[i].node() ||
                    states[i + 1].coarseNodes[node] == events[i].node())
                    expected.push_back(i);
            }
            QCOMPARE(matching(*trace, concat("involves(", node + 1, ") and type != initial and type != search_begin")),
                     expected);
        }
    }

    void errorsPointAtTheirPlace() {
        // The condition, the carets under it, and a part of the message.
        const std::vector<std::tuple<std::string, std::string, std::string>> cases{
            {"", "^", "ends too early"},
            {"gain <", "      ^", "ends too early"},
            {"gian < 0", "^^^^", "is no key"},
            {"type == mvoe", "        ^^^^", "an event type"},
            {"reason == move", "          ^^^^", "a reason"},
            {"type < move", "     ^", "== or != only"},
            {"gain == move", "        ^^^^", "a number"},
            {"gain + 1", "^^^^^^^^", "a comparison"},
            {"cut < 5 and gain", "            ^^^^", "a comparison"},
            {"(cut < 5", "        ^", ")"},
            {"cut < 5)", "       ^", "or the end"},
            {"1 < cut < 5", "        ^", "or the end"},
            {"cut < 1,5", "       ^", "or the end"},
            {"cut < $", "      ^", "a key or a value"},
            {"type == 'move", "        ^", "never closed"},
            {"involves(0)", "         ^", "a node number"},
            {"gain < nan", "       ^^^", "no number"},
            {"gain ≤ 0", "     ^", "or the end"},
            {"type == 'é' or", "        ^^^", "an event type"}};
        for (const auto& [condition, carets, cause] : cases) {
            std::string shown;
            try {
                Condition{condition};
            } catch (const ConditionError& error) {
                shown = error.pointInto(condition) + '\n';
            }
            VERIFY_CONTAINS(shown, cause);
            VERIFY_CONTAINS(shown, concat("\n  ", condition, "\n  ", carets, '\n'));
        }
    }

    void refusesNestingThatWouldOverflowTheStack() {
        for (const char opener : {'(', '-', '!'}) {
            VERIFY_CONTAINS(errorOf<ConditionError>([&] { Condition{std::string(100'000, opener) + "1 < 2"}; }),
                            "too long");
        }
    }

    void hitsAreCountedAndFoundEitherWay() {
        Random random(1);
        Hits hits;
        std::vector<EventIndex> plain;
        for (EventIndex event = 0; event < 2000; event += 1 + random.below(random.below(5) == 0 ? 200 : 3)) {
            hits.add(event);
            plain.push_back(event);
        }
        for (EventIndex event = kBeforeStart; event < 2200; ++event) {
            const auto from = std::lower_bound(plain.begin(), plain.end(), event);
            const auto past = std::upper_bound(plain.begin(), plain.end(), event);
            QCOMPARE(hits.countBefore(event), from - plain.begin());
            QCOMPARE(hits.countIn({event, event}), past - from);
            QCOMPARE(hits.after(event).value_or(kNoEvent), past == plain.end() ? kNoEvent : *past);
            QCOMPARE(hits.before(event).value_or(kNoEvent), from == plain.begin() ? kNoEvent : *(from - 1));
        }
    }

    void aSearchCanBeCancelled() {
        std::stop_source stop;
        const TaskControl control{stop.get_token(), [&](double /*fraction*/) { stop.request_stop(); }};
        VERIFY_CONTAINS(errorOf<Cancelled>([&] { findHits(*runWithTrials(), Condition("cut < 0"), control); }),
                        "cancelled");
    }
};

QTEST_GUILESS_MAIN(ConditionTest)
#include "condition_test.moc"
