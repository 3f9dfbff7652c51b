#pragma once

#include <QRegularExpression>
#include <functional>

#include "support/naive_narrative.h"

namespace levelscope::test {

/// Blocks are shown under numbers that are higher by this, so that a caption which gives a block's own is noticed.
inline constexpr BlockId kBlockShift = 20;

/// The numbers of a phrase, from 1, as the naive model counts them.
struct Said {
    const NaiveNarrative& run;
    const QRegularExpressionMatch& match;

    QString text(int i) const { return match.captured(i); }
    double real(int i) const;
    std::size_t count(int i) const { return static_cast<std::size_t>(real(i)); }
    NodeId node(int i) const { return static_cast<NodeId>(count(i) - 1); }
    BlockId block(int i) const { return static_cast<BlockId>(count(i)) - kBlockShift; }
    EdgeWeight edge(int i) const { return run.trace.graph().units().edge.fromReal(real(i)); }
    NodeWeight weight(int i) const { return run.trace.graph().units().node.fromReal(real(i)); }
    /// To the three digits that are shown.
    bool rounds(int i, double truth) const { return std::abs(real(i) - truth) <= 0.0051 * std::abs(truth); }

    /// Of "(3; 5)", or of one number.
    std::vector<NodeWeight> weights(int i) const;
    /// The place among a node's weights that "in weight 2" names; 0 where the phrase lacks that.
    std::size_t which(int i) const { return text(i).isEmpty() ? 0 : count(i) - 1; }

    NodeWeight limit(BlockId block) const { return run.limitsOf(block).front(); }
    bool isCut(int i) const { return edge(i) == run.after.cut(); }
    bool isNodeCount(int i) const { return count(i) == run.level.weights.size(); }
};

/// A phrase of the captions, in which # stands for a number and @ for one or several weights, and the test of whether
/// it is true.
struct Claim {
    Claim(const QString& phrase, std::function<bool(const Said&)> test);

    QRegularExpression pattern;
    std::function<bool(const Said&)> holds;
};

/// On the task, coarsening, the initial partition, trials and cycles.
std::vector<Claim> claimsOnLevels();
/// On what only runs with constraints and those of METIS say.
std::vector<Claim> claimsOnSpecialRuns();
/// On searches, passes, repairs and flows.
std::vector<Claim> claimsOnRefinement();
/// On the steps that are taken only where the plain methods fail.
std::vector<Claim> claimsOnDepartures();

}  // namespace levelscope::test
