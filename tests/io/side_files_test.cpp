#include <QTemporaryDir>

#include "../support/other_programs.h"
#include "io/files/files.h"
#include "io/formats/partitions/partition_file.h"
#include "io/formats/xyz.h"
#include "io/write_graph.h"
#include "io/write_result.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

/// Partitions and coordinates.
class SideFilesTest : public QObject {
    Q_OBJECT

    const InputGraph numbered_ = graphOf("3 2\n2\n1 3\n2\n").input;
    const InputGraph labelled_ = graphOf("30 10\n10 20\n").input;
    const Coordinates corners_{{0, 0}, {1.5, 0}, {0, 2}};

    FileError refusalOfPartition(const std::string& text) const {
        return refusalOf([&] { parsePartition(textFile(text), numbered_); });
    }

private Q_SLOTS:
    void partitionsAreRead() {
        const std::vector<BlockId> blocks{0, 2, 1};
        for (const std::string& text : {formatPartition(blocks), std::string("% cut 2\n0\r\n2\r\n1"),
                                        gzipped("0\n2\n1\n\n"), std::string("3\n3\t1\n1\t0\n2\t2\n"),
                                        std::string("3\n2 1\n0 0\n1 2\n"), std::string("1 0\n2 2\n3 1\n")}) {
            QCOMPARE(parsePartition(textFile(text), numbered_), blocks);
        }
        QCOMPARE(parsePartition(textFile("3\n10 2\n20 1\n30 0\n"), labelled_), blocks);
    }

    void listsInBracketsAreRead() {
        for (const char* text :
             {"[0, 2, 1]\n", "[0 2\n 1]", "(0, 2, 1)", "array([0, 2, 1], dtype=int32)", "(5, [0, 2, 1])", "[0. 2. 1.]",
              "[np.int64(0), np.int64(2), np.int64(1)]", "0,2,1\n", "[1] 0 2\n[3] 1\n", "3(0 2 1)",
              "/* ( */ FoamFile { class labelList; }\n// *\n3\n(\n0\n2\n1\n)\n// *\n",
              "FoamFile { } dimensions [0 0]; internalField nonuniform List<scalar> 3(0 2 1); boundaryField { }"})
            QVERIFY2(parsePartition(textFile(text), numbered_) == std::vector<BlockId>({0, 2, 1}), text);
        QCOMPARE(parsePartition(textFile("3{1}"), numbered_), std::vector<BlockId>(3, 1));
        VERIFY_CONTAINS(refusalOfPartition("[0 ... 1]").what(), "NumPy has left blocks out");
        VERIFY_CONTAINS(refusalOfPartition("{'a': 0, 'b': 2, 'c': 1}").what(), "a dictionary is not read");
        VERIFY_CONTAINS(refusalOfPartition("[0, 2,").what(), "never closed");
        VERIFY_CONTAINS(refusalOfPartition("900000000{0}").what(), "900000000 nodes, but the graph has 3");
    }

    void blocksMayListTheirNodes() {
        for (const char* text :
             {"({1, 3}, {2})\n", "[[0, 2], [1]]", "[frozenset({3, 1}), frozenset({2})]", "(2, ([1, 3], [2]))",
              "{0: [1, 3], 1: [2]}", "[[np.int64(0), np.int64(2)],\n [np.int64(1)]]", "[array([0, 2]), array([1])]",
              "A = {1, 3}\nB = {2}\n", "1 3\n2\n", "0\t2\n1\n", "Block 0: 1, 3\nBlock 1: 2\n", "0: 1 3\n1: 2\n",
              "cut 2\n1 3\n2\n", "cut: 2\n[[1, 3], [2]]\n"})
            QVERIFY2(parsePartition(textFile(text), numbered_) == std::vector<BlockId>({0, 1, 0}), text);
        const InputGraph named{numbered_.graph, "", {"New York", "it's [b]", "(0, 1)"}};
        QCOMPARE(parsePartition(textFile("[{\"it's [b]\"}, set(), {(0, 1), 'New York'}]"), named),
                 (std::vector<BlockId>{2, 0, 2}));
        const InputGraph accented{numbered_.graph, "", {"Zoë", "a \"b\"", "c"}};
        QCOMPARE(parsePartition(textFile("[[\"Zo\\u00eb\", \"c\"], [\"a \\\"b\\\"\"]]"), accented),
                 (std::vector<BlockId>{0, 1, 0}));
        QCOMPARE(parsePartition(textFile("10 30\n20\n"), labelled_), (std::vector<BlockId>{0, 0, 1}));
        VERIFY_CONTAINS(refusalOfPartition("[{1, 2},\n{2}]").what(), "line 2: node '2' is listed twice");
        VERIFY_CONTAINS(refusalOfPartition("[{1}, {2}]").what(), "2 nodes, but the graph has 3");
        VERIFY_CONTAINS(refusalOfPartition("[{1, 7}, {2}]").what(), "there is no node '7'");
    }

