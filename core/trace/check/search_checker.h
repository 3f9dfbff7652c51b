#pragma once

#include <vector>

#include "trace/check/findings.h"

namespace levelscope {

/// Checks the course of local searches: marking, rollbacks, the stopping statistic, the stop and the rollback point.
class SearchChecker {
public:
    SearchChecker(const TraceHeader& header, const Graph& graph, Findings& findings);

    /// `stated` is false for a search that only shows by its moves.
    void begin(EdgeWeight cut, bool stated);
    bool isOpen() const { return open_; }
    /// These take events with their true values.
    void move(const Move& move, EdgeWeight cutAfter);
    void rollback(const Rollback& rollback);
    /// Returns the number of moves that stand.
    std::uint32_t end(Reason reason, EdgeWeight cut);
    /// Another kind of event has come.
    void abandon();

private:
    /// Welford's method, where the engine has running sums.
    struct Spread {
        double count = 0;
        double mean = 0;
        double squares = 0;

        void add(double value);
        double variance() const { return count > 0 ? squares / count : 0; }
    };

    void checkStatistic();

    const TraceHeader& header_;
    WeightUnit unit_;
    Findings& findings_;
    bool open_ = false;
    bool stated_ = false;
    std::uint64_t number_ = 0;
    std::vector<std::uint64_t> movedIn_;
    std::vector<std::pair<NodeId, BlockId>> standing_;
    EdgeWeight bestCut_ = 0;
    std::size_t bestPrefix_ = 0;
    Spread streak_;
    Spread whole_;
    /// After the latest move. Both can hold, where the two sides are too close to call.
    bool mayStop_ = false;
    bool mayGoOn_ = true;
    bool reportedOverrun_ = false;
    double lhs_ = 0;
    double rhs_ = 0;
};

}  // namespace levelscope
