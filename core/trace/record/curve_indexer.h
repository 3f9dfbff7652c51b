#pragma once

#include <span>

#include "events/event_chunk.h"
#include "trace/run_curves.h"

namespace levelscope {

/// Fills in the curves of an index.
class CurveIndexer {
public:
    explicit CurveIndexer(RunCurves& curves) : curves_(curves) {}

    /// Comes first for each event.
    void begin(EventIndex now) {
        if (now % RunCurves::kStretchEvents == 0) curves_.stretches.push_back({.before = counts_});
    }

    void noteMove(EventIndex now) {
        ++counts_.moves;
        curves_.keptMoves.push_back(now);
    }

    /// The latest move that stands has been rolled back, and leaves no mark on the kept cut.
    void noteUndoing() {
        while (curves_.keptCut.back().event >= curves_.keptMoves.back()) curves_.keptCut.pop_back();
        curves_.keptMoves.pop_back();
    }

    /// Comes last for each event. `cut` is kNoCut while the partition is unfinished.
    void end(EventIndex now, const Event& event, EdgeWeight cut) {
        counts_.levelsMade += event.is<Contract, Coarsen>() ? 1 : 0;
        counts_.levelsUndone += event.is<Uncontract, Project>() ? 1 : 0;
        RunCurves::Stretch& stretch = curves_.stretches.back();
        stretch.nodeCount.add(event.nodeCount);
        if (cut != kNoCut) stretch.cut.add(cut);
        if (cut != curves_.keptCut.back().cut) curves_.keptCut.push_back({now, cut});
    }

    /// Returns the bytes that it keeps, which are fewer than the chunk's own.
    std::size_t noteChunk(std::size_t number, const EventChunk& chunk, std::span<const Event> events) {
        const std::size_t bytes = events.size() * sizeof(TimelineSample);
        if (events.empty() || chunk.bytes.size() <= bytes) return 0;
        std::vector<TimelineSample>& samples = curves_.samplesOfLongChunks[number];
        samples.reserve(events.size());
        for (const Event& event : events) samples.push_back({event.nodeCount, event.cut});
        return bytes;
    }

private:
    RunCurves& curves_;
    StepCounts counts_;
};

}  // namespace levelscope
