#include "trace/record/search_indexer.h"

#include <algorithm>

namespace levelscope {

void SearchIndexer::note(EventIndex now, const Event& event, const RunState& before, TrialId trial,
                         CurveIndexer& curves) {
    const auto begin = [&] {
        index_.searches.push_back(
            {.begin = now, .startCut = before.cut(), .nodeCount = before.nodeCount(), .trial = trial});
        bestCut_ = before.cut();
        inSearch_ = true;
        isStated_ = event.is<SearchBegin>();
    };
    const auto leave = [&] {
        inSearch_ = isStated_ = false;
        standingMoves_.clear();
        standingSteps_.clear();
    };
    event.visit(
        [&](const SearchBegin&) {
            leave();
            begin();
            extend(now, event);
        },
        [&](const Move& move) {
            if (!inSearch_) begin();
            noteStep(now, event, 1, curves);
            standingMoves_.push_back({now, move.node, move.from, before.cut()});
        },
        [&](const Rollback& rollback) { noteRollback(now, event, rollback, curves); },
        [&](const SearchEnd& end) {
            if (inSearch_) noteEnd(extend(now, event), end);
            leave();
        },
        [&](const Moves& moves) {
            if (!isStated_) return leave();
            standingMoves_.clear();
            if (moves.changeCount() > 0) noteStep(now, event, moves.changeCount(), curves);
        },
        [&](const OneOf<SpanBegin, SpanEnd> auto&) {
            if (!isStated_) leave();
        },
        [](const Other&) {},
        [&](const OneOf<Contract, Uncontract, Reassign, CoarseningEnd, Attempts, Initial, TrialBegin, TrialEnd,
                        TrialChoose, End, Coarsen, Project> auto&) { leave(); });
}

SearchRecord& SearchIndexer::extend(EventIndex now, const Event& event) {
    SearchRecord& search = index_.searches.back();
    search.end = now;
    search.gain = search.startCut - std::max<EdgeWeight>(event.cut, 0);
    return search;
}

void SearchIndexer::noteStep(EventIndex now, const Event& event, std::uint32_t nodes, CurveIndexer& curves) {
    SearchRecord& search = extend(now, event);
    ++search.moves;
    ++search.kept;
    standingSteps_.push_back(nodes);
    curves.noteMove(now);
    if (event.cut >= bestCut_ || (event.is<Move>() && readOverloads(event.data))) return;
    search.bestMove = now;
    bestCut_ = event.cut;
}

void SearchIndexer::noteEnd(SearchRecord& search, const SearchEnd& end) {
    constexpr std::uint32_t kMostOwnReasons = 0xffffff;
    search.reason = end.reason;
    if (end.ownReason.empty() || ownReasons_.size() == kMostOwnReasons) return;
    const auto [known, isNew] = ownReasons_.emplace(end.ownReason, ownReasons_.size() + 1);
    if (isNew) index_.ownReasons.emplace_back(end.ownReason);
    search.ownReason = known->second & kMostOwnReasons;
}

void SearchIndexer::noteRollback(EventIndex now, const Event& event, const Rollback& rollback, CurveIndexer& curves) {
    if (!inSearch_) return;
    if (SearchRecord& search = extend(now, event); search.kept > 0 && --standingSteps_.back() == 0) {
        standingSteps_.pop_back();
        curves.noteUndoing();
        if (rollback.gain == 0) ++search.plateauMoves;
        --search.kept;
    }
    const bool undoesLatest = !standingMoves_.empty() && standingMoves_.back().node == rollback.node &&
                              standingMoves_.back().from == rollback.to && standingMoves_.back().cutBefore == event.cut;
    if (!undoesLatest) return standingMoves_.clear();
    const EventIndex first = standingMoves_.back().event;
    standingMoves_.pop_back();
    // Skipping less saves nothing, since whole chunks are unpacked anyway.
    constexpr EventIndex kShortestDetour = 256;
    if (now - first < kShortestDetour) return;
    while (!index_.detours.empty() && index_.detours.back().first > first) index_.detours.pop_back();
    index_.detours.push_back({first, now});
}

}  // namespace levelscope
