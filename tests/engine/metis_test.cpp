#include <QTemporaryDir>

#include "base/errors.h"
#include "base/text.h"
#include "compare/sides.h"
#include "engine/schemes/metis/transcript.h"
#include "explain/narration.h"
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

}  // namespace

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
                                        randomGraph(5, 30)};
        std::uint64_t seed = 0;
        std::size_t levels = 0;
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
                QVERIFY(!trace->index.spans.empty());
                levels += trace->index.deepestLevel;
            }
        }
        QVERIFY(levels > 30);
    }

    void takesGraphsWithoutEdgesAndAsManyBlocksAsNodes() {
        REQUIRE_METIS();
        for (const auto& trace :
             {record(Graph::fromEdges(500, {}), "metis k=3"), record(randomGraph(1, 12), "metis k=12 epsilon=0")}) {
            QVERIFY(trace->index.hasEnd);
            VERIFY_EMPTY(firstViolation(*trace));
        }
    }

    void aLibraryThatCannotBeFollowedGivesItsResultAndTheReason() {
        REQUIRE_METIS();
        const QTemporaryDir folder;
        QProcess process;
        QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
        variables.insert("LD_LIBRARY_PATH", LEVELSCOPE_PROGRAM_DIR "/../tests/opaque_metis");
        process.setProcessEnvironment(variables);
        const QString graph = LEVELSCOPE_SOURCE_DIR "/sample_graphs/grid.graph";
        const auto run = [&](const QString& k) {
            process.start(LEVELSCOPE_PROGRAM_DIR "/levelscope-cli",
                          {"partition", graph, "-k", k, "--preset", "metis", "--trace", folder.filePath("a.lvt")});
            process.waitForFinished(-1);
            return process.readAllStandardError().toStdString();
        };
        VERIFY_CONTAINS(run("2"),
                        "warning: only the result of METIS is recorded, since this METIS library does not call");
        QCOMPARE(process.exitCode(), 0);
        const auto trace = readTrace(folder.filePath("a.lvt").toStdString()).trace;
        QVERIFY(trace->events.size() == 2 && trace->index.last.cut == 32);
        VERIFY_CONTAINS(narrate(Moment(trace, 0)), "Its steps are not shown, since this METIS library");

        VERIFY_CONTAINS(run("13"), "METIS crashed");
        QCOMPARE(process.exitCode(), 1);
    }
};

QTEST_GUILESS_MAIN(MetisTest)
#include "metis_test.moc"
