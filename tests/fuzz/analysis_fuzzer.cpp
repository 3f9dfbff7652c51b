#include "analysis/lvs.h"
#include "base/errors.h"
#include "compare/diagnosis/diagnosis_report.h"
#include "compare/experiments/suite_report.h"
#include "explain/narration.h"
#include "section_mutator.h"

using namespace levelscope;

namespace {

constexpr std::size_t kMemoryBudget = std::size_t{16} << 20;

std::string bytesOf(const Analysis& analysis) {
    std::string bytes;
    formatAnalysis(analysis, [&](std::string_view part) { bytes += part; });
    return bytes;
}

/// Asks what the window asks when it opens one.
void exercise(const Analysis& analysis) {
    for (std::size_t side = 0; side < 2 && analysis.runs[side]; ++side)
        narrate(Moment(analysis.runs[side], analysis.state.sides[side].position));
    if (const Replay result(analysis.runs[analysis.runs[1] ? 1 : 0], INT64_MAX); result.state().hasPartition())
        reportDiagnosis(*analysis.runs[0], diagnose(analysis.runs[0], result.state().inputBlocks()));
    for (const ExperimentRecord& record : analysis.experiments) {
        judge(record.suite);
        performanceProfile(record.suite);
        formatRunsAsCsv(record.suite);
    }
    if (analysis.layout != Geometry()) drawingOfLayout(analysis.input->graph, analysis.layout);
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t maxSize,
                                               unsigned seed) {
    return mutateSections(kLvsMagic, data, size, maxSize, seed);
}

/// Any bytes are either refused with a FileError, or open as an analysis that can be shown, saved and opened again.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Analysis analysis;
    try {
        analysis = parseAnalysis("fuzz", {reinterpret_cast<const char*>(data), size}, {kMemoryBudget});
    } catch (const FileError&) {
        return 0;
    }
    exercise(analysis);
    if (parseAnalysis("saved", bytesOf(analysis), {kMemoryBudget}).state != analysis.state) __builtin_trap();
    return 0;
}
