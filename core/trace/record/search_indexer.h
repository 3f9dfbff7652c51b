#pragma once

#include <vector>

#include "trace/record/curve_indexer.h"
#include "trace/trace_index.h"

namespace levelscope {

/// Fills in the searches of an index, and the detours that replay may leap over.
class SearchIndexer {
public:
    explicit SearchIndexer(TraceIndex& index) : index_(index) {}

    /// Takes each event with the state before it, and tells `curves` of the moves that are made and undone.
    void note(EventIndex now, const Event& event, const RunState& before, TrialId trial, CurveIndexer& curves);

private:
    struct StandingMove {
        EventIndex event;
        NodeId node;
        BlockId from;
        EdgeWeight cutBefore;
    };

    SearchRecord& extend(EventIndex now, const Event& event);
    void noteStep(EventIndex now, const Event& event, std::uint32_t nodes, CurveIndexer& curves);
    void noteEnd(SearchRecord& search, const SearchEnd& end);
    void noteRollback(EventIndex now, const Event& event, const Rollback& rollback, CurveIndexer& curves);

    TraceIndex& index_;
    std::vector<StandingMove> standingMoves_;
    /// For each step that stands, how many of its nodes have not been rolled back.
    std::vector<std::uint32_t> standingSteps_;
    std::map<std::string, std::uint32_t, std::less<>> ownReasons_;
    bool inSearch_ = false;
    /// It has a search_begin, and so goes on through spans and simultaneous moves.
    bool isStated_ = false;
    EdgeWeight bestCut_ = 0;
};

}  // namespace levelscope
