#pragma once

#include <QMenu>

#include "gui/control/session.h"
#include "widgets/editor/graph_editor.h"

namespace levelscope {

/// The ways to get a graph.
class FileMenu : public QObject {
    Q_OBJECT

public:
    FileMenu(Session& session, QWidget& window, QMenu& menu);

    QAction* openAction() const { return open_; }
    QMenu* samplesMenu() const { return samples_; }

    /// From now on, opened files go into the list of recent ones.
    void keepRecentFiles();
    /// Asks about a drawing that is not saved.
    bool mayClose() { return editor_ == nullptr || editor_->mayDiscard(); }

private:
    void fillRecent(QMenu& menu);
    void askAndOpen();
    void reviewOpenFile();
    void askAndOpenPartition();
    void askAndGenerate();
    void showEditor(bool withOpenGraph);

    Session& session_;
    QWidget& window_;
    QAction* open_;
    QMenu* samples_ = nullptr;
    GraphEditor* editor_ = nullptr;
};

}  // namespace levelscope
