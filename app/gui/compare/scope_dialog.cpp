#include "gui/compare/scope_dialog.h"

#include <QCheckBox>
#include <QFileInfo>
#include <QLineEdit>
#include <QListWidget>

#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form_dialog.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

/// Shows `paths`, which must outlive it, and changes them.
QWidget* makeFileList(QStringList& paths, const QString& things) {
    auto* widget = new QWidget;
    auto* list = new QListWidget;
    list->setSelectionMode(QAbstractItemView::NoSelection);
    list->setMinimumHeight(2 * list->fontMetrics().height());
    list->setMaximumHeight(5 * list->fontMetrics().height());
    const auto fill = [list, &paths] {
        list->clear();
        for (const QString& path : paths) list->addItem(pathText(QFileInfo(path).fileName()));
    };
    const auto add = [widget, &paths, things, fill] {
        paths += askForFilesToOpen(widget, "Add " + things);
        paths.removeDuplicates();
        fill();
    };
    const auto clear = [&paths, fill] {
        paths.clear();
        fill();
    };
    QVBoxLayout* column = makeColumn(widget);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(list);
    column->addLayout(makeRow({makeButton("Add " + things + "…", "Choose one file or several", add),
                               makeButton("Clear", "Empty the list of " + things, clear), nullptr}));
    fill();
    return widget;
}

QString listOfBlockCounts(const ExperimentScope& scope) {
    QStringList counts;
    for (const BlockId k : scope.blockCounts) counts << QString::number(k);
    return counts.join(", ");
}

}  // namespace

std::optional<ExperimentScope> askForScope(const ExperimentScope& scope, QWidget* parent) {
    ExperimentScope chosen = scope;
    FormDialog dialog("What the experiment runs on", parent);
    QLineEdit* counts = dialog.addField("Values of k", "As in 2, 8, 32", new QLineEdit(listOfBlockCounts(scope)));
    counts->setPlaceholderText("that of side A");
    dialog.addField("More graphs", "The open graph always takes part", makeFileList(chosen.graphs, "graphs"));
    dialog.addField("References", "Partition files, such as those of gpmetis or KaHIP",
                    makeFileList(chosen.references, "partitions"));
    QCheckBox* refersToB = dialog.addField("Side B", "Compare each run with the partition that side B ends with",
                                           new QCheckBox("Its result is a reference"));
    refersToB->setChecked(scope.refersToB);
    dialog.addNote(
        "Each graph runs with each k. A reference is a fixed partition, and counts for the graph and the k that it "
        "fits.");
    const auto read = [&] {
        const std::string list = counts->text().trimmed().toStdString();
        chosen.blockCounts = list.empty() ? std::vector<BlockId>() : parseBlockCounts(list);
        chosen.refersToB = refersToB->isChecked();
    };
    return dialog.ask(read) ? std::optional(chosen) : std::nullopt;
}

QString describeScope(const ExperimentScope& scope) {
    QString text = "On this graph";
    if (!scope.graphs.isEmpty()) text += " and " + wholeText(scope.graphs.size()) + " more";
    if (!scope.blockCounts.empty()) text += ", k = " + listOfBlockCounts(scope);
    if (scope.references.isEmpty()) return scope.refersToB ? text + ", against B's result" : text;
    return text + ", against " + countText(scope.references.size() + (scope.refersToB ? 1 : 0), "reference");
}

}  // namespace levelscope
