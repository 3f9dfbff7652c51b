#pragma once

#include <QComboBox>

#include "gui/model/document.h"
#include "gui/shell/file_preview.h"
#include "widgets/common/form_dialog.h"
#include "widgets/common/table.h"

namespace levelscope {

/// Shows a file's first rows, how they are read and the graph that comes of it. Each change reads the file again.
class ImportDialog : public FormDialog {
public:
    /// `read` is the outcome of `options`, where that is at hand.
    ImportDialog(QString path, ReadOptions options, std::optional<Document> read, QWidget* parent);

    /// Once it has been accepted.
    Document takeDocument();

private:
    QComboBox* addChoice(const QString& label, const QString& tip, const std::function<void(int)>& onChoice);
    void addChoices();
    void addEncodingChoice();
    void readPreview();
    void readAgain();
    void showOutcome(const QString& error);
    void showChoices();
    void showWeightChoices();
    void showNodeWeightChoices();
    void showPreview();
    std::string columnChoice(int column) const;
    QStringList columnTitles() const;

    QString path_;
    ReadOptions options_;
    /// The latest that could be read. The choices are shown by it, even while they lead to an error.
    std::optional<Document> read_;
    bool hasFailed_ = false;
    FilePreview preview_;
    std::vector<EdgeWeightChoice> weightChoices_;
    std::vector<std::string> encodings_;

    TableView* rows_;
    QComboBox* format_ = nullptr;
    QComboBox* mesh_ = nullptr;
    QComboBox* firstRow_ = nullptr;
    QComboBox* firstColumn_ = nullptr;
    QComboBox* source_ = nullptr;
    QComboBox* target_ = nullptr;
    QComboBox* weights_ = nullptr;
    QComboBox* nodeWeight_ = nullptr;
    QComboBox* repeated_ = nullptr;
    QLabel* counts_;
    QLabel* remarks_;
    Job previewJob_{this};
    Job job_{this};
};

}  // namespace levelscope
