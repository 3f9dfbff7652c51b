#pragma once

#include "base/random.h"
#include "trace/files/lvt_sections.h"

// No mutation of an .lvt or .lvs file gets past its checksums, so the mutator unpacks the sections, changes one, and
// frames them again.

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t maxSize);

namespace levelscope {

/// None where the bytes are no file with sound frames.
inline std::vector<std::string> sectionsOf(std::string_view magic, std::string_view file) {
    if (!file.starts_with(magic)) return {};
    std::vector<std::string> sections;
    ByteReader in(file.substr(magic.size()));
    try {
        while (const std::optional<std::string> section = lvt::readSection(in)) sections.push_back(*section);
    } catch (const DamagedData&) {
        return {};
    }
    return sections;
}

inline void mutateOneSection(std::vector<std::string>& sections, Random& random) {
    const auto pick = [&] { return sections.begin() + random.below(static_cast<std::uint32_t>(sections.size())); };
    const std::uint32_t choice = random.below(16);
    if (choice == 0) {
        sections.erase(pick());
    } else if (choice == 1) {
        const std::string copy = *pick();
        sections.insert(pick(), copy);
    } else {
        std::string& section = *pick();
        const std::size_t size = section.size();
        section.resize(size + 64);
        section.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(section.data()), size, section.size()));
    }
}

inline std::size_t mutateSections(std::string_view magic, std::uint8_t* data, std::size_t size, std::size_t maxSize,
                                  unsigned seed) {
    Random random(seed);
    std::vector<std::string> sections = sectionsOf(magic, {reinterpret_cast<const char*>(data), size});
    if (sections.empty() || random.below(16) == 0) return LLVMFuzzerMutate(data, size, maxSize);
    mutateOneSection(sections, random);
    std::string file(magic);
    for (const std::string& section : sections) file += lvt::frameSection(section, 1);
    return file.copy(reinterpret_cast<char*>(data), maxSize);
}

}  // namespace levelscope
