#include <cmath>

#include "base/errors.h"
#include "graph/generators/generators.h"
#include "options/run_parameters.h"
#include "support/expectations.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

StoppingRule after(const StoppingParameters& parameters, const std::vector<Gain>& gains) {
    StoppingRule rule(parameters);
    for (const Gain gain : gains) rule.update(gain);
    return rule;
}

}  // namespace

class OptionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void presetsAreThePapers() {
        const Graph graph = generateGrid(1600, 1).graph;
        const RunParameters fast = resolveOptions(graph, optionsOf("fast k=8"));
        QCOMPARE(fast.stopping.alpha, 1.0);
        QCOMPARE(fast.stopping.beta, std::log(1600.0));
        QCOMPARE(fast.trialFactor, 8.0);
        QCOMPARE(fast.attempts, 9U);
        QCOMPARE(fast.limits.largest(), 206);
        QCOMPARE(fast.coarsestNodes, std::uint64_t{160});
        QVERIFY(fast.isContractible(15) && !fast.isContractible(16));

        const RunParameters strong = resolveOptions(graph, optionsOf("strong k=8"));
        QCOMPARE(strong.stopping.alpha, 4.0);
        QCOMPARE(strong.trialFactor, 2.5);
        QCOMPARE(strong.attempts, 34U);
        QCOMPARE(resolveOptions(graph, optionsOf("k=1")).attempts, 0U);
    }

    void betaGrowsWithTheSquaredMedianEdgeWeight() {
        std::vector<Edge> path{{0, 1, 900}, {1, 2, 1}, {2, 3, 4}};
        const auto betaOf = [&](const char* settings, int decimals) {
            return resolveOptions(Graph::fromEdges(5, path, {}, {{}, {decimals}}), optionsOf(settings)).stopping.beta;
        };
        QCOMPARE(betaOf("", 0), 16 * std::log(5.0));
        QCOMPARE(betaOf("", 3), 16e-6 * std::log(5.0));
        path.push_back({3, 4, 6});
        QCOMPARE(betaOf("", 0), 25 * std::log(5.0));
        QCOMPARE(betaOf("beta=2", 0), 2.0);
    }

    void aLimitGivesBackItsEpsilon() {
        const Graph graph = Graph::fromEdges(15'606, {});
        QCOMPARE(epsilonOfLimit(graph, 8, 2009), 0.03);
        QCOMPARE(epsilonOfLimit(graph, 8, 1900), 0.0);
        for (NodeWeight limit = 1951; limit < 4000; ++limit)
            QCOMPARE(blockWeightLimit(graph, 8, epsilonOfLimit(graph, 8, limit), BalanceRule::Standard), limit);
    }

    void optionsOverrideThePresetInAnyOrder() {
        const RunParameters parameters =
            resolveOptions(Graph::fromEdges(100, {}), optionsOf("alpha=INF:trial-factor=0 Strong epsilon=10%"));
        QVERIFY(std::isinf(parameters.stopping.alpha));
        QCOMPARE(parameters.trialFactor, 0.0);
        QCOMPARE(parameters.attempts, 100U);
        QCOMPARE(parameters.limits.largest(), 55);
    }

    void settingsSurviveBeingDescribed() {
        const RunOptions options = optionsOf(
            "strong k=7 epsilon=0.015 seed=18446744073709551615 alpha=inf beta=0.1 trial-factor=2.25 attempts=3 "
            "coarsest-per-block=4 balance=paper variance=search rating=weight stop-rule=fruitless fruitless-moves=9");
        QVERIFY(optionsOf(describeSettings(options, {})) == options);
        QCOMPARE(describeSettings(optionsOf("k=4 alpha=2"), optionsOf("k=4")), std::string("fast alpha=2"));
    }

    void badOptionsAreNamed() {
        const std::vector<std::pair<std::string, std::string>> cases{{"k=0", "-k"},
                                                                     {"k=2.5", "-k"},
                                                                     {"k=-1", "-k"},
                                                                     {"epsilon=-1%", "--epsilon"},
                                                                     {"epsilon=nan", "--epsilon"},
                                                                     {"epsilon=", "--epsilon"},
                                                                     {"alpha=-inf", "--alpha"},
                                                                     {"beta=inf", "--beta"},
                                                                     {"beta=2,5", "decimal point"},
                                                                     {"trial-factor=2", "above 2"},
                                                                     {"trial-factor=0.5", "above 2"},
                                                                     {"attempts=0", "--attempts"},
                                                                     {"quick", "fast, strong"},
                                                                     {"coarsest-per-block=0", "--coarsest-per-block"},
                                                                     {"colour=red", "no run option"}};
        for (const auto& entry : cases)
            VERIFY_CONTAINS(errorOf<OptionError>([&] { optionsOf(entry.first); }), entry.second);

        const Graph graph = Graph::fromEdges(5, {});
        VERIFY_CONTAINS(errorOf<OptionError>([&] { resolveOptions(graph, {.k = 6}); }),
                        "more than the graph's 5 nodes");
        VERIFY_CONTAINS(errorOf<OptionError>([&] { resolveOptions(graph, {.trialFactor = 1.5}); }), "above 2");
    }

    void ratesEdges() {
        QCOMPARE(rate(Rating::ExpansionStar, 6, 2, 4), 0.75);
        QCOMPARE(rate(Rating::Expansion, 6, 2, 4), 1.0);
        QCOMPARE(rate(Rating::Weight, 6, 2, 4), 6.0);
        QCOMPARE(rate(Rating::ExpansionStar, 6, 0, 0), 6.0);
        // 0.06 / (0.2 · 0.4)
        QCOMPARE(rate(Rating::ExpansionStar, 6, 2, 4) * ratingScale(Rating::ExpansionStar, {{1}, {2}}), 0.75);
    }

    void statisticCoversTheMovesSinceTheLastImprovement() {
        const std::vector<Gain> gains{-1, 3, -1, -3, 1};
        const WalkStatistic streak = after({.alpha = 3, .beta = 2}, gains).statistic();
        QCOMPARE(streak.p, 3U);
        QCOMPARE(streak.mean, -1.0);
        QCOMPARE(streak.variance, 8.0 / 3);
        QCOMPARE(streak.lhs, 3.0);
        QCOMPARE(streak.rhs, 10.0);
        QCOMPARE(after({.variance = VarianceScope::Search}, gains).statistic().variance, 4.16);
        QCOMPARE(after({.gainStepsPerUnit = 10}, gains).statistic().lhs, 0.03);
    }

    void onlyAStrictlyLowerCutIsAnImprovement() {
        QCOMPARE(after({}, {-2, 2}).statistic().p, 2U);
        QCOMPARE(after({}, {-2, 3}).statistic().p, 0U);
    }

    void stopsOnlyAboveTheThreshold() {
        QVERIFY(!after({.beta = 3}, {-1, -1, -1}).shouldStop());
        QVERIFY(after({.beta = 3}, {-1, -1, -1, -1}).shouldStop());
        QVERIFY(!after({.alpha = 0, .beta = 0}, std::vector<Gain>(1000, 0)).shouldStop());
        QVERIFY(!after({.alpha = INFINITY}, std::vector<Gain>(1000, -5)).shouldStop());
        const StoppingParameters fruitless{.rule = StopRule::FruitlessMoves, .fruitlessMoves = 3};
        QVERIFY(!after(fruitless, {0, 0, 1, 0, 0}).shouldStop());
        QVERIFY(after(fruitless, {0, 0, 1, 0, 0, 0}).shouldStop());
    }

    void largeSimilarGainsKeepTheirVariance() {
        constexpr Gain kLarge = -1'000'000'000'000;
        QCOMPARE(after({}, {kLarge - 1, kLarge + 1, kLarge - 1, kLarge + 1}).statistic().variance, 1.0);
    }
};

QTEST_GUILESS_MAIN(OptionsTest)
#include "options_test.moc"
