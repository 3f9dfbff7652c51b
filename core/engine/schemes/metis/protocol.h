#pragma once

#include <cstdint>
#include <string_view>

// What the engine and the program levelscope-metis say to each other. Both are built together.

namespace levelscope {

namespace metis {

/// The environment variable that names the library's file.
inline constexpr const char* kLibraryVariable = "LEVELSCOPE_METIS_LIBRARY";
/// The program's exit status where that file cannot be loaded, or is no METIS that it knows.
inline constexpr int kUnusableLibrary = 2;

/// The start of the program's input. Four arrays of the same type follow, as METIS has them: where each node's arcs
/// begin and the last one's end, the weights node by node, the arcs' targets, and their weights.
struct Request {
    std::int32_t nodeCount;
    std::int32_t arcCount;
    std::int32_t weightsPerNode;
    std::int32_t k;
    std::int32_t ufactor;
    std::int32_t seed;
    /// 0 for the result alone.
    std::int32_t records;
};

// Its output is lines. Those that METIS prints itself stand between these, in the order in which things happened.

/// Each node's partner, or itself.
inline constexpr std::string_view kMatchingLine = "@matching";
/// Each node's block, on the coarsest level.
inline constexpr std::string_view kInitialLine = "@initial";
inline constexpr std::string_view kProjectionLine = "@project";
/// Each input node's block.
inline constexpr std::string_view kResultLine = "@result";

}  // namespace metis

}  // namespace levelscope
