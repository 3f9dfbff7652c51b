#pragma once

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTest>

namespace levelscope::test {

/// What an installed program prints.
inline QByteArray outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    process.waitForFinished(-1);
    return process.readAllStandardOutput();
}

}  // namespace levelscope::test

/// Ends a test whose tool is missing. It is skipped, or fails if the environment has LEVELSCOPE_REQUIRE_TOOLS, as in
/// CI.
#define SKIP_WITHOUT_TOOL(message)                                                 \
    do {                                                                           \
        if (qEnvironmentVariableIsSet("LEVELSCOPE_REQUIRE_TOOLS")) QFAIL(message); \
        QSKIP(message);                                                            \
    } while (false)

/// On Debian, ./run test installs them all.
#define REQUIRE_PROGRAM(name) \
    if (QStandardPaths::findExecutable(name).isEmpty()) SKIP_WITHOUT_TOOL(name " is not installed")
#define REQUIRE_METIS() \
    if (LEVELSCOPE_FOUND_METIS == 0) SKIP_WITHOUT_TOOL("built without METIS")
