#include "trace/query/navigation.h"

#include <algorithm>
#include <tuple>

#include "trace/query/flow_step.h"

namespace levelscope {

std::optional<EventIndex> Navigator::step(EventIndex from, Stride stride, Direction direction) {
    while (const std::optional<EventIndex> target = plainStep(from, stride, direction)) {
        const EventIndex settled = settle(*target, direction);
        if (settled == *target) return target;
        from = settled - static_cast<int>(direction);
    }
    return std::nullopt;
}

EventIndex Navigator::settle(EventIndex position, Direction direction) const {
    const TraceIndex& index = trace_.index;
    while (const TrialId loser = skipsLosers_ ? index.losingAncestor(index.trialAt(position)) : 0) {
        position = direction == Direction::Forward ? index.trials[loser].end + 1 : index.trials[loser].begin - 1;
    }
    return position;
}

std::optional<EventIndex> Navigator::plainStep(EventIndex from, Stride stride, Direction direction) {
    if (from == (direction == Direction::Forward ? trace_.lastEvent() : kBeforeStart)) return std::nullopt;
    switch (stride) {
        case Stride::Event: return from + static_cast<int>(direction);
        case Stride::Level: return stepLevel(from, direction);
        case Stride::Halving: return stepHalving(from, direction);
        case Stride::Phase: return stepPhase(from, direction);
        case Stride::Span:
        case Stride::WinningFlow: return stepSpan(from, stride, direction);
        case Stride::Search:
        case Stride::SearchStart:
        case Stride::Improvement: break;
    }
    return stepSearch(from, stride, direction);
}

std::optional<EventIndex> Navigator::stepSearch(EventIndex from, Stride stride, Direction direction) const {
    const std::vector<SearchRecord>& searches = trace_.index.searches;
    const SearchRecord* latest = trace_.index.searchUpTo(from);
    const int sign = static_cast<int>(direction);
    for (std::ptrdiff_t i = latest != nullptr ? latest - searches.data() : 0; i >= 0 && i < std::ssize(searches);
         i += sign) {
        const SearchRecord& search = searches[i];
        const EventIndex target = stride == Stride::Search        ? search.end
                                  : stride == Stride::SearchStart ? search.begin
                                                                  : search.bestMove;
        if (target != kNoEvent && (target - from) * sign > 0) return target;
    }
    return std::nullopt;
}

/// A level ends with the event before the next change of the node count, or with its phase.
std::optional<EventIndex> Navigator::stepLevel(EventIndex from, Direction direction) {
    const EventIndex probe = direction == Direction::Forward ? from + 1 : from;
    const std::size_t phase = trace_.index.phaseAt(probe);
    const std::int64_t nodeCount = nodeCountAt(probe);
    const Phase& record = trace_.index.phases[phase];
    const int growth = record.kind == Phase::Kind::Coarsening ? -1 : 1;
    if (direction == Direction::Forward) return firstReaching(phase, nodeCount + growth) - 1;
    return firstReaching(phase, nodeCount) - 1;
}

std::optional<EventIndex> Navigator::stepPhase(EventIndex from, Direction direction) const {
    if (direction == Direction::Forward) return trace_.phaseEnd(trace_.index.phaseAt(from + 1));
    return trace_.index.phases[trace_.index.phaseAt(from)].begin - 1;
}

std::optional<EventIndex> Navigator::stepSpan(EventIndex from, Stride stride, Direction direction) const {
    const int sign = static_cast<int>(direction);
    std::optional<EventIndex> nearest;
    for (const SpanRecord& span : trace_.index.spans) {
        if (stride == Stride::WinningFlow && !isWinningFlow(span)) continue;
        for (const EventIndex event : {span.begin, stride == Stride::Span ? span.end : kNoEvent}) {
            if (event != kNoEvent && (event - from) * sign > 0 && (!nearest || (*nearest - event) * sign > 0))
                nearest = event;
        }
    }
    return nearest;
}

std::optional<EventIndex> Navigator::stepHalving(EventIndex from, Direction direction) {
    const bool forward = direction == Direction::Forward;
    const std::size_t phase = trace_.index.phaseAt(forward ? from + 1 : from);
    const bool coarsening = trace_.index.phases[phase].kind == Phase::Kind::Coarsening;
    const std::int64_t nodeCount = nodeCountAt(from);
    const std::int64_t wanted = coarsening == forward ? nodeCount / 2 : nodeCount * 2;
    const EventIndex levelEnd = firstReaching(phase, wanted + (coarsening ? -1 : 1)) - 1;
    return forward ? std::max(levelEnd, from + 1) : std::min(levelEnd, from - 1);
}

EventIndex Navigator::firstReaching(std::size_t phase, std::int64_t nodeCount) {
    const bool falling = trace_.index.phases[phase].kind == Phase::Kind::Coarsening;
    const auto hasReached = [&](NodeId count) { return falling ? count <= nodeCount : count >= nodeCount; };
    EventIndex first = trace_.index.phases[phase].begin;
    const EventIndex last = trace_.phaseEnd(phase);

    // Chunks say which node count they start from, so only one has to be unpacked.
    const EventLog& log = trace_.events;
    for (std::size_t low = log.chunkOf(first) + 1, high = log.chunkOf(last) + 1; low < high;) {
        const std::size_t middle = (low + high) / 2;
        if (hasReached(log.chunk(middle).nodeCount)) {
            high = middle;
        } else {
            first = log.chunkStart(middle);
            low = middle + 1;
        }
    }
    while (first <= last && !hasReached(reader_[first].nodeCount)) ++first;
    return first;
}

std::optional<EventIndex> Navigator::findLevel(EventIndex from, NodeId level) {
    const TraceIndex& index = trace_.index;
    if (index.phases.empty() || level > index.deepestLevel) return std::nullopt;
    const auto isCoarsening = [&](std::size_t phase) { return index.phases[phase].kind == Phase::Kind::Coarsening; };
    const std::size_t current = index.phaseAt(from);
    std::vector<std::tuple<bool, std::size_t, std::size_t>> nearestFirst;
    for (std::size_t phase = 0; phase < index.phases.size(); ++phase) {
        if (skipsLosers_ && index.losingAncestor(index.phases[phase].trial) != 0) continue;
        nearestFirst.emplace_back(isCoarsening(phase) != isCoarsening(current),
                                  std::max(phase, current) - std::min(phase, current), phase);
    }
    std::sort(nearestFirst.begin(), nearestFirst.end());
    for (const auto& candidate : nearestFirst) {
        if (const std::optional<EventIndex> found = findLevelIn(std::get<2>(candidate), level)) return found;
    }
    return std::nullopt;
}

std::optional<EventIndex> Navigator::findLevelIn(std::size_t phase, NodeId level) {
    const TraceIndex& index = trace_.index;
    const Phase& record = index.phases[phase];
    const EventRange events = trace_.phaseEvents(phase);
    const NodeId nodesAfter =
        phase + 1 < index.phases.size() ? index.phases[phase + 1].nodeCount : index.last.nodeCount;
    const NodeId start = index.levelAt(events.first - 1, record.nodeCount);
    const NodeId end = index.levelAt(events.last, nodesAfter);
    if (level < std::min(start, end) || level > std::max(start, end)) return std::nullopt;
    if (phase == 0 && level == 0 && record.kind == Phase::Kind::Coarsening) return kBeforeStart;

    // Within a phase the level only rises or only falls.
    const auto levelAt = [&](EventIndex event) { return index.levelAt(event, nodeCountAt(event)); };
    EventIndex low = events.first;
    for (EventIndex high = events.last; low < high;) {
        const EventIndex middle = low + (high - low) / 2;
        if (start < end ? levelAt(middle) >= level : levelAt(middle) <= level) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return levelAt(low) == level ? low : events.first - 1;
}

NodeId Navigator::nodeCountAt(EventIndex position) {
    return position < 0 ? trace_.graph().nodeCount() : reader_[position].nodeCount;
}

}  // namespace levelscope
