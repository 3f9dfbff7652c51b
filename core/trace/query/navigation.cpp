#include "trace/query/navigation.h"

#include <algorithm>
#include <cstdlib>
#include <tuple>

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
        default: return stepSearch(from, stride, direction);
    }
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
    if (index.phases.empty() || level >= trace_.graph().nodeCount()) return std::nullopt;
    const NodeId wanted = trace_.graph().nodeCount() - level;
    const auto isCoarsening = [&](std::size_t phase) { return index.phases[phase].kind == Phase::Kind::Coarsening; };
    const std::size_t current = index.phaseAt(from);

    std::optional<std::tuple<bool, std::ptrdiff_t, std::size_t>> best;
    for (std::size_t phase = 0; phase < index.phases.size(); ++phase) {
        const NodeId start = index.phases[phase].nodeCount;
        const NodeId end = phase + 1 < index.phases.size() ? index.phases[phase + 1].nodeCount : index.last.nodeCount;
        if (wanted < std::min(start, end) || wanted > std::max(start, end)) continue;
        if (skipsLosers_ && index.losingAncestor(index.phases[phase].trial) != 0) continue;
        const std::tuple key{isCoarsening(phase) != isCoarsening(current),
                             std::abs(static_cast<std::ptrdiff_t>(phase) - static_cast<std::ptrdiff_t>(current)),
                             phase};
        if (!best || key < *best) best = key;
    }
    if (!best) return std::nullopt;
    const std::size_t phase = std::get<2>(*best);
    if (phase == 0 && level == 0 && isCoarsening(phase)) return kBeforeStart;
    const EventIndex found = firstReaching(phase, wanted);
    return found <= trace_.lastEvent() && nodeCountAt(found) == wanted ? found : index.phases[phase].begin - 1;
}

NodeId Navigator::nodeCountAt(EventIndex position) {
    return position < 0 ? trace_.graph().nodeCount() : reader_[position].nodeCount;
}

}  // namespace levelscope
