#pragma once

#include <QMenu>

#include "gui/control/session.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// The ways to get figures and data out.
class ExportMenu : public QObject {
    Q_OBJECT

public:
    ExportMenu(Session& session, GraphView& view, QMenu& menu);

private:
    void listVisibleViews(QMenu& menu);
    void askAndExportReport();
    void askAndExportTrace(RunSlot& slot);
    void askAndExportAnimation();
    void askAndExportLevel();
    void askAndExportPartition();
    void write(const QString& path, std::function<void(const TaskControl&)> work);

    Session& session_;
    GraphView& view_;
};

}  // namespace levelscope
