#pragma once

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <functional>

// Makers of controls, which see to it that each has a tooltip and a name for screen readers and for tests.

namespace levelscope {

/// The object name is the text without its marks, as in "Next search". The tooltip shows the first shortcut.
QAction* makeAction(QObject* parent, const QString& text, const QString& tip, const QList<QKeySequence>& shortcuts,
                    const std::function<void()>& onTrigger);
QAction* makeToggle(QObject* parent, const QString& text, const QString& tip, const QList<QKeySequence>& shortcuts,
                    bool checked, const std::function<void(bool)>& onToggle);

/// The tip that it was made with, which names no shortcut.
QString tipOf(const QAction& action);

/// Where the actions go that belong with a menu and are no entries of it, since they have a button or are mere keys.
/// Their keys work, and the list of keys has them.
QMenu& unlisted(QMenu& menu);
/// Null if the menu has no such actions.
QMenu* findUnlisted(const QWidget& menu);

QToolButton* makeToolButton(QAction* action, Qt::ToolButtonStyle style = Qt::ToolButtonIconOnly);
/// One with a frame, which leaves the keys to the transport.
QToolButton* makePanelButton(QAction* action);
/// These two are for the strip beside the picture.
QToolButton* makeStripButton(QAction* action);
QLabel* makeStripHeading(const QString& text);
QPushButton* makeButton(const QString& text, const QString& tip, const std::function<void()>& onClick);
/// A label that wraps, and takes its text as it is.
QLabel* makeNote(const QString& text = {});
/// A note that stands out, and is hidden until showIfAny() gives it a text.
QLabel* makeCaution();
void showIfAny(QLabel& label, const QString& text);

void nameControl(QWidget* control, const QString& name, const QString& tip);

template <typename Control>
Control* named(Control* control, const QString& name, const QString& tip) {
    nameControl(control, name, tip);
    return control;
}

/// Null stands for stretchable space.
QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets);
/// The layout of a panel, with narrow margins.
QVBoxLayout* makeColumn(QWidget* parent);

}  // namespace levelscope
