#include "lessons/values.h"

#include <algorithm>

#include "base/text.h"
#include "trace/event_values.h"
#include "trace/replay/replay.h"

namespace levelscope {
namespace {

constexpr std::array<std::string_view, 13> kRunValueNames{
    "n",         "m",        "k",    "alpha", "beta", "cap", "coarsest", "attempts", "trial_factor",
    "final_cut", "heaviest", "room", "weight"};

}  // namespace

LessonValues valuesAt(const std::shared_ptr<const Trace>& trace, EventIndex event) {
    const Graph& graph = trace->graph();
    const RunParameters& parameters = trace->parameters();
    const WeightUnits& units = graph.units();
    LessonValues values{{"n", graph.nodeCount()},
                        {"m", graph.edgeCount()},
                        {"k", parameters.k()},
                        {"alpha", parameters.stopping.alpha},
                        {"beta", parameters.stopping.beta},
                        {"cap", parameters.maxNodeWeight / units.node.stepsPerUnit()},
                        {"coarsest", parameters.coarsestNodes},
                        {"attempts", parameters.attempts},
                        {"trial_factor", parameters.trialFactor},
                        {"final_cut", units.edge.toReal(trace->index.last.cut)},
                        {"limit", units.node.toReal(parameters.limits.largest())}};
    if (event < 0) return values;

    EventReader reader(trace->events);
    EventValues keys(*trace);
    const SearchRecord* search = trace->index.searchAt(event);
    for (EventIndex index = search != nullptr ? search->begin : event; index <= event; ++index)
        keys.advanceTo(index, reader[index]);
    for (std::size_t i = 0; i < kKeyNames.size(); ++i) {
        const auto key = static_cast<Key>(i);
        if (key != Key::Name && hasKey(keys.event().type(), key) && keys.knows(key))
            values[std::string(kKeyNames[key])] = keys.number(key);
    }

    const Replay replay(trace, event);
    const RunState& state = replay.state();
    if (keys.event().node() != kNoNode) values["weight"] = units.node.toReal(state.weight(keys.event().node()));
    if (!state.hasPartition()) return values;
    const NodeWeight heaviest = state.heaviestBlock();
    values["cut"] = units.edge.toReal(state.cut());
    values["heaviest"] = units.node.toReal(heaviest);
    values["room"] = units.node.toReal(parameters.limits.largest() - heaviest);
    return values;
}

void requireValueName(std::string_view name) {
    if (kKeyNames.find(name) || std::find(kRunValueNames.begin(), kRunValueNames.end(), name) != kRunValueNames.end())
        return;
    throw std::invalid_argument(concat(quote(name), " names no value"));
}

std::string fillIn(std::string_view text, const std::function<std::string(std::string_view)>& valueOf) {
    std::string filled;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) throw std::invalid_argument("a brace is not closed");
        append(filled, text.substr(0, open), valueOf(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(close + 1);
    }
    return filled.append(text);
}

}  // namespace levelscope
