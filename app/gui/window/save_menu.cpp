#include "gui/window/save_menu.h"

#include <QFileInfo>
#include <QMessageBox>

#include "widgets/common/controls.h"
#include "widgets/common/words.h"

namespace levelscope {

SaveMenu::SaveMenu(const Document& open, Saver& saver, QWidget& window, QMenu& menu)
    : QObject(&window), open_(open), saver_(saver), window_(window) {
    menu.addActions(
        {makeAction(this, "&Save", "Save the whole analysis: the graph, both sides, notes, forks and experiments",
                    {QKeySequence::Save}, [this] { saver_.save(); }),
         makeAction(this, "Save &as…", "Save the whole analysis under another name", {Qt::CTRL | Qt::SHIFT | Qt::Key_S},
                    [this] { saver_.saveAs(); })});
    connect(&saver, &Saver::changed, this, &SaveMenu::showTitle);
}

void SaveMenu::showTitle() {
    if (!open_.input) return;
    const QString& path = saver_.analysisPath();
    window_.setWindowTitle((path.isEmpty() ? qt(open_.input->name) : pathText(QFileInfo(path).fileName())) +
                           (saver_.hasUnsavedWork() ? "*" : "") + " – Levelscope");
}

bool SaveMenu::mayClose() {
    const QList<Job*> jobs = window_.findChildren<Job*>();
    const bool isWriting = saver_.isSaving() || std::any_of(jobs.begin(), jobs.end(), [](const Job* job) {
                               return job->isRunning() && job->writesFile();
                           });
    if (isWriting && QMessageBox::warning(&window_, "Levelscope", "A file is still being written.",
                                          QMessageBox::Discard | QMessageBox::Cancel) != QMessageBox::Discard)
        return false;
    return saver_.mayDiscardAll();
}

}  // namespace levelscope
