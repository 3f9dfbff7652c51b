#include "driver/driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QBuffer>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QProcess>
#include <QPushButton>
#include <QSettings>
#include <QSvgGenerator>
#include <QTabBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QXmlStreamReader>

#include "gui/window/banner.h"

namespace levelscope::test {
namespace {

/// For where an exception would have to pass through an event loop or a destructor.
void fail(const QString& message) {
    QTest::qFail(qPrintable(message), __FILE__, __LINE__);
}

/// It is closed, since it would block the test.
void failOn(QDialog& dialog, const QString& fault) {
    fail(QString("the dialog '%1' %2: %3").arg(dialog.windowTitle(), fault, dialog.property("text").toString()));
    dialog.reject();
}

template <typename Widget>
QStringList textsInBanner(const QWidget& window) {
    QStringList texts;
    for (const Widget* widget : window.findChild<Banner*>()->findChildren<Widget*>()) {
        if (widget->isVisibleTo(&window)) texts << widget->text();
    }
    return texts;
}

}  // namespace

Driver::Folder::Folder() {
    QCoreApplication::setOrganizationName("Levelscope");
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path());
    qputenv("XDG_DATA_HOME", path().toUtf8());
}

Driver::Driver(const QString& sample, const std::string& settings) {
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] { watchForDialog(); });
    dialogWatch_.start(5);
    window.show();
    if (!QTest::qWaitForWindowActive(&window)) throw std::runtime_error("the window does not open");
    const auto adjust = [settings](RunOptions options) {
        applySettings(options, settings);
        return options;
    };
    window.loader.loadSample(builtInSamples().find(sample.toStdString()).value(), {adjust});
    settle();
}

Driver::~Driver() {
    if (awaitsDialog() && std::uncaught_exceptions() == 0) fail("an expected dialog never opened");
}

void Driver::watchForDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    // It may be that of another driver's window.
    if (dialog == nullptr || dialog->property("isHandled").toBool() ||
        !window.findChildren<QDialog*>().contains(dialog))
        return;
    dialog->setProperty("isHandled", true);
    // Not from within this timer, which must go on for the dialogs that the handler opens.
    QTimer::singleShot(0, dialog, [this, dialog] { handleDialog(*dialog); });
}

void Driver::handleDialog(QDialog& dialog) {
    if (!awaitsDialog()) return failOn(dialog, "is not expected");
    const std::function<void(QDialog&)> handle = std::move(handlers_.front());
    handlers_.pop_front();
    const QPointer<QDialog> alive = &dialog;
    try {
        handle(dialog);
    } catch (const std::exception& error) {
        fail(error.what());
    }
    if (alive && dialog.isVisible()) failOn(dialog, "was left open");
}

QStringList Driver::notices() const {
    return textsInBanner<QLabel>(window);
}

QStringList Driver::offers() const {
    return textsInBanner<QPushButton>(window);
}

bool Driver::shows(const QString& name) {
    const QList<QWidget*> all = window.findChildren<QWidget*>(name);
    if (all.isEmpty()) fail("no widget is named " + name);
    return std::any_of(all.begin(), all.end(),
                       [](const QWidget* widget) { return !widget->visibleRegion().isEmpty(); });
}

QString Driver::text(const QString& name) {
    QWidget& widget = find(name);
    const auto* view = qobject_cast<QTextEdit*>(&widget);
    return view != nullptr ? view->toPlainText() : widget.property("text").toString();
}

void Driver::settle(std::chrono::milliseconds limit) {
    const QDeadlineTimer deadline(limit);
    for (int idle = 0; idle < 3; idle = window.isBusy() || playback().isSettling() ? 0 : idle + 1) {
        if (deadline.hasExpired()) throw std::runtime_error("the window does not come to rest");
        QTest::qWait(2);
    }
    if (QApplication::activeWindow() == nullptr) {
        window.activateWindow();
        QTest::qWait(2);
    }
}

void Driver::press(int key, Qt::KeyboardModifiers modifiers) {
    settle();
    QWidget* focus = QApplication::focusWidget();
    QTest::keyClick(focus != nullptr ? focus : &window, static_cast<Qt::Key>(key), modifiers);
    settle();
}

void Driver::click(const QString& button, QWidget* within) {
    auto& found = find<QAbstractButton>(button, within);
    clickAt(found, QPointF(std::min(found.width() / 2, 12), found.height() / 2.0));
}

