#include <QTemporaryDir>
#include <csignal>
#include <numeric>

#include <levelscope/record.h>
#include <nlohmann/json.hpp>
#include <sys/wait.h>
#include <unistd.h>

#include "base/random.h"
#include "support/expectations.h"
#include "support/naive_state.h"
#include "support/other_programs.h"
#include "support/sample_runs.h"
#include "trace/check/check_trace.h"
#include "trace/files/trace_file.h"

extern "C" int record_arrays_of_many_types(const char* path);  // NOLINT(readability-identifier-naming): it is C

using namespace levelscope;
using namespace levelscope::test;
using Json = nlohmann::json;
using Numbers = std::vector<int>;

namespace {

constexpr int kNodes = 40;
constexpr int kBlocks = 3;
constexpr const char* kSample = LEVELSCOPE_SOURCE_DIR "/sample_graphs/grid.graph";
constexpr const char* kPath = "Recorder(sys.argv[1], 2, neighbours=[[1], [0, 2], [1]])";

/// A partitioner that does random things in a numbering of its own, and lists its calls as the Python recorder names
/// them. Before each event it claims the cut, which it counts on the input graph.
class RandomProgram {
public:
    explicit RandomProgram(std::uint64_t seed) : random_(seed), first_(static_cast<int>(seed % 2)) {
        Numbers xadj{first_};
        Numbers adjncy;
        Numbers weights;
        const Graph graph = randomGraph(seed, kNodes, Weights::Small);
        for (NodeId node = 0; node < kNodes; ++node) {
            graph.forEachNeighbour(node, [&](NodeId other, EdgeWeight weight) {
                adjncy.push_back(static_cast<int>(other) + first_);
                weights.push_back(static_cast<int>(weight));
                if (node < other) edges_.push_back({static_cast<int>(node), static_cast<int>(other), weights.back()});
            });
            xadj.push_back(static_cast<int>(adjncy.size()) + first_);
        }
        script.push_back({{"k", kBlocks}, {"csr", {xadj, adjncy, weights}}, {"count_from_one", first_ == 1}});
        Numbers itself(kNodes);
        std::iota(itself.begin(), itself.end(), 0);
        result = partition(itself, kNodes);
    }

    Json script = Json::array();
    Numbers result;

private:
    int below(int bound) { return static_cast<int>(random_.below(static_cast<std::uint32_t>(bound))); }

    Numbers counted(Numbers numbers) const {
        for (int& number : numbers) number += first_;
        return numbers;
    }

    void call(const Json& event, const Numbers& holders, const Numbers& part) {
        int cut = 0;
        for (const auto& [u, v, weight] : edges_) cut += part[holders[u]] != part[holders[v]] ? weight : 0;
        script.push_back(Json::array({"cut", cut}));
        script.push_back(event);
    }

    /// `holders` has, for each input node, the node of this level that holds it. Some numbers stay unused.
    Numbers partition(const Numbers& holders, int size) {
        Numbers part(size);
        for (int& block : part) block = below(kBlocks);
        if (size > 8) {
            Numbers coarseOf(size);
            for (int& coarse : coarseOf) coarse = below(size * 2 / 3);
            Numbers coarseHolders = holders;
            for (int& holder : coarseHolders) holder = coarseOf[holder];
            script.push_back(Json::array({"coarsen", counted(coarseOf)}));
            const Numbers coarsePart = partition(coarseHolders, size * 2 / 3);
            for (int node = 0; node < size; ++node) part[node] = coarsePart[coarseOf[node]];
        }
        call(Json::array({size > 8 ? "project" : "initial", counted(part)}), holders, part);

        script.push_back(Json::array({"span_begin", "a \"pass\"\n\\ é"}));
        for (int changes = below(4); changes > 0; --changes) part[holders[below(kNodes)]] = below(kBlocks);
        call(Json::array({"moves_to", counted(part)}), holders, part);
        script.push_back(Json::array({"search_begin"}));
        const int node = holders[below(kNodes)];
        const int from = std::exchange(part[node], (part[node] + 1) % kBlocks);
        call(Json::array({"move", node + first_, part[node] + first_}), holders, part);
        if (below(2) == 0) {
            part[node] = from;
            call(Json::array({"rollback", node + first_, from + first_}), holders, part);
        }
        script.push_back(Json::array({"search_end", "tired"}));
        script.push_back(Json::array({"span_end"}));
        return part;
    }

