#include "base/json.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

constexpr Reading kReadings[] = {
    {"one node", "1 0\n", "metis 1:"},
    {"cycle that looks like edges", "3 3\n2 3\n1 3\n1 2\n", "metis 3: 1-2 1-3 2-3"},
    {"stripped last lines", "4 1\n2\n1", "metis 4: 1-2", "the last 2 nodes have no lines"},
    {"double spacing", "3 2\n\n2\n\n1 3\n\n2\n", "metis 3: 1-2 2-3", "blank lines are skipped"},
    {"titled METIS", "My path\n3 2\n2\n1 3\n2\n", "metis 3: 1-2 2-3", "text above the header"},
    {"fractions", "# Chaco\n2 1 11\n0 2 0.25\n1,5 1 2.5e-1\n", "metis 2: 1-2=0.25 1=0 2=1.5"},
    {"huge weights", "2 1 1\n2 3e30\n1 3e30\n", "metis 2: 1-2=3000000000000000000000000000000"},
    {"ascending sizes", "3 2 100\n1 2\n1 1 3\n3 2\n", "metis 3: 1-2 2-3"},
    {"numbered lines", "3 2 110\n1 5 2\n2 6 1\n2 3\n3 7 2\n", "chaco 3: 1-2 2-3 1=5 2=6 3=7"},
    {"skipped numbers", "4 1 100\n1 4\n4 1\n", "chaco 4: 1-4"},
    {"Scotch on one line", "0 2 2 0 010 1 7 1 1 7 0", "scotch 2: 1-2=7"},
    {"Scotch labels", "0\n2 2\n1 101\n9 4 1 5\n5 3 1 9\n", "scotch 2: 9-5 9=4 5=3"},
    {"complex", "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 0 -1\n", "matrixmarket 2: 1-2"},
    {"dense", "%%MatrixMarket matrix array real general\n3 3\n1\n0\n2\n0\n1\n0\n0\n3\n1\n", "matrixmarket 3: 1-3 2-3"},
    {"skew", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n", "matrixmarket 3: 1-2 2-3"},
    {"Fortran's array", "%%MatrixMarket matrix array real symmetric\n3 3\n0D0\n1.0D+00\n0.0D+00\n0D0\n-.5d-3\n0D0\n",
     "matrixmarket 3: 1-2 2-3"},
    {"sizes in a comment", "%%MatrixMarket matrix coordinate real general\n% 4 4 2\n% more\n1 1 2\n2 1 5\n",
     "matrixmarket 4: 1-2", "line 2: the size of the matrix"},
    {"sizes in a comment too", "%%MatrixMarket matrix coordinate pattern general\n% 4 4 1\n3 3 1\n2 1\n",
     "matrixmarket 3: 1-2"},
    {"GML's entities",
     "graph [ node [ id 1 label \"&Auml;&szlig;&yuml;&#X41;&amp;lt;&x;\" ] node [ id \"&eacute;\" ]\n"
     "edge [ source 1 target \"&eacute;\" ] ]",
     "gml 2: ÄßÿA&lt;&x;-é"},
    {"roads", "c x\np sp 2 3\na 1 2 7\na 2 1 7\na 1 1 0\n", "dimacs 2: 1-2=7", "1 self-loop dropped"},
    {"node weights", "P EDGE 3 1\nN 2 5\nE 1 2\n", "dimacs 3: 1-2 2=5", "2 missing node weights"},
    {"PACE", "p tw 3 2\n1 2\n2 3\n", "dimacs 3: 1-2 2-3"},
    {"edges that look like METIS", "3 1\n1 2\n2 3\n3 4\n", "edgelist 4: 1-2 1-3 2-3 3-4"},
    {"edges that look like DIMACS", "c d\np q 2\nd p\n", "edgelist 4: c-d d-p p-q=2", "2 missing edge weights"},
    {"from zero", "0 2\n2 1\n", "edgelist 3: 0-2 1-2"},
    {"NetworkX", "a b {'c': 'x, y', 'weight': 2}\nb c {'weight': np.float64(0.5)}\n", "edgelist 3: a-b=2 b-c=0.5"},
    {"NetworkX numbers", "1 2 {}\n2 3 {}\n", "edgelist 3: 1-2 2-3"},
    {"NetworkX grid", "(0, 0) (0, 1) {}\n", "edgelist 2: (0, 0)-(0, 1)"},
    {"spaces and decimal commas", "a b 1,5\nb c 2,5\n", "edgelist 3: a-b=1.5 b-c=2.5"},
    {"names with spaces", "New York\tSan Jose\t3\n", "edgelist 2: New York-San Jose=3"},
    {"quotes", "from,to\n\"a,\"\"b\",\"c\nd\"\n", "edgelist 2: a,\"b-c\nd"},
    {"columns in any order", "Id,Weight,Target,Source\n0,2,b,a\n", "edgelist 2: a-b=2"},
    {"data frame", ",source,target\n0,7.0,9.0\n1,9,8\n", "edgelist 3: 7-9 9-8"},
    {"Excel's hint", "sep=|\nFrom|To\na,b|c\n", "edgelist 2: a,b-c"},
    {"hash tags", "source,target\n#a,#b\n# no, edge\n", "edgelist 2: #a-#b"},
    {"paired headings", "node1,node2\na,b\n", "edgelist 2: a-b"},
    {"nodes like headings", "node1,node2\nnode2,node3\n", "edgelist 3: node1-node2 node2-node3"},
    {"start and end", "start end\nstart a\n", "edgelist 3: start-end start-a"},
    {"unknown headings", "Lender,Debtor\na,b\n", "edgelist 4: Lender-Debtor a-b", "--headings yes"},
    {"other weights", "from,to,km\na,b,3\n", "edgelist 2: a-b=3", "'km' is read as the weights"},
    {"totals", "from,to,weight\na,b,3\nTotal,,3\n", "edgelist 2: a-b=3", "1 row of totals"},
    {"thousands", "a;b;1.234\nb;c;1.000,5\nc;d;2 000\n", "edgelist 4: a-b=1234 b-c=1000.5 c-d=2000"},
    {"ambiguous comma", "a;b;1,234\n", "edgelist 2: a-b=1.234", "--decimal-mark point"},
    {"quoted thousands", "a,b,\"1,234\"\n", "edgelist 2: a-b=1234", "--decimal-mark comma"},
    {"unequal directions", "a b 1\nb a 2\n", "edgelist 2: a-b=2", "the larger counts"},
    {"repeats", "a b\na b\nb b\n", "edgelist 2: a-b", "1 self-loop and 1 repeated edge"},
    {"letter case", "a b\nb A\n", "edgelist 3: a-b b-A", "nearly the same"},
    {"full width", "Ärby b\nb äｒby.\n", "edgelist 3: Ärby-b b-äｒby.", "nearly the same"},
    {"accents apart", "Zürich b\nc Zu\u0308rich\n", "edgelist 3: Zürich-b Zürich-c"},
    {"NumPy", "0.000000e+00 1.000000e+00\n1 2.000000\n", "edgelist 3: 0-1 1-2"},
    {"word among numbers", "1,2\n2,3\n3,n/a\n", "edgelist 4: 1-2 2-3 3-n/a", "'n/a' is read as a node"},
    {"units", "from,to,weight\n,,km\na,b,3\n", "edgelist 2: a-b=3", "units"},
    {"code fence", "```csv\na,b\n```\n", "edgelist 2: a-b"},
    {"rounding", "a b 1e17\nb c 0.25\n", "edgelist 3: a-b=100000000000000000 b-c", "rounded"},
    {"GraphML defaults",
     "<graphml><key id='w' for='edge' attr.name='Weight'><default>3</default></key><key id='l' attr.name='label'/>"
     "<graph><edge source='a' target='b'/><node id='a'><data key='l'>&lt;A</data></node><node id='b'/></graph>"
     "</graphml>",
     "graphml 2: <A-b=3"},
    {"GraphML groups", "<graphml><graph><node id='a'><graph><node id='b'/></graph></node></graph></graphml>",
     "graphml 2:", "1 nested graph"},
};

constexpr Refusal kRefusals[] = {
    {"empty", "", "holds no graph"},
    {"partition", "0\n0\n0\n1\n1\n1\n", "like a partition"},
    {"faulty cycle or edges", "4 4\n2 4\n1 3\n2 4\n3 2\n", "several formats", "", "--format metis"},
    {"one-way", "3 1\n2\n\n\n", "line 2: node 1 lists 2", "2", "--symmetrize"},
    {"header or edge", "6 7\n", "--format edgelist", "6 7", "--format"},
    {"weight past the limit", "a b 1e41\n", "limit of 10^40", "a b 1e41"},
    {"unquoted decimal comma", "from,to,weight\na,b,1,5\n", "line 2: the row has 4 cells", "a,b,1,5"},
    {"half an edge", "a,b\nb,c\nc,\n", "line 3: an edge list has two nodes", "c,"},
    {"open quote", "a,b\n\"b,c\n", "line 2: a quote is opened", "\"b,c"},
    {"matrix as CSV", "0,1,0,0,1\n", "no known format", "0,1,0,0,1", "--format"},
    {"Scotch cut short", "0\n3 4\n0 000\n1 1\n2 0", "the file ends after 1", "2 0"},
    {"Scotch label", "0\n2 2\n0 100\n5 1 6\n7 1 5\n", "line 4: no node has the label 6", "5 1 6"},
    {"matrix cut short", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "ends after 1", "1 2"},
    {"DIMACS node", "p edge 2 1\ne 1 3\n", "line 2: there is no node 3", "e 1 3"},
    {"coordinates", "p aux sp co 1\nv 1 0 0\n", "--coordinates", "p aux sp co 1"},
    {"unlisted DIMACS nodes", "p edge 190000000 0\n", "size limit", "p edge 190000000 0"},
    {"unlisted METIS nodes", "190000000 1\n2\n1\n", "size limit", "190000000 1"},
    {"unlisted rows", "%%MatrixMarket matrix coordinate real general\n99999999 99999999 0", "size limit",
     "99999999 99999999 0"},
    {"giant Scotch header", "0\n3000000000 2\n0 000\n", "size limit", "3000000000 2"},
    {"malformed XML", "<graphml>\n<graph></node>\n", "line 2: the XML is malformed", "<graph></node>"},
    {"unknown end", "<graphml><graph><node id='a'/>\n<edge source='a' target='b'/>\n</graph></graphml>",
     "line 2: an edge's target 'b'", "<edge source='a' target='b'/>"},
    {"GML cut short", "graph [\n node [\n", "line 2: a list is opened but never closed", " node ["},
    {"GML's unknown end", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: an edge's target '2'",
     "edge [ source 1 target 2 ] ]"},
    {"fractional directions", "3 1 1\n2 0.5\n1 1.5 3 1\n2 1\n", "the weight 0.5, but 2 gives it 1.5", "2 0.5",
     "--symmetrize"},
};

}  // namespace

class GraphFormatsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reads_data() { addRowsFor(kReadings); }
    void reads() {
        QFETCH(int, index);
        verifyReading(kReadings[index]);
    }

    void refuses_data() { addRowsFor(kRefusals); }
    void refuses() {
        QFETCH(int, index);
        verifyRefusal(kRefusals[index]);
    }

    void optionsSettleAmbiguousFiles() {
        QCOMPARE(describe(graphOf("6 7\n", {.format = "Edge-List"}).input), "2: 6-7");
        QCOMPARE(describe(graphOf("3 1\n2\n\n\n", {.symmetrize = true}).input), "3: 1-2");
        QCOMPARE(describe(graphOf("a;b;1,234\n", {.decimalMark = '.'}).input), "2: a-b=1234");
        QCOMPARE(describe(graphOf("Lender,Debtor\na,b\n", {.hasHeadings = true}).input), "2: a-b");
        QCOMPARE(describe(graphOf("3 2\n1 2\n1 3\n", {.hasHeadings = true}).input), "3: 1-2 1-3");
        QCOMPARE(describe(graphOf("from,to\n", {.hasHeadings = false}).input), "2: from-to");
        VERIFY_CONTAINS(errorOf<OptionError>([] { graphOf("1 0\n", {.format = "pajek"}); }), "metis, chaco, scotch");
    }

    void symmetrizingLeavesEdgeListsAlone() {
        QCOMPARE(graphOf("3 1\n1 2\n2 3\n3 2\n", {.symmetrize = true}).format.c_str(), "edgelist");
    }

    void graphmlHasPositions() {
        const GraphFile file = graphOf(
            "<graphml><key id='0' attr.name='x'/><key id='1' attr.name='y'/><graph>"
            "<node id='a'><data key='0'>1</data><data key='1'>2</data></node>"
            "<node id='b'><data key='g'><y:ShapeNode><y:Geometry x='3' y='4'/><y:NodeLabel>B</y:NodeLabel>"
            "</y:ShapeNode></data></node></graph></graphml>");
        QCOMPARE(file.geometry.plane, (Coordinates{{1, 2}, {3, -4}}));
        QCOMPARE(file.input.labels, (std::vector<std::string>{"a", "B"}));
    }

    void graphmlHasAThirdDimension() {
        const GraphFile file = graphOf(
            "<graphml><key id='0' attr.name='x'/><key id='1' attr.name='y'/><key id='2' attr.name='z'/><graph>"
            "<node id='a'><data key='0'>0</data><data key='1'>2</data><data key='2'>1</data></node>"
            "<node id='b'><data key='0'>3</data><data key='1'>0</data><data key='2'>0</data></node></graph></graphml>");
        QCOMPARE(file.geometry.space, (Coordinates3{{0, 2, 1}, {3, 0, 0}}));
    }

    void excerptsAreDecodedAndShort() {
        const QString line = "1 " + QString(300, QChar(0x20ac));
        const std::string bytes = gzipped(asUtf16("3 2\r\n2\r\n" + line.toStdString() + "\r\n2\r\n", true));
        const FileError error = refusalOf([&] { graphOf(bytes); });
        QCOMPARE(error.line, std::size_t{3});
        QCOMPARE(QString::fromStdString(error.excerpt), line.left(200) + "...");
    }

    void deepNestingIsRefused() {
        const std::string xml = "<graphml>" + QByteArray("<graph><node id='>'>").repeated(100000).toStdString();
        VERIFY_CONTAINS(refusalOf([&] { graphOf(xml); }).what(), "deeper than the limit of 100");
        const std::string json = "[\n\n" + std::string(100000, '[');
        try {
            parseJson(json);
            QFAIL("nothing was refused");
        } catch (const JsonError& error) {
            QCOMPARE(lineOfError(json, error), std::size_t{3});
        }
        const std::string gml = QByteArray("graph [ ").repeated(100000).toStdString();
        VERIFY_CONTAINS(refusalOf([&] { graphOf(gml); }).what(), "deeper than the limit of 100");
    }

    void badGzipIsRefused() {
        const std::string packed = gzipped("2 1\n2\n1\n");
        const auto causeOf = [](const std::string& bytes) { return errorOf<FileError>([&] { textFile(bytes); }); };
        VERIFY_CONTAINS(causeOf(packed.substr(0, packed.size() - 3)), "cut short");
        std::string damaged = packed;
        damaged[packed.size() - 6] ^= 1;
        VERIFY_CONTAINS(causeOf(damaged), "damaged");
        VERIFY_CONTAINS(causeOf(gzipped(packed)), "unpack");
        const QByteArray member = QByteArray::fromStdString(gzipped(std::string(1 << 20, '\n')));
        VERIFY_CONTAINS(causeOf(member.repeated(2000).toStdString()), "more than 256 MiB");
        QCOMPARE(textFile(member.repeated(65).toStdString()).text.size(), std::size_t{65} << 20);
    }

    void readingCanBeCancelled() {
        std::stop_source source;
        source.request_stop();
        for (const Reading& reading : kReadings) {
            if (std::string_view(reading.name) == "one node") continue;  // it has no line to read
            QVERIFY_THROWS_EXCEPTION(Cancelled, graphOf(reading.text, {.control = {source.get_token()}}));
        }
    }
};

QTEST_GUILESS_MAIN(GraphFormatsTest)
#include "graph_formats_test.moc"
