#include "trace/query/key_frames.h"

#include <algorithm>
#include <cmath>

#include "trace/query/navigation.h"

namespace levelscope {
namespace {

struct Stretch {
    std::size_t phase;
    EventRange events;
    double firstNodes;
    double lastNodes;

    double length() const { return std::abs(std::log(lastNodes / firstNodes)); }
};

std::vector<Stretch> stretchesOf(const Trace& trace, Navigator& navigator, EventRange range) {
    const TraceIndex& index = trace.index;
    std::vector<Stretch> stretches;
    for (std::size_t phase = index.phaseAt(range.first + 1); phase <= index.phaseAt(range.last); ++phase) {
        const TrialId loser = index.losingAncestor(index.phases[phase].trial);
        if (loser != 0 && index.trials[loser].begin > range.first && index.trials[loser].end < range.last) continue;
        const EventRange events{std::max(index.phases[phase].begin, range.first + 1),
                                std::min(trace.phaseEnd(phase), range.last)};
        stretches.push_back(
            {phase, events, 1.0 * navigator.nodeCountAt(events.first - 1), 1.0 * navigator.nodeCountAt(events.last)});
    }
    return stretches;
}

}  // namespace

std::vector<EventIndex> findStills(const Trace& trace, EventRange range) {
    std::vector<EventIndex> stills;
    // The matchings of many cycles would crowd out all else.
    if (trace.index.hasSpan<CycleSpan>()) return stills;
    const std::vector<SpanRecord>& spans = trace.index.spans;
    auto span =
        std::partition_point(spans.begin(), spans.end(), [&](const SpanRecord& s) { return s.begin < range.first; });
    for (; span != spans.end() && span->begin <= range.last; ++span) {
        const bool isStill = span->is<MatchingSpan>() || span->is<FiedlerSpan>();
        if (isStill && trace.index.losingAncestor(trace.index.trialAt(span->begin)) == 0) stills.push_back(span->begin);
    }
    return stills;
}

std::vector<EventIndex> chooseKeyFrames(const Trace& trace, EventRange range, std::size_t count) {
    std::vector<EventIndex> frames{range.first};
    if (range.last <= range.first) return frames;
    Navigator navigator(trace, false);
    const std::vector<Stretch> stretches = stretchesOf(trace, navigator, range);
    double length = 0;
    double levels = 0;
    double events = 0;
    for (const Stretch& stretch : stretches) {
        length += stretch.length();
        levels += std::abs(stretch.lastNodes - stretch.firstNodes);
        events += static_cast<double>(stretch.events.last - stretch.events.first + 1);
    }
    const auto wanted = static_cast<double>(count);
    const std::span<const LevelStep> clusterSteps = trace.index.levelStepsIn({range.first + 1, range.last});
    const bool byLevel = levels >= wanted && length > 0.5 && clusterSteps.empty();
    const std::size_t mostLevelFrames = std::max<std::size_t>(count / 2, 1);
    const std::size_t stride = (clusterSteps.size() + mostLevelFrames - 1) / mostLevelFrames;
    for (std::size_t i = 0; i < clusterSteps.size(); i += stride) {
        if (trace.index.losingAncestor(trace.index.trialAt(clusterSteps[i].event)) == 0)
            frames.push_back(clusterSteps[i].event);
    }
    for (const Stretch& stretch : stretches) {
        const auto size = static_cast<double>(stretch.events.last - stretch.events.first + 1);
        const double share = byLevel ? stretch.length() / length : size / events;
        const auto steps = static_cast<int>(events <= 1.3 * wanted ? size : std::round(share * (wanted - 2)));
        for (int step = 1; step <= steps; ++step) {
            const double done = 1.0 * step / steps;
            const std::int64_t nodes =
                std::llround(stretch.firstNodes * std::pow(stretch.lastNodes / stretch.firstNodes, done));
            const EventIndex frame = byLevel ? navigator.firstReaching(stretch.phase, nodes)
                                             : stretch.events.first - 1 + std::llround(done * size);
            frames.push_back(std::clamp(frame, stretch.events.first, stretch.events.last));
        }
        const EventIndex initial = trace.index.trials[trace.index.phases[stretch.phase].trial].initial;
        if (initial >= stretch.events.first && initial <= stretch.events.last) frames.push_back(initial);
    }
    for (const EventIndex still : findStills(trace, range)) frames.push_back(still);
    frames.push_back(range.last);
    std::sort(frames.begin(), frames.end());
    frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
    return frames;
}

}  // namespace levelscope