    Random random_;
    int first_;
    std::vector<std::array<int, 3>> edges_;
};

int playWithTheHeader(const Json& script, const std::string& path) {
    levelscope_recorder* rec = levelscope_open(path.c_str(), kBlocks, kNodes);
    if (script[0]["count_from_one"]) levelscope_count_from_one(rec);
    const Json& csr = script[0]["csr"];
    levelscope_weighted_graph(rec, csr[0].get<std::vector<std::size_t>>(), csr[1].get<std::vector<std::int16_t>>(),
                              csr[2].get<std::vector<double>>());
    for (std::size_t i = 1; i < script.size(); ++i) {
        const Json& call = script[i];
        if (call[0] == "cut") levelscope_cut(rec, call[1].get<int>());
        if (call[0] == "coarsen") levelscope_coarsen(rec, call[1].get<Numbers>());
        if (call[0] == "initial") levelscope_initial(rec, call[1].get<std::vector<std::uint8_t>>());
        if (call[0] == "project") levelscope_project_to(rec, call[1].get<std::vector<std::int64_t>>());
        if (call[0] == "moves_to") levelscope_moves_to(rec, call[1].get<Numbers>().data());
        if (call[0] == "move") levelscope_move(rec, call[1].get<int>(), call[2].get<int>());
        if (call[0] == "rollback") levelscope_rollback(rec, call[1].get<int>(), call[2].get<int>());
        if (call[0] == "search_begin") levelscope_search_begin(rec);
        if (call[0] == "search_end") levelscope_search_end(rec, call[1].get<std::string>().c_str());
        if (call[0] == "span_begin") levelscope_span_begin(rec, call[1].get<std::string>().c_str());
        if (call[0] == "span_end") levelscope_span_end(rec);
    }
    return levelscope_close(rec);
}

/// A recorder of the path 0-1-2, with two blocks.
levelscope_recorder* openPath(const std::string& path) {
    levelscope_recorder* rec = levelscope_open(path.c_str(), 2, 3);
    levelscope_graph(rec, (Numbers{0, 1, 3, 4}), (Numbers{1, 0, 2, 1}));
    return rec;
}

Numbers finalBlocks(const Trace& trace) {
    const std::vector<BlockId> blocks = naiveSnapshots(trace).back().blocks;
    return {blocks.begin(), blocks.end()};
}

}  // namespace

class RecordersTest : public QObject {
    Q_OBJECT

    std::string path() const { return folder_.filePath("run.jsonl").toStdString(); }
    std::shared_ptr<const Trace> recorded() const { return readTrace(path()).trace; }

    QByteArray written() const {
        QFile file(path().c_str());
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    int python(const QString& code) const {
        return QProcess::execute("python3",
                                 {"-c", "import os, sys\nfrom levelscope_record import *\n" + code, path().c_str()});
    }

    /// Runs an example without and with its bug. The first trace must be sound and end at what the example prints.
    void expectPlantedBug(const QString& program, QStringList arguments, Fault fault, EventType where) const {
        arguments << kSample << path().c_str();
        const QList<QByteArray> lines = outputOf(program, arguments).trimmed().split('\n');
        Numbers printed;
        for (const QByteArray& line : lines.mid(1)) printed.push_back(line.toInt());
        const auto sound = recorded();
        VERIFY_EMPTY(firstViolation(*sound));
        QVERIFY(sound->index.hasEnd && finalBlocks(*sound) == printed);
        QCOMPARE(lines[0], "cut " + QByteArray::number(static_cast<qlonglong>(sound->index.last.cut)));

        outputOf(program, arguments << "--bug");
        const auto faulty = recorded();
        const CheckResult result = checkTrace(*faulty);
        QVERIFY(result.violationCount > 0 && result.violations[0].fault == fault);
        QVERIFY(eventsOf(*faulty)[result.violations[0].event].type() == where);
    }

    QTemporaryDir folder_;

private Q_SLOTS:
    void initTestCase() {
        qputenv("PYTHONPATH", LEVELSCOPE_SOURCE_DIR "/python");
        qputenv("PYTHONDONTWRITEBYTECODE", "1");
    }

    void theTraceFollowsAProgramsOwnNumbering() {
        for (std::uint64_t seed = 1; seed <= 60; ++seed) {
            const RandomProgram program(seed);
            QCOMPARE(playWithTheHeader(program.script, path()), 0);
            const auto trace = recorded();
            VERIFY_EMPTY(firstViolation(*trace));
            QVERIFY(trace->index.hasEnd && finalBlocks(*trace) == program.result);
        }
    }

    void bothRecordersGiveTheSameTrace() {
        REQUIRE_PROGRAM("python3");
        for (std::uint64_t seed = 1; seed <= 10; ++seed) {
            const Json script = RandomProgram(seed).script;
            QCOMPARE(playWithTheHeader(script, path()), 0);
            const std::string expected = textOf(*recorded());
            QFile file(folder_.filePath("script.json"));
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(script.dump().c_str()) > 0 && file.flush());
            QCOMPARE(QProcess::execute("python3", {LEVELSCOPE_SOURCE_DIR "/tests/recorders/play_script.py",
                                                   file.fileName(), path().c_str()}),
                     0);
            QCOMPARE(textOf(*recorded()), expected);
        }
    }

    void cTakesArraysOfAnyTypeUnderAnyLocale() {
        QCOMPARE(record_arrays_of_many_types(path().c_str()), 0);
        QCOMPARE(written(),
                 R"({"type":"run","version":3,"k":2,"limits":[null,7],"graph":{"node_weights":[1,3000000000,1],)"
                 R"("edges":[[1,2,0.1],[2,3,2.5]],"coordinates":[[0,0.5],[1,-1],[2,0]]}})"
                 "\n"
                 R"({"type":"coarsen","clusters":[[1,2]]})"
                 "\n"
                 R"({"type":"initial","blocks":[[3,1],[1,0]]})"
                 "\n"
                 R"({"type":"project"})"
                 "\n"
                 R"({"type":"end"})"
                 "\n");
    }

