#include "explain/refinement/pass_fm/pass_fm_explainer.h"

#include "base/text.h"
#include "explain/refinement/fm/fm_queues.h"
#include "explain/refinement/overload_phrases.h"
#include "explain/refinement/pass_phrases.h"
#include "trace/query/flow_step.h"

namespace levelscope {

std::optional<std::string> PassFmExplainer::caption(const Phrases& say) const {
    const SearchWalk* pass = say.moment.currentPass();
    if (pass == nullptr) return std::nullopt;
    if (say.event().is<Move>())
        return concat(say.move(), '.', tellOverloadOfMove(say),
                      say.moment.currentStep()->overloads ? "" : ' ' + tellProgress(say, *pass, "move"));
    if (say.event().is<Rollback>()) return tellRollback(say, *pass, "move");
    if (say.event().is<SearchEnd>() && pass->record.moves == 0 && !pass->startNodes.empty()) {
        const std::string why = whyNoMove(say, *pass);
        return concat("Pass ", pass->pass, " ends without a move.", why.empty() ? "" : " ", why);
    }
    if (say.event().is<SearchEnd>())
        return tellPassEnd(say, *pass, "move",
                           pass->mayOverload ? words::reason(Reason::Exhausted)
                                             : "each block has no candidate left, or no room for its best one") +
               tellUncountedCut(say);
    return concat(
        "Pass ", pass->pass, " of FM begins at a cut of ", say.cut(), ". ",
        pass->startNodes.empty() ? "All " + say.nodes()
                                 : "The " + words::count(pass->startNodes.size(), "boundary node"),
        say.trace().parameters().constraints().fixed.empty() ? "" : ", unless pinned,",
        " go into buckets by their gains. Each node may move once, the highest gain first, even if that is a loss.",
        pass->mayOverload ? tellLeaveToOverload(say) : " A block is skipped while its best candidate does not fit.");
}

CodeListing PassFmExplainer::pseudocode(const Phrases& say) const {
    enum Line { kRefine, kFill, kMove, kStop, kRollback, kRepeat };
    const bool isFull = uses(say.trace().header, RefinerKind::FullFm);
    const bool mayOverload = say.trace().parameters().mayOverload;
    CodeListing code{{0, isFull ? "refine by FM:" : "refine by boundary FM:"},
                     {1, isFull ? "put all nodes into gain buckets" : "put the boundary nodes into buckets"},
                     {1, mayOverload ? "repeat: move and mark the best candidate"
                                     : "repeat: of the blocks' best candidates, move and mark the best that fits"},
                     {1, concat(mayOverload ? "until none may move" : "until none of them fits",
                                isFull ? "" : ", or many moves in a row bring no improvement")},
                     {1, "roll back to the best prefix"},
                     {1, isFull ? "if that kept a move, pass again" : "if the cut fell enough, pass again"}};
    const SearchWalk* pass = say.moment.currentPass();
    const Event& event = say.event();
    const std::string cut = ", cut = " + say.cut();
    if (pass != nullptr) {
        if (event.is<SearchBegin>()) code[kFill].values = concat("pass ", pass->pass, cut);
        if (event.is<Move>()) code[kMove].values = say.briefMove();
        if (const auto* rollback = event.as<Rollback>())
            code[kRollback].values = concat(say.node(rollback->node), " → block ", rollback->to, cut);
        if (event.is<SearchEnd>()) code[kRepeat].values = concat(words::count(pass->record.kept, "move"), " kept", cut);
    }
    addOverloadLine(say, code, kMove);
    return code;
}

std::optional<QueueListing> PassFmExplainer::queues(const Moment& moment) const {
    if (!moment.state().hasPartition() || flowStepAt(moment.trace(), moment.position())) return std::nullopt;
    return listFmQueues(moment);
}

std::optional<std::string> PassFmExplainer::meaningOf(SearchStatus status) const {
    // A pass over all nodes names no start nodes, so that its nodes count as idle although they are queued.
    return status == SearchStatus::Idle ? std::nullopt : std::optional(meaningInFm(status));
}

}  // namespace levelscope
