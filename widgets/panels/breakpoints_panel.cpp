#include "widgets/panels/breakpoints_panel.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QShortcut>
#include <QTimer>

#include "base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/transport/bookmark_note.h"

namespace levelscope {

BreakpointsPanel::BreakpointsPanel(Playback& playback, Markers& markers, const Selection& selection, QWidget* parent)
    : Panel("Breakpoints", parent),
      playback_(playback),
      markers_(markers),
      selection_(selection),
      list_(named(new QListWidget, "Breakpoints and bookmarks",
                  "Tick a breakpoint to enable it; click a bookmark to go there")) {
    auto* offers = new QMenu(this);
    QPushButton* add = makeButton("Add", "Add a breakpoint on an event type, a node or a level, or a bookmark", [] {});
    add->setMenu(offers);
    connect(offers, &QMenu::aboutToShow, this, [this, offers] { fillOffers(*offers); });
    condition_ = new ConditionEdit("Breakpoint condition", "Break at, as in: cut < 540", add);
    list_->setMinimumHeight(40);

    QVBoxLayout* column = makeColumn(this);
    column->addWidget(condition_);
    column->addWidget(list_, 1);
    column->addLayout(makeRow(
        {makeButton("Reverse", "Go back to the hit before (Shift+C)",
                    [this] { markers_.continueTo(Direction::Backward); }),
         makeButton("Continue", "Go on to the next hit (C)", [this] { markers_.continueTo(Direction::Forward); }),
         nullptr,
         makeButton("Remove", "Remove the chosen breakpoint or bookmark (Del)", [this] { removeCurrent(); })}));

    connect(condition_, &ConditionEdit::entered, this, [this](const std::string& condition) {
        if (condition.empty()) return;
        markers_.addBreakpoint(condition);
        condition_->setText({});
        list_->setFocus();
    });
    // Later, since a change may come from within the list's own handler.
    connect(&markers, &Markers::changed, this, &BreakpointsPanel::markStale, Qt::QueuedConnection);
    connect(list_, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
        const auto row = static_cast<std::size_t>(list_->row(item));
        if (row < markers_.annotations().breakpoints.size())
            markers_.enableBreakpoint(row, item->checkState() == Qt::Checked);
    });
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(list_, signal, this, [this](QListWidgetItem* item) {
            if (const Bookmark* bookmark = bookmarkAt(list_->row(item))) playback_.goTo(bookmark->event);
        });
    }
    new QShortcut(
        QKeySequence::Delete, list_, [this] { removeCurrent(); }, Qt::WidgetShortcut);
}

void BreakpointsPanel::fillOffers(QMenu& menu) {
    menu.clear();
    const auto offer = [this](QMenu& where, const QString& text, const std::string& condition) {
        return where.addAction(text, this, [this, condition] { markers_.addBreakpoint(condition); });
    };
    QMenu* types = menu.addMenu("On an event &type");
    connect(types->menuAction(), &QObject::destroyed, types, &QObject::deleteLater);
    for (const std::string_view type : kEventTypeNames.all) offer(*types, qt(type), concat("type == ", type));
    offer(menu, "On the selected &node, through its merges", concat("involves(", selection_.current().node + 1, ')'))
        ->setEnabled(!selection_.current().isEmpty());
    offer(menu, "On this &level", concat("level == ", playback_.moment() != nullptr ? playback_.moment()->level() : 0));
    if (const Trace* trace = playback_.trace();
        trace != nullptr && trace->index.spanAt(playback_.position()) != kNoSpan) {
        const std::string& name = trace->index.spans[trace->index.spanAt(playback_.position())].name;
        const char mark = name.find('"') == std::string::npos ? '"' : '\'';
        if (name.find(mark) == std::string::npos && !name.empty())
            offer(menu, "On &spans of this name", concat("name == ", mark, name, mark));
    }
    offer(menu, "On a search that &climbs and wins", "type == search_end and kept > 0 and climbed > 0");
    menu.addSeparator();
    menu.addAction("&Bookmark this event…", this, [this] { askForBookmark(playback_, markers_, window()); });
}

const Bookmark* BreakpointsPanel::bookmarkAt(int row) const {
    const Annotations& annotations = markers_.annotations();
    const std::ptrdiff_t place = row - std::ssize(annotations.breakpoints);
    return place >= 0 && place < std::ssize(annotations.bookmarks) ? &annotations.bookmarks[place] : nullptr;
}

void BreakpointsPanel::removeCurrent() {
    const int row = std::max(list_->currentRow(), 0);
    if (const Bookmark* bookmark = bookmarkAt(row)) return markers_.removeBookmark(bookmark->event);
    if (row < std::ssize(markers_.annotations().breakpoints)) markers_.removeBreakpoint(row);
}

void BreakpointsPanel::refresh() {
    const QSignalBlocker quiet(list_);
    const int current = list_->currentRow();
    list_->clear();
    const Annotations& annotations = markers_.annotations();
    for (std::size_t i = 0; i < annotations.breakpoints.size(); ++i) {
        const Hits* hits = markers_.hitsOf(i);
        auto* item =
            new QListWidgetItem(qt(annotations.breakpoints[i].condition) +
                                    (hits != nullptr ? "  (" + countText(hits->count(), "hit") + ')' : "  (…)"),
                                list_);
        item->setCheckState(annotations.breakpoints[i].enabled ? Qt::Checked : Qt::Unchecked);
    }
    for (const Bookmark& bookmark : annotations.bookmarks) {
        (new QListWidgetItem("⚑ " + wholeText(bookmark.event) + ": " + qt(bookmark.note), list_))
            ->setToolTip(plainTooltip(qt(bookmark.note)));
    }
    list_->setCurrentRow(std::min(current, list_->count() - 1));
}

}  // namespace levelscope
