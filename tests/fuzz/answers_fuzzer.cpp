#include <cstddef>
#include <cstdint>

#include "base/errors.h"
#include "lessons/answer_sheet.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace levelscope;
    std::string saved;
    try {
        saved = formatAnswerSheet(
            parseAnswerSheet(TextFile::decode("answers", {reinterpret_cast<const char*>(data), size})));
    } catch (const FileError&) {
        return 0;
    }
    if (formatAnswerSheet(parseAnswerSheet({"saved", saved})) != saved) __builtin_trap();
    return 0;
}
