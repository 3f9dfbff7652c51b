#include "explain/routes/tour.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/phrases.h"
#include "explain/stopping/funnel.h"
#include "explain/summaries.h"
#include "trace/query/key_frames.h"
#include "trace/query/spans.h"

namespace levelscope {
namespace {

constexpr double kHurriedStopsPerSecond = 15;

/// The streak that a search is shown for: of those that came back, the one that went farthest.
std::optional<Streak> longestComeback(const SearchWalk& walk) {
    std::optional<Streak> longest;
    for (const Streak& streak : streaksOf(walk, walk.steps.size())) {
        if (streak.comesBack() && (!longest || streak.length > longest->length)) longest = streak;
    }
    return longest;
}

/// Those of a streak up to its highest cut. They make a hill, where moves of gain 0 make a plateau.
std::size_t losingMoves(const SearchWalk& walk, const Streak& streak) {
    const auto first = walk.steps.begin() + static_cast<std::ptrdiff_t>(streak.start);
    const auto peak = std::find_if(first, walk.steps.end(), [&](const WalkStep& step) {
        return step.cut == walk.cutAfter(streak.start) + streak.climb;
    });
    return static_cast<std::size_t>(std::count_if(first, peak + 1, [](const WalkStep& step) { return step.gain < 0; }));
}

/// Above all one that climbs and recovers; then one that is short enough to follow, on a level that is easy to see.
std::optional<SearchWalk> chooseSearchToShow(const Trace& trace, EventRange within) {
    constexpr std::size_t kMostRead = 5000;
    constexpr double kMovesToFollow = 30;
    std::optional<SearchWalk> chosen;
    std::tuple<bool, bool, double> best;
    std::size_t read = 0;
    EventReader reader(trace.events);
    for (const SearchRecord& search : trace.index.searches) {
        if (search.begin < within.first || search.end > within.last || search.moves == 0 ||
            trace.index.losingAncestor(search.trial) != 0 || (chosen && search.gain <= 0))
            continue;
        if (++read > kMostRead) break;
        SearchWalk walk = readSearch(trace, search, reader);
        if (walk.steps.empty()) continue;
        const std::optional<Streak> comeback = longestComeback(walk);
        const double drama = comeback ? std::min(static_cast<double>(comeback->length), 8.0) +
                                            2 * std::min(static_cast<double>(losingMoves(walk, *comeback)), 4.0)
                                      : 0;
        const double appeal = drama + (search.reason == Reason::Rule ? 4 : 0) - 2 * std::log2(search.nodeCount) -
                              3 * std::max(0.0, std::log2(search.moves / kMovesToFollow));
        const std::tuple merit{comeback.has_value(), search.gain > 0, appeal};
        if (chosen && merit <= best) continue;
        best = merit;
        chosen = std::move(walk);
    }
    return chosen;
}

class TourWriter {
public:
    explicit TourWriter(const std::shared_ptr<const Trace>& trace) : moment_(trace), trace_(*trace) {}

    Route write() {
        introduce();
        if (const std::optional<std::size_t> phase = firstPartitioning()) {
            coarsen(trace_.index.phases[*phase].begin - 1);
            partition(trace_.phaseEnd(*phase));
        }
        if (const std::optional<SearchWalk> walk = chooseSearchToShow(
                trace_, {reached() + 1, laterDescents().empty() ? trace_.lastEvent() : laterDescents().front()})) {
            growBack(walk->record.begin - 1);
            search(*walk);
        }
        conclude();
        return std::move(route_);
    }

private:
    EventIndex reached() const { return route_.back().stops.back(); }
    bool isLosing(EventIndex event) const { return trace_.index.losingAncestor(trace_.index.trialAt(event)) != 0; }
    bool isNLevel() const { return trace_.header.method == Method::NLevel; }

    /// The phrases hold until the next call.
    Phrases at(EventIndex position) {
        moment_.seek(position);
        return {moment_};
    }

    void add(Leg leg, Leg::Subject subject, std::string title, std::string narration) {
        leg.subject = subject;
        leg.title = std::move(title);
        leg.narration = std::move(narration);
        route_.push_back(std::move(leg));
    }

    static Leg stay(EventIndex position, double seconds) { return Leg::through({position, position}, seconds); }

    /// From where the tour is.
    Leg hurry(EventIndex to, double seconds) const {
        const auto count = static_cast<std::size_t>(seconds * kHurriedStopsPerSecond);
        Leg leg{.stops = chooseKeyFrames(trace_, {reached(), to}, count), .seconds = seconds, .hurries = true};
        EventReader reader(trace_.events);
        std::erase_if(leg.stops, [&](EventIndex stop) {
            return stop != to && stop >= 0 && (isLosing(stop) || reader[stop].is<TrialBegin, TrialEnd>());
        });
        return leg;
    }

