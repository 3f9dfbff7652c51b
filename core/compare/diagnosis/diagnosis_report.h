#pragma once

#include <string>

#include "base/names.h"
#include "compare/diagnosis/diagnosis.h"

namespace levelscope {

/// As JSON has them.
inline constexpr Names<Verdict, 8> kVerdictNames{
    {"coarsening", "initial", "refinement", "not_better", "other_k", "unfinished", "no_history", "grows_blocks"}};

/// The sweep that would test a diagnosis, from the run's own options.
struct DiagnosisTest {
    std::string option;
    /// With commas. The first is the run's own.
    std::string values;
};

/// A diagnosis in whole sentences of plain text, of which any but the first may be empty.
struct DiagnosisReport {
    std::string verdict;
    std::string caution;
    std::string evidence;
    std::string conflict;
    /// What the test would show, or why there is none.
    std::string advice;
    std::optional<DiagnosisTest> test;
};

DiagnosisReport reportDiagnosis(const Trace& trace, const Diagnosis& diagnosis);

}  // namespace levelscope
