#include <QScopeGuard>
#include <QTemporaryDir>

#include "base/errors.h"
#include "base/text.h"
#include "compare/sides.h"
#include "engine/schemes/metis/transcript.h"
#include "explain/narration.h"
#include "explain/schemes/metis/metis_explainer.h"
#include "graph/generators/generators.h"
#include "graph/metrics.h"
#include "io/files/files.h"
#include "io/formats/partitions/partition_file.h"
#include "io/write_graph.h"
#include "support/cluster_traces.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/naive_state.h"
#include "support/other_programs.h"
#include "support/sample_runs.h"
#include "support/several_weights.h"
#include "trace/check/check_trace.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// Of the path 1-2-3-4, for two blocks.
constexpr std::string_view kTranscript =
    "@matching 1 0 2 3\n@initial 0 1 0\nGRC: [1 3]\n\t\tMoving      2 to   1. Gain:    1. Cut:      1\n\t[2 2], Bal: "
    "1.0\n"
    "@project\n@result 0 0 1 1\n";

/// Why it cannot be followed with one part replaced; empty if it can.
std::string verdictWith(std::string_view part, std::string_view other) {
    std::string transcript(kTranscript);
    transcript.replace(transcript.find(part), part.size(), other);
    const Graph path = Graph::fromEdges(4, std::vector<Edge>{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}});
    EventWriter events({}, 4);
    return errorOf<NotFollowed>(
        [&] { followMetis(transcript, path, makePartition(path, readMetisResult(transcript, 4, 2), 2), events, {}); });
}

/// While it lives, runs use this library. The names are those of the stand-ins in tests/CMakeLists.txt.
auto useLibrary(const QByteArray& name) {
    constexpr const char* kVariable = "LEVELSCOPE_METIS_LIBRARY";
    const QByteArray before = qgetenv(kVariable);
    qputenv(kVariable, LEVELSCOPE_PROGRAM_DIR "/../tests/lib" + name + "_metis.so");
    return qScopeGuard([before] { qputenv(kVariable, before); });
}

Graph pathOfTen() {
    std::vector<Edge> edges;
    for (NodeId node = 1; node < 10; ++node) edges.push_back({node - 1, node, 1});
    return Graph::fromEdges(10, edges);
}

}  // namespace

#define REQUIRE_HELPER()                                                                  \
    if (!QFile::exists(LEVELSCOPE_PROGRAM_DIR "/../libexec/levelscope/levelscope-metis")) \
    SKIP_WITHOUT_TOOL("built without the preset")

class MetisTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aTranscriptMustLeadToItsResult() {
        VERIFY_EMPTY(verdictWith("", ""));
        VERIFY_CONTAINS(verdictWith("@result 0 0 1 1", "@result 1 1 0 0"), "do not lead to its result");
        VERIFY_CONTAINS(verdictWith("@matching 1 0 2 3\n", ""), "its levels cannot be seen");
        VERIFY_CONTAINS(verdictWith("@project\n", ""), "its levels cannot be seen");
        VERIFY_CONTAINS(verdictWith("1 0 2 3", "1 2 0 3"), "a form that is not known");
        VERIFY_CONTAINS(verdictWith("Gain:    1", "Gain:    2"), "a form that is not known");
        VERIFY_CONTAINS(verdictWith("Moving      2", "Moving      3"), "a form that is not known");
    }

    void followsTheMovesOfMetis52() {
        VERIFY_EMPTY(verdictWith("to   1.", "from   0/2 to   1/2 [     3      1]."));
        VERIFY_CONTAINS(verdictWith("to   1.", "from   1/2 to   0/2 [     3      1]."), "do not lead to its result");
    }

    void refusesWhatMetisCannotTake() {
        VERIFY_CONTAINS(errorOf<OptionError>([] { record(randomGraph(1, 50, Weights::Huge), "metis"); }), "32-bit");
        VERIFY_CONTAINS(errorOf<OptionError>([] { record(randomGraph(1, 50), "metis seed=3000000000"); }), "--seed");
        QCOMPARE(record(randomGraph(1, 50), "metis k=1")->index.last.cut, 0);
    }

    void theReplayEndsAtThePartitionOfGpmetis() {
        REQUIRE_METIS();
        REQUIRE_PROGRAM("gpmetis");
        const QTemporaryDir folder;
        const std::vector<Graph> graphs{generateGrid(3000, 1).graph,
                                        generateSocial(3000, 2).graph,
                                        randomGraph(3, 2500, Weights::Small, true),
                                        randomGraph(4, 900, Weights::SomeZero),
                                        hubs(3, 1500, false),
                                        randomGraph(5, 30),
                                        withWeights(generateGrid(3000, 1).graph, WeightKind::Regions, 2, 1),
                                        withWeights(generateGrid(2000, 1).graph, WeightKind::Phases, 3, 2)};
        std::uint64_t seed = 0;
        std::size_t levels = 0;
        bool hidesItsSteps = false;
        for (const Graph& graph : graphs) {
            const QString file = folder.filePath("a.graph");
            writeGraph(file.toStdString(), graph, {});
            for (const BlockId k : {2, 7, 16}) {
                outputOf("gpmetis", {"-ufactor=50", QString("-seed=%1").arg(++seed), file, QString::number(k)});
                const std::string expected = readFile(concat(file.toStdString(), ".part.", k));
                const auto trace = record(graph, concat("metis epsilon=5% k=", k, " seed=", seed));
                QCOMPARE(formatPartition(Replay(trace, trace->lastEvent()).state().inputBlocks()), expected);
                QCOMPARE(formatPartition(partitionGraph(graph, trace->parameters()).blocks), expected);
                VERIFY_EMPTY(firstViolation(*trace));
                const std::string why = whyMetisWasNotFollowed(*trace);
                hidesItsSteps = why.find("-Bsymbolic-functions") != std::string::npos;
                QVERIFY2(hidesItsSteps || !trace->index.spans.empty(), why.c_str());
                levels += trace->index.deepestLevel;
            }
        }
        QVERIFY(hidesItsSteps ? levels == 0 : levels > 30);
    }

    void takesGraphsWithoutEdgesAndAsManyBlocksAsNodes() {
        REQUIRE_METIS();
        for (const auto& trace :
             {record(Graph::fromEdges(500, {}), "metis k=3"), record(randomGraph(1, 12), "metis k=12 epsilon=0")}) {
            QVERIFY(trace->index.hasEnd);
            VERIFY_EMPTY(firstViolation(*trace));
        }
    }

    void aNamedLibraryOfAnyWidthGetsTheSeedAndTheImbalance() {
        REQUIRE_HELPER();
        for (const char* name : {"narrow", "wide", "symbolic"}) {
            const auto library = useLibrary(name);
            const auto trace = record(pathOfTen(), "metis k=5 seed=2 epsilon=0.011");
            QCOMPARE(Replay(trace, trace->lastEvent()).state().inputBlocks(),
                     (std::vector<BlockId>{3, 3, 4, 4, 0, 0, 1, 1, 2, 2}));
            QCOMPARE(trace->index.spans.empty(), name == std::string_view("symbolic"));
            VERIFY_EMPTY(firstViolation(*trace));
        }
    }

    void aLibraryThatCannotBeUsedIsAnError() {
        REQUIRE_HELPER();
        const auto errorWith = [](const char* name) {
            const auto library = useLibrary(name);
            return errorOf<std::runtime_error>([] { record(pathOfTen(), "metis"); });
        };
        VERIFY_CONTAINS(errorWith("foreign"), "libforeign_metis.so does not take its options as METIS");
        VERIFY_CONTAINS(errorWith("missing"), "libmissing_metis.so");
        VERIFY_CONTAINS(errorWith("missing"), "set LEVELSCOPE_METIS_LIBRARY");
    }

    void aLibraryThatCannotBeFollowedGivesItsResultAndTheReason() {
        REQUIRE_HELPER();
        const auto library = useLibrary("symbolic");
        const QTemporaryDir folder;
        QProcess process;
        const QString graph = LEVELSCOPE_SOURCE_DIR "/sample_graphs/grid.graph";
        const auto run = [&](const QString& k) {
            process.start(LEVELSCOPE_PROGRAM_DIR "/levelscope-cli",
                          {"partition", graph, "-k", k, "--preset", "metis", "--trace", folder.filePath("a.lvt")});
            process.waitForFinished(-1);
            return process.readAllStandardError().toStdString();
        };
        VERIFY_CONTAINS(run("2"),
                        "warning: only the result of METIS is recorded, since this METIS library calls its own");
        QCOMPARE(process.exitCode(), 0);
        const auto trace = readTrace(folder.filePath("a.lvt").toStdString()).trace;
        QVERIFY(trace->events.size() == 2 && trace->index.last.cut == 32);
        VERIFY_CONTAINS(narrate(Moment(trace, 0)), "Its steps are not shown, since this METIS library");
        VERIFY_CONTAINS(narrate(Moment(trace, 0)), "LEVELSCOPE_METIS_LIBRARY can name another.");

        VERIFY_CONTAINS(run("13"), "METIS crashed");
        QCOMPARE(process.exitCode(), 1);
    }
};

QTEST_GUILESS_MAIN(MetisTest)
#include "metis_test.moc"