void Driver::clickAt(QWidget& widget, QPointF place) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, place.toPoint());
    settle();
}

void Driver::clickRow(QAbstractItemView& view, const QModelIndex& index) {
    view.scrollTo(index);
    clickAt(*view.viewport(), view.visualRect(index).center());
}

void Driver::clickTab(const QString& title) {
    for (QTabBar* bar : window.findChildren<QTabBar*>()) {
        for (int tab = 0; tab < bar->count() && !bar->visibleRegion().isEmpty(); ++tab) {
            if (bar->tabText(tab) == title) return clickAt(*bar, bar->tabRect(tab).center());
        }
    }
    click(title + " part");
}

void Driver::clickLink(const QString& textView, const QString& target) {
    auto& view = find<QTextBrowser>(textView);
    for (QTextCursor cursor(view.document()); cursor.movePosition(QTextCursor::NextCharacter);) {
        if (cursor.charFormat().anchorHref() != target) continue;
        view.setTextCursor(cursor);
        view.ensureCursorVisible();
        for (QPoint place(0, view.cursorRect().center().y()); place.x() < view.width(); ++place.rx()) {
            if (view.anchorAt(place) == target) return clickAt(*view.viewport(), place + QPoint(2, 0));
        }
    }
    throw std::runtime_error("there is no link to " + target.toStdString());
}

void Driver::drag(QWidget& widget, QPointF from, QPointF to) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, from.toPoint());
    for (const QPointF place : {(from + to) / 2, to}) QTest::mouseMove(&widget, place.toPoint());
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, to.toPoint());
    settle();
}

void Driver::enter(const QString& field, const QString& text, QWidget* within) {
    QWidget& widget = find(field, within);
    widget.setFocus();
    QTest::keyClick(&widget, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&widget, text);
    QTest::keyClick(&widget, Qt::Key_Return);
    if (within == nullptr || !within->isModal()) settle();
}

void Driver::choose(const QString& action) {
    auto* found = window.findChild<QAction*>(action);
    if (found == nullptr || !found->isEnabled()) throw std::runtime_error("there is no action " + action.toStdString());
    found->trigger();
    settle();
}

void Driver::expectDialog(std::function<void(QDialog&)> handle) {
    handlers_.push_back(std::move(handle));
}

void Driver::expectFileDialog(const QString& file) {
    expectDialog([this, file](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path(file));
        dialog.accept();
    });
}

void Driver::expectSideDialog(int side) {
    expectDialog([this, side](QDialog& dialog) {
        if (side == 1) QTest::keyClick(&find("Side", &dialog), Qt::Key_Down);
        dialog.accept();
    });
}

void Driver::expectMessageBox(int standardButton) {
    expectDialog([standardButton](QDialog& dialog) {
        QTest::mouseClick(
            dynamic_cast<QMessageBox&>(dialog).button(static_cast<QMessageBox::StandardButton>(standardButton)),
            Qt::LeftButton);
    });
}

QString Driver::write(const QString& file, const QByteArray& bytes) const {
    QFile out(path(file));
    if (!out.open(QIODevice::WriteOnly) || out.write(bytes) != bytes.size())
        throw std::runtime_error("cannot write " + file.toStdString());
    return out.fileName();
}

QByteArray Driver::read(const QString& file) const {
    QFile in(path(file));
    return in.open(QIODevice::ReadOnly) ? in.readAll() : QByteArray();
}

int runProgram(const QString& name, const QStringList& arguments, QByteArray* output,
               const QMap<QString, QString>& variables) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const QString& variable : variables.keys()) environment.insert(variable, variables[variable]);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(LEVELSCOPE_PROGRAM_DIR "/" + name, arguments);
    process.waitForFinished(-1);
    if (output != nullptr) *output = process.readAll();
    return process.error() == QProcess::UnknownError ? process.exitCode() : -1;
}

QString paintedText(QWidget& widget) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    widget.render(&svg);
    QStringList pieces;
    for (QXmlStreamReader xml(buffer.data()); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") pieces << xml.readElementText();
    }
    return pieces.join('\n');
}

int countPixels(const QImage& image, const QColor& colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
    }
    return count;
}

QString samplePath(const QString& name) {
    return LEVELSCOPE_SOURCE_DIR "/sample_graphs/" + name + ".graph";
}

}  // namespace levelscope::test
