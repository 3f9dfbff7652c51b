#include "widgets/common/part_switch.h"

#include <algorithm>

#include "widgets/common/controls.h"

namespace levelscope {

namespace {

bool isOrHolds(const QWidget* part, const QWidget* widget) {
    return part == widget || part->isAncestorOf(widget);
}

}  // namespace

PartSwitch::PartSwitch(const std::vector<Part>& parts) {
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(bar_);
    QHBoxLayout* row = makeRow({});
    row->setContentsMargins(2, 2, 2, 2);
    for (const Part& part : parts) {
        QAction* action = buttons_->addAction(makeAction(this, part.title, part.tip, {}, [this] { refresh(); }));
        action->setObjectName(part.title + " part");
        action->setCheckable(true);
        partButtons_ << makePanelButton(action);
        row->addWidget(partButtons_.back());
        parts_ << part.widget;
        column->addWidget(part.widget, 1);
    }
    row->addStretch();
    bar_->setLayout(row);
    for (QWidget* button : partButtons_) button->show();
    showPart(parts_.front());
}

void PartSwitch::addToBar(QWidget* control) {
    bar_->layout()->addWidget(control);
}

void PartSwitch::showPart(const QWidget* widget) {
    for (qsizetype i = 0; i < parts_.size(); ++i) {
        if (isOrHolds(parts_[i], widget)) buttons_->actions()[i]->setChecked(true);
    }
    refresh();
}

void PartSwitch::setOffered(const QWidget* part, bool isOffered) {
    const qsizetype number = parts_.indexOf(part);
    partButtons_[number]->setVisible(isOffered);
    !isOffered && buttons_->actions()[number]->isChecked() ? showPart(parts_.front()) : refresh();
}

void PartSwitch::stage(const std::optional<QList<QWidget*>>& widgets) {
    staged_ = widgets;
    refresh();
}

void PartSwitch::refresh() {
    const auto isShown = [&](qsizetype i) {
        if (!staged_ || staged_->isEmpty()) return buttons_->actions()[i]->isChecked();
        return std::any_of(staged_->begin(), staged_->end(),
                           [&](const QWidget* widget) { return isOrHolds(parts_[i], widget); });
    };
    // Two parts at once would make the panel grow, even for a moment.
    for (const bool shown : {false, true}) {
        for (qsizetype i = 0; i < parts_.size(); ++i) {
            if (isShown(i) == shown) parts_[i]->setVisible(shown);
        }
    }
    const auto offered = std::count_if(partButtons_.begin(), partButtons_.end(),
                                       [&](const QWidget* button) { return !button->isHidden(); });
    bar_->setVisible(!staged_ && offered > 1);
}

}  // namespace levelscope
