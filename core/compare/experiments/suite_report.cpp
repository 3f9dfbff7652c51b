#include "compare/experiments/suite_report.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace levelscope {
namespace {

std::vector<SettingResult> resultsOf(const Instance& instance) {
    return summarizeRuns(instance.experiment, instance.runs, instance.input->graph.units().edge);
}

/// Two cuts of nothing are equal.
double ratioOf(double value, double base) {
    return value == base ? 1 : value / base;
}

/// Of those that have a logarithm.
class RatioSample {
public:
    bool add(double value, double base) {
        const double ratio = ratioOf(value, base);
        const bool isUsable = ratio > 0 && std::isfinite(ratio);
        if (isUsable) logarithms_.push_back(std::log(ratio));
        return isUsable;
    }
    double mean() const { return logarithms_.empty() ? NAN : std::exp(summarize(logarithms_).mean); }
    /// Against a second sample without noise, Welch's test is the one-sample t-test.
    double pValueAgainstOne() const { return logarithms_.size() < 3 ? NAN : pValue(summarize(logarithms_), {2}); }

private:
    std::vector<double> logarithms_;
};

std::string describeRatios(const BaselineRatios& ratios, const std::string& baseline, std::size_t comparisons) {
    std::string text =
        ratios.lower + ratios.higher == 0 ? concat("has the same mean cuts as ", baseline)
        : std::isnan(ratios.meanCut)
            ? concat("has no ratio to ", baseline)
            : concat("cuts ", significant(100 * std::abs(ratios.meanCut - 1), 2),
                     ratios.meanCut < 1 ? " % less than " : " % more than ", baseline, " in the geometric mean");
    if (!std::isnan(ratios.seconds)) append(text, ", in ", describeTimeFactor(ratios.seconds));
    append(text, ". Of ", counted(ratios.instances, "instance"), ", its mean cut is lower on ", ratios.lower,
           " and higher on ", ratios.higher, '.');
    if (ratios.withoutRatio > 0)
        append(text, " The mean leaves out ", counted(ratios.withoutRatio, "instance"), " with a cut of 0.");
    if (ratios.lower + ratios.higher > 0) {
        text += std::isnan(ratios.pValue) ? " Fewer than three instances cannot tell that from luck."
                                          : describeChance(ratios.pValue, comparisons, "instances");
    }
    return text + describeUnbalanced(ratios.unbalancedRuns);
}

}  // namespace

std::vector<BaselineRatios> ratiosToBaseline(const Suite& suite) {
    std::vector<BaselineRatios> all(suite.settings().size());
    std::vector<std::array<RatioSample, 3>> samples(all.size());
    for (const Instance& instance : suite.instances) {
        const std::vector<SettingResult> results = resultsOf(instance);
        const SettingResult& base = results[suite.baseline];
        for (std::size_t i = 0; i < all.size() && base.cut.count > 0; ++i) {
            const SettingResult& own = results[i];
            if (own.cut.count == 0) continue;
            auto& [meanCuts, bestCuts, seconds] = samples[i];
            ++all[i].instances;
            all[i].lower += own.cut.mean < base.cut.mean ? 1 : 0;
            all[i].higher += own.cut.mean > base.cut.mean ? 1 : 0;
            all[i].withoutRatio += meanCuts.add(own.cut.mean, base.cut.mean) ? 0 : 1;
            all[i].unbalancedRuns += own.unbalancedRuns + (i != suite.baseline ? base.unbalancedRuns : 0);
            bestCuts.add(own.cut.best, base.cut.best);
            if (own.seconds.count > 0 && base.seconds.count > 0) seconds.add(own.seconds.mean, base.seconds.mean);
        }
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto& [meanCuts, bestCuts, seconds] = samples[i];
        all[i].meanCut = meanCuts.mean();
        all[i].bestCut = bestCuts.mean();
        all[i].seconds = seconds.mean();
        all[i].pValue = meanCuts.pValueAgainstOne();
    }
    return all;
}

double PerformanceProfile::shareWithin(std::size_t setting, double factor) const {
    const std::vector<double>& own = factors[setting];
    const auto within = static_cast<double>(std::upper_bound(own.begin(), own.end(), factor) - own.begin());
    return instances == 0 ? 0 : within / static_cast<double>(instances);
}

PerformanceProfile performanceProfile(const Suite& suite) {
    const bool lacksReference =
        std::any_of(suite.instances.begin(), suite.instances.end(), [](const Instance& instance) {
            const Setting& last = instance.experiment.settings.back();
            return last.kind == Setting::Kind::Reference && last.partition.empty();
        });
    const auto settings = std::span(suite.settings()).first(suite.settings().size() - (lacksReference ? 1 : 0));
    PerformanceProfile profile{0, std::vector<std::vector<double>>(settings.size())};
    for (const Instance& instance : suite.instances) {
        const std::vector<SettingResult> results = resultsOf(instance);
        bool isComplete = true;
        double lowest = HUGE_VAL;
        for (std::size_t i = 0; i < settings.size(); ++i) {
            isComplete &= results[i].cut.count > 0;
            if (results[i].balancedCut.count > 0) lowest = std::min(lowest, results[i].balancedCut.mean);
        }
        if (!isComplete) continue;
        ++profile.instances;
        for (std::size_t i = 0; i < settings.size(); ++i) {
            const double factor = ratioOf(results[i].balancedCut.mean, lowest);
            if (results[i].balancedCut.count > 0 && std::isfinite(factor)) profile.factors[i].push_back(factor);
        }
    }
    for (std::vector<double>& factors : profile.factors) std::sort(factors.begin(), factors.end());
    return profile;
}

std::vector<std::string> judge(const Suite& suite) {
    if (suite.instances.size() == 1)
        return judge(suite.instances.front().experiment, resultsOf(suite.instances.front()), suite.baseline);
    const std::vector<Setting>& settings = suite.settings();
    const std::vector<BaselineRatios> ratios = ratiosToBaseline(suite);
    // Adding a reference must not change the verdict on the others.
    const std::size_t comparisons =
        settings.size() -
        (settings.back().kind == Setting::Kind::Reference && suite.baseline + 1 < settings.size() ? 2 : 1);
    std::vector<std::string> verdicts;
    for (std::size_t i = 0; i < settings.size(); ++i) {
        if (i == suite.baseline || ratios[i].instances == 0) continue;
        verdicts.push_back(concat(
            quote(settings[i].name), ' ',
            describeRatios(ratios[i], quote(settings[suite.baseline].name), std::max<std::size_t>(comparisons, 1))));
    }
    return verdicts;
}

std::string formatRunsAsCsv(const Suite& suite) {
    std::string csv;
    for (const Instance& instance : suite.instances) {
        const std::string rows = formatRunsAsCsv(*instance.input, instance.experiment, instance.runs);
        csv += rows.substr(csv.empty() ? 0 : rows.find('\n') + 1);
    }
    return csv;
}

}  // namespace levelscope
