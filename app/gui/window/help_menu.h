#pragma once

#include <QMainWindow>
#include <QMenu>
#include <functional>

namespace levelscope {

/// The manual, the list of keys, which is read from the menus, and the About box.
void fillHelpMenu(QMainWindow& window, QMenu& menu, const std::function<void()>& welcome);

/// Of a menu or a menu bar, with those of its submenus and the unlisted ones.
QList<QAction*> actionsWithin(const QWidget& menu);

}  // namespace levelscope
