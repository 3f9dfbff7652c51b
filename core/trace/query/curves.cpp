#include "trace/query/curves.h"

#include <algorithm>

namespace levelscope {
namespace {

/// The change of the kept cut that holds at a position.
auto keptCutChangeAt(const RunCurves& curves, EventIndex position) {
    return std::partition_point(curves.keptCut.begin() + 1, curves.keptCut.end(),
                                [&](const RunCurves::CutChange& change) { return change.event <= position; }) -
           1;
}

/// Reads the state at positions that do not fall, and unpacks no long chunk.
class TimelineSampleReader {
public:
    explicit TimelineSampleReader(const Trace& trace) : trace_(trace), events_(trace.events) {}

    TimelineSample operator[](EventIndex position) {
        if (position < 0) return {trace_.graph().nodeCount(), kNoCut};
        if (position >= end_) enterChunk(trace_.events.chunkOf(position));
        if (stored_ != nullptr) return (*stored_)[static_cast<std::size_t>(position - first_)];
        const Event& event = events_[position];
        return {event.nodeCount, event.cut};
    }

private:
    void enterChunk(std::size_t chunk) {
        const auto& all = trace_.index.curves.samplesOfLongChunks;
        const auto found = all.find(chunk);
        stored_ = found != all.end() ? &found->second : nullptr;
        first_ = trace_.events.chunkStart(chunk);
        end_ = trace_.events.chunkStart(chunk + 1);
    }

    const Trace& trace_;
    EventReader events_;
    const std::vector<TimelineSample>* stored_ = nullptr;
    EventIndex first_ = 0;
    EventIndex end_ = 0;
};

}  // namespace

EdgeWeight keptCutAt(const TraceIndex& index, EventIndex position) {
    return keptCutChangeAt(index.curves, position)->cut;
}

std::vector<CurveColumn> readCurves(const Trace& trace, std::span<const EventIndex> edges) {
    constexpr EventIndex kStretch = RunCurves::kStretchEvents;
    if (edges.size() < 2) return {};
    const RunCurves& curves = trace.index.curves;
    std::vector<CurveColumn> columns(edges.size() - 1);
    TimelineSampleReader samples(trace);
    auto change = keptCutChangeAt(curves, edges.front());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        CurveColumn& column = columns[i];
        const EventIndex first = edges[i];
        const EventIndex last = edges[i + 1];
        const auto advanceTo = [&](EventIndex position) {
            while (change + 1 != curves.keptCut.end() && change[1].event <= position) {
                if ((++change)->cut != kNoCut) column.keptCut.add(change->cut);
            }
        };
        if (change->cut != kNoCut) column.keptCut.add(change->cut);
        if (last - first <= kStretch) {
            for (EventIndex position = first; position <= last; ++position) {
                advanceTo(position);
                const TimelineSample sample = samples[position];
                column.nodeCount.add(sample.nodeCount);
                if (change->cut != kNoCut) column.cut.add(sample.cut);
            }
            continue;
        }
        advanceTo(last);
        if (first < 0) column.nodeCount.add(trace.graph().nodeCount());
        for (EventIndex number = std::max<EventIndex>(first, 0) / kStretch; number <= last / kStretch; ++number) {
            const RunCurves::Stretch& stretch = curves.stretches[static_cast<std::size_t>(number)];
            column.nodeCount.add(stretch.nodeCount);
            column.cut.add(stretch.cut);
        }
    }
    return columns;
}

}  // namespace levelscope
