#include "gui/window/plot_filler.h"

#include <QAbstractScrollArea>
#include <QDockWidget>
#include <QEvent>
#include <QTimer>
#include <algorithm>

namespace levelscope {

PlotFiller::PlotFiller(Workspaces& workspaces, QList<QWidget*> rooms, const QList<Figure*>& figures)
    : QObject(&workspaces), workspaces_(workspaces), rooms_(std::move(rooms)), figures_(figures) {
    for (Figure* figure : workspaces.findChildren<Figure*>()) {
        if (workspaces.panelHolding(*figure)) figures_ << figure;
    }
    for (Figure* figure : figures_)
        connect(figure, &Figure::fillWanted, this,
                [this, figure] { filling_ != nullptr ? stop() : fillWith(*figure); });
    connect(&workspaces, &Workspaces::aboutToLeave, this, &PlotFiller::stop);
}

void PlotFiller::toggle() {
    if (filling_ != nullptr) return stop();
    const auto claim = [&](const Figure* figure) {
        const QRect seen = figure->visibleRegion().boundingRect();
        return std::pair(!seen.isEmpty() && figure->underMouse(),
                         workspaces_.panelHolding(*figure) ? seen.width() * seen.height() : 0);
    };
    fillWith(**std::ranges::max_element(figures_, {}, claim));
}

void PlotFiller::fillWith(Figure& figure) {
    filling_ = &figure;
    Q_EMIT changed();
    QList<QWidget*> others = rooms_;
    for (QDockWidget* dock : workspaces_.findChildren<QDockWidget*>()) {
        if (!dock->isAncestorOf(&figure)) continue;
        for (QWidget* widget : dock->findChildren<QWidget*>()) {
            if (qobject_cast<Figure*>(widget) != nullptr || qobject_cast<QAbstractScrollArea*>(widget) != nullptr)
                others << widget;
        }
    }
    for (QWidget* other : others) {
        if (other == &figure || other->isAncestorOf(&figure)) continue;
        if (!other->isHidden()) hidden_ << other;
        other->hide();
        other->installEventFilter(this);
        rivals_ << other;
    }
    figure.installEventFilter(this);
}

void PlotFiller::stop() {
    if (filling_ == nullptr) return;
    std::exchange(filling_, nullptr)->removeEventFilter(this);
    for (QWidget* rival : std::exchange(rivals_, {})) {
        if (rival != nullptr) rival->removeEventFilter(this);
    }
    for (QWidget* widget : std::exchange(hidden_, {})) {
        if (widget != nullptr) widget->show();
    }
    Q_EMIT changed();
}

bool PlotFiller::eventFilter(QObject* watched, QEvent* event) {
    auto* widget = qobject_cast<QWidget*>(watched);
    if (widget == filling_) {
        // Its panel has put it away, for another part or another phase.
        if (event->type() == QEvent::Hide)
            QTimer::singleShot(0, this, [this] {
                if (filling_ != nullptr && !filling_->isVisibleTo(&workspaces_)) stop();
            });
    } else if (event->type() == QEvent::ShowToParent) {
        if (!hidden_.contains(widget)) hidden_ << widget;
        widget->hide();
    }
    return false;
}

}  // namespace levelscope
