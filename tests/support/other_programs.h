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

/// On Debian, ./run test installs them all.
#define REQUIRE_PROGRAM(name) \
    if (QStandardPaths::findExecutable(name).isEmpty()) QSKIP(name " is not installed")
#define REQUIRE_METIS() \
    if (LEVELSCOPE_FOUND_METIS == 0) QSKIP("built without METIS")
