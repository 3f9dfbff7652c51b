#include "lessons/lesson.h"

#include <QTest>

#include "base/errors.h"
#include "lessons/staging.h"
#include "support/expectations.h"
#include "support/random_graphs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

Lesson lessonWith(const std::string& secondStep) {
    return parseLesson({"mine.json", R"({"title": "T", "graph": "g", "settings": "k=2 coarsest-per-block=2",
                                         "steps": [{"title": "one"},
                                         {"title": "two", )" +
                                         secondStep + "}]}"});
}

}  // namespace

class LessonTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void namesThePlaceOfAMistake_data() {
        QTest::addColumn<QString>("step");
        QTest::addColumn<QString>("message");
        QTest::newRow("syntax") << R"("text" "x")"
                                << "mine.json: line 3";
        QTest::newRow("unknown key") << R"("txet": "x")"
                                     << "step 2: 'txet'";
        QTest::newRow("condition") << R"("at": "gian < 0")"
                                   << "step 2: \"at\"";
        QTest::newRow("value") << R"("text": "{colour}")"
                               << "step 2: \"text\": 'colour'";
        QTest::newRow("brace") << R"("text": "{cut")"
                               << "not closed";
        QTest::newRow("task") << R"("task": "guess")"
                              << "step 2: \"task\"";
        QTest::newRow("no question") << R"("task": "stops")"
                                     << "needs a \"question\"";
        QTest::newRow("choice") << R"("task": "choice", "question": "?", "answer": "c", "choices": ["a", "b"])"
                                << "none of the";
        QTest::newRow("settings") << R"("settings": "k=none")"
                                  << "step 2: \"settings\"";
        QTest::newRow("hit") << R"("hit": 0)"
                             << "\"hit\"";
    }

    void namesThePlaceOfAMistake() {
        QFETCH(QString, step);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf<FileError>([&] { lessonWith(step.toStdString()); }), message.toStdString());
    }

    void findsMomentsByCondition() {
        const StagedRun run =
            stageRun(lessonWith(R"("at": "type == contract", "hit": 3, "task": "next-edge", "question": "{u}?")"), 0,
                     asInput(randomGraph(1, 30)), {});
        const StagedStep& step = run.steps.at(1);
        QCOMPARE(step.event, 2);
        QCOMPARE(step.position, 1);
        QCOMPARE(step.values.at("u"), EventReader(run.trace->events)[2].u + 1.0);
        QCOMPARE(step.values.at("node_count"), 27.0);
    }

    void triesOtherSeeds() {
        const auto input = asInput(randomGraph(1, 30));
        const auto firstNode = [&](const std::string& at) {
            return stageRun(lessonWith(R"("at": ")" + at + '"'), 0, input, {}).steps.at(1).values.at("u");
        };
        const double usual = firstNode("event == 0");
        QVERIFY(firstNode("event == 0 and u != " + std::to_string(usual)) != usual);
        VERIFY_CONTAINS(errorOf<FileError>([&] { firstNode("gain > 1000"); }), "step 2: the condition");
        VERIFY_CONTAINS(
            errorOf<FileError>([&] { stageRun(lessonWith(R"("at": "end", "text": "{gain}")"), 0, input, {}); }),
            "no value 'gain'");
    }
};

QTEST_GUILESS_MAIN(LessonTest)
#include "lesson_test.moc"
