#pragma once

#include <QTest>
#include <string>
#include <string_view>

namespace levelscope::test {

/// The message of the Error that `work` throws; empty if it throws none.
template <typename Error, typename Work>
std::string errorOf(Work&& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

inline bool verifyContains(const std::string& text, std::string_view part, const char* file, int line) {
    const std::string claim = '"' + text + "\" contains \"" + std::string(part) + '"';
    return QTest::qVerify(text.find(part) != std::string::npos, claim.c_str(), "", file, line);
}

inline bool verifyEmpty(const std::string& text, const char* file, int line) {
    return QTest::qVerify(text.empty(), "is empty", text.c_str(), file, line);
}

}  // namespace levelscope::test

// Like QVERIFY, but a failure shows the text.
#define VERIFY_CONTAINS(text, part)                                                    \
    do {                                                                               \
        if (!levelscope::test::verifyContains(text, part, __FILE__, __LINE__)) return; \
    } while (false)
#define VERIFY_EMPTY(text)                                                    \
    do {                                                                      \
        if (!levelscope::test::verifyEmpty(text, __FILE__, __LINE__)) return; \
    } while (false)
