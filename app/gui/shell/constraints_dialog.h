#pragma once

#include <QCheckBox>
#include <QLineEdit>
#include <QPushButton>
#include <optional>

#include "io/text/text_file.h"
#include "trace/trace.h"
#include "widgets/common/form_dialog.h"

namespace levelscope {

/// Asks for the start, the targets, the pinned nodes and whether blocks must be connected.
class ConstraintsDialog : public FormDialog {
    Q_OBJECT

public:
    /// `finishedRun` may be null; otherwise its result is offered as the start.
    ConstraintsDialog(std::shared_ptr<const InputGraph> input, RunOptions options,
                      const std::shared_ptr<const Trace>& finishedRun, QWidget* parent);

    /// Options without a conflict, or nothing if the user cancels. k follows new targets, or else a new start.
    std::optional<RunOptions> askForOptions();

private:
    using Read = std::vector<BlockId> (ConstraintsDialog::*)(const QString& path);

    void addRow(const QString& label, const QString& tip, std::initializer_list<QWidget*> widgets);
    void load(const QString& title, Read read, NodeBlocks Constraints::*part);
    std::vector<BlockId> readStart(const QString& path);
    std::vector<BlockId> readPins(const QString& path);
    void savePins();
    void showParts();

    std::shared_ptr<const InputGraph> input_;
    RunOptions options_;
    Constraints chosen_;
    QLabel* start_ = new QLabel;
    QLabel* pins_ = new QLabel;
    QLineEdit* targets_ = new QLineEdit;
    QCheckBox* connected_ = new QCheckBox("Every block must be in one piece");
    QPushButton* clearStart_ = nullptr;
    QPushButton* savePins_ = nullptr;
    QPushButton* clearPins_ = nullptr;
};

}  // namespace levelscope
