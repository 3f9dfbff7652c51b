#include "widgets/panels/experiment_html.h"

#include <cmath>

#include "compare/experiments/suite_report.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString ratioTableHtml(const Suite& suite) {
    const auto cell = [](double ratio, int decimals) {
        return "<td align='right'>" + (std::isnan(ratio) ? "–" : QString::number(ratio, 'f', decimals)) + "</td>";
    };
    QString html =
        "<table width='100%'><tr><th align='left'>geometric means</th><th align='right'>mean cut</th>"
        "<th align='right'>best cut</th><th align='right'>time</th></tr>";
    const std::vector<BaselineRatios> ratios = ratiosToBaseline(suite);
    for (std::size_t i = 0; i < ratios.size(); ++i) {
        const QString part = ratios[i].instances < suite.instances.size()
                                 ? QString(" (on %1 of %2)").arg(ratios[i].instances).arg(suite.instances.size())
                                 : QString();
        html += "<tr><td>" + qt(suite.settings()[i].name).toHtmlEscaped() + (i == suite.baseline ? " (baseline)" : "") +
                part + "</td>" + cell(ratios[i].meanCut, 3) + cell(ratios[i].bestCut, 3) + cell(ratios[i].seconds, 2) +
                "</tr>";
    }
    return html + "</table>";
}

}  // namespace

QString experimentHtml(const Suite& suite) {
    QString html = suite.instances.size() > 1 ? ratioTableHtml(suite) : QString();
    for (const std::string& verdict : judge(suite)) html += "<p>" + qt(verdict).toHtmlEscaped() + "</p>";
    return html;
}

}  // namespace levelscope
