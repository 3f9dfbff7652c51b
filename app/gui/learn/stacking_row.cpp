#include "gui/learn/stacking_row.h"

#include <algorithm>

namespace levelscope {

StackingRow::StackingRow(std::initializer_list<QWidget*> widgets) : QBoxLayout(LeftToRight) {
    setContentsMargins(0, 0, 0, 0);
    QBoxLayout::setSpacing(4);
    for (QWidget* widget : widgets) widget != nullptr ? addWidget(widget) : addStretch();
}

QSize StackingRow::minimumSize() const {
    int widest = 0;
    for (int i = 0; i < count(); ++i) widest = std::max(widest, itemAt(i)->minimumSize().width());
    return {widest, QBoxLayout::minimumSize().height()};
}

void StackingRow::setGeometry(const QRect& rect) {
    int needed = -spacing();
    for (int i = 0; i < count(); ++i) needed += itemAt(i)->isEmpty() ? 0 : itemAt(i)->sizeHint().width() + spacing();
    setDirection(needed > rect.width() ? TopToBottom : LeftToRight);
    QBoxLayout::setGeometry(rect);
}

}  // namespace levelscope
