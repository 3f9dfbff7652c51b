#include "compare/diagnosis/diagnosis_report.h"

#include <algorithm>
#include <cmath>

#include "base/errors.h"
#include "base/text.h"
#include "explain/words.h"

namespace levelscope {
namespace {

class DiagnosisWriter {
public:
    DiagnosisWriter(const Trace& trace, const Diagnosis& diagnosis)
        : trace_(trace), diagnosis_(diagnosis), choice_(diagnosis.coarsest), parameters_(trace.parameters()) {}

    DiagnosisReport write() const {
        DiagnosisReport report{verdict(), caution(), evidence(), conflict()};
        if (!diagnosis_.blamesPhase()) return report;
        if (trace_.header.phases && !trace_.header.fork) report.test = test();
        report.advice = report.test ? expectation()
                                    : "No ready-made experiment can vary that phase of this run. To test the "
                                      "diagnosis, change the phase and compare again.";
        return report;
    }

private:
    std::string cutText(EdgeWeight cut) const { return words::weight(cut, trace_.graph().units().edge); }
    static std::string percent(double share) { return words::real(100 * share, 2) + " %"; }
    const LevelComparison& coarsest() const { return diagnosis_.levels.front(); }
    bool hasLevels() const { return coarsest().nodeCount < trace_.graph().nodeCount(); }

    std::string initialName() const {
        return trace_.givenStart() != kNoEvent ? "given start"
               : trace_.takeover() != kNoEvent ? "partition at the fork"
                                               : "initial partition";
    }

    std::string verdict() const {
        const std::string cuts =
            concat("B cuts ", cutText(diagnosis_.referenceCut), " and A cuts ", cutText(diagnosis_.cut), ". ");
        switch (diagnosis_.verdict) {
            case Verdict::Coarsening: return cuts + "A lost the difference in coarsening.";
            case Verdict::InitialPartition: return concat(cuts, "A lost the difference with its ", initialName(), '.');
            case Verdict::Refinement: return cuts + "A lost the difference in refinement.";
            case Verdict::NotBetter: return cuts + "B is not better.";
            case Verdict::NoHistory: return cuts + "A is only a result, so it has no phases to examine.";
            case Verdict::GrowsBlocks:
                return cuts + "A starts with fewer blocks than it ends with, so no single phase can be blamed.";
            case Verdict::OtherBlockCount:
                return "A and B do not have the same number of blocks, so their cuts cannot be compared.";
            case Verdict::Unfinished: break;
        }
        return "The trace of A stops before it has a result.";
    }

    std::string caution() const {
        if (diagnosis_.verdict == Verdict::NotBetter) return {};
        if (diagnosis_.exceedsLimits)
            return "B exceeds the maximum block weight of A, which may by itself explain its lower cut.";
        return diagnosis_.breaksConstraints ? "B does not keep to the pinned nodes or the connected blocks of A, which "
                                              "may by itself explain its lower cut."
                                            : "";
    }

    /// The coarsest level from which on the rounded B stays below A.
    std::string crossing() const {
        const std::vector<LevelComparison>& levels = diagnosis_.levels;
        const auto behind = std::find_if(levels.rbegin(), levels.rend(),
                                         [](const LevelComparison& level) { return level.roundedCut >= level.cut; });
        if (behind == levels.rend() || behind == levels.rbegin()) return {};
        const NodeId nodes = behind.base()->nodeCount;
        return nodes == trace_.graph().nodeCount()
                   ? " The rounded B overtakes A for good only near the input graph."
                   : concat(" The rounded B overtakes A for good at about ", words::count(nodes, "node"), '.');
    }

    std::string rival() const {
        const std::string rounded = concat("The coarsest graph has ", words::count(coarsest().nodeCount, "node"),
                                           ". Rounded to those whole nodes, B cuts ", cutText(coarsest().roundedCut));
        if (!choice_.rivalIsRebalanced) return rounded + '.';
        return concat(rounded, " but is ", percent(coarsest().roundedLoad - 1), " over the maximum block weight",
                      choice_.rivalCut ? "; rebalanced, it cuts " + cutText(*choice_.rivalCut) : "", '.');
    }

    std::string evidence() const {
        if (!diagnosis_.blamesPhase()) return {};
        const std::string initial = concat("A's ", initialName(), " cuts ", cutText(choice_.initialCut),
                                           choice_.initialIsRepaired ? " once its balance is repaired" : "");
        const std::string cycles = diagnosis_.hasFurtherCycles ? " A's later cycles count as refinement." : "";
        if (diagnosis_.verdict == Verdict::Coarsening) {
            const char* outlook = !choice_.rivalCut ? ", and single moves could not balance B there."
                                  : *choice_.rivalCut < choice_.initialCut
                                      ? ", so less than half of B's final lead showed there."
                                      : ", so B did not look better there.";
            return concat(rival(), ' ', initial, outlook, crossing(), cycles);
        }
        if (diagnosis_.verdict == Verdict::InitialPartition) {
            if (!hasLevels()) {
                return concat(initial,
                              ". Without levels, only moves of input nodes can improve on that, and A ends at ",
                              cutText(diagnosis_.cut), '.');
            }
            return concat(rival(), ' ', initial, ", and refinement ends at ", cutText(diagnosis_.cut), '.', cycles);
        }
        if (coarsest().straddlingNodes == 0) return concat(initial, ", and the cut rose afterwards.", cycles);
        return concat(initial, ". Its blocks are already much like B's: they differ in ",
                      percent(choice_.displacedByInitial),
                      " of the node weight, and no partition of the coarsest graph differs in less than ",
                      percent(choice_.displacedByRounding),
                      ". Refinement did not move the boundary the rest of the way.", crossing(), cycles);
    }

