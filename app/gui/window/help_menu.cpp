#include "gui/window/help_menu.h"

#include <QDialog>
#include <QMenuBar>
#include <QMessageBox>

#include "arguments/scotch_notice.h"
#include "gui/window/manual_window.h"
#include "widgets/common/controls.h"
#include "widgets/common/rich_text.h"

namespace levelscope {
namespace {

void showKeys(QMainWindow& window) {
    QString html = "<table cellpadding='2'>";
    for (const QAction* top : window.menuBar()->actions()) {
        html += "<tr><td colspan='2'><h3>" + top->text().remove('&') + "</h3></td></tr>";
        for (const QAction* action : actionsWithin(*top->menu())) {
            if (action->shortcut().isEmpty()) continue;
            html += "<tr><td><b>" + action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped() +
                    "</b></td><td>" + tipOf(*action).toHtmlEscaped() + "</td></tr>";
        }
    }
    auto* dialog = new QDialog(&window);
    dialog->setWindowTitle("Keys");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* text = new RichText("Keys");
    text->replaceHtml(html + "</table>");
    makeColumn(dialog)->addWidget(text);
    dialog->resize(620, 560);
    dialog->show();
}

void showAbout(QMainWindow& window) {
    QMessageBox::about(
        &window, "About Levelscope",
        "<h3>Levelscope " LEVELSCOPE_VERSION
        "</h3><p>A visualizer and debugger for multilevel graph partitioning, under the MIT licence.</p>"
        "<p>The method is from Vitaly Osipov and Peter Sanders, <i>n-Level Graph Partitioning</i> (2010).</p>"
        "<p>It uses Qt (LGPL 3), Scotch (CeCILL-C), METIS (Apache 2), Eigen (MPL 2), oneTBB (Apache 2), CLI11 (BSD), "
        "nlohmann-json (MIT), zlib (zlib licence), zstd (BSD), pugixml (MIT), ICU (Unicode licence), Boost (BSL 1), "
        "cgraph (EPL 1), libwebp (BSD) and giflib (MIT).</p><p>" +
            QString::fromStdString(scotchNotice()).toHtmlEscaped() + "</p>");
}

}  // namespace

QList<QAction*> actionsWithin(const QWidget& menu) {
    QList<QAction*> actions;
    for (QAction* action : menu.actions()) {
        if (action->menu() != nullptr) actions += actionsWithin(*action->menu());
        if (action->menu() == nullptr && !action->isSeparator()) actions += action;
    }
    if (const QMenu* keys = findUnlisted(menu)) actions += actionsWithin(*keys);
    return actions;
}

void fillHelpMenu(QMainWindow& window, QMenu& menu, const std::function<void()>& welcome) {
    menu.addActions({makeAction(&menu, "&Manual", "How to use Levelscope", {Qt::Key_F1},
                                [&window] { (new ManualWindow(&window))->show(); }),
                     makeAction(&menu, "&Welcome", "The first page, with the tour and the course", {}, welcome),
                     makeAction(&menu, "&Keys", "All shortcuts", {Qt::Key_Question}, [&window] { showKeys(window); }),
                     makeAction(&menu, "&About Levelscope", "Version, source of the method, and licences", {},
                                [&window] { showAbout(window); })});
}

}  // namespace levelscope
