#pragma once

#include "analysis/analysis.h"

// An analysis as one file; docs/saving.md describes it.

namespace levelscope {

inline constexpr std::string_view kLvsMagic = "\x89LVS\r\n\x1a\n";
/// The one that is written.
inline constexpr int kAnalysisVersion = 2;

/// Its own sections, beside those that it shares with a trace. Each comes before those that follow it here.
enum class LvsTag : char {
    Header = 'h',
    GraphName = 'g',
    FlatLayout = 'p',
    SolidLayout = 's',
    Run = 'r',
    Experiment = 'x',
    State = 'd',
};

/// By its name or its first bytes.
bool isAnalysisFile(const std::filesystem::path& path);

/// All of it or nothing. Throws FileError or Cancelled.
Analysis readAnalysis(const std::filesystem::path& path, const TraceReadOptions& options = {});
Analysis parseAnalysis(const std::string& name, std::string_view bytes, const TraceReadOptions& options = {});

/// The file appears only when it is whole. Throws FileError or Cancelled.
void writeAnalysis(const std::filesystem::path& path, const Analysis& analysis, const TaskControl& control = {});
/// The same bytes, piece by piece.
void formatAnalysis(const Analysis& analysis, const std::function<void(std::string_view)>& write,
                    const TaskControl& control = {});

}  // namespace levelscope