    std::string conflict() const {
        if (trace_.index.totals.contractions == 0) return {};
        if (!diagnosis_.firstConflict) return "No contraction merges nodes that B keeps apart.";
        const Conflict& first = *diagnosis_.firstConflict;
        std::string text =
            concat("The first merge across B's boundary is that of the nodes ",
                   words::node(*trace_.input, first.pair.u), " and ", words::node(*trace_.input, first.pair.v),
                   " in event ", words::whole(first.event), ", at ", words::count(first.nodeCount, "node"), '.');
        if (!diagnosis_.levels.empty() && coarsest().straddlingNodes > 0) {
            append(text, " Of the ", words::whole(coarsest().nodeCount), " coarsest nodes, ",
                   words::whole(coarsest().straddlingNodes),
                   coarsest().straddlingNodes == 1 ? " straddles" : " straddle", " that boundary.");
        }
        return text;
    }

    std::string expectation() const {
        const char* remedy = diagnosis_.verdict == Verdict::Coarsening   ? "a larger coarsest graph"
                             : diagnosis_.verdict == Verdict::Refinement ? "a stronger refinement"
                             : trace_.isFlat()                           ? "coarsening first"
                                                                         : "more effort on the initial partition";
        return concat("Another seed may give another diagnosis. If this one holds in general, ", remedy,
                      " should bring A nearer to B.");
    }

    /// Of these values, those that the run can take. Nothing unless there is one besides its own.
    std::optional<DiagnosisTest> sweepOf(const std::string& option, const std::vector<std::string>& values) const {
        std::vector<std::string> usable;
        for (const std::string& value : values) {
            try {
                RunOptions options = parameters_.options;
                requireApplicable(options, option);
                setOption(options, option, value);
                resolveOptions(trace_.graph(), options);
                if (std::count(usable.begin(), usable.end(), value) == 0) usable.push_back(value);
            } catch (const OptionError&) {
                continue;
            }
        }
        if (usable.size() < 2) return std::nullopt;
        DiagnosisTest test{option};
        for (const std::string& value : usable) append(test.values, test.values.empty() ? "" : ",", value);
        return test;
    }

    std::optional<DiagnosisTest> test() const {
        const Phases phases = parameters_.phases();
        if (diagnosis_.verdict == Verdict::Coarsening) {
            const std::uint64_t own = coarsestPerBlockOf(parameters_.options);
            const std::uint64_t all = (trace_.graph().nodeCount() + parameters_.k() - 1) / parameters_.k();
            return sweepOf("coarsest-per-block",
                           {concat(own), concat(std::min(3 * own, all)), concat(std::min(10 * own, all))});
        }
        if (diagnosis_.verdict == Verdict::InitialPartition) {
            const std::uint64_t own = parameters_.attempts;
            if (trace_.givenStart() != kNoEvent) return std::nullopt;
            if (trace_.isFlat()) return sweepOf("coarsening", {"none", "matching"});
            return phases.initial == InitialKind::Scotch
                       ? sweepOf("attempts", {concat(own), concat(4 * own), concat(16 * own)})
                       : sweepOf("initial", {concat(kInitialNames[phases.initial]), "scotch"});
        }
        if (phases.refiner != RefinerKind::LocalizedFm) {
            if (runsCycles(parameters_.options) && phases.refiner == RefinerKind::Flow)
                return sweepOf("cycles", {concat(parameters_.cycles), concat(3 * std::uint64_t{parameters_.cycles})});
            return sweepOf("refinement",
                           {concat(kRefinerNames[phases.refiner]), "localized-fm", "boundary-fm", "flow"});
        }
        if (const std::uint64_t own = parameters_.options.fruitlessMoves;
            parameters_.options.stopRule == StopRule::FruitlessMoves)
            return sweepOf("fruitless-moves", {concat(own), concat(4 * own), concat(16 * own)});
        const double alpha = parameters_.stopping.alpha;
        return sweepOf("alpha", {concat(alpha), concat(4 * std::max(alpha, 1.0)), concat(16 * std::max(alpha, 1.0))});
    }

    const Trace& trace_;
    const Diagnosis& diagnosis_;
    const CoarsestChoice& choice_;
    const RunParameters& parameters_;
};

}  // namespace

DiagnosisReport reportDiagnosis(const Trace& trace, const Diagnosis& diagnosis) {
    return DiagnosisWriter(trace, diagnosis).write();
}

}  // namespace levelscope
