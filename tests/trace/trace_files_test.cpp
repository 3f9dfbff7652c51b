#include <QTemporaryDir>
#include <algorithm>

#include "base/errors.h"
#include "base/text.h"
#include "compare/forks/what_if.h"
#include "compare/sides.h"
#include "io/files/files.h"
#include "io/read_graph.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/other_programs.h"
#include "support/sample_runs.h"
#include "trace/files/lvt.h"
#include "trace/files/lvt_sections.h"
#include "trace/replay/replay.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

const std::array<std::string, 2> kEndings{".lvt", ".jsonl"};

std::shared_ptr<const Trace> labelledRun() {
    InputGraph input{
        randomGraph(3, 16, Weights::Fractional), "straße \"7\"", {"<b>x", "=1+1", "a\"b\\c\nd", "東京", ""}};
    input.labels.resize(16, "plain");
    return recordRun(std::make_shared<InputGraph>(input),
                     optionsOf("k=2 coarsest-per-block=2 trial-factor=2.5 attempts=2 epsilon=0.2 beta=0.5"));
}

TraceExtras extrasFor(const Trace& trace) {
    TraceExtras extras{{}, {{{kBeforeStart, ""}, {7, "why \"here\"?\n↯"}}, {{"gain < -3", true}, {"cut <", false}}}};
    for (NodeId node = 0; node < trace.graph().nodeCount(); ++node)
        extras.geometry.plane.push_back({static_cast<float>(node) / 3, -1e20F / static_cast<float>(node + 1)});
    return extras;
}

std::vector<std::string> sectionsOf(const std::string& file) {
    ByteReader in(std::string_view(file).substr(kLvtMagic.size()));
    std::vector<std::string> sections;
    while (const std::optional<std::string> section = lvt::readSection(in)) sections.push_back(*section);
    return sections;
}

std::string fileOf(const std::vector<std::string>& sections) {
    std::string file(kLvtMagic);
    for (const std::string& section : sections) file += lvt::frameSection(section, 1);
    return file;
}

std::string refusalOf(const std::string& name, const std::string& bytes) {
    return errorOf<FileError>([&] { parseTrace(name, bytes); });
}

std::string eventTextOf(const Trace& trace) {
    const std::string text = textOf(trace);
    return text.substr(text.find('\n') + 1);
}

}  // namespace

class TraceFilesTest : public QObject {
    Q_OBJECT

    std::string bytesOf(const Trace& trace, const std::string& ending, const TraceExtras& extras = {}) const {
        const std::string path = folder_.filePath("trace").toStdString() + ending;
        writeTrace(path, trace, extras);
        return readFile(path);
    }

    QTemporaryDir folder_;

private Q_SLOTS:
    void variedRunsComeBackTheSame() {
        for (std::uint64_t seed = 1; seed <= 15; ++seed) {
            const auto trace = variedRun(seed);
            for (const std::string& ending : kEndings) {
                const TraceFile file = parseTrace("nameless", bytesOf(*trace, ending));
                QVERIFY(file.warnings.empty() && file.trace->falseClaims.empty());
                QVERIFY(file.trace->graph() == trace->graph());
                QVERIFY(file.trace->parameters().options == trace->parameters().options);
                QVERIFY(file.trace->parameters().stopping == trace->parameters().stopping);
                QVERIFY(textOf(*file.trace) == textOf(*trace));
            }
        }
    }

    void labelsCoordinatesAndAnnotationsComeBack() {
        const auto trace = labelledRun();
        const TraceExtras extras = extrasFor(*trace);
        for (const std::string& ending : kEndings) {
            const TraceFile file = parseTrace(ending, bytesOf(*trace, ending, extras));
            QCOMPARE(file.trace->input->name, trace->input->name);
            QCOMPARE(file.trace->input->labels, trace->input->labels);
            QVERIFY(file.extras.geometry.plane == extras.geometry.plane);
            QVERIFY(file.extras.annotations == extras.annotations);
        }
    }

