#include "gui/window/welcome_panel.h"

#include <QGridLayout>
#include <QPushButton>
#include <QScrollArea>

#include "widgets/common/controls.h"
#include "widgets/common/icons.h"

namespace levelscope {

QWidget* makeWelcomePanel(const std::function<void()>& startTour, const std::function<void()>& showSearch,
                          const std::function<void()>& startCourse, const std::function<void()>& compare) {
    auto* panel = new QWidget;

    panel->setAutoFillBackground(true);
    panel->setBackgroundRole(QPalette::Base);
    QVBoxLayout* column = makeColumn(panel);
    column->setContentsMargins(18, 16, 18, 12);
    column->setSpacing(10);
    QLabel* text = makeNote(
        "<h2>Welcome to Levelscope</h2>"
        "<p>The task is to split this graph into equal parts, and to cut as few of its edges as possible. A good "
        "method "
        "does that in three phases:</p>"
        "<p><b>1. Shrink.</b> Neighbours merge until the graph is small.</p>"
        "<p><b>2. Split.</b> The small graph is divided.</p>"
        "<p><b>3. Grow back.</b> The merges are undone, and the boundaries are straightened on the way.</p>");
    text->setTextFormat(Qt::RichText);
    column->addWidget(text);

    auto* choices = new QGridLayout;
    choices->setColumnStretch(1, 1);
    choices->setSpacing(12);
    column->addSpacing(6);
    column->addLayout(choices);
    const auto addChoice = [&](const QString& title, const QString& description, const std::function<void()>& act) {
        QPushButton* button = makeButton(title, description, act);
        QFont bold;
        bold.setBold(true);
        button->setFont(bold);
        button->setIcon(icon(Symbol::Play));
        button->setIconSize({12, 12});
        const int row = choices->count() / 2;
        choices->addWidget(button, row, 0);
        choices->addWidget(makeNote(description), row, 1);
    };
    addChoice("Watch it happen",
              "A narrated tour of about 90 seconds. Space pauses, Page Down skips ahead, and Esc ends it.", startTour);
    addChoice("Try the stopping rule", "Give one search more or less patience, and see where it would stop.",
              showSearch);
    addChoice("Take the course", "Short lessons with questions, from the first idea to today's methods.", startCourse);
    addChoice("Compare fast and strong", "See what more time buys, on a larger mesh.", compare);
    column->addStretch();
    column->addWidget(
        makeNote("For a graph of your own, click Open, or drop its file here. Help ▸ Welcome returns to this page."));

    auto* scroll = named(new QScrollArea, "Welcome", {});
    scroll->setWidget(panel);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    return scroll;
}

}  // namespace levelscope
