#include "gui/share/report_frames.h"

#include <algorithm>
#include <map>

#include "compare/alignment.h"
#include "trace/query/key_frames.h"

namespace levelscope {
namespace {

/// Of a run, and of a comparison, whose pictures must share the bytes.
constexpr std::array<std::size_t, 2> kReportKeyFrames{26, 18};
constexpr std::size_t kReportSearches = 3;

std::vector<EventIndex> momentsOfBestSearches(const Trace& trace) {
    std::vector<EventIndex> positions;
    std::vector<const SearchRecord*> searches;
    for (const SearchRecord& search : trace.index.searches) {
        if (search.bestMove != kNoEvent && trace.index.losingAncestor(search.trial) == 0) searches.push_back(&search);
    }
    const auto chosen = searches.begin() + static_cast<std::ptrdiff_t>(std::min(searches.size(), kReportSearches));
    std::partial_sort(searches.begin(), chosen, searches.end(), [](const SearchRecord* a, const SearchRecord* b) {
        return std::pair(-a->gain, a->begin) < std::pair(-b->gain, b->begin);
    });
    for (auto search = searches.begin(); search != chosen; ++search)
        positions.insert(positions.end(), {(*search)->bestMove, (*search)->end});
    return positions;
}

}  // namespace

std::vector<ReportFrame> chooseReportFrames(const Analysis& analysis, bool compares) {
    std::map<std::array<EventIndex, 2>, ReportFrame> frames;
    const auto frameAt = [&](std::size_t side, EventIndex position) -> ReportFrame& {
        std::array<EventIndex, 2> positions{};
        positions[side] = std::min(position, analysis.runs[side]->lastEvent());
        if (compares) {
            // In the middle of a search, the other side would show a cut that it is about to roll back.
            const Trace& other = *analysis.runs[1 - side];
            const EventIndex aligned = alignPosition(*analysis.runs[side], positions[side], other);
            const SearchRecord* search = other.index.searchAt(aligned);
            positions[1 - side] = search != nullptr ? search->end : aligned;
        }
        return frames.try_emplace(positions, ReportFrame{positions}).first->second;
    };
    // A bare partition has no course, so the other side tells the story.
    const std::size_t leader = compares && analysis.runs[0]->events.size() <= 2 ? 1 : 0;
    const Trace& trace = *analysis.runs[leader];
    for (const EventIndex position :
         chooseKeyFrames(trace, {kBeforeStart, trace.lastEvent()}, kReportKeyFrames[compares ? 1 : 0]))
        frameAt(leader, position);
    for (const EventIndex position : momentsOfBestSearches(trace)) frameAt(leader, position).showsDetail = true;
    for (std::size_t side = 0; side < (compares ? 2U : 1U); ++side) {
        for (const Bookmark& bookmark : analysis.state.sides[side].annotations.bookmarks) {
            ReportFrame& frame = frameAt(side, bookmark.event);
            frame.showsDetail = true;
            frame.notes[side] = bookmark.note;
        }
    }
    std::vector<ReportFrame> ordered(frames.size());
    std::transform(frames.begin(), frames.end(), ordered.begin(), [](const auto& entry) { return entry.second; });
    return ordered;
}

}  // namespace levelscope
