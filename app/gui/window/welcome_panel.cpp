#include "gui/window/welcome_panel.h"

#include <QCommandLinkButton>
#include <QScrollArea>

#include "widgets/common/controls.h"
#include "widgets/common/icons.h"

namespace levelscope {

QWidget* makeWelcomePanel(const std::function<void()>& startTour, const std::function<void()>& startCourse,
                          const std::function<void()>& compare) {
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

    const auto addChoice = [&](const QString& title, const QString& description, const std::function<void()>& act) {
        auto* button = named(new QCommandLinkButton(title, description), title, description);
        button->setIcon(icon(Symbol::Play));
        button->setIconSize({14, 14});
        button->setFocusPolicy(Qt::TabFocus);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
        QObject::connect(button, &QPushButton::clicked, panel, act);
        column->addWidget(button);
    };
    addChoice("Watch it happen",
              "A narrated tour of about 90 seconds. Space pauses, Page Down skips ahead, and Esc ends it.", startTour);
    addChoice("Take the course", "Short lessons with questions, from the first idea to today's methods.", startCourse);
    addChoice("Compare fast and strong", "See what more time buys.", compare);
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
