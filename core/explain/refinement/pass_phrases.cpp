#include "explain/refinement/pass_phrases.h"

#include "base/text.h"

namespace levelscope {

std::string tellProgress(const Phrases& say, const SearchWalk& pass, std::string_view noun) {
    const std::size_t made = pass.movesUpTo(say.moment.position());
    const std::size_t best = pass.bestPrefix(made);
    if (best == made) return "That is the best cut of this pass so far.";
    return concat("The best cut of this pass is still ", say.edgeWeight(pass.cutAfter(best)), ", from ",
                  words::count(made - best, noun), " ago.");
}

std::string tellRollback(const Phrases& say, const SearchWalk& pass, std::string_view noun) {
    const BlockChange& change = *say.event().blockChange();
    const std::uint32_t kept = pass.record.kept;
    return concat("Rollback: node ", say.node(change.node), " returns to block ", say.block(change.to), ". ",
                  kept == 0 ? concat(pass.record.bestMove == kNoEvent ? "There was no improvement, so all " : "All ",
                                     noun, "s are undone.")
                            : concat("The pass goes back to its best prefix: ", words::count(kept, noun),
                                     ", with a cut of ", say.edgeWeight(pass.cutAfter(kept)), '.'));
}

std::string tellPassEnd(const Phrases& say, const SearchWalk& pass, std::string_view noun,
                        const std::string& whyExhausted) {
    const std::string why = pass.record.reason == Reason::Rule
                                ? concat("the last ", words::whole(pass.patience), " brought no improvement")
                                : whyExhausted;
    return concat("Pass ", pass.pass, " is over after ", words::count(pass.record.moves, noun), ": ", why, ". ",
                  say.outcome(pass.record, noun));
}

}  // namespace levelscope
