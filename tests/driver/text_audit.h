#pragma once

#include <QStringList>
#include <QWidget>

namespace levelscope::test {

/// Looks at all text that the window paints, and reports pieces that overlap, numbers that are elided, and text that
/// its widget cuts off. What can be scrolled into view does not count as cut off.
QStringList textFaults(QWidget& window);

/// The size in pixels of the smallest letters that a widget and its children paint; 0 if they paint none.
int smallestText(QWidget& widget);

}  // namespace levelscope::test