    void weightsBeyondADoubleStayExact() {
        const std::vector<Edge> edges{{0, 1, 400'000'000'000'000'001}, {1, 2, 300'000'000'000'000'003}, {0, 2, 7}};
        const auto trace =
            record(Graph::fromEdges(3, edges, {300'000'000'000'000'001, 300'000'000'000'000'003, 1}), "k=2");
        for (const std::string& ending : kEndings) {
            const auto copy = parseTrace(ending, bytesOf(*trace, ending)).trace;
            QCOMPARE(textOf(*copy), textOf(*trace));
            VERIFY_EMPTY(firstViolation(*copy));
        }
    }

    void falseClaimsAndImpossibleEventsSurviveSaving() {
        std::vector<std::string> lines = handTraceLines();
        lines[7] = R"({"type":"move","node":4,"to":1,"gain":5})";
        lines[9] = R"({"type":"rollback","node":99,"to":0})";
        const auto trace = parseLines(lines).trace;
        for (const std::string& ending : kEndings) {
            const TraceFile file = parseTrace(ending, bytesOf(*trace, ending));
            VERIFY_CONTAINS(firstViolation(*file.trace), "event 6: the gain of moving node 4 to block 1 is given as 5");
            const Impossibility impossible = file.trace->impossibleEvent.value_or(Impossibility());
            QCOMPARE(impossible.event, 8);
            QCOMPARE(impossible.message, std::string("there is no node 99"));
            VERIFY_CONTAINS(file.warnings.at(0), "event 8 cannot have happened");
        }
    }

    void aFileCutAtAnyByteOpensItsWholePartOrIsRefused() {
        const auto trace = labelledRun();
        const std::string events = eventTextOf(*trace);
        for (const std::string& ending : kEndings) {
            const std::string bytes = bytesOf(*trace, ending, extrasFor(*trace));
            const bool isText = ending == ".jsonl";
            const std::size_t headerSize = isText ? bytes.find('\n') : 0;
            EventIndex opened = kBeforeStart;
            // A text file is whole without its last line end.
            for (std::size_t size = 0; size < bytes.size() - (isText ? 1 : 0); ++size) {
                const std::string part = bytes.substr(0, size);
                TraceFile file;
                const std::string refusal = errorOf<FileError>([&] { file = parseTrace("cut" + ending, part); });
                if (!refusal.empty()) {
                    QVERIFY2(opened == kBeforeStart && (!isText || size < headerSize), refusal.c_str());
                    VERIFY_CONTAINS(refusal, "cut" + ending);
                    continue;
                }
                VERIFY_CONTAINS(file.warnings.at(0), "truncated");
                if (isText)
                    QCOMPARE(file.trace->events.size(),
                             std::count(bytes.begin(), bytes.begin() + std::ssize(part) + 1, '\n') - 1);
                QVERIFY(file.trace->events.size() >= opened);
                if (std::exchange(opened, file.trace->events.size()) != file.trace->events.size())
                    QVERIFY(events.starts_with(eventTextOf(*file.trace)));
            }
            QCOMPARE(opened, trace->events.size() - (isText ? 1 : 0));
        }
    }

    void aChangedByteNeverPassesAsAnotherRun() {
        const auto trace = labelledRun();
        const std::string bytes = bytesOf(*trace, ".lvt", extrasFor(*trace));
        std::size_t refused = 0;
        for (std::size_t place = 0; place < bytes.size(); ++place) {
            std::string damaged = bytes;
            damaged[place] = static_cast<char>(damaged[place] ^ 1 << place % 8);
            if (const std::string refusal = refusalOf("a.lvt", damaged); !refusal.empty()) {
                VERIFY_CONTAINS(refusal, "damaged");
                ++refused;
            } else {  // zstd ignores a few bits of its frames
                QVERIFY(textOf(*parseTrace("a.lvt", damaged).trace) == textOf(*trace));
            }
        }
        QVERIFY(refused > bytes.size() * 9 / 10);
    }

    void sectionsThatAreMissingOrOutOfOrderAreDamage() {
        const std::vector<std::string> sections = sectionsOf(bytesOf(*labelledRun(), ".lvt"));
        for (std::size_t i = 0; i + 1 < sections.size(); ++i) {
            if (sections[i].front() == 'L') continue;
            std::vector<std::string> changed = sections;
            changed.erase(changed.begin() + static_cast<std::ptrdiff_t>(i));
            VERIFY_CONTAINS(refusalOf("a.lvt", fileOf(changed)), "damaged");
            changed = sections;
            changed.insert(changed.end() - 1, sections[i]);
            if (sections[i].front() == 'E') VERIFY_CONTAINS(refusalOf("a.lvt", fileOf(changed)), "damaged");
        }
        VERIFY_CONTAINS(refusalOf("a.lvt", fileOf(sections) + "more"), "damaged");
    }

