#pragma once

#include <QTemporaryDir>

#include "../support/other_programs.h"

namespace levelscope::test {

/// Debian's own, which alone sees the Python packages that Debian installs.
inline const QString kSystemPython = "/usr/bin/python3";

inline QString peerFile(const QString& name) {
    return LEVELSCOPE_SOURCE_DIR "/tests/io/peers/" + name;
}

inline std::string runPeer(const QString& script, const QStringList& arguments) {
    return outputOf(kSystemPython, QStringList{peerFile(script)} + arguments).toStdString();
}

}  // namespace levelscope::test

#define REQUIRE_PYTHON_MODULES(names)                                                                          \
    if (!levelscope::test::outputOf(levelscope::test::kSystemPython, {"-c", "import " names "; print('yes')"}) \
             .contains("yes"))                                                                                 \
    SKIP_WITHOUT_TOOL("Python lacks one of " names)
