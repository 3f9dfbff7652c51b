#include <algorithm>
#include <numeric>

#include "base/random.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Kind = EdgeWeightChoice::Kind;

constexpr Reading kReadings[] = {
    {"bare matrix", "0 2 0\n2 0 1\n0 1 0\n", "matrix 3: 1-2=2 2-3"},
    {"matrix under its size", "3\n0 1 0\n1 0 1\n0 1 0\n", "matrix 3: 1-2 2-3"},
    {"column names", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "matrix 3: a-b b-c"},
    {"row names", "a 0 1 0\nb 1 0 1\nc 0 1 0\n", "matrix 3: a-b b-c"},
    {"rows in another order", "x,a,b,c\nc,0,4,0\na,0,1,0\nb,1,0,4\n", "matrix 3: c-b=4 a-b"},
    {"empty cells", "Links\n;a;b;c\na;;1,5\nb;;;2\nc\n", "matrix 3: a-b=1.5 b-c=2"},
    {"numbered by pandas", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "matrix 3: 0-1 1-2"},
    {"printed array", "[[0 1 0]\n [1 0 1]\n [0 1 0]]\n", "matrix 3: 1-2 2-3"},
    {"missing values", ",a,b,c\na,NA,1,NA\nb,1,NA,1\nc,NA,1,NA\n", "matrix 3: a-b b-c", "2 missing values"},
    {"other names", ",a,b,c\nx,0,1,0\ny,1,0,1\nz,0,1,0\n", "matrix 3: x-y y-z", "different names"},
    {"pivot table", ",a,b,c,All\na,0,1,2,3\nb,1,0,0,1\nc,2,0,0,2\nAll,3,1,2,6\n", "matrix 3: a-b a-c=2",
     "totals under 'All'"},
    {"Laplacian", "1 -1 0 0 0\n-1 2 -1 0 0\n0 -1 1 0 0\n0 0 0 0 0\n0 0 0 0 0\n", "matrix 5: 1-2 2-3", "magnitudes"},
    {"matrix under a title", "Roads;2024 survey\n;a;b;c\na;0;1;0\nb;1;0;1\nc;0;1;0\n", "matrix 3: a-b b-c"},
    {"mostly loops", "0 0 2\n0 0 3\n0 0 2\n0 1 4\n", "edgelist 2: 0-1=4", "3 self-loops"},
    {"numbers as column names", "70,30,50\n0,4,0\n4,0,1\n0,1,0\n", "matrix 3: 70-30=4 30-50"},
    {"edges from pandas", ",0,1\n0,7,8\n1,8,9\n2,9,7\n3,9,6\n", "edgelist 4: 7-8 7-9 8-9 9-6"},
    {"pandas without its index", "0,1\na,b\nb,c\n", "edgelist 3: a-b b-c", "--headings no"},
    {"names of edges", "pipe,up,down,weight\np,a,b,2\nq,b,c,3\n", "edgelist 4: p-a=2 q-b=3", "--edge-ends"},
    {"unknown headings over a late number", "a,b,kind,weight\nx,y,rail,2\ny,z,road,3\n", "edgelist 3: x-y=2 y-z=3",
     "--edge-ends"},
    {"two names for weights", "from,to,length,cost\na,b,2,3\n", "edgelist 2: a-b=3", "and not 'length'"},
    {"colons in names", "Gene: A,Gene: B\nGene: B,x\n", "edgelist 3: Gene: A-Gene: B Gene: B-x"},
    {"one neighbour a row", "node,neighbor,weight\na,b,3\n", "edgelist 2: a-b=3"},
    {"weighted arrows", "a -> b 5\nb -> c 7\n", "edgelist 3: a-b=5 b-c=7"},
    {"few commas", "New York: Bern, San Jose\nBern: Rome\nRome: Bern\n",
     "adjacency 4: New York-Bern New York-San Jose Bern-Rome"},
    {"degrees", "1 2 2 3\n2 1 1\n3 2 1 4\n4 1 3\n", "adjacency 4: 1-2 1-3 3-4", "counts the neighbours"},
    {"numbered rows", "1,7,8\n2,8,9\n3,9,7\n4,9,6\n5,6,7\n", "edgelist 9: 1-7=8 2-8=9 3-9=7 4-9=6 5-6=7",
     "--row-names yes"},
    {"R's missing node", "from,to\na,b\nc,NA\n", "edgelist 4: a-b c-NA", "'NA' is read as a node"},
    {"lists from zero", "0 1 2 3 4\n1\n2\n3\n4\n", "adjacency 5: 0-1 0-2 0-3 0-4"},
    {"cubic graph", "a b c d\nb a c d\nc a b d\nd a b c\n", "adjacency 4: a-b a-c a-d b-c b-d c-d"},
    {"colons", "1: 2, 3\n2: 3\n3:\n4:\n", "adjacency 4: 1-2 1-3 2-3"},
    {"printed lists", "New York: ['Bern', 'San Jose']\nBern: ['Rome', 'Oslo']\n",
     "adjacency 5: New York-Bern New York-San Jose Bern-Rome Bern-Oslo"},
    {"arrows", "a -> b c\nb -> c\n", "adjacency 3: a-b a-c b-c"},
    {"lists in cells", "node,neighbours\na,\"b,c\"\nb,c\n", "adjacency 3: a-b a-c b-c"},
    {"lists under a count", "3\n1 2 3\n2 1\n3 1\n", "adjacency 3: 1-2 1-3"},
    {"lists that end in leaves", "1,5,3\n2,4,6\n3,4,6\n4,5\n", "edgelist 5: 1-5=3 2-4=6 3-4=6 4-5",
     "--format adjacency"},
    {"uneven rows of numbers", "1,2,3\n2,3\n1,4,2\n", "edgelist 4: 1-2=3 1-4=2 2-3", "--format adjacency"},
    {"KONECT with times", "% asym positive\n% 2 3 3\n1 2 4 1200000000\n3 2 1 1200000099\n", "edgelist 3: 1-2=4 2-3"},
    {"KONECT's sides", "% bip posweighted\n1 1 5\n2 1 1\n2 2 1\n", "edgelist 4: L1-R1=5 L2-R1 L2-R2"},
    {"KONECT's isolated nodes", "% bip unweighted\n% 1 2 1\n1 1\n", "edgelist 3: L1-R1"},
    {"R without quotes", "from\tto\n1\t7\t8\n2\t8\t9\n3\t9\t7\n", "edgelist 3: 7-8 7-9 8-9", "--row-names no"},
    {"a path under two headings", "from,to\n1,2,5\n2,3,6\n", "edgelist 3: 1-2=5 2-3=6", "--row-names yes"},
    {"counts", "5 7\n1 2\n1 3\n2 3\n3 5\n2 1\n3 1\n3 2\n", "edgelist 5: 1-2 1-3 2-3 3-5", "--headings no"},
    {"a count above commas", "3\n1,2\n2,3\n", "edgelist 3: 1-2 2-3", "counts"},
    {"counts on two rows", "4\n2\n0 1 0.5\n1 2 2\n", "edgelist 4: 0-1=0.5 1-2=2", "counts"},
    {"counts above names", "3 2\na b 1\nb c 2\n", "edgelist 3: a-b b-c=2", "counts"},
    {"no banner", "3 3 2\n2 1 7\n3 2 8\n", "edgelist 3: 1-2=7 2-3=8", "counts"},
    {"more edges than a mesh's count", "4\n1 2 3\n1 3 4\n2 3 4\n2 4 1\n4 1 5\n",
     "edgelist 4: 1-2=3 1-3=4 1-4=5 2-3=4 2-4", "counts"},
    {"a weight of zero", "from,to,cost\na,b,1\nb,c,0\n", "edgelist 3: a-b", "1 edge of weight 0 left out"},
    {"zero in NetworkX", "a b {'weight': 2}\nb c {'weight': 0}\n", "edgelist 3: a-b=2", "1 edge of weight 0 left out"},
    {"zero in KONECT", "% sym weighted\n1 2 2\n2 3 0\n", "edgelist 3: 1-2=2", "1 edge of weight 0 left out"},
    {"numbered edges", "a,b,0\nb,c,1\nc,d,2\n", "edgelist 4: a-b b-c c-d", "--edge-weights 3 takes it"},
    {"numbered edges under a heading", "nr,from,to\n0,a,b\n1,b,c\n2,c,d\n", "edgelist 4: a-b b-c c-d",
     "column 1 has a 0"},
    {"ids by their heading", "link_id,from,to\n17,a,b\n40,b,c\n", "edgelist 3: a-b b-c"},
    {"a column that counts the rows", "from,to,line\na,b,1\nb,c,2\nc,d,3\nd,e,4\ne,f,5\n",
     "edgelist 6: a-b b-c c-d d-e e-f"},
    {"a row without a node", "from,to,kind\na,b,rail\nb,rail\n", "edgelist 3: a-b b-rail",
     "line 3: this row has 2 cells"},
    {"an empty last cell", "from,to,kind\na,b,rail\nb,c,\n", "edgelist 3: a-b b-c"},
    {"a column that no row has", "from,to,kind\na,b\nb,c,\n", "edgelist 3: a-b b-c"},
    {"a number as a name", "1984,Orwell\nOrwell,Huxley\nHuxley,Wells\n",
     "edgelist 4: 1984-Orwell Orwell-Huxley Huxley-Wells"},
    {"a failed formula", "a,b\n#REF!,b\nb,c\n", "edgelist 4: a-b b-#REF! b-c", "'#REF!' is read as a node"},
    {"names and sizes", "a 1\nb 2\nc 1\nd 2\ne 1\n", "edgelist 7: a-1 1-c 1-e b-2 2-d", "may not be an edge list"},
    {"children and parents", "b a\nc a\nd b\ne b\nf c\n", "edgelist 6: b-a b-d b-e a-c c-f"},
    {"Fortran's numbers", "1.0D+00 2.0D+00 1.5D+00\n2 3 2.5d-1\n3 4 1.D1\n", "edgelist 4: 1-2=1.5 2-3=0.25 3-4=10"},
    {"Fortran's matrix", "0.0D+00 1.5D+00 0D0\n1.5D+00 0D0 .2D+01\n0D0 .2D+01 0D0\n", "matrix 3: 1-2=1.5 2-3=2"},
    {"zero in METIS", "3 2 1\n2 0\n1 0 3 4\n2 4\n", "metis 3: 2-3=4", "1 edge of weight 0 left out"},
    {"not a number", "a b nan\nb c 2\n", "edgelist 3: a-b b-c=2", "1 missing edge weight"},
    {"dates", "a b 20240131\nb c 20240201\n", "edgelist 3: a-b=20240131 b-c=20240201", "timestamps"},
    {"times with a gap", "a b 1200000000\nb c NA\nc d 1200000009\n", "edgelist 4: a-b=1200000000 b-c c-d=1200000009",
     "timestamps"},
    {"times in GML",
     "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
     "edge [ source 1 target 2 value 20240131 ] edge [ source 2 target 3 value 20240201 ] ]",
     "gml 3: 1-2=20240131 2-3=20240201", "timestamps"},
    {"repeats either way", "a b\nb a\na b\na b\nb c\n", "edgelist 3: a-b b-c", "3 repeated edges dropped, of 5"},
    {"nodes that never recur", "1 2\n3 4\n5 6\n7 8\n9 10\n", "edgelist 10: 1-2 3-4 5-6 7-8 9-10", "is in a second row"},
    {"negative base", "0\n2 2\n-1 000\n1 0\n1 -1\n", "scotch 2: -1-0"},
};

