#include "io/read_graph.h"
#include "lessons/preparation.h"
#include "lessons/samples.h"
#include "support/expectations.h"
#include "trace/files/upgrade.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

const std::filesystem::path kSource = LEVELSCOPE_SOURCE_DIR;

Lesson fixture(const char* name) {
    return parseLesson(TextFile::read(kSource / "tests/lessons/fixtures" / name));
}

PreparedRun runOf(const Lesson& lesson, std::size_t run) {
    const SampleShelf samples([](const std::string& name) {
        const std::filesystem::path path = kSource / "sample_graphs" / name;
        return std::filesystem::exists(path) ? std::optional(TextFile::read(path)) : std::nullopt;
    });
    const Sample sample = samples.find(lesson.runs[run].graph).value();
    return prepareRun(lesson, run, std::make_shared<const InputGraph>(samples.read(sample).input), sample.settings);
}

}  // namespace

/// Answers are marked against the runs of their lesson, so no change to the engine, a preset or a sample may reach
/// those.
class StoredRunsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLessonOfVersionTwoMeansTheRunsOfItsRelease() {
        // Events and cuts, as the release that brought version 2 made them. None depends on the version of Scotch.
        const std::vector<std::pair<EventIndex, EdgeWeight>> released{
            {11847, 173}, {18579, 13},  {1506, 100}, {109923, 64}, {3741, 208}, {3714, 2299},
            {24071, 257}, {39408, 202}, {70, 11},    {4, 1494},    {13, 8}};
        const Lesson lesson = fixture("version-2-presets.json");
        std::vector<std::pair<EventIndex, EdgeWeight>> made;
        for (const LessonStep& step : lesson.steps) {
            const auto trace = runOf(lesson, step.run).trace;
            made.emplace_back(trace->events.size(), trace->index.last.cut);
        }
        QCOMPARE(made, released);
    }

    void itsPresetsKeepTheirAttempts() {
        const Lesson lesson = parseLesson({"a.json", R"({"version": 2, "title": "T", "graph": "tiny", "steps": [
            {"title": "Fast and its rival", "show": "Summary"},
            {"title": "Best and classic", "settings": "best", "compare": "classic initial=scotch"}]})"});
        const PreparedRun first = runOf(lesson, 0);
        const PreparedRun second = runOf(lesson, 1);
        QCOMPARE(first.trace->parameters().attempts, 25U);
        QCOMPARE(first.other->parameters().attempts, 100U);
        QCOMPARE(second.trace->parameters().attempts, 1U);
        QCOMPARE(second.other->parameters().attempts, 25U);
    }

    void itsRunsGoByItsOwnPresetsAndDefaults() {
        Lesson lesson = parseLesson({"a.json", R"({"version": 2, "title": "T", "graph": "roads", "steps": [
            {"title": "The preset of a sample, and its rival", "show": "Summary"}]})"});
        QVERIFY(lesson.presets.data() == presetsOfEarlierFiles().data());
        std::vector<Preset> retuned(lesson.presets.begin(), lesson.presets.end());
        for (Preset& preset : retuned) preset.alpha += 0.5;
        lesson.presets = retuned;
        lesson.defaults.seed = 7;
        const PreparedRun run = runOf(lesson, 0);
        QCOMPARE(run.trace->parameters().stopping.alpha, 4.5);
        QCOMPARE(run.other->parameters().stopping.alpha, 1.5);
        QCOMPARE(run.trace->parameters().options.seed, std::uint64_t{7});
    }

    void itsGraphsHaveOnlyTheFirstOfSeveralWeights() {
        const auto graphOf = [](const std::string& keys) {
            const Lesson lesson =
                parseLesson({"a.json", R"({"title": "T", "graph": "g", "steps": [{"title": "S"}], )" + keys + '}'});
            return readGraph(kSource / "tests/io/inputs/two-constraints.graph", lesson.runs.at(0).reading).input.graph;
        };
        QCOMPARE(graphOf(R"("version": 1)").totalNodeWeight(), 21);
        QCOMPARE(graphOf(R"("version": 2, "reading": {"format": "metis"})").totalNodeWeight(), 21);
        QCOMPARE(graphOf(R"("version": 3)").severalWeights().width(), std::size_t{2});
        QCOMPARE(graphOf(R"("version": 3, "reading": {"node_weight": 2})").totalNodeWeight(), 30);
    }

    void theCourseGoesByThoseToo() {
        for (const auto& file : std::filesystem::directory_iterator(kSource / "resources/lessons"))
            QCOMPARE(parseLesson(TextFile::read(file.path())).presets.data(), presetsOfEarlierFiles().data());
    }

    void versionOneKeepsTheWorkspaceAsVersionThreeMay() {
        const Lesson first = parseLesson({"a.json", R"({"title": "T", "graph": "tiny", "steps": [
            {"title": "Move", "show": "Queues", "task": "move-by-hand", "question": "?"}]})"});
        QVERIFY(first.keepsWorkspace);
        QVERIFY(first.steps.at(0).show.panels == std::vector({Exhibit::Queues, Exhibit::BlockWeights}));
        QVERIFY(!fixture("version-2-homework.json").keepsWorkspace);
        QVERIFY(fixture("version-3.json").keepsWorkspace);
    }
};

QTEST_GUILESS_MAIN(StoredRunsTest)
#include "stored_runs_test.moc"
