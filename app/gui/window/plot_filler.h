#pragma once

#include <QPointer>

#include "gui/shell/workspaces.h"
#include "widgets/plots/figure.h"

namespace levelscope {

/// Lets one plot fill the window, by hiding all that would share the room with it.
class PlotFiller : public QObject {
    Q_OBJECT

public:
    /// `rooms` are hidden unless they hold the plot. `figures` are those outside of panels that can fill the window;
    /// the first does where no plot is to be seen.
    PlotFiller(Workspaces& workspaces, QList<QWidget*> rooms, const QList<Figure*>& figures);

    /// Null while none does.
    Figure* filling() const { return filling_; }
    /// Fills the window with the plot under the mouse, or else with the largest one, or returns.
    void toggle();
    void stop();

Q_SIGNALS:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fillWith(Figure& figure);

    Workspaces& workspaces_;
    QList<QWidget*> rooms_;
    QList<Figure*> figures_;
    Figure* filling_ = nullptr;
    /// Those that it keeps hidden, and of them the ones that their owners want shown.
    QList<QPointer<QWidget>> rivals_;
    QList<QPointer<QWidget>> hidden_;
};

}  // namespace levelscope
