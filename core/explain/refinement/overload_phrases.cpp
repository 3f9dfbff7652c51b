#include "explain/refinement/overload_phrases.h"

#include "base/text.h"
#include "explain/search_overload.h"

namespace levelscope {
namespace {

/// At a move after which a block is overloaded: "block 2 is overloaded by 1".
std::optional<std::string> briefOverload(const Phrases& say) {
    const WalkStep* step = say.moment.currentStep();
    if (step == nullptr || !step->overloads) return std::nullopt;
    const SearchOverload overload(say.moment.state(), *say.moment.currentSearch(), say.moment.position());
    const BlockId block =
        overload.blocks().empty() || overload.shortageOf(step->to) ? step->to : overload.blocks().front();
    const std::optional<Shortage> shortage = overload.shortageOf(block);
    if (!shortage) return std::nullopt;
    return concat("block ", say.block(block), " is overloaded by ", shortage->describeExcess(say.moment.units().node));
}

}  // namespace

std::string tellLeaveToOverload(const Phrases& say) {
    if (!say.trace().parameters().mayOverload) return {};
    return " The task leaves the blocks hardly any room, so search overload lets a move overfill one for a while." +
           say.offSwitch("--search-overload off");
}

std::string tellOverloadOfMove(const Phrases& say) {
    const SearchWalk& walk = *say.moment.currentSearch();
    const std::size_t made = walk.movesUpTo(say.moment.position());
    const bool wasForced = made > 1 && walk.steps[made - 2].overloads;
    const std::string forced = wasForced ? " It was the best way out of an overloaded block" : "";
    if (!walk.steps[made - 1].overloads) return wasForced ? forced + ", and it ends the overload." : "";
    const std::string overload = briefOverload(say).value_or("a block is overloaded");
    if (wasForced) return concat(forced, ", but ", overload, " now, so this cut does not count.");
    return concat(" Now ", overload, ", so this cut does not count, and a node must leave that block.",
                  " Search overload allows this, since the blocks have hardly any room.",
                  say.offSwitch("--search-overload off"));
}

std::string tellUncountedCut(const Phrases& say) {
    const SearchWalk* walk = say.moment.currentSearch();
    const std::size_t deepest = walk != nullptr ? walk->deepestOverload(walk->steps.size()) : 0;
    if (deepest == 0 || walk->cutAfter(deepest) >= say.event().cut) return {};
    return concat(" The lower cut of ", say.edgeWeight(walk->cutAfter(deepest)),
                  " did not count, since a block was overloaded.");
}

void addOverloadLine(const Phrases& say, CodeListing& code, std::ptrdiff_t moveLine) {
    if (say.trace().parameters().mayOverload)
        code.insert(code.begin() + moveLine + 1,
                    {2, "if it overloads a block, move out of that next", briefOverload(say)});
}

}  // namespace levelscope
