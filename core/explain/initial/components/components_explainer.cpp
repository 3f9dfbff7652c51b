#include "explain/initial/components/components_explainer.h"

#include "base/text.h"

namespace levelscope {
namespace {

constexpr const char* kSetAsideOff = "--set-aside off";

std::string tellSetAside(const Phrases& say, const SetAsideSpan& aside) {
    if (say.event().is<SpanEnd>())
        return concat("The rest of the graph is partitioned, with a cut of ", say.cut(),
                      ". The components that were set aside still need their blocks.");
    return concat("The graph has ", words::count(aside.components, "small component"), " with ",
                  words::count(aside.nodes, "node"),
                  " that can fill any gap without a cut. They are set aside: they wait in blocks whose maximum weights "
                  "are raised to match, so that the rest has all the room.",
                  say.offSwitch(kSetAsideOff, "this"));
}

std::string tellPacking(const Phrases& say) {
    if (say.event().is<SpanBegin>())
        return "The small components are packed: the heaviest first, each into the block with the most room. The "
               "task's own maximum block weights hold again.";
    if (const auto* moves = say.event().as<Moves>())
        return concat("Packing moves ", words::count(moves->changeCount(), "node"), ". Each component stays whole, so ",
                      say.cutChange(), "; ", say.balance());
    return "All components have their blocks.";
}

std::string tellPeeling(const Phrases& say) {
    if (say.event().is<SpanBegin>())
        return "The rest of the graph almost fits into one block. It is better to put it there, and to peel off only "
               "the nodes that cost least." +
               say.offSwitch(kSetAsideOff, "this");
    if (const auto* moves = say.event().as<Moves>())
        return concat("Peeling moves ", words::count(moves->changeCount(), "node"), ", so ", say.cutChange(), "; ",
                      say.balance());
    return "The peeled partition takes the place of the refined one.";
}

}  // namespace

std::optional<std::string> ComponentsExplainer::caption(const Phrases& say) const {
    const Moment& moment = say.moment;
    if (const auto* attempts = say.event().as<Attempts>())
        return concat(
            "These ", say.nodes(), " are partitioned ", words::count(attempts->results.size(), "time"),
            ", component by component, which gives ", say.cutRange(*attempts),
            ". Most attempts keep a component whole if a block has room for it, and Scotch divides the others.",
            say.offSwitch(kSetAsideOff, "this"));
    if (moment.isIn<SetAsideSpan>() && say.event().is<SpanBegin, SpanEnd>())
        return tellSetAside(say, *moment.span()->as<SetAsideSpan>());
    if (moment.isIn<PeelingSpan>()) return tellPeeling(say);
    return moment.isIn<PackingSpan>() ? std::optional(tellPacking(say)) : std::nullopt;
}

CodeListing ComponentsExplainer::pseudocode(const Phrases& say) const {
    enum Line { kAside, kPeel, kPack };
    const TraceIndex& index = say.trace().index;
    if (!index.hasSpan<SetAsideSpan>()) return {};
    CodeListing code{{0, "before all: set small components aside"},
                     {0, "try to peel single nodes off the rest"},
                     {0, "after all: pack them where there is room"}};
    if (say.moment.isIn<SetAsideSpan>() && say.event().is<SpanBegin, SpanEnd>())
        code[say.event().is<SpanBegin>() ? kAside : kPack].values =
            words::count(say.moment.span()->as<SetAsideSpan>()->components, "component");
    if (say.moment.isIn<PeelingSpan>()) code[kPeel].values = "cut = " + say.cut();
    if (say.moment.isIn<PackingSpan>()) code[kPack].values = "cut = " + say.cut();
    if (!index.hasSpan<PeelingSpan>()) code.erase(code.begin() + kPeel);
    return code;
}

std::optional<QueueListing> ComponentsExplainer::queues(const Moment& moment) const {
    if (moment.isIn<PeelingSpan>()) return listTransfers(moment, "Peeling is shown as one step.");
    return moment.isIn<PackingSpan>() ? listTransfers(moment, "Packing moves whole components.") : std::nullopt;
}

}  // namespace levelscope
