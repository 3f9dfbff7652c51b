#include "widgets/common/controls.h"

namespace levelscope {
namespace {

constexpr const char* kUnlistedName = "unlisted";
constexpr const char* kTipProperty = "tip";

QString withoutMarks(QString text) {
    return text.remove('&').remove(u'…');
}

}  // namespace

QAction* makeAction(QObject* parent, const QString& text, const QString& tip, const QList<QKeySequence>& shortcuts,
                    const std::function<void()>& onTrigger) {
    auto* action = new QAction(text, parent);
    action->setObjectName(withoutMarks(text));
    action->setProperty(kTipProperty, tip);
    action->setShortcuts(shortcuts);
    action->setToolTip(shortcuts.isEmpty() ? tip
                                           : tip + " (" + shortcuts.front().toString(QKeySequence::NativeText) + ')');
    if (onTrigger) QObject::connect(action, &QAction::triggered, parent, onTrigger);
    return action;
}

QAction* makeToggle(QObject* parent, const QString& text, const QString& tip, const QList<QKeySequence>& shortcuts,
                    bool checked, const std::function<void(bool)>& onToggle) {
    QAction* action = makeAction(parent, text, tip, shortcuts, nullptr);
    action->setCheckable(true);
    action->setChecked(checked);
    QObject::connect(action, &QAction::toggled, parent, onToggle);
    return action;
}

QString tipOf(const QAction& action) {
    return action.property(kTipProperty).toString();
}

QMenu* findUnlisted(const QWidget& menu) {
    return menu.findChild<QMenu*>(kUnlistedName, Qt::FindDirectChildrenOnly);
}

QMenu& unlisted(QMenu& menu) {
    if (findUnlisted(menu) == nullptr) (new QMenu(&menu))->setObjectName(kUnlistedName);
    return *findUnlisted(menu);
}

QToolButton* makeToolButton(QAction* action, Qt::ToolButtonStyle style) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(style);
    button->setAutoRaise(style != Qt::ToolButtonTextOnly);
    button->setObjectName(action->objectName());
    button->setAccessibleName(action->objectName());
    return button;
}

QToolButton* makePanelButton(QAction* action) {
    QToolButton* button = makeToolButton(action, Qt::ToolButtonTextOnly);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton* makeStripButton(QAction* action) {
    QToolButton* button = makePanelButton(action);
    button->setAutoRaise(true);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return button;
}

QLabel* makeStripHeading(const QString& text) {
    auto* label = new QLabel(text);
    label->setAlignment(Qt::AlignCenter);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QPushButton* makeButton(const QString& text, const QString& tip, const std::function<void()>& onClick) {
    auto* button = named(new QPushButton(text), withoutMarks(text), tip);
    button->setFocusPolicy(Qt::TabFocus);  // after a click, the space bar should still play and pause
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, onClick);
    return button;
}

QLabel* makeNote(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

QLabel* makeCaution() {
    QLabel* label = makeNote();
    label->setStyleSheet("QLabel { background: rgba(230, 159, 0, 45); padding: 4px }");
    label->hide();
    return label;
}

void showIfAny(QLabel& label, const QString& text) {
    label.setText(text);
    label.setVisible(!text.isEmpty());
}

void nameControl(QWidget* control, const QString& name, const QString& tip) {
    control->setObjectName(name);
    control->setAccessibleName(name);
    control->setToolTip(tip);
}

QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(4);
    for (QWidget* widget : widgets) {
        if (widget != nullptr) {
            row->addWidget(widget);
        } else {
            row->addStretch();
        }
    }
    return row;
}

QVBoxLayout* makeColumn(QWidget* parent) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins(4, 4, 4, 4);
    column->setSpacing(4);
    return column;
}

}  // namespace levelscope
