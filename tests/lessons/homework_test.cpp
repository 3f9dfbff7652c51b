#include <QTest>

#include "base/errors.h"
#include "base/text.h"
#include "lessons/grading.h"
#include "lessons/marking.h"
#include "lessons/samples.h"
#include "lessons/typed_answer.h"
#include "support/expectations.h"
#include "support/random_graphs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Verdict = Mark::Verdict;

/// On a path of six nodes, of which a block may have four.
struct Homework {
    Lesson lesson = parseLesson({"homework.json", R"({"version": 2, "title": "H", "graph": "path",
        "settings": "flat-fm epsilon=0.34", "show_me": false, "steps": [
        {"title": "Read"},
        {"title": "Number", "task": "number", "question": "?", "answer": 2.5, "tolerance": 0.1},
        {"title": "Word", "task": "text", "question": "?", "answer": ["Fiedler vector", "eigenvector"], "show_me": true},
        {"title": "Choice", "task": "choice", "question": "?", "answer": "b", "choices": [{"text": "a", "hint": "No."}, "b"]},
        {"title": "Cut", "at": "type == initial", "needs": "{cut} == 3", "task": "cut-below", "question": "?", "answer": 2}]})"});
    std::vector<PreparedRun> runs{prepareRun(
        lesson, 0,
        asInput(Graph::fromEdges(6, std::vector<Edge>{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {4, 5, 1}})), {})};

    Verdict verdict(std::size_t step, const Answer& answer) const {
        return markAnswer(lesson, runs[0], step, answer).verdict;
    }
};

MovesAnswer blocksAre(std::string_view digits) {
    MovesAnswer moves;
    for (NodeId node = 0; node < digits.size(); ++node)
        moves.blocks.push_back({node, static_cast<BlockId>(digits[node] - '0')});
    return moves;
}

AnswerSheet sheetWith(const std::vector<std::pair<std::size_t, Answer>>& tries) {
    const Homework homework;
    AnswerSheet sheet{"A \"student\"", {}};
    for (const auto& [step, answer] : tries)
        sheet.lessons["H"].add(step, homework.lesson.steps[step].title, answer, true);
    return parseAnswerSheet({"answers.json", formatAnswerSheet(sheet)});
}

}  // namespace

class HomeworkTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aStepMayOverrideShowMe() {
        const Homework homework;
        QVERIFY(!homework.lesson.steps[1].mayReveal && homework.lesson.steps[2].mayReveal);
    }

    void literalAnswersAreTakenAsPeopleTypeThem() {
        const Homework homework;
        for (const char* typed : {"2.5", " 2,5", "5/2", "2.45"})
            QCOMPARE(homework.verdict(1, TextAnswer{typed}), Verdict::Right);
        for (const char* typed : {"2.3", "−2.5", "25"})
            QCOMPARE(homework.verdict(1, TextAnswer{typed}), Verdict::Wrong);
        for (const char* typed : {"", "nan", "1/0", "many"})
            QCOMPARE(homework.verdict(1, TextAnswer{typed}), Verdict::Neutral);
        QCOMPARE(homework.verdict(2, TextAnswer{" fiedler  Vector"}), Verdict::Right);
        QCOMPARE(homework.verdict(2, TextAnswer{"vector"}), Verdict::Wrong);
        QCOMPARE(markAnswer(homework.lesson, homework.runs[0], 3, TextAnswer{"a"}).remark, "No.");
    }

    void textsAreEqualHoweverTheyAreTyped() {
        for (const auto& [typed, answer] : {std::pair("überlast", "Überlast"),
                                            {"U\u0308BERLAST", "Überlast"},
                                            {"Kernighan-Lin", "Kernighan–Lin"},
                                            {"kernighan lin", "Kernighan–Lin"},
                                            {"n level", "n-level"},
                                            {"(1,2)", "(1, 2)"},
                                            {"-3", "−3"},
                                            {"Fiedler's\u00a0vector.", "Fiedler’s vector"},
                                            {"STRASSE", "Straße"},
                                            {"ΣΟΦΟΣ", "σοφος"}})
            QCOMPARE(comparableText(typed), comparableText(answer));
        for (const auto& [typed, answer] :
             {std::pair("uberlast", "Überlast"), {"12", "1 2"}, {"uv", "u-v"}, {"(2,1)", "(1, 2)"}, {"3", "−3"}})
            QVERIFY2(comparableText(typed) != comparableText(answer), typed);
    }

    void numbersMeanWhatTheyDoOnPaper() {
        const std::map<std::string, std::vector<double>> meanings{{"1 1/2", {1.5}},
                                                                  {"−2 1 / 4", {-2.25}},
                                                                  {"11/2", {5.5}},
                                                                  {"+ 3", {3}},
                                                                  {".5", {0.5}},
                                                                  {"4e-3", {0.004}},
                                                                  {"12 000", {12000}},
                                                                  {"1,234.5", {1234.5}},
                                                                  {"1,250", {1.25, 1250}},
                                                                  {"0,125", {0.125}},
                                                                  {"1.500", {1.5, 1500}},
                                                                  {"3 %", {0.03, 3}},
                                                                  {"1 5", {}},
                                                                  {"1/2/3", {}},
                                                                  {"--1", {}},
                                                                  {"1 1 1/2", {}},
                                                                  {"1½", {}},
                                                                  {"1/", {}}};
        for (const auto& [typed, values] : meanings) QVERIFY2(typedNumbers(typed) == values, typed.c_str());
    }

    void aSmallAnswerIsNotZero() {
        for (const auto& [typed, value] : {std::pair(0.004, 0.004),
                                           {0.0042, 0.00417},
                                           {0.06, 0.0637},
                                           {0.33, 1.0 / 3},
                                           {0.12, 0.125},
                                           {0.13, 0.125},
                                           {0, 0}})
            QVERIFY2(isCloseEnough(typed, value, {}), concat(typed).c_str());
        for (const auto& [typed, value] :
             {std::pair(0.0, 0.004), {0.008, 0.004}, {-0.001, 0.004}, {0.004, 0}, {0.3, 1.0 / 3}})
            QVERIFY2(!isCloseEnough(typed, value, {}), concat(typed).c_str());
        QVERIFY(isCloseEnough(0, 0.004, 0.01) && isCloseEnough(2.6, 2.5, 0.1));
    }

    void aCutCountsOnlyIfItIsBelowTheBoundAndBalanced() {
        const Homework homework;
        QCOMPARE(homework.verdict(4, blocksAre("000011")), Verdict::Right);
        QCOMPARE(homework.verdict(4, blocksAre("001100")), Verdict::Neutral);
        QCOMPARE(homework.verdict(4, blocksAre("000001")), Verdict::Wrong);
        QCOMPARE(homework.verdict(4, blocksAre("010101")), Verdict::Neutral);
    }

    void anAnswerOfAnotherKindOrGraphIsNeverRight() {
        const Homework homework;
        const std::vector<Answer> answers{PickAnswer{0},        PickAnswer{0, 1},    PickAnswer{99, 1},
                                          blocksAre("0001112"), blocksAre("000222"), TextAnswer{"0"}};
        for (std::size_t step = 0; step < homework.lesson.steps.size(); ++step) {
            for (const Answer& answer : answers) QVERIFY(homework.verdict(step, answer) != Verdict::Right);
        }
    }

    void aPointNeedsARightAnswerBeforeItIsShown() {
        const Homework homework;
        const AnswerSheet sheet = sheetWith({{1, TextAnswer{"2"}},
                                             {1, TextAnswer{"2.5"}},
                                             {2, Revealed()},
                                             {2, TextAnswer{"eigenvector"}},
                                             {3, TextAnswer{"a"}},
                                             {4, blocksAre("111000")}});
        QCOMPARE(sheet.name, "A \"student\"");
        const Grade grade = gradeAnswers(homework.lesson, homework.runs, sheet);
        const std::map<std::size_t, StepResult> expected{
            {1, StepResult::Right}, {2, StepResult::Shown}, {3, StepResult::Wrong}, {4, StepResult::RightAtOnce}};
        QVERIFY(grade.steps == expected && grade.score() == 2 && grade.warnings.empty());
    }

    void answersToAnotherLessonAreNoticed() {
        Homework homework;
        const AnswerSheet sheet = sheetWith({{1, TextAnswer{"2.5"}}});
        homework.lesson.steps[1].title = "New";
        VERIFY_CONTAINS(gradeAnswers(homework.lesson, homework.runs, sheet).warnings.at(0), "the lesson has changed");
        homework.lesson.steps[1].title = "Number";
        AnswerSheet earlier;
        earlier.lessons["H"].add(0, "Number", TextAnswer{"2.5"}, true);
        earlier.lessons["H"].add(3, "Choice", TextAnswer{"a"}, true).isSolved = true;
        QCOMPARE(gradeAnswers(homework.lesson, homework.runs, earlier).score(), std::size_t{1});
        homework.lesson.title = "Other";
        VERIFY_CONTAINS(gradeAnswers(homework.lesson, homework.runs, sheet).warnings.at(0),
                        "no answers to a lesson called 'Other'");
    }

    void answersToAQuestionThatIsGoneDoNotReplaceAnothers() {
        const Homework homework;
        AnswerSheet sheet;
        sheet.lessons["H"].add(0, "Number", TextAnswer{"2.5"}, true).isSolved = true;
        sheet.lessons["H"].add(1, "Gone", TextAnswer{"7"}, true).isSolved = true;
        AnswerSheet aligned = sheet;
        aligned.lessons["H"].alignWith(homework.lesson);
        QVERIFY(aligned.lessons["H"].answers.size() == 2 && aligned.lessons["H"].answers.at(1).title == "Number");
        for (const AnswerSheet& given : {sheet, aligned}) {
            QCOMPARE(gradeAnswers(homework.lesson, homework.runs, given).steps.at(1), StepResult::RightAtOnce);
            QCOMPARE(given.lessons.at("H").solvedCount(homework.lesson), std::size_t{1});
        }
    }

    void aTrialIsChosenByItsPlaceWhateverItsName() {
        const Lesson lesson = parseLesson({"trials.json", R"({"title": "T", "graph": "g",
        "settings": "k=2 coarsest-per-block=2 trial-factor=3", "steps": [
        {"title": "Winner", "at": "type == trial_choose", "task": "winner", "question": "?"}]})"});
        const PreparedRun run = prepareRun(lesson, 0, asInput(randomGraph(1, 30)), {});
        const auto winner = EventReader(run.trace->events)[run.steps.at(0).event].as<TrialChoose>()->winner;
        for (const char* name : {"A1", "A2", "2b1"}) {
            QCOMPARE(markAnswer(lesson, run, 0, TextAnswer{concat("The upper trial, ", name)}).isRight(), winner == 0);
            QCOMPARE(markAnswer(lesson, run, 0, TextAnswer{concat("The lower trial, ", name)}).isRight(), winner == 1);
        }
    }

    /// In the fixture, the last try at each question of the course was right, and any before it was wrong.
    void storedAnswersToTheCourseKeepTheirMarks() {
        const std::filesystem::path source = LEVELSCOPE_SOURCE_DIR;
        const AnswerSheet sheet =
            parseAnswerSheet(TextFile::read(source / "tests/lessons/fixtures/version-1-course-answers.json"));
        const SampleShelf samples([&](const std::string& name) {
            const std::filesystem::path path = source / "sample_graphs" / name;
            return std::filesystem::exists(path) ? std::optional(TextFile::read(path)) : std::nullopt;
        });
        std::size_t points = 0;
        for (const auto& file : std::filesystem::directory_iterator(source / "resources/lessons")) {
            const Lesson lesson = parseLesson(TextFile::read(file.path()));
            std::vector<PreparedRun> runs;
            for (const LessonRun& run : lesson.runs) {
                const Sample sample = samples.find(run.graph).value();
                runs.push_back(prepareRun(lesson, runs.size(),
                                          std::make_shared<const InputGraph>(samples.read(sample).input),
                                          sample.settings));
            }
            const Grade grade = gradeAnswers(lesson, runs, sheet);
            points += grade.score();
            for (const auto& [number, answers] : sheet.lessons.at(lesson.title).answers) {
                const std::optional<std::size_t> step = lesson.findQuestion(answers.title, number);
                QVERIFY2(step && grade.steps.at(*step) ==
                                     (answers.tries.size() == 1 ? StepResult::RightAtOnce : StepResult::Right),
                         answers.title.c_str());
            }
        }
        QCOMPARE(points, std::size_t{34});
    }

    void aDamagedSheetIsRefusedWithItsLine() {
        const std::string text = formatAnswerSheet(sheetWith({{4, blocksAre("1")}, {3, PickAnswer{6}}}));
        const auto errorIn = [](const std::string& bytes) {
            return errorOf<FileError>([&] { parseAnswerSheet({"a.json", bytes}); });
        };
        for (std::size_t size = 0; size + 2 < text.size(); ++size)
            VERIFY_CONTAINS(errorIn(text.substr(0, size)), "a.json: line ");
        const std::size_t place = text.find("\"node\": 7");
        const auto line = std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(place), '\n');
        VERIFY_CONTAINS(errorIn(std::string(text).replace(place, 9, "\"node\": 0")), concat("line ", line, ": "));
        VERIFY_CONTAINS(errorIn(R"({"type": "levelscope answers", "version": 2})"), "newer");
    }
};

QTEST_GUILESS_MAIN(HomeworkTest)
#include "homework_test.moc"