    void aMoveMustStartFromTheCutBeforeIt() {
        const auto trace = parseLines(handTraceLines()).trace;
        Recorder recorder = Recorder::branchFrom(*trace, 5);
        ChunkPacker packer(5, 77);
        packer.add({Move{{3, 0, 1, -2}}});
        VERIFY_CONTAINS(errorOf<DamagedData>([&] { recorder.append(packer.take()); }), "event 6 cannot be replayed");
    }

    void newerVersionsAreRefusedAndUnknownSectionsSkipped() {
        const auto newer = [](std::string text) {
            return text.replace(text.find(R"("version":)"), 11, R"("version":4)");
        };
        VERIFY_CONTAINS(refusalOf("a.jsonl", newer(handTraceLines()[0])), "format version 4, which is newer");
        std::vector<std::string> sections = sectionsOf(bytesOf(*labelledRun(), ".lvt"));
        sections.insert(sections.begin() + 2, "Xa later addition");
        QVERIFY(parseTrace("a.lvt", fileOf(sections)).warnings.empty());
        sections[0] = newer(sections[0]);
        VERIFY_CONTAINS(refusalOf("a.lvt", fileOf(sections)), "format version 4, which is newer");
    }

    void badLinesAreNamed() {
        const std::vector<std::tuple<std::size_t, std::string, std::string>> cases{
            {0, "6 7", "line 1: this is no trace"},
            {0, R"({"type":"contract","u":1,"v":2})", "line 1: the first line must be the header"},
            {0, R"({"type":"run","version":1,"k":2})", "--with-graph"},
            {0, R"({"version":1,"k":3,"graph":{"node_weights":[1,1],"edges":[]}})", "'k'"},
            {0, R"({"version":1,"k":2,"graph":{"node_weights":[1,1],"edges":[[0,1,1]]}})", "end of an edge"},
            {0, R"({"version":1,"k":2,"graph":{"node_weights":[1,1],"edges":[[1,2,0]]}})", "no positive edge weight"},
            {0, R"({"version":1,"k":2,"graph":{"node_weights":[1,-1],"edges":[]}})", "no node weight"},
            {3, R"({"type":"contract","u":1,)", "line 4: this is no valid JSON"},
            {3, R"({"type":"contract","u":1})", "'v'"},
            {3, R"({"type":"contract","u":1,"v":2,"rating":"high"})", "line 4: 'rating'"},
            {3, R"({"type":"move","rhs":Infinity})", "line 4: JSON has no Infinity or NaN"},
            {3, "[1,2]", "line 4"},
            {3, std::string(1000, '['), "nested deeper"}};
        for (const auto& [place, line, cause] : cases) {
            std::vector<std::string> lines = handTraceLines();
            lines[place] = line;
            VERIFY_CONTAINS(errorOf<FileError>([&] { parseLines(lines); }), cause);
        }
    }

    void aMinimalForeignTraceGetsItsValuesFilledIn() {
        const TraceFile file = parseLines(
            {R"({"version":1,"k":2,"graph":{"node_weights":[1,1,1,1],"edges":[[1,2,5],[2,3],[3,4,2.0]]},"tool":"x"})",
             R"({"type":"contract","u":1,"v":2,"why":[1]})", "", R"({"type":"initial","blocks":[[4,1],[1,0],[3,0]]})",
             R"({"type":"timing","seconds":0.1})", R"({"type":"move","node":3,"to":1})",
             R"({"type":"uncontract","u":1,"v":2})", R"({"type":"end"})"});
        const Trace& trace = *file.trace;
        QVERIFY(file.warnings.empty());
        QVERIFY(!trace.header.knowsOptions && !trace.header.knowsLimit && !trace.header.knowsRule);
        VERIFY_EMPTY(firstViolation(trace));
        QCOMPARE(eventsOf(trace).at(2).type(), EventType::Other);
        VERIFY_CONTAINS(textOf(trace), R"({"type":"move","node":3,"from":0,"to":1,"gain":1,"cut":1})");
        QCOMPARE(trace.index.searches.at(0).begin, 3);
        QCOMPARE(Replay(file.trace, 5).state().inputBlocks(), (std::vector<BlockId>{0, 0, 1, 1}));
        for (const std::string& ending : kEndings)
            QCOMPARE(textOf(*parseTrace(ending, bytesOf(trace, ending)).trace), textOf(trace));
    }

