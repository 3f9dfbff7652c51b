#pragma once

#include <QToolButton>

#include "gui/model/run_slot.h"
#include "widgets/views/graph_view.h"

namespace levelscope {

/// The picture of one run under its readout, and in a comparison a header that says which run it is.
class RunPane : public QWidget {
    Q_OBJECT

public:
    /// `side` is 0 for A and 1 for B.
    RunPane(RunSlot& slot, ViewState& view, Selection& selection, std::size_t side);

    GraphView& view() { return *view_; }

    void showHeader(bool shown) { header_->setVisible(shown); }
    void setSourceMenu(QMenu* menu) { source_->setMenu(menu); }
    void addToHeader(QAction* action);
    void showOwnTransport(bool shown);

private:
    RunSlot& slot_;
    GraphView* view_;

    QWidget* header_;
    QToolButton* source_;
    QWidget* transport_ = nullptr;
};

}  // namespace levelscope
