#pragma once

#include <QMainWindow>
#include <QMenu>

namespace levelscope {

/// The list of keys, which is read from the menus, and the About box.
void fillHelpMenu(QMainWindow& window, QMenu& menu);

/// Of a menu or a menu bar, with those of its submenus.
QList<QAction*> actionsWithin(const QWidget& menu);

}  // namespace levelscope
