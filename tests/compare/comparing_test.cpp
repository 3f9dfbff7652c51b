#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <set>

#include "base/errors.h"
#include "base/random.h"
#include "compare/alignment.h"
#include "compare/block_correspondence.h"
#include "compare/experiments/experiment_report.h"
#include "compare/sides.h"
#include "support/expectations.h"
#include "support/sample_runs.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

std::size_t agreement(const std::vector<BlockId>& first, const std::vector<BlockId>& second,
                      const std::vector<BlockId>& match) {
    std::size_t count = 0;
    for (std::size_t node = 0; node < first.size(); ++node) count += first[node] == match[second[node]] ? 1 : 0;
    return count;
}

/// The verdict on the second of settings with these cuts, where it takes three times as long.
std::string verdictOn(const std::vector<std::vector<EdgeWeight>>& cuts) {
    Experiment experiment;
    std::vector<ExperimentRun> runs;
    for (std::size_t setting = 0; setting < cuts.size(); ++setting) {
        experiment.settings.push_back({setting == 0 ? "old" : "new", {}});
        for (const EdgeWeight cut : cuts[setting])
            runs.push_back({.setting = setting, .cut = cut, .seconds = setting == 0 ? 0.5 : 1.5});
    }
    return judge(experiment, summarizeRuns(experiment, runs, {})).at(0);
}

}  // namespace

class ComparingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void alignsByPhaseAndNodeCountAlongTheWinners() {
        const auto strong = runWithTrials();
        const auto fast =
            recordRun(strong->input, optionsOf("fast k=3 coarsest-per-block=8 trial-factor=4 attempts=1"));
        for (const auto& [leader, other] : {std::pair(fast, strong), std::pair(strong, fast)}) {
            const std::vector<Event> leading = eventsOf(*leader);
            const std::vector<Event> following = eventsOf(*other);
            NodeId coarsest = kNoNode;
            for (EventIndex index = 0; index <= other->lastEvent(); ++index) {
                if (other->index.losingAncestor(other->index.trialAt(index)) == 0)
                    coarsest = std::min(coarsest, following[index].nodeCount);
            }
            EventIndex previous = kBeforeStart;
            for (EventIndex position = 0; position <= leader->lastEvent(); ++position) {
                const EventIndex aligned = alignPosition(*leader, position, *other);
                const Event& own = leading[position];
                const Event& theirs = following.at(aligned);
                QCOMPARE(other->index.losingAncestor(other->index.trialAt(aligned)), 0U);
                const bool isInitial =
                    leader->index.phases[leader->index.phaseAt(position)].kind == Phase::Kind::InitialPartition;
                QCOMPARE(theirs.nodeCount, isInitial ? coarsest : std::max(own.nodeCount, coarsest));
                QCOMPARE(theirs.cut == kNoCut, own.cut == kNoCut);
                if (leader->index.losingAncestor(leader->index.trialAt(position)) != 0) continue;
                QVERIFY2(aligned >= std::exchange(previous, aligned), qPrintable(QString::number(position)));
            }
            QCOMPARE(previous, other->lastEvent());
            QCOMPARE(alignPosition(*leader, kBeforeStart, *other), kBeforeStart);
        }
    }

    void aRunAlignsWithItselfEventByEvent() {
        const auto trace = runWithTrials();
        const std::vector<Event> events = eventsOf(*trace);
        for (EventIndex position = 0; position <= trace->lastEvent(); ++position) {
            if (trace->index.losingAncestor(trace->index.trialAt(position)) != 0) continue;
            const EventIndex aligned = alignPosition(*trace, position, *trace);
            QVERIFY(events.at(aligned).nodeCount == events[position].nodeCount &&
                    events[aligned].cut == events[position].cut);
            // Along the winners these two change nothing, so the event before them does as well.
            const EventType type = events[position].type();
            if (type != EventType::TrialBegin && type != EventType::TrialChoose) QCOMPARE(aligned, position);
        }
    }

    void aBarePartitionIsAlwaysShownWhole() {
        const auto trace = runWithTrials();
        const auto bare =
            traceOfPartition(trace->input, {}, std::vector<BlockId>(trace->graph().nodeCount(), 1), "file");
        QCOMPARE(alignPosition(*trace, 5, *bare), bare->lastEvent());
        QCOMPARE(alignPosition(*bare, bare->lastEvent(), *trace), trace->lastEvent());
    }

    void matchesBlocksAsWellAsAnyPermutation() {
        Random random(1);
        for (int round = 0; round < 300; ++round) {
            const BlockId firstK = 1 + random.below(6);
            const BlockId secondK = 1 + random.below(6);
            std::vector<BlockId> first(1 + random.below(60));
            std::vector<BlockId> second(first.size());
            for (BlockId& block : first) block = random.below(firstK);
            for (BlockId& block : second) block = random.below(secondK);

            std::vector<BlockId> permutation(std::max(firstK, secondK));
            std::iota(permutation.begin(), permutation.end(), 0);
            std::size_t best = 0;
            do {
                best = std::max(best, agreement(first, second, permutation));
            } while (std::next_permutation(permutation.begin(), permutation.end()));

            const std::vector<BlockId> match = matchBlocks(first, firstK, second, secondK);
            const std::set<BlockId> used(match.begin(), match.end());
            QVERIFY(match.size() == secondK && used.size() == secondK && *used.rbegin() < permutation.size());
            QCOMPARE(agreement(first, second, match), best);
        }
    }

    void undoesARenamingOfVeryManyBlocks() {
        for (const BlockId k : {1024U, 3000U}) {
            std::vector<BlockId> renamed(k);
            std::iota(renamed.begin(), renamed.end(), 0);
            const std::vector<BlockId> plain = renamed;
            Random(k).shuffle(std::span(renamed));
            QCOMPARE(matchBlocks(renamed, k, plain, k), renamed);
        }
    }

    void tellsWhereTwoPartitionsDiffer() {
        const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {3, 4, 8}};
        const std::vector<BlockId> first{0, 0, 1, 1, 1};
        const std::vector<BlockId> second{1, 1, 1, 0, 0};
        const PartitionDifference difference =
            comparePartitions(Graph::fromEdges(5, edges), first, second, matchBlocks(first, 2, second, 2));
        QVERIFY(difference.disagreeingNodes == 1 && difference.onlyInFirst == 2 && difference.onlyInSecond == 4);
    }

    void summarizesASample() {
        const SampleSummary summary = summarize(std::vector<double>{4, 2, 4, 4, 5, 9, 5, 7});
        QVERIFY(summary.count == 8 && summary.best == 2 && summary.worst == 9 && summary.mean == 5);
        QCOMPARE(summary.deviation, std::sqrt(32.0 / 7));
        QCOMPARE(summarize(std::vector<double>{3}).deviation, 0.0);
        QCOMPARE(geometricMean(std::vector<double>{1, 4, 16}), 4.0);
    }

    void welchsTestMatchesStudentsClosedForms() {
        const auto chance = [](std::size_t n1, double variance1, std::size_t n2, double variance2, double gap) {
            return pValue({.count = n1, .mean = 10, .deviation = std::sqrt(variance1)},
                          {.count = n2, .mean = 10 + gap, .deviation = std::sqrt(variance2)});
        };
        for (const double t : {0.0, 0.4, 2.0, 30.0}) {
            // One, two and four degrees of freedom.
            QVERIFY(std::abs(chance(2, 2, 9, 0, t) - (1 - 2 / std::numbers::pi * std::atan(t))) < 1e-7);
            QVERIFY(std::abs(chance(2, 1, 2, 1, -t) - (1 - t / std::sqrt(2 + t * t))) < 1e-7);
            QVERIFY(std::abs(chance(2, 2, 4, 12, 2 * t) - (1 - t * (6 + t * t) / std::pow(4 + t * t, 1.5))) < 1e-7);
        }
        // With very many it is the normal distribution.
        QVERIFY(std::abs(chance(100'000, 50'000, 100'000, 50'000, 2) - std::erfc(std::numbers::sqrt2)) < 1e-5);
        QCOMPARE(chance(3, 0, 3, 0, 0), 1.0);
        QCOMPARE(chance(3, 0, 3, 0, 1), 0.0);
    }

    void saysInWordsWhetherADifferenceIsNoise() {
        const std::string clear = verdictOn({{99, 100, 101}, {89, 90, 91}});
        for (const char* part :
             {"10 % less", "90 against 100", "3 times the time", "larger than the noise", "p < 0.001"})
            VERIFY_CONTAINS(clear, part);
        VERIFY_CONTAINS(verdictOn({{80, 100, 120}, {85, 105, 125}}), "within the noise");
        VERIFY_CONTAINS(verdictOn({{100, 100}, {50, 50}}), "Fewer than three seeds");
        VERIFY_CONTAINS(verdictOn({{0, 0, 0}, {0, 0, 0}}), "same mean cut");
        // p = 0.021 is enough for one comparison, and not for one among three.
        VERIFY_CONTAINS(verdictOn({{9, 10, 11}, {12, 13, 14}}), "larger than the noise");
        VERIFY_CONTAINS(verdictOn({{9, 10, 11}, {12, 13, 14}, {9, 10, 11}, {9, 10, 11}}),
                        "may be luck (p = 0.021): among 3 comparisons");
    }

    void readsSettingsAndSweeps() {
        const RunOptions base = optionsOf("k=8");
        const std::vector<Setting> settings = parseSettings("fast, strong:alpha=2, Scotch", base);
        QCOMPARE(settings.size(), std::size_t{3});
        QCOMPARE(settings[1].name, std::string("strong:alpha=2"));
        QVERIFY(settings[1].options == optionsOf("strong k=8 alpha=2"));
        QCOMPARE(settings[2].kind, Setting::Kind::ScotchAlone);
        const std::vector<Setting> swept = sweep(base, "alpha", "1, 4 inf");
        QVERIFY(swept.size() == 3 && swept[2].name == "alpha=inf" && swept[2].options == optionsOf("k=8 alpha=inf"));
        VERIFY_CONTAINS(errorOf<OptionError>([&] { sweep(base, "trial-factor", "3,2"); }), "above 2");
        VERIFY_CONTAINS(errorOf<OptionError>([&] { parseSettings(" , ", base); }), "empty");
    }

    void ablationsDifferInOneThing() {
        const RunOptions base = optionsOf("k=8 alpha=3 trial-factor=5");
        const std::vector<Setting> rule = stoppingRuleAblation(base);
        QVERIFY(rule[0].options == optionsOf("k=8 trial-factor=5") &&
                rule[1].options == optionsOf("k=8 trial-factor=5 alpha=inf"));
        const std::vector<Setting> tree = trialTreeAblation(base);
        QVERIFY(tree[0].options == optionsOf("strong k=8 alpha=3") &&
                tree[1].options == optionsOf("strong k=8 alpha=3 trial-factor=0"));
    }

    void exportsRunsInTheFilesUnits() {
        const std::vector<ExperimentRun> runs{{.seed = 4, .cut = 125, .seconds = 0.5, .feasible = false}};
        const InputGraph input{Graph::fromEdges(300, {}, {}, {{}, {1}}), "=mesh", {}};
        QCOMPARE(formatRunsAsCsv(input, {{{"fast, rule off", optionsOf("k=3 epsilon=5% alpha=inf")}}}, runs).c_str(),
                 "setting,k,seed,cut,seconds,feasible,repetitions,graph,epsilon,limit,options\n"
                 "\"fast, rule off\",3,4,12.5,0.5,false,1,'=mesh,0.05,105,fast alpha=inf\n");
    }
};

QTEST_GUILESS_MAIN(ComparingTest)
#include "comparing_test.moc"
