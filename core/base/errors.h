#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace levelscope {

/// "FILE: line N: CAUSE", without the line where it is 0.
std::string locatedMessage(const std::string& file, std::size_t line, const std::string& cause);

/// A file that cannot be read, written or understood.
class FileError : public std::runtime_error {
public:
    FileError(const std::string& file, const std::string& cause) : FileError(file, 0, cause) {}
    FileError(const std::string& file, std::size_t line, const std::string& cause)
        : std::runtime_error(locatedMessage(file, line, cause)) {}
};

/// An option whose value makes no sense, by itself or for the graph at hand.
class OptionError : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

}  // namespace levelscope
