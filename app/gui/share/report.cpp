#include "gui/share/report.h"

#include <QFile>
#include <QMap>
#include <QRegularExpression>

#include "base/errors.h"
#include "explain/summaries.h"
#include "gui/share/report_html.h"
#include "io/files/files.h"
#include "widgets/common/paths.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString reportResource(const QString& name) {
    QFile file(":/report/" + name);
    if (!file.open(QIODevice::ReadOnly)) throw FileError(name.toStdString(), "is not built into this program");
    return QString::fromUtf8(file.readAll());
}

/// In one pass, so that what is filled in is never taken for a gap.
QString fillGaps(const QString& page, const QMap<QString, QString>& parts) {
    QString filled;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& gap : QRegularExpression(R"(\{\{(\w+)\}\})").globalMatch(page)) {
        filled += page.mid(done, gap.capturedStart() - done) + parts[gap.captured(1)];
        done = gap.capturedEnd();
    }
    return filled + page.mid(done);
}

QString colourRules(const Theme& theme) {
    return QString(":root { color-scheme: %1; --paper: %2; --ink: %3; --muted: %4; --rule: %5; --accent: %6; }")
        .arg(theme.dark ? "dark" : "light", theme.background.name(), theme.text.name(), theme.mutedText.name(),
             theme.grid.name(), theme.accent.name());
}

QString describeSubject(const ReportSource& source) {
    const Trace& first = source.showing.trace();
    const Graph& graph = first.graph();
    const QString task = QString("%1 and %2, divided into %3.")
                             .arg(countText(graph.nodeCount(), "node"), countText(graph.edgeCount(), "edge"),
                                  countText(first.parameters().k(), "block"));
    return source.compares() ? QString("%1 A is %2; B is %3.")
                                   .arg(task, qt(describeRun(first)), qt(describeRun(*source.showing.runs[1].trace)))
                             : QString("%1 The run is %2.").arg(task, qt(describeRun(first)));
}

/// For a reader who has never seen the program.
QString describeMethod(const ReportSource& source) {
    QString task =
        "The task is to divide the nodes into blocks of bounded weight, and to cut as few edges as possible.";
    if (const std::size_t weights = source.showing.trace().graph().severalWeights().width(); weights > 0)
        task += QString(" Each node has %1 weights, and each is bounded by itself.").arg(weights);
    const auto hasLevels = [](const ShownRun& run) { return run.trace->index.deepestLevel > 0; };
    if (std::none_of(source.showing.runs.begin(), source.showing.runs.end(), hasLevels)) return task;
    return task +
           " A multilevel method merges nodes until the graph is small (coarsening), divides that graph (the initial "
           "partition), and then undoes the merges while local searches improve the boundary (refinement).";
}

}  // namespace

QString escapedText(const QString& text) {
    return printable(text).toHtmlEscaped();
}

QString escapedText(std::string_view text) {
    return escapedText(qt(text));
}

void exportReport(const ReportSource& source, const QString& path, const TaskControl& control) {
    const QString page = reportResource("report.html");
    QMap<QString, QString> parts{{"title", escapedText(qt(source.analysis.input->name).section('/', -1))},
                                 {"subject", escapedText(describeSubject(source))},
                                 {"method", describeMethod(source)},
                                 {"style", colourRules(source.showing.theme) + '\n' + reportResource("report.css")},
                                 {"script", reportResource("report.js")},
                                 {"kind", source.compares() ? "comparison" : "run"},
                                 {"version", LEVELSCOPE_VERSION},
                                 {"findings", findingsHtml(source, {control.stop, {}})}};
    parts["frames"] = framesHtml(source, kMostReportBytes * 98 / 100 - fillGaps(page, parts).toUtf8().size(), control);
    writeFile(toPath(path), fillGaps(page, parts).toStdString());
}

}  // namespace levelscope
