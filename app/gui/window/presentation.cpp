#include "gui/window/presentation.h"

#include <QApplication>
#include <QInputDialog>
#include <QMenuBar>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>

#include "widgets/common/controls.h"
#include "widgets/common/room_watch.h"

namespace levelscope {

namespace {

constexpr const char* kTextSizeSetting = "view/presentationTextSize";
constexpr int kUsualTextSize = 24;
constexpr int kLeastTextSize = 14;
constexpr int kMostTextSize = 40;

}  // namespace

Presentation::Presentation(QMainWindow& window, QList<QWidget*> prose)
    : QObject(&window),
      window_(window),
      prose_(std::move(prose)),
      toggle_(makeToggle(this, "Pre&sentation mode",
                         "Full screen, large type and few panels; a clicker steps, or advances the lesson",
                         {Qt::Key_F5, Qt::Key_F11, Qt::SHIFT | Qt::Key_F5}, false, [this](bool) { apply(); })),
      textSize_(
          std::clamp(QSettings().value(kTextSizeSetting, kUsualTextSize).toInt(), kLeastTextSize, kMostTextSize)) {
    new RoomWatch(&window, [this] {
        if (isOn()) applyFonts();
    });
}

void Presentation::start(bool fillsScreen) {
    fillsScreen_ = fillsScreen;
    toggle_->setChecked(true);
}

void Presentation::fillMenu(QMenu& menu) {
    menu.addActions(
        {toggle_, makeAction(this, "Presentation te&xt size…", "The size of lessons and captions in presentation mode",
                             {}, [this] { askForTextSize(); })});
    unlisted(menu).addActions(
        {makeAction(this, "Larger text", "Larger text, in presentation mode",
                    {Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal},
                    [this] {
                        if (isOn()) setTextSize(textSize_ + 2);
                    }),
         makeAction(this, "Smaller text", "Smaller text, in presentation mode", {Qt::CTRL | Qt::Key_Minus}, [this] {
             if (isOn()) setTextSize(textSize_ - 2);
         })});
}

void Presentation::askForTextSize() {
    bool accepted = false;
    const int pixels = QInputDialog::getInt(
        &window_, "Text size",
        "Lessons and captions, in pixels at 1280×720.\nWhile you present, Ctrl with + or − changes it too.", textSize_,
        kLeastTextSize, kMostTextSize, 1, &accepted);
    if (accepted) setTextSize(pixels);
}

void Presentation::setTextSize(int pixels) {
    textSize_ = std::clamp(pixels, kLeastTextSize, kMostTextSize);
    QSettings().setValue(kTextSizeSetting, textSize_);
    if (isOn()) applyFonts();
}

void Presentation::apply() {
    for (QWidget* bar :
         std::initializer_list<QWidget*>{window_.menuBar(), window_.statusBar(), window_.findChild<QToolBar*>()})
        bar->setVisible(!isOn());
    if (fillsScreen_) window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, isOn()));
    if (!isOn()) fillsScreen_ = true;
    applyFonts();
}

/// Views take their line widths from the font.
void Presentation::applyFonts() {
    constexpr double kShareOfLabels = 0.75;
    const double size = textSize_ * std::min(window_.height() / 720.0, window_.width() / 1024.0);
    const auto fontOf = [&](double share) {
        QFont font = QApplication::font();
        if (isOn()) font.setPixelSize(std::max(qRound(share * size), QFontInfo(font).pixelSize()));
        return font;
    };
    window_.centralWidget()->setFont(fontOf(kShareOfLabels));
    for (QWidget* widget : prose_) widget->setFont(fontOf(1));
    Q_EMIT changed();
}

}  // namespace levelscope
