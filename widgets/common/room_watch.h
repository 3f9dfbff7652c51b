#pragma once

#include <QEvent>
#include <QWidget>
#include <functional>

namespace levelscope {

/// Whether a panel is too low for two plots, one above the other.
inline bool isCramped(const QWidget& panel) {
    constexpr int kLinesForTwoPlots = 17;
    return panel.height() < kLinesForTwoPlots * panel.fontMetrics().height();
}

/// Calls `adapt` whenever the panel, which owns this, changes its size.
class RoomWatch : public QObject {
public:
    RoomWatch(QWidget* panel, std::function<void()> adapt) : QObject(panel), adapt_(std::move(adapt)) {
        panel->installEventFilter(this);
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Resize) adapt_();
        return false;
    }

private:
    std::function<void()> adapt_;
};

}  // namespace levelscope
