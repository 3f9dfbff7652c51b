#include <QTest>
#include <cmath>

#include "base/errors.h"
#include "compare/experiments/suite_report.h"
#include "graph/metrics.h"
#include "support/expectations.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

using Cuts = std::vector<EdgeWeight>;

/// For each instance, the cuts of "old" and of "new", which takes three times as long. A negative cut is not balanced.
Suite suiteOf(const std::vector<std::array<Cuts, 2>>& instances) {
    Suite suite;
    for (const std::array<Cuts, 2>& cuts : instances) {
        Instance instance{asInput(randomGraph(1, 10)), {{{"old", {}}, {"new", {}}}}};
        for (std::size_t setting = 0; setting < 2; ++setting) {
            for (const EdgeWeight cut : cuts[setting])
                instance.runs.push_back({setting, 1, std::abs(cut), setting == 0 ? 0.5 : 1.5, cut >= 0});
        }
        suite.instances.push_back(instance);
    }
    return suite;
}

}  // namespace

class SuiteTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void ratiosAreGeometricMeans() {
        Suite suite = suiteOf({{Cuts{90, 110}, Cuts{50}}, {Cuts{10}, Cuts{5, 15}}, {Cuts{8}, Cuts{2}}});
        const BaselineRatios ratios = ratiosToBaseline(suite)[1];
        QCOMPARE(ratios.meanCut, 0.5);
        QCOMPARE(ratios.bestCut, std::cbrt(50.0 / 90 * 0.5 * 0.25));
        QCOMPARE(ratios.seconds, 3.0);
        // The logarithms are −1, 0 and −2 times ln 2, so t = √3 with two degrees of freedom.
        QVERIFY(std::abs(ratios.pValue - (1 - std::sqrt(0.6))) < 1e-9);
        VERIFY_CONTAINS(judge(suite).at(0),
                        "'new' cuts 50 % less than 'old' in the geometric mean, in 3 times the time. Of 3 instances, "
                        "its mean cut is lower on 2 and higher on 0. The difference is within the noise");
        suite.baseline = 1;
        QCOMPARE(ratiosToBaseline(suite)[0].meanCut, 2.0);
    }

    void cutsOfNothingAndUnbalancedRunsAreNotHidden() {
        const Suite suite = suiteOf({{Cuts{0}, Cuts{0}},
                                     {Cuts{0}, Cuts{4}},
                                     {Cuts{10}, Cuts{-5}},
                                     {Cuts{10}, Cuts{-1, 11}},
                                     {Cuts{7}, Cuts{}}});
        const PerformanceProfile profile = performanceProfile(suite);
        QCOMPARE(profile.instances, 4U);
        QCOMPARE(profile.factors[0], std::vector({1.0, 1.0, 1.0, 1.0}));
        QCOMPARE(profile.factors[1], std::vector({1.0, 1.1}));
        QCOMPARE(profile.shareWithin(1, 1.05), 0.25);
        QCOMPARE(profile.shareWithin(1, 100), 0.5);
        VERIFY_CONTAINS(judge(suite).at(0), "leaves out 1 instance with a cut of 0");
        VERIFY_CONTAINS(judge(suite).at(0), "exceeded in 2 runs");
    }

    void aReferenceShowsHowMuchOfTheGapIsClosed() {
        Suite suite = suiteOf({{Cuts{99, 100, 101}, Cuts{80, 90, 85}}});
        suite.instances[0].experiment.settings.push_back({"given", {}, Setting::Kind::Reference});
        suite.instances[0].runs.push_back({.setting = 2, .cut = 80});
        QCOMPARE(
            judge(suite).at(0),
            "The reference (given) cuts 80. Of the gap from 'old' to it, 'new' closes 75 %, which is more than luck. "
            "Balanced runs that reach it: 1 of 3 with 'new'.");
    }

    void aReferenceCountsOnceAndOnlyWhereItFits() {
        const Inputs graphs{asInput(randomGraph(1, 90)), asInput(randomGraph(2, 60))};
        const Experiment experiment{parseSettings("fast,classic", {}), 3};
        std::vector<BlockId> stripes(90);
        for (NodeId node = 0; node < 90; ++node) stripes[node] = node % 3;
        Suite suite = makeSuite(graphs, {2, 3}, experiment);
        addReference(suite, "stripes", NodeBlocks(stripes));
        VERIFY_CONTAINS(errorOf<OptionError>([&] { addReference(suite, "again", NodeBlocks(stripes)); }),
                        "second reference");
        runSuite(suite);
        for (std::size_t place = 0; place < 4; ++place) {
            const Instance& instance = suite.instances[place];
            QCOMPARE(instance.runs.size(), place == 1 ? 7U : 6U);
            QCOMPARE(instance.runs[0].cut,
                     record(instance.input->graph, place % 2 == 0 ? "k=2" : "k=3")->index.last.cut);
        }
        QCOMPARE(suite.instances[1].runs[2].cut, cutWeight(graphs[0]->graph, stripes));
        QVERIFY(ratiosToBaseline(suite)[2].instances == 1 && std::isnan(ratiosToBaseline(suite)[2].seconds));
        QCOMPARE(performanceProfile(suite).factors.size(), 2U);

        Suite single = makeSuite({graphs[0]}, {3}, experiment);
        addReference(single, "stripes", NodeBlocks(stripes));
        runSuite(single);
        VERIFY_CONTAINS(
            judge(single).front(),
            "'fast' is as good already. Balanced runs that reach it: 3 of 3 with 'fast', 3 of 3 with 'classic'.");
        VERIFY_CONTAINS(errorOf<OptionError>([&] { makeSuite(graphs, {2}, {sweep({}, "k", "2,3")}); }), "differ in k");
    }
};

QTEST_GUILESS_MAIN(SuiteTest)
#include "suite_test.moc"
