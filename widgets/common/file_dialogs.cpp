#include "widgets/common/file_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "widgets/common/job.h"
#include "widgets/common/words.h"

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

QString askForFileToOpen(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title, QSettings().value(kFolderKey).toString());
    dialog.setFileMode(QFileDialog::ExistingFile);
    return run(dialog, filters);
}

QStringList askForFilesToOpen(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title, QSettings().value(kFolderKey).toString());
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return run(dialog, {"All files (*)"}).isEmpty() ? QStringList() : dialog.selectedFiles();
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

bool mayReplace(QWidget* parent, const std::vector<std::filesystem::path>& companions) {
    constexpr qsizetype kMostNamed = 4;
    QStringList names;
    for (const std::filesystem::path& path : companions) {
        if (std::error_code unreadable; std::filesystem::exists(path, unreadable))
            names << qt(path.filename().native());
    }
    if (names.isEmpty()) return true;
    const QString more = names.size() > kMostNamed ? "\nand " + wholeText(names.size() - kMostNamed) + " more" : "";
    QMessageBox box(
        QMessageBox::Warning, "Levelscope",
        QString("This also replaces or removes %1:\n\n%2%3\n\nGo on?")
            .arg(names.size() == 1 ? "a file beside it" : "files beside it", names.mid(0, kMostNamed).join('\n'), more),
        QMessageBox::Yes | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Cancel);
    return box.exec() == QMessageBox::Yes;
}

void askAndSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters,
                const std::function<void(const QString&)>& save) {
    const QString path = askForFileToSave(parent, title, suggestion, filters);
    if (path.isEmpty()) return;
    try {
        save(path);
    } catch (const std::exception&) {
        showError(parent, messageOf(std::current_exception()));
    }
}

void showError(QWidget* parent, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::Warning, "Levelscope", text, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

}  // namespace levelscope