    void textAroundTheBlocksIsSkipped() {
        for (const char* text :
             {"cut 2\n0\n2\n1\n", "Cutsize = 2\nk: 3\n0\n2\n1\ntime 0.1 s\n", "cut 2\n3 1\n1 0\n2 2\n"})
            QVERIFY2(parsePartition(textFile(text), numbered_) == std::vector<BlockId>({0, 2, 1}), text);
        VERIFY_CONTAINS(refusalOfPartition("cut 2\n0\n9\n1\n").what(), "line 3: there can be no block 9");
        VERIFY_CONTAINS(refusalOfPartition("0\n1\nx\n").what(), "line 3: 'x' is no block number");
    }

    void tablesGoByName() {
        const InputGraph named = graphOf("New York,b\nb,c\n").input;
        for (const char* text :
             {"c,1\nNew York,0\nb,2\n", "Blocks of today\nname;part\nb;2\nc;1\nNew York;0\n", "block\n0\n2\n1\n",
              "Id,Label,degree,modularity_class\n1,c,1,1\n2,b,2,2\n3,New York,1,0\n",
              ",city,block\n0,c,1\n1,b,2\n2,New York,0\n", "block\tnode\n1\tc\n2\tb\n0\tNew York\n",
              "\"who\" \"where\"\n\"1\" \"c\" 1\n\"2\" \"b\" 2\n\"3\" \"New York\" 0\n",
              "\"x\"\n\"c\" 1\n\"b\" 2\n\"New York\" 0\n"})
            QVERIFY2(parsePartition(textFile(text), named) == std::vector<BlockId>({0, 2, 1}), text);
        VERIFY_CONTAINS(
            refusalOf([&] { parsePartition(textFile(",city,block\n0,c,1\n1,b,2\n2,Bern,0\n"), named); }).what(),
            "line 4: there is no node 'Bern'");
    }

    void resultsAreWrittenByNameAndReadBack() {
        const std::vector<BlockId> blocks{0, 2, 1};
        const InputGraph awkward{numbered_.graph, "", {"=1+1", "# a,\"b\"", "(0, 1)"}};
        const InputGraph twins{numbered_.graph, "", {"a", "a", "b"}};
        for (const InputGraph* input : {&numbered_, &labelled_, &awkward, &twins}) {
            for (const ResultFormat format : {ResultFormat::Plain, ResultFormat::Csv, ResultFormat::Scotch})
                QCOMPARE(parsePartition(textFile(formatResult(format, {*input, {}}, blocks)), *input), blocks);
        }
        QCOMPARE(formatResult(ResultFormat::Csv, {labelled_, {}}, blocks).c_str(), "node,block\n30,0\n10,2\n20,1\n");
        QCOMPARE(formatResult(ResultFormat::Scotch, {numbered_, {}, 0}, blocks).c_str(), "3\n0\t0\n1\t2\n2\t1\n");
    }

    void aWrongLengthIsRefusedWithBothCounts() {
        VERIFY_CONTAINS(refusalOfPartition("0\n1\n").what(), "2 nodes, but the graph has 3");
        VERIFY_CONTAINS(refusalOfPartition("0\n9\n1\n1\n").what(), "4 nodes, but the graph has 3");
        VERIFY_CONTAINS(refusalOfPartition("2\n1 0\n2 1\n").what(), "2 nodes, but the graph has 3");
        VERIFY_CONTAINS(refusalOfPartition("3\n1 0\n2 1\n").what(), "2 nodes, but the graph has 3");
    }

    void faultyPartitionsNameTheLine() {
        VERIFY_CONTAINS(refusalOfPartition("3\n1 0\n1 1\n2 1\n").what(), "line 3: node '1' is listed twice");
        VERIFY_CONTAINS(refusalOfPartition("3\n1 0\n2 1\n4 1\n").what(), "line 4: there is no node '4'");
        QCOMPARE(refusalOfPartition("0\n-1\n1\n").excerpt.c_str(), "-1");
    }

