#include "widgets/views/flat/next_contraction.h"

#include <algorithm>
#include <tuple>

#include "options/rating.h"

namespace levelscope {

std::vector<ShownRating> nextContraction(const Moment& moment, std::span<const Edge> edges) {
    constexpr std::size_t kRivals = 3;
    const Trace& trace = moment.trace();
    if (moment.position() >= trace.lastEvent()) return {};
    EventReader reader(trace.events);
    const auto* contraction = reader[moment.position() + 1].as<Contract>();
    if (contraction == nullptr) return {};
    const auto sharedEnds = [pair = contraction->pair](const Edge& edge) {
        return (edge.u == pair.u || edge.u == pair.v ? 1 : 0) + (edge.v == pair.u || edge.v == pair.v ? 1 : 0);
    };
    const auto next = std::find_if(edges.begin(), edges.end(), [&](const Edge& edge) { return sharedEnds(edge) == 2; });
    if (next == edges.end()) return {};

    const RunParameters& parameters = trace.parameters();
    const Rating rating = parameters.options.rating;
    // Up to its takeover, a fork repeats the choices that another run's rating has made.
    if (!contractsBestEdges(trace.header) || rating == Rating::Random || moment.position() < trace.takeover())
        return {{*next, std::nullopt}};

    const RunState& state = moment.state();
    std::vector<ShownRating> rated;
    for (const Edge& edge : edges) {
        const NodeWeight u = state.weight(edge.u);
        const NodeWeight v = state.weight(edge.v);
        const bool isTooHeavy = trace.header.knowsWeightCap && !(parameters.isContractible(state.load(edge.u)) &&
                                                                 parameters.isContractible(state.load(edge.v)));
        if (&edge == &*next || (!isTooHeavy && parameters.mayMerge(edge.u, edge.v)))
            rated.push_back({edge, rate(rating, edge.weight, u, v) * ratingScale(rating, moment.units())});
    }
    // Among equals, those come first that this contraction deprives of an end.
    const auto rank = [&](const ShownRating& a) {
        return std::tuple(sharedEnds(a.edge) == 2, a.rating, sharedEnds(a.edge), a.edge.u, a.edge.v);
    };
    const auto end = rated.begin() + static_cast<std::ptrdiff_t>(std::min(rated.size(), kRivals + 1));
    std::partial_sort(rated.begin(), end, rated.end(),
                      [&](const ShownRating& a, const ShownRating& b) { return rank(a) > rank(b); });
    rated.erase(end, rated.end());
    return rated;
}

}  // namespace levelscope
