#include <cstddef>
#include <cstdint>

#include "base/errors.h"
#include "lessons/lesson.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace levelscope;
    try {
        const Lesson lesson = parseLesson(TextFile::decode("lesson", {reinterpret_cast<const char*>(data), size}));
        for (const LessonStep& step : lesson.steps) {
            if (step.run >= lesson.runs.size()) __builtin_trap();
        }
    } catch (const FileError&) {
        return 0;
    }
    return 0;
}
