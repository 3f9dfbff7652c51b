#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include <dlfcn.h>

// A METIS library that levelscope-metis loads as it runs. The width of its numbers and the places of its options are
// in its header alone, and differ between builds, so the library itself is asked for them.

namespace levelscope::metis {

inline constexpr int kOk = 1;
inline constexpr int kInputError = -2;
inline constexpr int kMemoryError = -3;
inline constexpr std::size_t kOptionCount = 40;

class Library {
public:
    explicit Library(const char* file) : file_(file), handle_(dlopen(file, RTLD_NOW)) {
        if (handle_ == nullptr) throw std::runtime_error(dlerror());
    }

    const std::string& file() const { return file_; }

    template <typename Function>
    Function* function(const char* name) const {
        void* address = dlsym(handle_, name);
        if (address == nullptr) throw std::runtime_error(file_ + " has no function " + name);
        return reinterpret_cast<Function*>(address);
    }

    /// Whether its numbers have 64 bits, and not 32. Its default for every option is -1.
    bool isWide() const {
        std::array<std::int64_t, kOptionCount> options{};
        function<int(void*)>("METIS_SetDefaultOptions")(options.data());
        return options.back() == -1;
    }

private:
    std::string file_;
    void* handle_;
};

template <typename Index>
struct Problem {
    Index nodeCount;
    Index k;
    std::vector<Index> firstArcs;
    std::vector<Index> nodeWeights;
    std::vector<Index> targets;
    std::vector<Index> arcWeights;
    Index weightsPerNode = 1;
};

struct Option {
    std::size_t place;
    std::int32_t value;
};

/// Returns METIS's status.
template <typename Index>
int partition(const Library& library, Problem<Index>& problem, const std::vector<Option>& chosen,
              std::vector<Index>& blocks) {
    std::array<Index, kOptionCount> options{};
    options.fill(-1);
    for (const Option& option : chosen) options[option.place] = option.value;
    Index cut = 0;
    blocks.resize(problem.nodeCount);
    using Kway =
        int(Index*, Index*, Index*, Index*, Index*, Index*, Index*, Index*, void*, void*, Index*, Index*, Index*);
    return library.function<Kway>("METIS_PartGraphKway")(
        &problem.nodeCount, &problem.weightsPerNode, problem.firstArcs.data(), problem.targets.data(),
        problem.nodeWeights.data(), nullptr, problem.arcWeights.data(), &problem.k, nullptr, nullptr, options.data(),
        &cut, blocks.data());
}

struct OptionPlaces {
    std::size_t debugLevel = 5;
    std::size_t tries;
    std::size_t seed;
    std::size_t ufactor;
};

/// METIS refuses 0 for its number of tries and for its ufactor, which shows where it has them.
template <typename Index>
OptionPlaces findOptionPlaces(const Library& library) {
    constexpr std::array<OptionPlaces, 3> kKnown{{
        {.tries = 7, .seed = 8, .ufactor = 16},  // 5.1.0
        {.tries = 8, .seed = 9, .ufactor = 18},  // 5.1.1 to 5.2.1
        {.tries = 8, .seed = 9, .ufactor = 17},  // the sources after 5.2.1
    }};
    const auto refusesZero = [&](std::size_t place) {
        Problem<Index> edge{2, 2, {0, 1, 2}, {1, 1}, {1, 0}, {1, 1}};
        std::vector<Index> blocks;
        return partition(library, edge, {{place, 0}}, blocks) == kInputError;
    };
    for (const OptionPlaces& places : kKnown) {
        if (refusesZero(places.tries) && refusesZero(places.ufactor) && !refusesZero(places.seed)) return places;
    }
    throw std::runtime_error(library.file() + " does not take its options as METIS 5.1 or 5.2 does");
}

}  // namespace levelscope::metis