    void coordinatesAreRead() {
        for (const char* text :
             {"0 0\n1,5 0\n0 2\n", "0D0 0.0D+00\n0.15D+01 0\n0 2.d0\n", "0 7 0\n1.5 7 0\n0 7 2\n",
              "2\n3\n2 0 2\n0 0 0\n1 1.5 0\n", "c roads\np aux sp co 3\nv 3 0 2\nv 1 0 0\nv 2 1.5 0\n"}) {
            QCOMPARE(parseXyz(textFile(text), 3), Geometry{corners_});
        }
        QCOMPARE(parseXyz(textFile("2\n3\n10 1.5 0\n20 0 2\n30 0 0\n"), 3, labelled_.labels), Geometry{corners_});
        QCOMPARE(parseXyz(textFile(formatXyz({corners_})), 3, labelled_.labels), Geometry{corners_});
        VERIFY_CONTAINS(refusalOf([] { parseXyz(textFile("0 0\n"), 3); }).what(), "but the graph has 3");
    }

    void coordinatesComeBackWhateverTheLabels() {
        for (const std::vector<std::string>& labels : std::vector<std::vector<std::string>>{
                 {"3", "1", "2"}, {"2", "0", "1"}, {"03", "1", "2"}, {"2", "2", "1"}, {"b", "a c", ""}, {}}) {
            const InputGraph input{numbered_.graph, "test", labels};
            QCOMPARE(parseXyz(textFile(formatXyz({corners_}, labels)), 3, input.labels), Geometry{corners_});
        }
    }

    void metisAcceptsAGraphWithFractionalWeights() {
        REQUIRE_PROGRAM("graphchk");
        const QTemporaryDir folder;
        const QString path = folder.filePath("level.graph");
        const auto written = [&](const Graph& graph) {
            writeGraph(path.toStdString(), graph, {});
            return outputOf("graphchk", {path}).toStdString() + readFile(path.toStdString());
        };
        const std::string exact =
            written(Graph::fromEdges(3, std::vector<Edge>{{0, 1, 25}, {1, 2, 150}}, {5, 0, 12}, {{1}, {2}}));
        VERIFY_CONTAINS(exact, "The format of the graph is correct");
        VERIFY_CONTAINS(exact, "edge weights are multiplied by 1e2, since");
        VERIFY_CONTAINS(exact, "3 2 011\n5 2 25\n0 1 25 3 150\n12 2 150\n");

        const std::string rounded =
            written(Graph::fromEdges(3, std::vector<Edge>{{0, 1, 1}, {1, 2, 2'333'333'333'333'333}}, {}, {{}, {15}}));
        VERIFY_CONTAINS(rounded, "The format of the graph is correct");
        VERIFY_CONTAINS(rounded, "multiplied by 1e8 and rounded");
        VERIFY_CONTAINS(rounded, "\n1 1 3 233333333\n");
    }

    void threeDimensionsAreKept() {
        const Geometry solid{{{0, 0}, {4, 0}, {0, 3}}, {{0, 0, 0}, {4, 1, 0}, {0, 0.5, 3}}};
        QCOMPARE(parseXyz(textFile("0 0 0\n4 1 0\n0 0.5 3\n"), 3), solid);
        QCOMPARE(parseXyz(textFile("3\n3\n2 4 1 0\n1 0 0 0\n3 0 0.5 3\n"), 3), solid);
        QCOMPARE(parseXyz(textFile(formatXyz(solid)), 3), solid);
    }

    void coordinatesAreFoundBesideTheGraph() {
        const QTemporaryDir folder;
        const std::filesystem::path root = folder.path().toStdString();
        writeFile(root / "Straßen 道.gr.gz", "p sp 3 1\na 1 2 5\n");
        writeFile(root / "Straßen 道.co.gz", "v 1 0 0\nv 2 1.5 0\nv 3 0 2\n");
        const GraphFile roads = readGraph(root / "Straßen 道.gr.gz");
        QCOMPARE(roads.geometry.plane, corners_);
        QCOMPARE(roads.input.name.c_str(), "Straßen 道");

        writeGraph(root / "path.graph", numbered_.graph, {corners_});
        QCOMPARE(readGraph(root / "path.graph").geometry.plane, corners_);
        writeFile(root / "path.xyz", "0 0\n");
        VERIFY_CONTAINS(warningsOf(readGraph(root / "path.graph")), "these coordinates are not used");
    }
};

QTEST_GUILESS_MAIN(SideFilesTest)
#include "side_files_test.moc"
