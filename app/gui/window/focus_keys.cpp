#include "gui/window/focus_keys.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

namespace levelscope {

FocusKeys::FocusKeys(QObject* parent) : QObject(parent) {
    qApp->installEventFilter(this);
}

bool FocusKeys::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress) hasTabbed_ = false;
    if (event->type() != QEvent::ShortcutOverride) return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    hasTabbed_ |= key == Qt::Key_Tab || key == Qt::Key_Backtab;
    auto* widget = qobject_cast<QWidget*>(watched);
    if (key == Qt::Key_Escape && widget != nullptr && widget->window() == parent()) widget->clearFocus();
    // A number has no spaces.
    if (key == Qt::Key_Space && widget != nullptr &&
        (widget->inherits("QAbstractSpinBox") || widget->inputMethodHints().testFlag(Qt::ImhFormattedNumbersOnly)))
        return true;
    const bool takesArrows =
        watched->inherits("QTreeView") || watched->inherits("QAbstractSlider") || watched->inherits("QTabBar");
    const bool takesSpace =
        watched->inherits("QAbstractButton") || watched->inherits("QComboBox") || watched->inherits("QListView");
    const bool isEnd = key == Qt::Key_Home || key == Qt::Key_End;
    if ((isEnd && watched->inherits("QAbstractSlider")) ||
        (takesArrows && (key == Qt::Key_Left || key == Qt::Key_Right)) ||
        (takesSpace && hasTabbed_ && key == Qt::Key_Space))
        event->accept();
    return false;
}

}  // namespace levelscope
