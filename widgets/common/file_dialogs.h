#pragma once

#include <QStringList>
#include <filesystem>
#include <functional>
#include <vector>

#include "widgets/common/paths.h"

class QWidget;

namespace levelscope {

// These start in the folder that was used last, and return nothing if the user cancels. Filters are as in "PNG image
// (*.png)".
QString askForFileToOpen(QWidget* parent, const QString& title, const QStringList& filters);
QStringList askForFilesToOpen(QWidget* parent, const QString& title);
/// A name without an ending gets that of the chosen filter.
QString askForFileToSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters);

/// For the files that are written or removed beside the one that the user has named: asks if any of them exists.
bool mayReplace(QWidget* parent, const std::vector<std::filesystem::path>& companions);

/// Asks, saves, and tells the user what `save` throws.
void askAndSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters,
                const std::function<void(const QString&)>& save);

/// Plain text in a box that does not block.
void showError(QWidget* parent, const QString& text);

}  // namespace levelscope
