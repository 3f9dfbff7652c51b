#include "widgets/common/panel.h"

#include <QTimer>
#include <utility>

namespace levelscope {

Panel::Panel(const QString& name, QWidget* parent) : QWidget(parent) {
    setObjectName(name);
    setAccessibleName(name);
}

void Panel::markStale() {
    // A dock behind another's tab counts as visible, but has no visible region.
    stale_ = visibleRegion().isEmpty();
    if (!stale_) refresh();
}

void Panel::paintEvent(QPaintEvent* /*event*/) {
    if (std::exchange(stale_, false)) QTimer::singleShot(0, this, [this] { refresh(); });
}

}  // namespace levelscope
