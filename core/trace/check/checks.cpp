#include "trace/check/checks.h"

#include <array>

namespace levelscope {
namespace {

struct CheckText {
    std::string_view meaning;
    std::string_view needs;
};

constexpr std::array<CheckText, kCheckNames.size()> kCheckTexts{{
    {"The gains, cuts, blocks and counts that the trace states are true.", "the trace has no events"},
    {"Each event is possible, each rollback undoes the latest move, and the run ends on the input graph.",
     "the trace has no events"},
    {"No move takes a block over its maximum weight.", "no move is made under a stated maximum block weight"},
    {"The result keeps to the maximum block weights, and the better of two trials wins.",
     "the trace has no result, or its header states no maximum block weight"},
    {"Each search stops exactly when the random-walk rule fires, or at its maximum walk.",
     "the header states no alpha and beta, or no search makes a move"},
    {"No contraction involves a node over the maximum node weight, and its rating is true.",
     "the header states no max_node_weight, or nothing is contracted"},
    {"Each search ends at the lowest cut that it reached within the maximum block weights.", "the trace has no search"},
    {"Each move has the highest gain among the moves of unmoved boundary nodes that fit.",
     "the trace has no move event"},
    {"Each cluster is connected, but for stated pairs that share a neighbour.", "the trace has no clusters"},
    {"Each flow step finds a minimum cut of its corridor, and accepts or rejects it for the true reason.",
     "the trace has no flow step"},
    {"Each pinned node is always in its block.", "the header pins no node"},
    {"The run begins with the given start, and ends no worse than a balanced one.", "the header states no start"},
    {"Each block of the result is connected.", "the trace has no result"},
    {"No search leaves more overload than it found.", "no search ends under a stated maximum block weight"},
}};

struct FaultText {
    Check check;
    std::string_view title;
};

constexpr std::array<FaultText, static_cast<std::size_t>(Fault::WrongPacking) + 1> kFaultTexts{{
    {Check::StatedValues, "Wrong gain"},
    {Check::StatedValues, "Wrong cut"},
    {Check::StatedValues, "Wrong block before a move"},
    {Check::StatedValues, "Wrong projection"},
    {Check::StatedValues, "Wrong count"},
    {Check::ValidSteps, "Impossible event"},
    {Check::ValidSteps, "Move into the node's own block"},
    {Check::ValidSteps, "Second move of a node in a search"},
    {Check::ValidSteps, "Wrong rollback"},
    {Check::ValidSteps, "Contraction without an edge"},
    {Check::ValidSteps, "Unfinished work"},
    {Check::MoveLimits, "Move over the maximum block weight"},
    {Check::FinalLimits, "Result over the maximum block weight"},
    {Check::FinalLimits, "Worse trial chosen"},
    {Check::FinalLimits, "Worse attempt chosen"},
    {Check::StoppingRule, "Wrong statistic"},
    {Check::StoppingRule, "Wrong stop"},
    {Check::WeightCap, "Wrong rating"},
    {Check::WeightCap, "Contraction of too heavy a node"},
    {Check::BestPrefix, "Search ends above its lowest cut"},
    {Check::BestMove, "Better move passed over"},
    {Check::ConnectedClusters, "Cluster not connected"},
    {Check::MinimumCut, "Wrong minimum cut"},
    {Check::MinimumCut, "Wrong verdict on a minimum cut"},
    {Check::FixedNodes, "Pinned node out of place"},
    {Check::GivenStart, "Start not kept to"},
    {Check::ConnectedBlocks, "Block not connected"},
    {Check::KeptLimits, "More overload left than found"},
    {Check::KeptLimits, "Move that does not relieve an overload"},
    {Check::ValidSteps, "Wrong handling of components set aside"},
}};

}  // namespace

std::string_view meaningOf(Check check) {
    return kCheckTexts[static_cast<std::size_t>(check)].meaning;
}

std::string_view needsOf(Check check) {
    return kCheckTexts[static_cast<std::size_t>(check)].needs;
}

Check checkOf(Fault fault) {
    return kFaultTexts[static_cast<std::size_t>(fault)].check;
}

std::string_view titleOf(Fault fault) {
    return kFaultTexts[static_cast<std::size_t>(fault)].title;
}

CheckSet claimedChecks(const TraceHeader& header) {
    CheckSet checks{Check::MoveLimits, Check::FinalLimits, Check::StoppingRule,
                    Check::WeightCap,  Check::FixedNodes,  Check::GivenStart};
    if (header.knowsRule) checks.insert(Check::BestPrefix);
    if (header.parameters.constraints().connected) checks.insert(Check::ConnectedBlocks);
    for (const Check check : header.waivedChecks) checks.erase(check);
    checks.insert({Check::StatedValues, Check::ValidSteps});
    for (const Check check : header.claimedChecks) checks.insert(check);
    return checks;
}

}  // namespace levelscope
