#pragma once

#include <QDoubleSpinBox>
#include <QLabel>
#include <QTimer>
#include <QToolButton>

#include "gui/control/runner.h"
#include "gui/shell/preset_box.h"

namespace levelscope {

/// k, ε, the preset and the seed. A change runs the engine again. A run from elsewhere has only k, and
/// perhaps a maximum block weight.
class RunControls : public QWidget {
    Q_OBJECT

public:
    /// A button for the constraints appears while any is set.
    RunControls(SessionModel& model, Runner& runner, QAction* constraints);

    QAction* advanced;
    QAction* nextSeed;

Q_SIGNALS:
    /// Enter was pressed: the keys should go back to the graph.
    void done();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void showOptions();
    void showWhatIsKnown();
    void apply();
    void askForAdvanced();

    SessionModel& model_;
    Runner& runner_;
    QSpinBox* k_;
    QDoubleSpinBox* epsilon_;
    PresetBox* preset_;
    QSpinBox* seed_;
    QLabel* statedLimit_;
    QToolButton* constraints_;
    /// One of these two is shown.
    QWidget* ofEngine_ = new QWidget;
    QWidget* ofOthers_ = new QWidget;
    /// What the controls have changed, until the user has paused.
    std::optional<RunOptions> pending_;
    QTimer pause_;
};

}  // namespace levelscope
