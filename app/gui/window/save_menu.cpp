#include "gui/window/save_menu.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/words.h"

namespace levelscope {

SaveMenu::SaveMenu(Session& session, QWidget& window, QMenu& menu)
    : QObject(&window), session_(session), window_(window) {
    menu.addActions(
        {makeAction(this, "&Save", "Save the whole analysis: the graph, both sides, notes, forks and experiments",
                    {QKeySequence::Save}, [this] { save(false); }),
         makeAction(this, "Save &as…", "Save the whole analysis under another name", {Qt::CTRL | Qt::SHIFT | Qt::Key_S},
                    [this] { save(true); })});
    session.saver.setDiscardQuestion([this](const QString& loss) { return askToDiscard(loss); });
    connect(this, &QObject::destroyed, &session, [&session] { session.saver.setDiscardQuestion(nullptr); });
    connect(&session, &Session::documentChanged, this, &SaveMenu::showTitle);
    connect(&session.saver, &Saver::saved, this, &SaveMenu::showTitle);
    connect(&session.saver, &Saver::pinsChanged, this, &SaveMenu::showTitle);
    connect(&session.notebook, &Notebook::changed, this, &SaveMenu::showTitle);
    for (const RunSlot* slot : {&session.first, &session.second})
        connect(&slot->markers, &Markers::changed, this, &SaveMenu::showTitle);
}

void SaveMenu::showTitle() {
    if (!session_.document().input) return;
    const QString& path = session_.saver.analysisPath();
    window_.setWindowTitle(
        (path.isEmpty() ? qt(session_.document().input->name) : pathText(QFileInfo(path).fileName())) +
        (session_.saver.hasUnsavedWork() ? "*" : "") + " – Levelscope");
}

bool SaveMenu::save(bool asksForName) {
    if (session_.first.playback.trace() == nullptr) {
        Q_EMIT session_.message("There is no run to save yet.");
        return false;
    }
    QString path = session_.saver.analysisPath();
    if (const QString loss = asksForName ? QString() : session_.saver.describeLossInFile(); !loss.isEmpty()) {
        QMessageBox box(QMessageBox::Warning, "Levelscope", loss + " Save under another name to keep both.",
                        QMessageBox::Cancel, &window_);
        box.setTextFormat(Qt::PlainText);
        QPushButton* saveAs = box.addButton("Save &as…", QMessageBox::AcceptRole);
        const QPushButton* replace = box.addButton("&Replace it", QMessageBox::DestructiveRole);
        box.setDefaultButton(saveAs);
        box.exec();
        asksForName = box.clickedButton() == saveAs;
        if (!asksForName && box.clickedButton() != replace) return false;
    }
    if (asksForName || path.isEmpty())
        path = askForFileToSave(&window_, "Save the analysis", session_.document().stem(),
                                {"Levelscope analysis (*.lvs)"});
    if (path.isEmpty()) return false;
    // Other programs go by the name, so a trace's name must not get an analysis.
    hasTraceEnding(toPath(path)) ? session_.saver.exportTrace(session_.first, path) : session_.saver.saveAnalysis(path);
    return true;
}

bool SaveMenu::askToDiscard(const QString& loss) {
    const auto choice =
        QMessageBox::warning(&window_, "Levelscope", "This would discard " + loss + ". Save the analysis first?",
                             QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (choice != QMessageBox::Save) return choice == QMessageBox::Discard;
    bool isSaved = false;
    const QObject listener;
    connect(&session_.saver, &Saver::analysisSaved, &listener, [&] { isSaved = true; });
    if (!save(false)) return false;
    while (session_.saver.isSaving())
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents | QEventLoop::WaitForMoreEvents);
    return isSaved || !session_.saver.hasUnsavedWork();
}

bool SaveMenu::mayClose() {
    const QList<Job*> jobs = window_.findChildren<Job*>();
    const bool isWriting = session_.saver.isSaving() || std::any_of(jobs.begin(), jobs.end(), [](const Job* job) {
                               return job->isRunning() && job->writesFile();
                           });
    if (isWriting && QMessageBox::warning(&window_, "Levelscope", "A file is still being written.",
                                          QMessageBox::Discard | QMessageBox::Cancel) != QMessageBox::Discard)
        return false;
    return session_.saver.mayDiscardAll();
}

}  // namespace levelscope
