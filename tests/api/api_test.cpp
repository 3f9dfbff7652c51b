#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>
#include <clocale>

#include <levelscope/levelscope.h>

namespace ls = levelscope::api;

namespace {

/// The locale of the process, and whether this thread has left it for another.
QByteArray localeState() {
    return QByteArray(std::setlocale(LC_ALL, nullptr)) + (uselocale(nullptr) == LC_GLOBAL_LOCALE ? "" : ", overridden");
}

}  // namespace

class ApiTest : public QObject {
    Q_OBJECT

    QByteArray localeAtStart_;

private Q_SLOTS:
    /// Without a German locale from outside, C.UTF-8 is one that differs from the C locale into which the library
    /// switches.
    void initTestCase() {
        const bool hasComma = qgetenv("LC_ALL").startsWith("de_DE");
        QVERIFY(std::setlocale(LC_ALL, hasComma ? "" : "C.UTF-8") != nullptr);
        QCOMPARE(std::localeconv()->decimal_point, hasComma ? "," : ".");
        localeAtStart_ = localeState();
    }

    void cutsTheLightEdge() {
        const ls::Graph path(4, {{1, 2, 9}, {2, 3, 2}, {3, 4, 9}}, {3, 1, 2, 2});
        const ls::Result result = ls::partition(path, {});
        QCOMPARE(result.cut, 2.0);
        QCOMPARE(result.blockWeights, std::vector<double>({4, 4}));
        QVERIFY(result.feasible && result.blocks[0] == result.blocks[1] && result.blocks[1] != result.blocks[2]);
    }

    void balancesSeveralWeights() {
        const std::vector<ls::Edge> edges{{1, 2, 9}, {2, 3, 2}, {3, 4, 9}};
        const ls::Graph path = ls::Graph::withSeveralWeights(edges, {{3, 1}, {3, 1}, {1, 3}, {1, 3}});
        QCOMPARE(path.weightsPerNode(), 2U);
        const ls::Result result = ls::partition(path, {});
        QVERIFY(result.feasible && result.cut == 18 && result.limit == 4);
        QCOMPARE(result.blockWeights, std::vector<double>({4, 4}));
        const ls::Balance second = ls::balances(path, {}, {0, 0, 1, 1}).at(1);
        QCOMPARE(second.blockWeights, std::vector<double>({2, 6}));
        QCOMPARE(second.limits, std::vector<double>({4, 4}));
        QCOMPARE(second.imbalance, 0.5);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::balances(path, {}, {0, 0, 1, 2}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::Graph::withSeveralWeights(edges, {{1, 1}, {1}, {1}, {1}}));

        const char* file = LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/two-constraints.graph";
        QCOMPARE(ls::Graph::read(file).weightsPerNode(), 2U);
        QCOMPARE(ls::partition(ls::Graph::read(file, "", "", 2), {}).blockWeights, std::vector<double>({15, 15}));
    }

    void worksInTheProgramsLocaleAndLeavesItAlone() {
        QCOMPARE(localeState(), localeAtStart_);
        const ls::Graph graph = ls::Graph::read(LEVELSCOPE_SOURCE_DIR "/sample_graphs/grid.graph");
        QCOMPARE(ls::partition(graph, {.k = 4, .options = {{"epsilon", "0.25"}}}).limit, 320.0);
        QCOMPARE(localeState(), localeAtStart_);
    }

    void eventsAgreeWithTheirText() {
        const ls::Graph graph = ls::Graph::read(LEVELSCOPE_SOURCE_DIR "/sample_graphs/weighted.graph");
        std::int64_t count = 0;
        std::int64_t disagreeing = 0;
        std::optional<double> finalCut;
        const auto observe = [&](const ls::Event& event) {
            const QJsonObject json = QJsonDocument::fromJson(QByteArray::fromStdString(event.json())).object();
            if (event.number() != count++ || json["type"].toString().toStdString() != event.type()) ++disagreeing;
            if (event.type() == "move" && (event.value("gain") != json["gain"].toDouble() || event.value("rating")))
                ++disagreeing;
            if (event.type() == "end") finalCut = event.value("cut");
        };
        const ls::Result result = ls::partition(graph, {.k = 3, .options = {{"seed", "5"}}, .observer = observe});
        QVERIFY(count > graph.nodeCount());
        QCOMPARE(disagreeing, 0);
        QVERIFY(finalCut == result.cut);
    }

    void keepsToConstraints() {
        const ls::Graph path(6, {{1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}});
        const ls::Constraints constraints{.start = {1, 0, 1, 1, 0, 0},
                                          .targets = {1.0 / 3, 2.0 / 3},
                                          .fixed = {-1, -1, -1, -1, -1, 0},
                                          .connected = true};
        const ls::ConstrainedResult result = ls::partition(path, {.options = {{"preset", "best"}}}, constraints);
        QCOMPARE(result.blocks, std::vector<std::uint32_t>({1, 1, 1, 1, 0, 0}));
        QCOMPARE(result.limits, std::vector<double>({2, 4}));
        QVERIFY(result.feasible && result.connected && result.shortfall.empty());
        QCOMPARE(ls::partition(path, {.options = {{"targets", "1/6,5/6"}}}).blockWeights, std::vector<double>({1, 5}));
        QVERIFY(!ls::partition(ls::Graph(4, {}), {}, {.connected = true}).shortfall.empty());
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::partition(path, {}, {.fixed = {0, 0, 0, 0, 0, -1}}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::partition(path, {}, {.fixed = {0, -2, -1, -1, -1, -1}}));
    }

    void refusesBadArguments() {
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::Graph(2, {{0, 1}}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::Graph(2, {{1, 2, 0}}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::Graph(2, {{1, 2}}, {1}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, ls::partition(ls::Graph(2, {{1, 2}}), {.k = 3}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument,
                                 ls::partition(ls::Graph(2, {{1, 2}}), {.options = {{"colour", "red"}}}));
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, ls::Graph::read("no such file"));
    }
};

QTEST_GUILESS_MAIN(ApiTest)
#include "api_test.moc"
