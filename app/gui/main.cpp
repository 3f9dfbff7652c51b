#include <QApplication>
#include <QSettings>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "arguments/process.h"
#include "base/errors.h"
#include "base/text.h"
#include "gui/launch/launch.h"

namespace {

using namespace levelscope;

constexpr const char* kNoDisplay =
    "no display can be opened; --export, --save, --screenshot and levelscope-cli work without one";

/// A picture must come out the same on a desktop, on a server, and where the display that is named has gone.
void doWithoutDisplay() {
    if (!qgetenv("QT_QPA_PLATFORM").startsWith("offscreen")) qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* variable : {"QT_QPA_PLATFORMTHEME", "QT_IM_MODULE"}) qunsetenv(variable);  // GTK's need a display
}

void requireDisplay() {
    for (const char* variable : {"QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"}) {
        if (!qEnvironmentVariableIsEmpty(variable)) return;
    }
    throw std::runtime_error(kNoDisplay);
}

/// While Qt starts. Where it reaches no display it would abort, with the advice to reinstall the program.
void exitWithoutDisplay(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtWarningMsg || type == QtCriticalMsg) std::fputs(concat(message.toStdString(), '\n').c_str(), stderr);
    if (type != QtFatalMsg) return;
    std::fputs(concat("error: ", kNoDisplay, '\n').c_str(), stderr);
    std::_Exit(static_cast<int>(ExitStatus::BadInput));
}

/// What Qt has to say of a missing desktop is no news to a script that only wants a picture.
void hushPlatform(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtWarningMsg && (message.startsWith("This plugin does not") || message.startsWith("QStandardPaths")))
        return;
    std::fputs(concat(message.toStdString(), '\n').c_str(), stderr);
}

int runWindow(int argc, char** argv) {
    const std::optional<LaunchOptions> options = parseLaunchOptions(argc, argv);
    if (!options) return 0;
    options->isBatch() ? doWithoutDisplay() : requireDisplay();
    qInstallMessageHandler(options->isBatch() ? hushPlatform : exitWithoutDisplay);
    int onlyTheName = 1;
    const QApplication application(onlyTheName, argv);
    if (!options->isBatch()) qInstallMessageHandler(nullptr);
    QApplication::setOrganizationName("Levelscope");
    QApplication::setApplicationName("levelscope");
    QApplication::setDesktopFileName("levelscope");

    SessionModel model(options->resources);
    MainWindow window(model);
    if (!options->isBatch()) window.recallSettings();
    if (options->size) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(*options->size);
    }
    if (!options->isBatch() || !options->screenshotPath.empty()) window.show();
    if (options->isBatch()) return static_cast<int>(launchAndWrite(*options, model, window));

    launch(*options, model, window);
    const int status = QApplication::exec();
    // Work that cannot be interrupted, such as a call of Scotch, must not keep the closed window's process alive.
    if (window.isBusy()) {
        QSettings().sync();
        std::_Exit(status);
    }
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    setUpProcess();
    try {
        return runWindow(argc, argv);
    } catch (const std::exception& error) {
        std::fputs(concat("error: ", messageOf(std::current_exception()).toStdString(), '\n').c_str(), stderr);
        return static_cast<int>(dynamic_cast<const OptionError*>(&error) != nullptr ? ExitStatus::WrongUsage
                                                                                    : ExitStatus::BadInput);
    }
}
