#pragma once

#include <QAbstractItemView>
#include <QDialog>
#include <QTemporaryDir>
#include <QTest>
#include <chrono>
#include <stdexcept>

#include "gui/window/main_window.h"
#include "widgets/views/graph_view.h"

namespace levelscope::test {

/// A real window with settings of its own, worked with mouse and key events. What cannot be done throws. A dialog
/// that is not expected fails the test, and so does one that is expected and never comes.
class Driver {
public:
    /// Opens a sample, with settings as in "k=8", and waits for it.
    explicit Driver(const QString& sample = "delaunay", const std::string& settings = {});
    ~Driver();

    template <typename Widget = QWidget>
    Widget& find(const QString& name, QWidget* within = nullptr) {
        const QList<Widget*> all = (within != nullptr ? within : &window)->findChildren<Widget*>(name);
        for (Widget* widget : all) {
            if (!widget->visibleRegion().isEmpty()) return *widget;
        }
        throw std::runtime_error(name.toStdString() + (all.isEmpty() ? " does not exist" : " cannot be seen"));
    }
    /// Fails the test unless a widget has that name, hidden or not. For what is made only when needed, compare a list.
    bool shows(const QString& name);
    /// The texts in the banner, and those of the buttons that they offer.
    QStringList notices() const;
    QStringList offers() const;
    /// Of a label, a line or a text view.
    QString text(const QString& name);

    /// Waits until all work is over, and throws if that takes longer.
    void settle(std::chrono::milliseconds limit = std::chrono::minutes(3));
    /// All of these wait for the work that they start.
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    void click(const QString& button, QWidget* within = nullptr);
    void clickAt(QWidget& widget, QPointF place);
    void clickRow(QAbstractItemView& view, const QModelIndex& index);
    /// The tab of a panel, or else the button of a part of one.
    void clickTab(const QString& title);
    void clickLink(const QString& textView, const QString& target);
    void drag(QWidget& widget, QPointF from, QPointF to);
    /// Replaces the text, and presses Enter.
    void enter(const QString& field, const QString& text, QWidget* within = nullptr);
    /// A menu entry, by its text without marks.
    void choose(const QString& action);

    /// Handles the next modal dialog, when it opens. They queue up.
    void expectDialog(std::function<void(QDialog&)> handle);
    void expectFileDialog(const QString& file);
    /// The question of an export in a comparison, with 0 for A.
    void expectSideDialog(int side);
    void expectMessageBox(int standardButton);
    /// For a test that closes whatever opens by itself.
    void ignoreDialogs() { dialogWatch_.stop(); }
    /// Whether a dialog that was expected has not opened.
    bool awaitsDialog() const { return !handlers_.empty(); }

    QString path(const QString& file) const { return folder_.filePath(file); }
    QString write(const QString& file, const QByteArray& bytes) const;
    QByteArray read(const QString& file) const;

    Playback& playback() { return session.first.playback; }
    const Moment& moment() { return *playback().moment(); }
    const Trace& trace() { return *playback().trace(); }
    GraphView& graph() { return find<GraphView>("Graph"); }

private:
    struct Folder : QTemporaryDir {
        Folder();
    };

    void watchForDialog();
    void handleDialog(QDialog& dialog);

    Folder folder_;
    std::list<std::function<void(QDialog&)>> handlers_;
    QTimer dialogWatch_;

public:
    SessionModel session;
    MainWindow window{session};
};

/// Runs one of the project's programs with no display, and with these variables. Returns its exit status, or -1.
int runProgram(const QString& name, const QStringList& arguments, QByteArray* output = nullptr,
               const QMap<QString, QString>& variables = {});

/// All that it paints as text, each piece on a line.
QString paintedText(QWidget& widget);

int countPixels(const QImage& image, const QColor& colour);

QString samplePath(const QString& name);

}  // namespace levelscope::test
