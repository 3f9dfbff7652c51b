#pragma once

#include <new>
#include <string>

#include "base/errors.h"
#include "io/files/read_limits.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The text of a line, counted from 1, cut to 200 characters. Empty where there is no such line.
std::string excerptOf(const TextFile& file, std::size_t line);

/// Returns parse(). What it throws gets the text of the offending line, and a lack of memory becomes a FileError.
template <typename Parse>
auto withExcerpt(const TextFile& file, const Parse& parse) {
    try {
        return parse();
    } catch (FileError& error) {
        if (error.excerpt.empty()) error.excerpt = excerptOf(file, error.line);
        throw;
    } catch (const std::bad_alloc&) {
        throw outOfMemory(file.name);
    }
}

}  // namespace levelscope
