#pragma once

#include <QMenu>

#include "gui/control/reloader.h"
#include "widgets/editor/graph_editor.h"

namespace levelscope {

/// The ways to get a graph.
class FileMenu : public QObject {
    Q_OBJECT

public:
    FileMenu(SessionModel& model, Loader& loader, Reloader& reloader, Runner& runner, QWidget& window, QMenu& menu);

    QAction* openAction() const { return open_; }
    QMenu* samplesMenu() const { return samples_; }

    /// Asks about a drawing that is not saved.
    bool mayClose() { return editor_ == nullptr || editor_->mayDiscard(); }

private:
    void fillRecent(QMenu& menu);
    void askAndOpen();
    void reviewOpenFile();
    void askAndOpenPartition(Runner& runner);
    void askAndGenerate();
    void showEditor(bool withOpenGraph);

    SessionModel& model_;
    Loader& loader_;
    QWidget& window_;
    QAction* open_;
    QMenu* samples_ = nullptr;
    GraphEditor* editor_ = nullptr;
};

/// Puts it first in the list of recent files. An empty path does nothing.
void keepRecentFile(const QString& path);

}  // namespace levelscope
