#include "explain/refinement/label_propagation/label_propagation_explainer.h"

#include "base/text.h"

namespace levelscope {

std::optional<std::string> LabelPropagationExplainer::caption(const Phrases& say) const {
    const SearchWalk* round = say.moment.currentPass();
    if (round == nullptr) return std::nullopt;
    if (const auto* move = say.event().as<Move>()) {
        return concat(say.move(), move->gain == 0
                                      ? ". Of the two blocks, it prefers the one that is lighter without it."
                                      : ". No block with room for it has more of its edge weight.");
    }
    if (say.event().is<SearchBegin>()) {
        return concat("Round ", round->pass, " of label propagation begins at a cut of ", say.cut(),
                      ". In turn, each node joins the block to which it has the most edge weight, of those with room "
                      "for it. No move may raise the cut.");
    }
    if (!say.event().is<SearchEnd>()) return std::nullopt;
    const SearchRecord& record = round->record;
    return concat(
        "Round ", round->pass, " is over after ", words::count(record.moves, "move"), ". ",
        record.gain == 0 ? "The cut stays " : concat("It took the cut from ", say.edgeWeight(record.startCut), " to "),
        say.cut(), '.');
}

CodeListing LabelPropagationExplainer::pseudocode(const Phrases& say) const {
    enum Line { kRefine, kVisit, kJoin, kRepeat };
    CodeListing code{{0, "refine by label propagation:"},
                     {1, "for each node, in turn:"},
                     {2, "join the closest block with room"},
                     {1, "repeat while nodes move, 10 times at most"}};
    const SearchWalk* round = say.moment.currentPass();
    if (round == nullptr) return code;
    if (say.event().is<SearchBegin>()) code[kVisit].values = concat("round ", round->pass, ", cut = ", say.cut());
    if (say.event().is<Move>()) code[kJoin].values = say.briefMove();
    if (say.event().is<SearchEnd>())
        code[kRepeat].values = concat(words::count(round->record.moves, "move"), ", cut = ", say.cut());
    return code;
}

std::optional<QueueListing> LabelPropagationExplainer::queues(const Moment& moment) const {
    return listTrueGains(moment, "Label propagation keeps no queue: the nodes take turns by their numbers.");
}

}  // namespace levelscope