    void dataStaysReadableWhateverItHolds() {
        levelscope_recorder* rec = openPath(path());
        levelscope_data(rec, "ratio", 0.25);
        levelscope_data(rec, "lost", std::numeric_limits<double>::quiet_NaN());
        levelscope_data_text(rec, "a\"b", "\xff\t");
        levelscope_initial(rec, (Numbers{0, 0, 1}));
        QCOMPARE(levelscope_close(rec), 0);
        VERIFY_CONTAINS(textOf(*recorded()), "\"ratio\":0.25");
        VERIFY_CONTAINS(textOf(*recorded()), "\"a\\\"b\":\"\xef\xbf\xbd\\t\"");
    }

    void aKilledProgramLeavesAllItsEvents() {
        const pid_t child = fork();
        if (child == 0) {
            levelscope_recorder* rec = openPath(path());
            levelscope_initial(rec, (Numbers{0, 0, 1}));
            levelscope_span_begin(rec, "pass");
            levelscope_move(rec, 1, 1);
            std::raise(SIGKILL);
            _exit(levelscope_close(rec));
        }
        int status = 0;
        QVERIFY(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
        QVERIFY(!recorded()->index.hasEnd && finalBlocks(*recorded()) == (Numbers{0, 1, 1}));

        REQUIRE_PROGRAM("python3");
        const std::string expected = textOf(*recorded());
        for (const char* crash : {"os.kill(os.getpid(), 9)", "sys.exit(5)"}) {
            QVERIFY(QFile::remove(path().c_str()));
            QVERIFY(
                python(QString("with %1 as rec:\n rec.initial([0, 0, 1])\n with rec.span('pass'):\n  rec.move(1, 1)\n"
                               "  %2")
                           .arg(kPath, crash)) != 0);
            QCOMPARE(textOf(*recorded()), expected);
        }
    }

    void aMistakeEndsTheTraceWithItsCause() {
        struct Mistake {
            void (*inC)(levelscope_recorder*);
            const char* inPython;
            const char* message;
        };
        const std::array<Mistake, 5> mistakes{
            {{[](levelscope_recorder* rec) { levelscope_move(rec, 3, 0); }, "move(3, 0)",
              "event 1: move: node 3 is not in the range 0 to 2"},
             {[](levelscope_recorder* rec) { levelscope_move(rec, 0, -1); }, "move(0, -1)",
              "event 1: move: block -1 is not in the range 0 to 1"},
             {[](levelscope_recorder* rec) {
                  levelscope_coarsen(rec, (Numbers{0, 0}));
              },
              "coarsen([0, 0])", "event 1: coarsen: the array has 2 entries, but needs 3"},
             {levelscope_project, "project()", "event 1: project: there is no coarse level to project from"},
             {levelscope_span_end, "span_end()", "event 1: span_end: no span is open"}}};
        for (const Mistake& mistake : mistakes) {
            levelscope_recorder* rec = openPath(path());
            levelscope_initial(rec, (Numbers{0, 0, 1}));
            mistake.inC(rec);
            levelscope_move(rec, 1, 1);
            QCOMPARE(levelscope_close(rec), -1);
            QCOMPARE(firstViolation(*recorded()), mistake.message);
        }
        REQUIRE_PROGRAM("python3");
        for (const Mistake& mistake : mistakes) {
            QCOMPARE(python(QString("rec = %1\nrec.initial([0, 0, 1])\ntry: rec.%2\nexcept RecordError: sys.exit(7)")
                                .arg(kPath, mistake.inPython)),
                     7);
            QCOMPARE(firstViolation(*recorded()), mistake.message);
        }
    }

    void aFileThatCannotBeWrittenDoesNotStopTheProgram() {
        for (const std::string& unusable : {path() + "/below/a/file", std::string("/dev/full")}) {
            levelscope_recorder* rec = openPath(unusable);
            levelscope_initial(rec, (Numbers{0, 0, 1}));
            const bool saysWhy = levelscope_error(rec) != nullptr;
            QVERIFY(levelscope_close(rec) == -1 && saysWhy);
        }
        levelscope_recorder* off = levelscope_open(nullptr, 2, 3);
        levelscope_move(off, 7, 7);
        QCOMPARE(levelscope_close(off), 0);
    }

    void theCExampleRollsBackShortOnlyWithItsBug() {
        expectPlantedBug(LEVELSCOPE_PROGRAM_DIR "/multilevel-example", {}, Fault::WorsePrefix, EventType::SearchEnd);
    }

    void thePythonExampleProjectsWronglyOnlyWithItsBug() {
        REQUIRE_PROGRAM("python3");
        expectPlantedBug("python3", {LEVELSCOPE_SOURCE_DIR "/examples/multilevel.py"}, Fault::WrongProjection,
                         EventType::Project);
    }
};

QTEST_GUILESS_MAIN(RecordersTest)
#include "recorders_test.moc"
