#include <QTemporaryDir>
#include <QTest>
#include <csignal>

#include <sys/resource.h>

#include "analysis/lvs.h"
#include "analysis/recovery_folder.h"
#include "base/errors.h"
#include "compare/experiments/suite_report.h"
#include "compare/sides.h"
#include "io/files/files.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/files/lvt_sections.h"
#include "trace/files/upgrade.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr NodeId kNodes = 24;

/// Nothing in it has its default value.
AnalysisState fullState() {
    // The fixtures have these options, whatever today's defaults are.
    RunOptions options = defaultsOfEarlierFiles();
    applySettings(options, "strong k=3 epsilon=7% seed=18446744073709551615 alpha=inf coarsest-per-block=2",
                  presetsOfEarlierFiles());
    std::vector<BlockId> pins(kNodes, kNoBlock);
    pins[5] = 2;
    options.constraints = {.targets = {0.25, 0.25, 0.5}, .fixed = NodeBlocks(pins), .connected = true};
    return {
        .origin = {GraphOrigin::Kind::File, {"a b.csv", "--symmetrize"}},
        .remark = "read as edgelist",
        .firstNumber = 0,
        .options = options,
        .sides = {{{17, {{{3, "<b>größer\n"}}, {{"gain > 1", false}}}, {"", 0.25}}, {1, {{{0, ""}}, {}}, {"b.part"}}}},
        .skipsLosingTrials = true,
        .isLinked = false,
        .marks = ComparisonMarks::Straddling,
        .shownExperiment = 1,
        .view = {ViewKind::Solid, PositionSource::Layout},
        .camera = {0.1, -0.2, 3.5, 0.3, {-170, 80}, {5, -6}},
        .display = {false, false, false, false, false, true, true, true, true, false},
        .dissection = {1.5, 0.3, {0.6F, 0, -0.8F}, true, {0, 2}},
        .selection = {4, 5},
        .window = {"Compare", {"Why"}, true}};
}

Analysis fullAnalysis() {
    InputGraph input{randomGraph(3, kNodes, Weights::Fractional), "ring", {}};
    Analysis analysis{.state = fullState()};
    Geometry geometry;
    for (NodeId node = 0; node < kNodes; ++node) {
        const auto place = static_cast<float>(node);
        input.labels.push_back("n" + std::to_string(node));
        geometry.plane.push_back({place, place * place});
        analysis.layout.space.push_back({std::sin(place), std::cos(place), place / 7});
    }
    analysis.input = std::make_shared<const InputGraph>(std::move(input));
    analysis.geometry = std::make_shared<const Geometry>(geometry);
    analysis.forks = {recordRun(analysis.input, optionsOf("k=3 coarsest-per-block=2")),
                      recordRun(analysis.input, optionsOf("classic k=2 coarsest-per-block=3"))};
    analysis.runs = {analysis.forks[0], traceOfScotchAlone(analysis.input, optionsOf("k=3 seed=9"))};
    for (const Inputs& graphs : {Inputs{analysis.input}, Inputs{analysis.input, asInput(randomGraph(4, 12))}}) {
        Suite suite = makeSuite(graphs, {2}, {parseSettings("fast,scotch", {}), 2});
        addReference(suite, "given", NodeBlocks(partitionWithScotch(analysis.input->graph, {})));
        runSuite(suite);
        suite.baseline = 1;
        analysis.experiments.push_back({"two settings", optionsOf("k=3"), suite});
    }
    return analysis;
}

std::string bytesOf(const Analysis& analysis) {
    std::string bytes;
    formatAnalysis(analysis, [&](std::string_view part) { bytes += part; });
    return bytes;
}

std::string refusalOf(const std::string& bytes) {
    return errorOf<FileError>([&] { parseAnalysis("a.lvs", bytes); });
}

/// With the first such text in any section replaced, and the checksums right.
std::string edited(const std::string& bytes, const std::string& before, const std::string& after) {
    std::string result(kLvsMagic);
    ByteReader in(std::string_view(bytes).substr(kLvsMagic.size()));
    for (bool isDone = false; std::optional<std::string> section = lvt::readSection(in);) {
        if (const std::size_t place = section->find(before); place != std::string::npos && !std::exchange(isDone, true))
            section->replace(place, before.size(), after);
        result += lvt::frameSection(*section, 1);
    }
    return result;
}

}  // namespace

class AnalysisFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everythingComesBack() {
        const Analysis saved = fullAnalysis();
        const Analysis read = parseAnalysis("a.lvs", bytesOf(saved));
        QVERIFY(read.state == saved.state && read.layout == saved.layout && *read.geometry == *saved.geometry);
        QVERIFY(read.input->graph == saved.input->graph && read.input->labels == saved.input->labels);
        QVERIFY(read.forks.size() == 2 && read.runs[0] == read.forks[0] && read.runs[1]->input == read.input);
        for (std::size_t i = 0; i < 2; ++i) {
            QCOMPARE(textOf(*read.runs[i]), textOf(*saved.runs[i]));
            QCOMPARE(textOf(*read.forks[i]), textOf(*saved.forks[i]));
            QCOMPARE(formatRunsAsCsv(read.experiments.at(i).suite), formatRunsAsCsv(saved.experiments[i].suite));
            QCOMPARE(judge(read.experiments[i].suite), judge(saved.experiments[i].suite));
        }
        QVERIFY(read.runs[1]->header.method == Method::ScotchAlone && read.runs[1]->parameters().options.seed == 9);
        QVERIFY(read.experiments[0].suite.instances[0].input == read.input);
    }

    void aPresetThatIsNotOfferedComesBack() {
        Analysis saved = fullAnalysis();
        saved.state.options.preset = {.name = "gone", .alpha = 3};
        saved.experiments[0].base.preset.trialFactor = 5;
        const Analysis read = parseAnalysis("a.lvs", bytesOf(saved));
        QVERIFY(read.state == saved.state && read.experiments.at(0).base == saved.experiments[0].base);
    }

    void everyVersionOpens_data() {
        QTest::addColumn<QString>("file");
        for (const char* file : {"version1.lvs", "version2.lvs"}) QTest::newRow(file) << file;
    }

    void everyVersionOpens() {
        QFETCH(QString, file);
        const Analysis read = readAnalysis(LEVELSCOPE_SOURCE_DIR "/tests/analysis/fixtures/" + file.toStdString());
        AnalysisState expected = fullState();
        if (file == "version1.lvs")
            expected.origin.arguments.insert(expected.origin.arguments.end(), {"--node-weight", "1"});
        QVERIFY(read.state == expected);
        QVERIFY(read.input->labels.at(23) == "n23" && read.geometry->plane.at(3).y == 9 &&
                read.layout.space.size() == kNodes);
        for (const auto& run : {read.forks.at(0), read.forks.at(1), read.runs[1]}) {
            QVERIFY(run->index.hasEnd);
            VERIFY_EMPTY(firstViolation(*run));
        }
        QCOMPARE(read.experiments.at(1).suite.instances.at(0).runs.size(), 5U);
    }

    void damageIsRefusedWithAMessage() {
        const std::string whole = bytesOf(fullAnalysis());
        for (std::size_t size = kLvsMagic.size(); size < whole.size(); size += 3)
            VERIFY_CONTAINS(refusalOf(whole.substr(0, size)), "a.lvs: the analysis is cut short");
        for (std::size_t place = 0; place < whole.size(); place += 3) {
            std::string flipped = whole;
            flipped[place] ^= 0x04;
            // A bit of a frame may be one that nothing reads.
            if (refusalOf(flipped).empty()) QCOMPARE(bytesOf(parseAnalysis("a.lvs", flipped)), whole);
        }
        VERIFY_CONTAINS(refusalOf(""), "is no Levelscope analysis");
        VERIFY_CONTAINS(refusalOf(whole + 'x'), "goes on after its last section");
        VERIFY_CONTAINS(refusalOf(edited(whole, "\"version\":2", "\"version\":3")),
                        "format version 3, which is newer than this Levelscope (version 2)");
        VERIFY_CONTAINS(refusalOf(edited(whole, "\"selection\":[5", "\"selection\":[25")), "a selected node");
        VERIFY_CONTAINS(refusalOf(edited(whole, "\"baseline\":1", "\"baseline\":3")), "'baseline'");
        VERIFY_CONTAINS(refusalOf(edited(whole, "\"a\":true", "\"a\":false")), "its run is missing");
    }

    void aFullDiskLeavesTheOldFile() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("a.lvs").toStdString();
        const Analysis analysis = fullAnalysis();
        writeFile(path, "the old one");
        rlimit usual{};
        ::getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit tight{1000, usual.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        ::setrlimit(RLIMIT_FSIZE, &tight);
        const std::string error = errorOf<FileError>([&] { writeAnalysis(path, analysis); });
        ::setrlimit(RLIMIT_FSIZE, &usual);
        std::signal(SIGXFSZ, handler);
        VERIFY_CONTAINS(error, "a.lvs: cannot be written");
        QCOMPARE(readFile(path), "the old one");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void aRecoveryFolderIsFoundOnlyWhenAbandoned() {
        const QTemporaryDir folder;
        const std::string root = folder.path().toStdString();
        const Analysis analysis = fullAnalysis();
        AnalysisState later = analysis.state;
        later.sides[0].annotations.bookmarks.push_back({9, "later"});
        RecoveryFolder::create(root);
        auto held = RecoveryFolder::create(root);
        held->write(analysis, "first");
        held->write(later, "second");
        QVERIFY(RecoveryFolder::findAbandoned(root).empty());
        held.reset();

        const auto found = RecoveryFolder::findAbandoned(root);
        QVERIFY(found.size() == 1 && found[0]->description() == "second" && found[0]->read().state == later);
        found[0]->write(analysis, "third");
        QVERIFY(found[0]->read().state == analysis.state);
        found[0]->remove();
        QVERIFY(std::filesystem::is_empty(root));
    }
};

QTEST_GUILESS_MAIN(AnalysisFileTest)
#include "analysis_file_test.moc"