    /// Move by move where there is time for that.
    Leg follow(EventIndex to, double seconds) const {
        if (static_cast<double>(to - reached()) > 8 * seconds) return hurry(to, seconds);
        return Leg::through({std::min(reached() + 1, to), to}, seconds);
    }

    std::optional<std::size_t> firstPartitioning() const {
        const std::vector<Phase>& phases = trace_.index.phases;
        for (std::size_t phase = 0; phase < phases.size(); ++phase) {
            if (phases[phase].kind == Phase::Kind::InitialPartition && !isLosing(phases[phase].begin)) return phase;
        }
        return std::nullopt;
    }

    /// Where the run begins to coarsen anew, after the place that the tour has reached.
    std::vector<EventIndex> laterDescents() const {
        std::vector<EventIndex> begins;
        bool isDescending = true;
        for (const Phase& phase : trace_.index.phases) {
            if (isLosing(phase.begin)) continue;
            const bool coarsens = phase.kind == Phase::Kind::Coarsening;
            if (!std::exchange(isDescending, coarsens) && coarsens && phase.begin > reached())
                begins.push_back(phase.begin);
        }
        return begins;
    }

    void introduce() {
        const Graph& graph = trace_.graph();
        const bool isEven = limitsBlocksAlike(trace_.header.limits());
        add(stay(kBeforeStart, 8), Leg::Subject::Weights, "The task",
            concat("Split these ", words::count(graph.nodeCount(), "node"), " into ",
                   words::count(trace_.parameters().k(), "block"),
                   isEven ? " of about equal weight" : " of given weights",
                   ", and cut few edges. The weight of those edges is the cut."));
    }

    void coarsen(EventIndex last) {
        EventReader reader(trace_.events);
        while (last >= 0 && (isLosing(last) || !reader[last].is<Contract, Coarsen>())) --last;
        if (last < 0) return;
        const bool isSingle = reader[last].is<Contract>();
        if (at(last - 1).moment.state().nodeCount() < trace_.graph().nodeCount()) {
            add(hurry(last - 1, 8), Leg::Subject::Weights, "Shrink",
                concat(isSingle ? "Two neighbours merge, again and again." : "Groups of nodes merge, level by level.",
                       " Their weights add up, so the nodes grow heavier as they become fewer."));
        }
        const Phrases say = at(last);
        if (!isSingle) {
            const ClusterCounts counts = countClusters(moment_.merges());
            const std::string groups = words::count(counts.clusters, counts.largest == 2 ? "pair" : "group");
            add(stay(last - 1, 6), Leg::Subject::Weights, "One level",
                concat("This is the last level, slowly. It is about to merge ", groups, " of nodes."));
            return add(stay(last, 6), Leg::Subject::Weights, "One level",
                       concat("That leaves ", say.nodes(), ". Edges that have come to lie side by side add up."));
        }
        const EventArithmetic& sums = moment_.arithmetic();
        const Merge pair = *say.event().pair();
        const bool isRated = isNLevel() && !trace_.header.fork;
        add(stay(last - 1, 7), Leg::Subject::Weights, "One contraction",
            concat("The last one takes the edge between the nodes ", say.node(pair.u), " and ", say.node(pair.v), '.',
                   isRated ? concat(" No eligible edge has a higher rating, ",
                                    ratingArithmetic(trace_, sums.between, sums.weightOfU, sums.weightOfV), '.')
                           : ""));
        route_.back().announces = pair;
        add(stay(last, 5), Leg::Subject::Weights, "One contraction",
            concat("The two are now one node of weight ", say.sumOfPair(), ". That leaves ", say.nodes(), '.'));
    }

    void partition(EventIndex last) {
        while (last > reached() && (isLosing(last) || !at(last).moment.state().hasPartition())) --last;
        const Phrases say = at(last);
        if (!moment_.state().hasPartition()) return;
        const bool isLoose = spanAround<LooseLimitsSpan>(trace_.index, last) != kNoSpan;
        const bool isCoarse = moment_.state().mergeCount() > 0;
        add(stay(last, 7), Leg::Subject::Weights, isCoarse ? "Split" : "The start",
            concat(
                isCoarse ? std::string("The small graph is split into blocks.") : "The run starts from this partition.",
                " The cut is ", say.cut(), "; ", say.balance(),
                isLoose ? " The maximum is raised while the nodes are heavy." : ""));
    }

