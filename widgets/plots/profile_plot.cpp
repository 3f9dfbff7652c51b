#include "widgets/plots/profile_plot.h"

#include <algorithm>

#include "widgets/common/words.h"
#include "widgets/plots/axes.h"

namespace levelscope {

void ProfilePlot::setSuite(const Suite& suite) {
    names_.clear();
    profile_ = performanceProfile(suite);
    for (std::size_t i = 0; i < profile_.factors.size(); ++i) names_ << qt(suite.settings()[i].name);
    update();
}

void ProfilePlot::draw(QPainter& painter, const QRectF& area, const Theme& theme) {
    const QRectF body = drawTitle(painter, area, theme, accessibleName(), countText(profile_.instances, "instance"));
    if (profile_.instances == 0) return drawPlaceholder(painter, body, theme, "No instance has all of its runs yet.");
    std::vector<LegendEntry> legend;
    double largest = 1.01;
    for (qsizetype i = 0; i < names_.size(); ++i) {
        legend.push_back({names_[i], theme.series(i)});
        if (!profile_.factors[i].empty()) largest = std::max(largest, profile_.factors[i].back());
    }
    const double end = largest + (largest - 1) * 0.05;
    const Scale factors{1, end, end > 2};
    const Axes axes(painter, theme, drawLegend(painter, theme, body, legend), factors,
                    {"mean cut / lowest mean cut", true, [](double factor) { return realText(factor, 4); }}, {0, 1.04},
                    {"instances", true, [](double share) { return realText(100 * share) + " %"; }});
    for (qsizetype i = 0; i < names_.size(); ++i) {
        std::vector<QPointF> steps{{1, profile_.shareWithin(i, 1)}};
        for (const double factor : profile_.factors[i]) {
            steps.emplace_back(factor, steps.back().y());
            steps.emplace_back(factor, profile_.shareWithin(i, factor));
        }
        steps.emplace_back(end, steps.back().y());
        axes.curve(
            steps.size(), [&](std::size_t step) { return steps[step]; }, theme.series(i));
    }
    addSpots(axes.frame(), [names = names_, profile = profile_, x = axes.x](QPointF at) {
        const double factor = std::max(x.value(at.x()), 1.0);
        QString text = QString("Within %1 times the lowest mean cut").arg(realText(factor, 4));
        for (qsizetype i = 0; i < names.size(); ++i)
            text += QString("\n%1: %2 of the instances").arg(names[i], percentText(profile.shareWithin(i, factor)));
        return Spot{text, nullptr};
    });
}

}  // namespace levelscope
