#pragma once

#include <new>
#include <string>

#include "base/errors.h"
#include "base/text.h"
#include "io/files/read_limits.h"
#include "io/text/text_file.h"

namespace levelscope {

/// The text of a line, counted from 1, cut to 200 characters. Empty where there is no such line.
std::string excerptOf(const TextFile& file, std::size_t line);

/// Returns parse(). What it throws gets the text of the offending line, and names bytes that could not be decoded,
/// since they may be the cause. A lack of memory becomes a FileError.
template <typename Parse>
auto withExcerpt(const TextFile& file, const Parse& parse) {
    try {
        return parse();
    } catch (FileError& error) {
        error.excerpt = excerptOf(file, error.line);
        if (file.undecodedLine > 0)
            error.advise({concat("--encoding may help, since line ", file.undecodedLine, " cannot be decoded")});
        throw;
    } catch (const std::bad_alloc&) {
        throw outOfMemory(file.name);
    }
}

}  // namespace levelscope