    void growBack(EventIndex to) {
        const NodeId before = at(reached()).moment.state().nodeCount();
        if (at(to).moment.state().nodeCount() <= before) return;
        add(hurry(to, 7), Leg::Subject::Search, "Grow back",
            isNLevel()
                ? "The merges are undone, one at a time. On a boundary, a small search then looks for a better cut."
                : "Now the merges are undone, and searches look for a better cut on the way.");
    }

    void search(const SearchWalk& walk) {
        const auto cutAfter = [&](std::size_t moves) {
            return words::weight(walk.cutAfter(moves), moment_.units().edge);
        };
        const auto tell = [&](std::size_t moves, double seconds, std::string title, std::string narration) {
            add(follow(walk.steps[moves - 1].event, seconds), Leg::Subject::Search, std::move(title),
                std::move(narration));
        };
        const std::size_t best = walk.bestPrefix(walk.steps.size());
        const std::optional<Streak> streak = longestComeback(walk);
        const EventRange opening{walk.record.begin,
                                 streak && streak->start > 0 ? walk.steps[streak->start - 1].event : walk.record.begin};
        add(Leg::through(opening, 8), Leg::Subject::Search, "One search",
            concat(
                "It moves nodes across the boundary, from a cut of ", cutAfter(0), ". ",
                hasFunnel(walk) ? "The blue funnel shows how much worse the cut may get." : "The plot follows the cut.",
                walk.mayOverload ? " A cut does not count while a block is overloaded." : ""));
        if (streak) {
            std::size_t peak = streak->start;
            while (walk.cutAfter(peak) < walk.cutAfter(streak->start) + streak->climb) ++peak;
            tell(peak, 7, "It climbs",
                 concat("The search accepts worse cuts, from ", cutAfter(streak->start), " up to ", cutAfter(peak),
                        hasFunnel(walk) ? ", as long as the curve stays inside the funnel." : "."));
            tell(best, 8, "It recovers",
                 concat("Beyond the hill, the cut falls to ", cutAfter(best), '.',
                        hasFunnel(walk) ? " At each new best cut, the funnel starts again." : ""));
        } else if (best > 0) {
            tell(best, 10, "It improves", concat("Its moves lower the cut to ", cutAfter(best), '.'));
        }
        const std::size_t fruitless = walk.steps.size() - best;
        if (fruitless == 0) return;
        const bool leavesFunnel = hasFunnel(walk) && walk.record.reason == Reason::Rule;
        tell(walk.steps.size(), 8, "It tries on",
             concat("It makes ",
                    words::count(fruitless, concat(best > 0 ? "more " : "",
                                                   walk.pass > 0 && !walk.companions.empty() ? "swap" : "move")),
                    " in vain.",
                    leavesFunnel ? " When the curve leaves the funnel, a return is unlikely, and it stops."
                    : walk.record.reason == Reason::MaxWalk ? " That is the maximum walk, so it stops."
                                                            : ""));
        const WalkStep& firstFruitless = walk.steps[best];
        if (firstFruitless.undoneAt == kNoEvent) return;
        add(follow(walk.record.end, 5), Leg::Subject::Search, "It keeps the best",
            concat("The moves after its best cut are undone, which leaves ", at(walk.record.end).cut(), '.'));
    }

    void conclude() {
        const EventIndex last = trace_.lastEvent();
        const std::vector<SearchRecord>& searches = trace_.index.searches;
        std::uint64_t left = 0;
        std::uint64_t improving = 0;
        for (const SearchRecord& search : searches) {
            if (search.begin <= reached() || trace_.index.losingAncestor(search.trial) != 0) continue;
            ++left;
            improving += search.gain > 0 ? 1 : 0;
        }
        if (last > reached() + 1) {
            add(hurry(last, 6), left > 0 ? Leg::Subject::Search : Leg::Subject::Weights, "The rest",
                !laterDescents().empty()
                    ? concat("The run shrinks the graph and grows it back ",
                             words::count(laterDescents().size(), "more time"), ", in search of a better cut.")
                : left == 0 ? "The rest of the run goes by quickly."
                            : concat("The run goes on with ", words::count(left, "more search"), ". The cut falls in ",
                                     improving == 0 ? "none" : words::whole(static_cast<std::int64_t>(improving)),
                                     " of them."));
        }
        const Phrases say = at(last);
        add(stay(last, 6), Leg::Subject::Weights, trace_.index.hasEnd ? "The result" : "The last event",
            !trace_.index.hasEnd             ? "The trace stops here, before the run is over."
            : moment_.state().hasPartition() ? concat("The result has a cut of ", say.cut(), "; ", say.balance())
                                             : "The run is over.");
    }

    Moment moment_;
    const Trace& trace_;
    Route route_;
};

}  // namespace

Route planTour(const std::shared_ptr<const Trace>& trace) {
    return TourWriter(trace).write();
}

}  // namespace levelscope
