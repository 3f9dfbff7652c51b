#pragma once

#include <QMenu>

#include "gui/control/saver.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// The ways to get figures and data out.
class ExportMenu : public QObject {
    Q_OBJECT

public:
    ExportMenu(SessionModel& model, Saver& saver, GraphView& view, QMenu& menu);

private:
    void listVisibleViews(QMenu& menu);
    void askAndExportReport();
    /// Side A, unless two are compared. Null if the user cancels, or there is no run.
    RunSlot* askForSide(const QString& title, const std::function<QString(const Playback&)>& detailOf);
    QString stemOf(const RunSlot& slot) const;
    void askAndExportTrace();
    void askAndExportAnimation();
    void askAndExportLevel();
    void askAndExportResult();
    void askAndExportState();
    void askAndExportPartition(const RunSlot& slot, EventIndex position, const QString& what,
                               const QString& nameEnding);
    void write(const QString& path, std::function<void(const TaskControl&)> work, const QString& what = {});

    SessionModel& model_;
    Saver& saver_;
    GraphView& view_;
};

}  // namespace levelscope
