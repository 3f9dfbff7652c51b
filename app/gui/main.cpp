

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

/// Without this, Qt would abort with a message about plugins.
void requireDisplay(const LaunchOptions& options) {
    for (const char* variable : {"QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"}) {
        if (!qEnvironmentVariableIsEmpty(variable)) return;
    }
    if (!options.isBatch())
        throw std::runtime_error("there is no display; --export, --screenshot and levelscope-cli work without one");
    qputenv("QT_QPA_PLATFORM", "offscreen");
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
    requireDisplay(*options);
    if (options->isBatch()) qInstallMessageHandler(hushPlatform);
    int onlyTheName = 1;
    const QApplication application(onlyTheName, argv);
    QApplication::setOrganizationName("Levelscope");
    QApplication::setApplicationName("levelscope");
    QApplication::setDesktopFileName("levelscope");

    Session session(options->resources);
    MainWindow window(session);
    if (!options->isBatch()) window.recallSettings();
    if (options->size) window.resize(*options->size);
    if (!options->isBatch() || !options->screenshotPath.empty()) window.show();
    if (options->isBatch()) return static_cast<int>(launchAndWrite(*options, session, window));

    launch(*options, session, window);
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
