#pragma once

#include <string>
#include <vector>

#include "base/errors.h"

namespace levelscope {

/// Collects the repairs and guesses made in reading one file.
struct Warnings {
    std::string fileName;
    std::vector<Warning> messages;

    void add(const std::string& cause) { add(0, cause); }
    void add(std::size_t line, const std::string& cause, Advice advice = {}) {
        messages.emplace_back(fileName, line, cause, std::move(advice));
    }
};

}  // namespace levelscope
