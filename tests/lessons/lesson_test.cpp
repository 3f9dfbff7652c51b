#include "lessons/lesson.h"

#include <QTest>
#include <cmath>

#include "base/errors.h"
#include "base/json.h"
#include "base/text.h"
#include "compare/sides.h"
#include "lessons/preparation.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/random_graphs.h"
#include "trace/query/hits.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

Lesson lessonWith(const std::string& secondStep) {
    const std::string head =
        "{\"title\": \"T\", \"graph\": \"g\", \"settings\": \"k=2 coarsest-per-block=2\", \"steps\": [";
    return parseLesson({"mine.json", head + "\n{\"title\": \"one\"},\n{\"title\": \"two\", " + secondStep + "}]}"});
}

}  // namespace

class LessonTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void betaStaysThePapersOnAWeightedGraph() {
        const auto input = asInput(randomGraph(1, 30, Weights::Small));
        const PreparedRun prepared = prepareRun(lessonWith(R"("at": "end")"), 0, input, {}, {});
        QCOMPARE(prepared.trace->parameters().stopping.beta, std::log(30.0));
    }

    void namesThePlaceOfAMistake_data() {
        QTest::addColumn<QString>("step");
        QTest::addColumn<QString>("message");
        QTest::newRow("syntax") << "\"text\" \"x\""
                                << "mine.json: line 3";
        QTest::newRow("unknown key") << "\"txet\": \"x\""
                                     << "step 2: 'txet'";
        QTest::newRow("condition") << "\"at\": \"gian < 0\""
                                   << "step 2: \"at\"";
        QTest::newRow("value") << "\"text\": \"{colour}\""
                               << "step 2: \"text\": 'colour'";
        QTest::newRow("brace") << "\"text\": \"{cut\""
                               << "not closed";
        QTest::newRow("task") << "\"task\": \"guess\""
                              << "step 2: \"task\"";
        QTest::newRow("no question") << "\"task\": \"stops\""
                                     << "needs a \"question\"";
        QTest::newRow("choice")
            << "\"task\": \"choice\", \"question\": \"?\", \"answer\": \"c\", \"choices\": [\"a\", \"b\"]"
            << "none of the";
        QTest::newRow("settings") << "\"settings\": \"k=none\""
                                  << "step 2: \"settings\"";
        QTest::newRow("play") << R"("play": true, "task": "next-move", "question": "?")"
                              << "\"play\" leaves";
        QTest::newRow("hit") << "\"hit\": 0"
                             << "\"hit\"";
    }

    void namesThePlaceOfAMistake() {
        QFETCH(QString, step);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf<FileError>([&] { lessonWith(step.toStdString()); }), message.toStdString());
    }

    void anUnknownPanelIsAnErrorUnlessVersionOneLetItPass() {
        const std::string place = "mine.json: line 3: step 2: \"show\": 'Blokcs' is no panel";
        VERIFY_CONTAINS(lessonWith(R"("show": "Blokcs")").warnings.at(0), place);
        const std::string text =
            "{\"version\": 2, \"title\": \"T\", \"graph\": \"g\", \"steps\": [{\"title\": \"one\"},\n"
            "{\"title\": \"two\",\n\"show\": [\"Blocks\", \"Blokcs\"]}]}";
        VERIFY_CONTAINS(errorOf<FileError>([&] { parseLesson({"mine.json", text}); }), place);
    }

    void aRunIsHeldToWhatAStepNeeds() {
        const auto input = asInput(randomGraph(1, 30));
        const auto cutIf = [&](const std::string& needs) {
            const Lesson lesson =
                lessonWith(R"("settings": "flat-fm", "at": "type == initial", "needs": )" + formatJson(needs));
            return EventReader(prepareRun(lesson, 1, input, {}).trace->events)[0].cut;
        };
        const EdgeWeight usual = cutIf("{cut} > 0");
        QVERIFY(cutIf(concat("{cut} < ", usual)) < usual);
        VERIFY_CONTAINS(errorOf<FileError>([&] { cutIf("{cut} < 0"); }),
                        concat("line 3: step 2: it needs '{cut} < 0', but the run makes that '", usual, " < 0'"));
    }

    void aStepThatOnlyComparesKeepsTheSettings() {
        const PreparedRun run =
            prepareRun(lessonWith(R"("compare": "classic")"), 1, asInput(randomGraph(1, 30)), "k=3");
        QVERIFY(run.trace->parameters().k() == 2 && run.other->parameters().k() == 2);
        QCOMPARE(run.other->header.method, Method::Multilevel);
        const Hits initials = findHits(*run.other, Condition("type == initial"), {});
        const NaiveSnapshot start =
            naiveSnapshots(*run.other).at(static_cast<std::size_t>(initials.at(initials.count() - 1)) + 1);
        QCOMPARE(run.steps.at(1).values.at("other_initial_cut"), static_cast<double>(start.cut));
    }

    void refusesAnEmptyFile() {
        VERIFY_CONTAINS(errorOf<FileError>([] { parseLesson({"empty.json", ""}); }), "empty.json: line 1");
    }

    void findsMomentsByCondition() {
        const PreparedRun run = prepareRun(
            lessonWith("\"at\": \"type == contract\", \"hit\": 3, \"task\": \"next-edge\", \"question\": \"{u}?\""), 0,
            asInput(randomGraph(1, 30)), {});
        const PreparedStep& step = run.steps.at(1);
        QCOMPARE(step.event, 2);
        QCOMPARE(step.position, 1);
        QCOMPARE(step.values.at("u"), EventReader(run.trace->events)[2].node() + 1.0);
        QCOMPARE(step.values.at("node_count"), 27.0);
    }

    void onlyASearchCanBePlayed() {
        VERIFY_CONTAINS(errorOf<FileError>([] {
                            prepareRun(lessonWith(R"("at": "type == contract", "play": true)"), 0,
                                       asInput(randomGraph(1, 30)), {});
                        }),
                        "step 2: \"play\" needs a local search");
    }

    void theCostsOfLevelsAreThoseOfANaiveReplay() {
        for (unsigned seed = 1; seed <= 4; ++seed) {
            const auto trace = recordRun(asInput(randomGraph(seed, 40)), {.k = 2, .coarsestPerBlock = 4}, {});
            const LessonValues ofRun = valuesOfRun(trace, nullptr);
            NaiveState state(trace->graph(), 2);
            EventReader reader(trace->events);
            std::size_t nodes = trace->graph().nodeCount();
            std::size_t unsearched = 0;
            for (EventIndex index = 0; index <= trace->lastEvent(); ++index) {
                const Event& event = reader[index];
                const NaiveLevel before = state.level();
                state.apply(event);
                if (!event.is<Contract, Uncontract>()) continue;
                const NaiveLevel after = state.level();
                const NodeId u = event.pair()->u;
                const NodeId v = event.pair()->v;
                const auto isInside = [&](NodeId node) {
                    return std::ranges::all_of(after.edges.at(node), [&](const auto& edge) {
                        return state.blocks()[edge.first] == state.blocks()[node];
                    });
                };
                const LessonValues values = valuesAt(Moment(trace, index), ofRun);
                const auto count = [&](const char* name) { return static_cast<std::size_t>(values.at(name)); };
                if (event.is<Uncontract>()) {
                    unsearched += isInside(u) && isInside(v) ? 1 : 0;
                    continue;
                }
                nodes += after.weights.size();
                QCOMPARE(count("level_edges"), before.edgeCount());
                QCOMPARE(count("handed_over"), before.edges.at(v).size() - 1);
                QCOMPARE(count("shared"), before.edgeCount() - 1 - after.edgeCount());
                QCOMPARE(count("merged_edges"), after.edges.at(u).size());
            }
            QCOMPARE(ofRun.at("all_level_nodes"), static_cast<double>(nodes));
            QCOMPARE(ofRun.at("unsearched_levels"), static_cast<double>(unsearched));
        }
    }

    void valuesOverSeedsSumUpSingleRuns() {
        const auto input = asInput(randomGraph(1, 30));
        const auto valuesWith = [&](const std::string& keys) {
            return prepareRun(lessonWith(R"("compare": "flat-fm", )" + keys), 1, input, {}).steps.at(1).values;
        };
        const LessonValues all = valuesWith(R"("text": "{mean_cut}")");
        LessonValues sums;
        for (int seed = 1; seed <= static_cast<int>(all.at("seeds")); ++seed) {
            const LessonValues one = valuesWith(concat("\"settings\": \"k=2 coarsest-per-block=2 seed=", seed, '"'));
            sums["mean_cut"] += one.at("final_cut") / all.at("seeds");
            sums["other_mean_cut"] += one.at("other_cut") / all.at("seeds");
            sums["wins"] += one.at("final_cut") < one.at("other_cut") ? 1 : 0;
            sums["other_wins"] += one.at("other_cut") < one.at("final_cut") ? 1 : 0;
        }
        QCOMPARE(sums.size(), std::size_t{4});
        for (const auto& [name, sum] : sums) QCOMPARE(all.at(name), sum);
    }

    void triesOtherSeeds() {
        const auto input = asInput(randomGraph(1, 30));
        const auto firstNode = [&](const std::string& at) {
            return prepareRun(lessonWith("\"at\": \"" + at + '"'), 0, input, {}).steps.at(1).values.at("u");
        };
        const double usual = firstNode("event == 0");
        QVERIFY(firstNode("event == 0 and u != " + concat(usual)) != usual);
        VERIFY_CONTAINS(errorOf<FileError>([&] { firstNode("gain > 1000"); }), "step 2: the condition");
        VERIFY_CONTAINS(
            errorOf<FileError>([&] { prepareRun(lessonWith("\"at\": \"end\", \"text\": \"{gain}\""), 0, input, {}); }),
            "no value 'gain'");
    }
};

QTEST_GUILESS_MAIN(LessonTest)
#include "lesson_test.moc"