    void aMisspeltTypeIsNotSkippedInSilence() {
        std::vector<std::string> lines = handTraceLines();
        lines[1] = R"({"type":"Contract ","u":5,"v":6})";
        const std::vector<std::string> warnings = parseLines(lines).warnings;
        QCOMPARE(warnings.size(), std::size_t{2});
        VERIFY_CONTAINS(warnings[0], "line 2: events of the type 'Contract ' are skipped");
        VERIFY_CONTAINS(warnings[1], "line 2 was skipped for its unknown type");
    }

    void textFromWindowsIsTheSameTrace() {
        std::string text = "\xef\xbb\xbf";
        for (const std::string& line : handTraceLines()) append(text, line, "\r\n");
        QCOMPARE(textOf(*parseTrace("hand.jsonl", text).trace), textOf(*parseLines(handTraceLines()).trace));
    }

    void gzippedTracesAreKnownAndRead() {
        const auto trace = labelledRun();
        for (const std::string& ending : kEndings) {
            const std::string plain = folder_.filePath("plain").toStdString();
            writeFile(plain, bytesOf(*trace, ending));
            const std::string packed = outputOf("gzip", {"-c", QString::fromStdString(plain)}).toStdString();
            for (const std::string& name : {"run" + ending + ".gz", std::string("nameless")}) {
                const std::string path = folder_.filePath(QString::fromStdString(name)).toStdString();
                writeFile(path, name == "nameless" ? packed : bytesOf(*trace, ending));  // it packs a .gz itself
                QVERIFY(isTraceFile(path));
                QCOMPARE(textOf(*readTrace(path).trace), textOf(*trace));
            }
        }
        const std::string longRun = folder_.filePath("long.jsonl").toStdString();
        writeTrace(longRun, *runWithTrials(), {});
        const QByteArray whole = outputOf("gzip", {"-c", QString::fromStdString(longRun)});
        const TraceFile half = parseTrace("half.jsonl.gz", whole.left(whole.size() / 2).toStdString());
        QVERIFY(half.trace->events.size() > 100 && !half.trace->index.hasEnd && !half.warnings.empty());

        const std::string graph = folder_.filePath("graph.gz").toStdString();
        writeFile(graph, outputOf("gzip", {"-c", LEVELSCOPE_SOURCE_DIR "/sample_graphs/volume.graph"}).toStdString());
        QVERIFY(!isTraceFile(graph));
    }

    void theStepOfTheCutsComesBack() {
        const auto trace = record(Graph::fromEdges(3, std::vector<Edge>{{0, 1, 75}, {1, 2, 25}}, {}, {{}, {2}}), "k=2");
        for (const std::string& ending : kEndings)
            QCOMPARE(parseTrace("run" + ending, bytesOf(*trace, ending)).trace->parameters().cutStep, 25);
    }

    void aStoredWeightedRunKeepsItsBetaAndItsTies() {
        const auto stored = readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-1-weighted.lvt").trace;
        VERIFY_EMPTY(firstViolation(*stored));
        QCOMPARE(resolveOptions(stored->graph(), stored->parameters().options).stopping.beta, std::log(64.0));
        QVERIFY(stored->index.totals.moves > 20);
        for (const SearchRecord& search : stored->index.searches) {
            const SearchWalk recorded = readSearch(*stored, search);
            const SearchWalk again = rerunSearch(stored, search, stored->parameters().stopping);
            QVERIFY(std::equal(recorded.steps.begin(), recorded.steps.end(), again.steps.begin(), again.steps.end(),
                               [](const WalkStep& a, const WalkStep& b) { return a.node == b.node; }));
        }
    }