constexpr Refusal kRefusals[] = {
    {"zero in the corner", "0,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "--headings yes --row-names yes", "0,1,2,3"},
    {"edges or nets of three pins", "3 6\n1 2 3\n3 4 5\n2 5 6\n", "several formats", "", "--format hmetis"},
    {"edges or weighted nets", "3 4 1\n7 1 2\n5 2 3\n8 3 4\n", "several formats", "", "--format hmetis"},
    {"edges or triangles", "2\n0 1 2\n1 2 3\n", "several formats", "", "--format metis-mesh"},
    {"symmetric edges", "1 2 3\n2 3 4\n3 4 5\n", "several formats", "", "--format matrix"},
    {"small Laplacian", "1 -1 0\n-1 2 -1\n0 -1 1\n", "several formats", "", "--format matrix"},
    {"lists without last rows", "a b c d\nb c\nc d\n", "differ in length", "b c", "--format adjacency"},
    {"bare nets", "a,b\nb,c,x,y\n", "differ in length", "b,c,x,y", "--format adjacency"},
    {"Bookshelf", "UCLA nets 1.0\nNumNets : 1\nNumPins : 2\nNetDegree : 2\n a I\n b O\n", "no known format",
     "NumNets : 1", "--format"},
    {"ISCAS", "INPUT(a)\nOUTPUT(c)\nb = NOT(a)\nc = NOT(b)\n", "no known format", "b = NOT(a)", "--format"},
    {"PaToH", "1 5 3 7\n1 2\n2 3 4\n4 5\n", "no known format", "1 2", "--format"},
    {"pairs in JSON", "[\n  [1, 2],\n  [2, 3]\n]\n", "no known format", "  [1, 2],", "--format"},
    {"a ring from its end", "5 4\n4 3\n3 2\n2 1\n1 5\n", "may also be an edge", "5 4", "--headings no"},
    {"wide matrix", "0 1 0 0 1\n1 0 0 0 0\n0 1 1 0 0\n", "no known format", "0 1 0 0 1", "--format matrix"},
    {"long lists without last rows", "1,2,3,4,5\n2,3,4,5\n3,4,5\n4,5\n", "no known format", "1,2,3,4,5",
     "--format adjacency"},
    {"nets or faulty METIS", "4 3 1\n5 1 2\n6 2 3\n7 1 3\n9 1\n", "no node 5", "5 1 2", "--format hmetis"},
    {"JSON", "{\"a\":1,\"b\":2}\n", "no known format", "{\"a\":1,\"b\":2}"},
    {"dictionary", "{1: [2, 3],\n 2: [1],\n 3: [1]}\n", "no known format", "{1: [2, 3],"},
    {"Pajek", "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "line 4: an edge list has two nodes", "*Edges"},
    {"matrix cut short", ",a,b,c\na,0,1,2\nb,1,0,0\n", "a 2 x 3 matrix is not square", "a,0,1,2"},
    {"faulty cell", ",a,b,c\na,0,#DIV/0!,2\nb,1,0,0\nc,2,0,0\n", "line 2: '#DIV/0!' is no value", "a,0,#DIV/0!,2"},
    {"coordinates", "0.5 1.25\n0.75 2.5\n3.5 0.125\n", "as coordinates do", "0.5 1.25", "--format edgelist"},
    {"edges cut short", "4 5\n1 2 1\n2 3 1\n3 4 1\n", "does not agree with the 3 rows", "4 5", "--headings yes"},
    {"weighted nets", "2 4 11\n3 1 2\n1 2 3 4\n1\n1\n1\n1\n", "line 3: this is a hypergraph", "1 2 3 4"},
    {"attributes in lists", "#p\n# GMT now\n1 1\n2 {}\n2 0\n", "with attributes", "2 {}"},
    {"huge sides", "% bip unweighted\n% 1 90000000 1\n1 1\n", "size limit", "% 1 90000000 1"},
    {"huge count", "190000000 1\n1 2 1\n", "size limit", "190000000 1"},
    {"printed pairs", "  (0, 1)\t4\n  (1, 2)\t1\n", "pairs in brackets", "  (0, 1)\t4"},
    {"counts in words", "3 nodes\n2 edges\n1 2\n2 3\n", "line 1: this row has a word", "3 nodes", "--format edgelist"},
    {"a count above names", "nodes 3\na b\nb c\n", "line 1: this row has a number", "nodes 3", "--format edgelist"},
    {"lists with weights", "a: b 5 c 7\nb: c 2\n", "line 1: '5' is unlike", "a: b 5 c 7", "--format adjacency"},
    {"Harwell-Boeing", "Path P4\n2 1 1 0 0\nPSA 4 4 7 0\n(16I5) (16I5)\n1 3 5 7 8\n", "this file is in no known format",
     "2 1 1 0 0"},
    {"METIS cut short", "6 7\n2 3\n1 3\n1 2 4\n", "promises 6 nodes, the file ends after 3", "1 2 4"},
    {"METIS in one direction", "5 7\n2 3 4 5\n4 5\n4\n\n\n", "line 2: node 1 lists 2", "2 3 4 5", "--symmetrize"},
    {"signs", "a b -1\n", "must be positive", "a b -1", "--edge-weights none"},
};

std::string joined(const std::vector<std::string>& cells, char separator) {
    std::string row;
    for (const std::string& cell : cells) append(row, cell, separator);
    row.back() = '\n';
    return row;
}

/// Without isolated nodes, and with more edges than nodes.
Graph randomRing(Random& random) {
    const NodeId size = 6 + random.below(40);
    std::vector<NodeId> order(size);
    std::iota(order.begin(), order.end(), 0);
    for (NodeId i = 1; i < size; ++i) std::swap(order[i], order[random.below(i + 1)]);
    std::vector<Edge> edges;
    for (NodeId i = 0; i < size; ++i) {
        edges.push_back({order[i], order[(i + 1) % size], 1 + random.below(9)});
        if (i < 3 || random.below(2) == 0) edges.push_back({order[i], order[(i + 2) % size], 1 + random.below(9)});
    }
    return Graph::fromEdges(size, edges);
}

}  // namespace

/// Layouts of rows and columns, and the choice of weights.
class TablesTest : public QObject {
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

    void everyLayoutOfARandomGraphIsDetected() {
        for (std::uint64_t seed = 1; seed <= 60; ++seed) {
            Random random(seed);
            const Graph graph = randomRing(random);
            const NodeId n = graph.nodeCount();
            const std::size_t m = graph.edgeCount();
            const char separator = " ,;\t"[seed % 4];
            std::string edges;
            std::string nets = concat(m, ' ', n, " 1\n");
            std::string table = joined({"\"from\"", "\"to\"", "\"weight\""}, separator);
            std::size_t row = 0;
            graph.forEachEdge([&](const Edge& edge) {
                const std::string text =
                    joined({concat(edge.u + 1), concat(edge.v + 1), concat(edge.weight)}, separator);
                edges += text;
                append(table, '"', ++row, '"', separator, text);
                append(nets, edge.weight, ' ', edge.u + 1, ' ', edge.v + 1, '\n');
            });
            std::string matrix;
            std::string lists;
            for (NodeId u = 0; u < n; ++u) {
                std::vector<std::string> values;
                for (NodeId v = 0; v < n; ++v) values.push_back(concat(graph.edgeWeight(u, v)));
                matrix += joined(values, separator);
                std::vector<std::string> list{concat(u + 1)};
                for (const NodeId v : graph.neighbours(u)) list.push_back(concat(v + 1));
                lists += joined(list, separator);
            }
            for (const std::string& text : {edges, table, matrix, joined({concat(n), concat(m)}, separator) + edges})
                QVERIFY2(graphOf(text).input.graph == graph, text.c_str());
            QVERIFY2(graphOf(nets, {}, "a.hgr").input.graph == graph, nets.c_str());
            QVERIFY2(graphOf(lists).input.graph == graphOf(matrix, {.edgeWeights = {Kind::None}}).input.graph,
                     lists.c_str());
        }
    }

    void theUserChoosesTheWeights() {
        const std::string table = "when,a,b,Km,cost\n1200000000,x,y,2,-5\n1200000001,y,z,3,7\n";
        const auto read = [&](EdgeWeightChoice choice) {
            const GraphFile file =
                graphOf(table, {.sourceColumn = "a", .targetColumn = "3", .edgeWeights = std::move(choice)});
            return describe(file.input) + warningsOf(file).c_str();
        };
        QCOMPARE(read({Kind::None}), "3: x-y y-z");
        QCOMPARE(read({Kind::Values}), "3: x-y=5 y-z=7");
        QCOMPARE(read({Kind::Column, "km"}), "3: x-y=2 y-z=3");
        QCOMPARE(read({Kind::Column, "1"}), "3: x-y=1200000000 y-z=1200000001");
        VERIFY_CONTAINS(errorOf<OptionError>([&] { read({Kind::Column, "miles"}); }), "'when', 'a', 'b', 'Km', 'cost'");
        VERIFY_CONTAINS(errorOf<OptionError>([&] { read({Kind::Column, "2"}); }), "column 2 holds nodes");
        QCOMPARE(describe(graphOf("0 1 9 9 4\n1 2 9 9 5\n", {.edgeWeights = {Kind::Column, "5"}}).input),
                 "3: 0-1=4 1-2=5");
        QCOMPARE(describe(graphOf("a b 0\nb c 2\n", {.edgeWeights = {Kind::Column, "3"}}).input), "3: b-c=2");
        QCOMPARE(describe(graphOf("2 1 1\n2 -4\n1 3\n", {.edgeWeights = {Kind::None}}).input), "2: 1-2");

        QCOMPARE(describe(graphOf("a b {'weight': 2, 'km': 7}\n", {.edgeWeights = {Kind::Column, "km"}}).input),
                 "2: a-b=7");

        const std::string graphml =
            "<graphml><key id='k' for='edge' attr.name='km'/><graph><node id='a'/><node id='b'/>"
            "<edge source='a' target='b'><data key='k'>4</data></edge></graph></graphml>";
        QCOMPARE(describe(graphOf(graphml, {.edgeWeights = {Kind::Column, "km"}}).input), "2: a-b=4");
        VERIFY_CONTAINS(errorOf<OptionError>([&] {
                            graphOf(graphml, {.edgeWeights = {Kind::Column, "m"}});
                        }),
                        "only 'km'");
        VERIFY_CONTAINS(errorOf<OptionError>([] {
                            graphOf("p edge 1 0\n", {.edgeWeights = {Kind::Column, "3"}});
                        }),
                        "no columns");
    }

    void repeatedEdgesAddUpUnlessTheFileListsBothDirections() {
        const auto sum = [](const std::string& text) {
            const GraphFile file = graphOf(text, {.repeated = RepeatedEdges::Sum});
            return describe(file.input) + warningsOf(file).c_str();
        };
        QCOMPARE(sum("a b 1\nb a 2\na b 0.5\nb c 1\n"), "3: a-b=3.5 b-c");
        QCOMPARE(sum("a b\nb a\nb c\nb c\nb c\n"), "3: a-b=2 b-c=3");
        QCOMPARE(sum("a b 2\nb a 2\nb c 1\nc b 1\n"), "3: a-b=2 b-c");
        QCOMPARE(sum("3 3\n2 2\n1 1 3\n2\n"), "3: 1-2=2 2-3");
        VERIFY_EMPTY(warningsOf(graphOf("a b 1\na b 2\nb a 3\n", {.repeated = RepeatedEdges::Max})));
    }

    void optionsSettleTheLayout() {
        QCOMPARE(describe(graphOf("1 2 3\n2 3\n", {.format = "adjacency"}).input), "3: 1-2 1-3 2-3");
        QCOMPARE(describe(graphOf("1 2 3\n2 3 4\n3 4 5\n", {.format = "matrix"}).input), "3: 1-2=2 1-3=3 2-3=4");
        QCOMPARE(describe(graphOf("s 1\n1 2\n2 3\n", {.format = "edgelist"}).input), "4: s-1 1-2 2-3");
        VERIFY_CONTAINS(warningsOf(graphOf("a b 5\nb\n", {.format = "adjacency"})), "line 1: '5' is read as a node");
        QCOMPARE(describe(graphOf("r,a,b\n", {.hasRowNames = true}).input), "2: a-b");
        const std::string counted = "5 4\n1 2\n1 3\n2 3\n3 5\n";
        QCOMPARE(graphOf(counted, {.hasHeadings = false}).input.graph.edgeCount(), std::size_t{5});
        VERIFY_EMPTY(warningsOf(graphOf(counted, {.hasHeadings = true})));
    }

    void theEndingSettlesTwoReadings() {
        const auto read = [](const std::string& name, const std::string& text) {
            const GraphFile file = graphOf(text, {}, name);
            return describe(file.input) + warningsOf(file).c_str();
        };
        QCOMPARE(read("a.HGR.gz", "2 3\n1 2\n2 3\n"), "3: 1-2 2-3");
        QCOMPARE(read("a.mesh", "2\n1 2 3\n2 3 4\n"), "2: 1-2");
        QCOMPARE(read("a.adjlist", "1 2 3\n2 3\n"), "3: 1-2 1-3 2-3");
        VERIFY_CONTAINS(refusalOf([&] { read("a.hgr", "3 6\n1 2 3\n3 4 5\n2 5 6\n"); }).what(), "hypergraph");
        VERIFY_CONTAINS(refusalOf([&] { read("a.graph", "4 4\n2 4\n1 3\n2 4\n3 2\n"); }).what(), "--symmetrize");
        VERIFY_CONTAINS(refusalOf([&] { read("a.graph", "1 2\n2 3\n3 1\n"); }).what(), "--format edgelist");
    }

    void adviceIsKeptApartFromTheCause() {
        const FileError error = refusalOf([] { graphOf("0.5 1.25\n"); });
        QVERIFY(error.summary.ends_with("kind of graph") && error.remedies == std::vector{Remedy::ReadAsEdgeList});
        VERIFY_CONTAINS(error.what(), error.summary + "; --format edgelist");
    }

    void anAdjacencyListMayHaveAHub() {
        std::string row = "hub";
        std::string rest;
        for (int leaf = 0; leaf < 20'000; ++leaf) {
            append(row, " n", leaf);
            append(rest, 'n', leaf, '\n');
        }
        QCOMPARE(graphOf(row + '\n' + rest).input.graph.degree(0), NodeId{20'000});
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "tables_test.moc"
