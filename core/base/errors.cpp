#include "base/errors.h"

#include "base/text.h"

namespace levelscope {

std::string locatedMessage(const std::string& file, std::size_t line, const std::string& cause) {
    return line == 0 ? concat(file, ": ", cause) : concat(file, ": line ", line, ": ", cause);
}

}  // namespace levelscope
