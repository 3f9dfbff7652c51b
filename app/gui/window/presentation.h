#pragma once

#include <QMainWindow>

namespace levelscope {

/// The whole screen, large type, and no bars.
class Presentation : public QObject {
    Q_OBJECT

public:
    /// `prose` are the widgets whose text is read from the back row. All others get smaller type.
    Presentation(QMainWindow& window, QList<QWidget*> prose);

    bool isOn() const { return toggle_->isChecked(); }
    /// A window of a given size keeps it.
    void start(bool fillsScreen);
    void stop() { toggle_->setChecked(false); }
    void fillMenu(QMenu& menu);

Q_SIGNALS:
    /// It has begun or ended, or the type has another size.
    void changed();

private:
    void apply();
    void applyFonts();
    void setTextSize(int pixels);
    void askForTextSize();

    QMainWindow& window_;
    QList<QWidget*> prose_;
    QAction* toggle_;
    /// In pixels, on a screen that is 720 pixels high.
    int textSize_;
    bool fillsScreen_ = true;
};

}  // namespace levelscope
