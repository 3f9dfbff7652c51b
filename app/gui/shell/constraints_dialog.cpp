#include "gui/shell/constraints_dialog.h"

#include <QMessageBox>

#include "graph/metrics.h"
#include "io/files/files.h"
#include "io/formats/partitions/partition_file.h"
#include "trace/replay/replay.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/job.h"
#include "widgets/common/words.h"

namespace levelscope {

ConstraintsDialog::ConstraintsDialog(std::shared_ptr<const InputGraph> input, RunOptions options,
                                     const std::shared_ptr<const Trace>& finishedRun, QWidget* parent)
    : FormDialog("Constraints", parent),
      input_(std::move(input)),
      options_(std::move(options)),
      chosen_(options_.constraints) {
    const auto set = [this](NodeBlocks Constraints::*part, NodeBlocks blocks) {
        chosen_.*part = std::move(blocks);
        showParts();
    };
    QPushButton* takeResult =
        makeButton("This result", "Refine the partition that the open run ends with", [set, finishedRun] {
            set(&Constraints::start, NodeBlocks(Replay(finishedRun, finishedRun->lastEvent()).state().inputBlocks()));
        });
    takeResult->setEnabled(finishedRun != nullptr);
    clearStart_ = makeButton("No start", "Partition the graph from nothing", [set] { set(&Constraints::start, {}); });
    addRow(
        "Start", "A partition to refine. The result is never worse than a balanced one",
        {start_, nullptr,
         makeButton("Open start…", "One block number a line, as gpmetis writes it",
                    [this] { load("Open a partition to refine", &ConstraintsDialog::readStart, &Constraints::start); }),
         takeResult, clearStart_});

    targets_->setText(qt(formatTargets(chosen_.targets)));
    targets_->setPlaceholderText("equal; or one share for each block, as in 0.5, 0.3, 0.2");
    addField("Targets", "Each block's share of the weight. Their number sets k", targets_);

    savePins_ = makeButton("Save pins…", "Write the file that --fixed takes", [this] { savePins(); });
    clearPins_ = makeButton("Unpin all", "Let every node move", [set] { set(&Constraints::fixed, {}); });
    addRow("Pinned nodes", "Nodes that must be in a given block",
           {pins_, nullptr,
            makeButton("Open pins…", "One line a node: its block, or -1 if it is free",
                       [this] { load("Open pinned nodes", &ConstraintsDialog::readPins, &Constraints::fixed); }),
            savePins_, clearPins_});
    connected_->setChecked(chosen_.connected);
    addField("Connected", "No move may split a block. View ▸ Show ▸ Disconnected pieces shows the pieces of any result",
             connected_);
    addNote("To pin a node by hand, right-click it in the picture.");
    showParts();
}

void ConstraintsDialog::addRow(const QString& label, const QString& tip, std::initializer_list<QWidget*> widgets) {
    addField(label, tip, new QWidget)->setLayout(makeRow(widgets));
    for (QWidget* widget : widgets) {
        if (auto* button = qobject_cast<QPushButton*>(widget)) button->setAutoDefault(false);
    }
}

void ConstraintsDialog::load(const QString& title, Read read, NodeBlocks Constraints::*part) {
    const QString path = askForFileToOpen(this, title, {"All files (*)"});
    if (path.isEmpty()) return;
    try {
        chosen_.*part = NodeBlocks((this->*read)(path));
        showParts();
    } catch (const std::exception&) {
        showError(this, messageOf(std::current_exception()));
    }
}

std::vector<BlockId> ConstraintsDialog::readStart(const QString& path) {
    PartitionFile file = readPartition(toPath(path), *input_, std::nullopt);
    const bool countsFromOne =
        !file.warning.empty() &&
        QMessageBox::question(this, "Levelscope", "Block 0 is empty. Does this file count its blocks from 1?") ==
            QMessageBox::Yes;
    return countsFromOne ? readPartition(toPath(path), *input_, 1).blocks : std::move(file.blocks);
}

std::vector<BlockId> ConstraintsDialog::readPins(const QString& path) {
    return parseFixedNodes(TextFile::read(toPath(path), input_->encoding), *input_);
}

void ConstraintsDialog::savePins() {
    askAndSave(this, "Save the pinned nodes", "pins.txt", {"Text (*.txt)"}, [this](const QString& path) {
        AtomicFile file(toPath(path));
        file.write(formatPartition(chosen_.fixed.all()));
        file.commit();
    });
}

void ConstraintsDialog::showParts() {
    const Graph& graph = input_->graph;
    start_->setText(chosen_.start.empty() ? "none"
                                          : countText(chosen_.start.blockCount(), "block") + ", cut " +
                                                weightText(cutWeight(graph, chosen_.start.all()), graph.units().edge));
    start_->setMinimumWidth(fontMetrics().horizontalAdvance("000 blocks, cut 000,000"));
    pins_->setText(chosen_.fixed.empty() ? "none" : countText(chosen_.fixed.count(), "node"));
    clearStart_->setEnabled(!chosen_.start.empty());
    savePins_->setEnabled(!chosen_.fixed.empty());
    clearPins_->setEnabled(!chosen_.fixed.empty());
}

std::optional<RunOptions> ConstraintsDialog::askForOptions() {
    RunOptions options;
    const auto read = [&] {
        options = options_;
        Constraints& constraints = options.constraints;
        constraints = {.start = chosen_.start, .fixed = chosen_.fixed, .connected = connected_->isChecked()};
        if (!constraints.start.empty() && constraints.start != options_.constraints.start)
            options.k = constraints.start.blockCount();
        if (const QString targets = targets_->text().trimmed(); !targets.isEmpty()) {
            setOption(options, "targets", targets.toStdString());
            options.k = static_cast<BlockId>(constraints.targets.size());
        }
        resolveOptions(input_->graph, options);
    };
    return ask(read) ? std::optional(options) : std::nullopt;
}

}  // namespace levelscope