    void readingStopsAtTheMemoryBudget() {
        const auto trace = runWithTrials();
        for (const std::string& ending : kEndings) {
            const TraceFile file = parseTrace(ending, bytesOf(*trace, ending), {trace->events.byteCount() / 2});
            VERIFY_CONTAINS(file.warnings.at(0), "memory budget");
            QVERIFY(file.trace->events.size() > 0 && !file.trace->index.hasEnd);
            QVERIFY(textOf(*trace).starts_with(textOf(*file.trace)));
        }
    }

    void aCancelledSaveLeavesTheOldFile() {
        for (const std::string& ending : kEndings) {
            const std::string path = folder_.filePath("kept").toStdString() + ending;
            writeFile(path, "old");
            std::stop_source stop;
            const TaskControl control{stop.get_token(), [&](double /*fraction*/) { stop.request_stop(); }};
            VERIFY_CONTAINS(errorOf<Cancelled>([&] { writeTrace(path, *runWithTrials(), {}, control); }), "cancelled");
            QCOMPARE(readFile(path), std::string("old"));
        }
    }

    void coordinatesInSpaceComeBack() {
        const auto trace = labelledRun();
        TraceExtras extras = extrasFor(*trace);
        for (const Point point : extras.geometry.plane)
            extras.geometry.space.push_back({point.x, -point.x / 7, point.y});
        for (const std::string& ending : kEndings)
            QVERIFY(parseTrace(ending, bytesOf(*trace, ending, extras)).extras.geometry == extras.geometry);

        const auto withGraph = [](const std::string& keys) {
            return parseTrace(
                "a.jsonl",
                R"({"type":"run","version":1,"k":1,"graph":{"node_weights":[1,1],"edges":[[1,2]],)" + keys + "}}\n");
        };
        QVERIFY(withGraph(R"("coordinates":[[0,0,0],[1,2,3]])").extras.geometry ==
                Geometry({{{0, 0}, {1, 2}}, {{0, 0, 0}, {1, 2, 3}}}));
        VERIFY_CONTAINS(errorOf<FileError>([&] { withGraph(R"("coordinates_3d":[[0,0,0],[1,2]])"); }),
                        "one [x, y, z] for each node");

        for (const std::string& ending : kEndings) {
            const TraceFile file = readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-1-solid" + ending);
            QVERIFY(file.warnings.empty() && file.trace->index.hasEnd && file.extras.geometry.space.size() == 12);
            QVERIFY(file.extras.geometry.space.front() == Point3({2.39F, -1.78F, -0.58F}));
        }
    }

    void aStoredMeshOpensWhole() {
        const std::string stem = LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-1-mesh";
        Geometry expected = readGraph(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/house.obj").geometry;
        // That version did not store which way is up.
        Mesh mesh = *expected.mesh;
        mesh.isUpright = false;
        expected.mesh = std::make_shared<const Mesh>(std::move(mesh));
        for (const std::string& ending : kEndings) {
            const TraceFile file = readTrace(stem + ending);
            QVERIFY(file.warnings.empty() && file.trace->index.hasEnd && file.extras.geometry == expected);
            QVERIFY(parseTrace(ending, bytesOf(*file.trace, ending, file.extras)).extras.geometry == expected);
            QVERIFY(errorOf<FileError>([&] {
                        parseTrace(ending, bytesOf(*labelledRun(), ending, {{.mesh = expected.mesh}}));
                    }).find("mesh") != std::string::npos);
        }
    }

    void filesOfVersionOneOpenWhole() {
        const std::string stem = LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-1";
        const TraceFile text = readTrace(stem + ".jsonl");
        const TraceFile packed = readTrace(stem + ".lvt");
        QCOMPARE(textOf(*packed.trace), textOf(*text.trace));
        for (const TraceFile& file : {text, packed}) {
            QVERIFY(file.warnings.empty() && file.trace->index.hasEnd);
            QCOMPARE(file.trace->events.size(), 94);
            QCOMPARE(file.trace->input->labels.at(3), std::string("東京"));
            const TraceExtras extras = extrasFor(*file.trace);
            QVERIFY(file.extras.geometry.plane == extras.geometry.plane &&
                    file.extras.annotations == extras.annotations);
            VERIFY_EMPTY(firstViolation(*file.trace));
        }
    }
};

QTEST_GUILESS_MAIN(TraceFilesTest)
#include "trace_files_test.moc"
