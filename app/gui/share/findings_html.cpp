#include <cmath>

#include "compare/diagnosis/diagnosis_report.h"
#include "gui/share/report_html.h"
#include "gui/share/reproducing_command.h"
#include "widgets/common/words.h"
#include "widgets/panels/experiment_html.h"
#include "widgets/panels/summary_table.h"

namespace levelscope {
namespace {

QString paragraphOf(const QString& text) {
    return text.isEmpty() ? QString() : "<p>" + escapedText(text) + "</p>";
}

QString sectionOf(const QString& id, const QString& heading, const QString& html) {
    return "<section id=\"" + id + "\"><h2>" + heading + "</h2>" + html + "</section>\n";
}

QString tableHtml(const Table& table) {
    QString html = "<table><tr>";
    for (const QString& column : table.columns) html += "<th>" + escapedText(column) + "</th>";
    for (std::size_t row = 0; row < table.rowCount; ++row) {
        html += table.emphasis(row) == Table::Emphasis::Strong ? "</tr><tr class=\"differs\">" : "</tr><tr>";
        for (const Cell& cell : table.row(row)) html += "<td>" + escapedText(cell.shownText()) + "</td>";
    }
    return html + "</tr></table>";
}

QString runHtml(const std::shared_ptr<const Trace>& run) {
    return sectionOf(
        "summary", "Summary",
        paragraphOf(run->index.hasEnd ? "" : "The run is unfinished: its trace stops before it has a result.") +
            tableHtml(summaryTable(summarizeRun(run))));
}

QString comparisonHtml(const Analysis& analysis, const TaskControl& control) {
    const RunSummary first = summarizeRun(analysis.runs[0]);
    const RunSummary second = summarizeRun(analysis.runs[1]);
    const auto secondsOf = [&](std::size_t side) { return analysis.state.sides[side].facts.seconds.value_or(NAN); };
    QString html = sectionOf("summary", "Summary",
                             paragraphOf(caveatOf(*first.trace, *second.trace)) +
                                 tableHtml(summaryTable(first, second, {secondsOf(0), secondsOf(1)})));
    if (!second.trace->hasResult()) return html;
    const Diagnosis diagnosis = diagnose(first.trace, second.blocks, control);
    if (!diagnosis.blamesPhase()) return html;
    const DiagnosisReport report = reportDiagnosis(*first.trace, diagnosis);
    QString sentences;
    for (const std::string& text : {report.verdict, report.caution, report.evidence, report.conflict})
        sentences += paragraphOf(qt(text));
    return html + sectionOf("why", "Why B is better", sentences);
}

QString experimentsHtml(const std::vector<ExperimentRecord>& experiments) {
    QString html;
    for (const ExperimentRecord& record : experiments) {
        const std::vector<Instance>& instances = record.suite.instances;
        const QString scope =
            instances.size() > 1 ? countText(instances.size(), "instance") : qt(instances.front().name());
        html += "<h3>" + escapedText(qt(record.title) + " (" + scope + ')') + "</h3>" +
                printable(experimentHtml(record.suite));
    }
    return html.isEmpty() ? html : sectionOf("experiments", "Experiments", html);
}

}  // namespace

QString findingsHtml(const ReportSource& source, const TaskControl& control) {
    const Analysis& analysis = source.analysis;
    const ReproducingCommand command = reproducingCommand(analysis, source.compares(), source.savedAs);
    return (source.compares() ? comparisonHtml(analysis, control) : runHtml(analysis.runs[0])) +
           experimentsHtml(analysis.experiments) +
           sectionOf("command", "To reproduce it",
                     (command.lines.empty() ? "" : "<pre>" + escapedText(command.lines) + "</pre>") +
                         paragraphOf(qt(command.remark)));
}

}  // namespace levelscope
