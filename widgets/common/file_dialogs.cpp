#include "widgets/common/file_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "widgets/common/job.h"

namespace levelscope {
namespace {

constexpr const char* kFolderKey = "files/lastFolder";

QString run(QFileDialog& dialog, const QStringList& filters) {
    dialog.setNameFilters(filters);
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) return {};
    QString path = dialog.selectedFiles().front();
    QSettings().setValue(kFolderKey, QFileInfo(path).absolutePath());
    return path;
}

}  // namespace

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString askForFileToOpen(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title, QSettings().value(kFolderKey).toString());
    dialog.setFileMode(QFileDialog::ExistingFile);
    return run(dialog, filters);
}

QString askForFileToSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters) {
    QFileDialog dialog(parent, title, QSettings().value(kFolderKey).toString());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    const auto takeEndingOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1, 1).section(')', 0, 0).trimmed());
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, takeEndingOf);
    takeEndingOf(filters.front());
    dialog.selectFile(suggestion + '.' + dialog.defaultSuffix());
    return run(dialog, filters);
}

bool askAndSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters,
                const std::function<void(const QString&)>& save) {
    const QString path = askForFileToSave(parent, title, suggestion, filters);
    if (path.isEmpty()) return false;
    try {
        save(path);
        return true;
    } catch (const std::exception&) {
        showError(parent, messageOf(std::current_exception()));
        return false;
    }
}

void showError(QWidget* parent, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::Warning, "Levelscope", text, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

}  // namespace levelscope
