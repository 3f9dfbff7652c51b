#include "base/errors.h"

#include <algorithm>
#include <utility>

#include "base/text.h"

namespace levelscope {

std::string locatedMessage(const std::string& file, std::size_t line, const std::string& cause) {
    return line == 0 ? concat(file, ": ", cause) : concat(file, ": line ", line, ": ", cause);
}

Warning::Warning(const std::string& file, std::size_t line, const std::string& cause, Advice advice)
    : summary(locatedMessage(file, line, cause)),
      message(advice.text.empty() ? summary : concat(summary, "; ", advice.text)),
      remedies(std::move(advice.remedies)) {}

FileError::FileError(const std::string& file, std::size_t lineNumber, const std::string& cause, const Advice& advice)
    : std::runtime_error(locatedMessage(file, lineNumber, cause)), summary(what()), line(lineNumber) {
    advise(advice);
}

void FileError::advise(const Advice& advice) {
    if (!advice.text.empty()) std::runtime_error::operator=(std::runtime_error(concat(what(), "; ", advice.text)));
    for (const Remedy remedy : advice.remedies) {
        if (std::count(remedies.begin(), remedies.end(), remedy) == 0) remedies.push_back(remedy);
    }
}

}  // namespace levelscope
