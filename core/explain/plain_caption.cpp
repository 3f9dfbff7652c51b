#include "explain/plain_caption.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/text.h"
#include "explain/arithmetic.h"
#include "explain/refinement/overload_phrases.h"
#include "explain/summaries.h"
#include "trace/query/cycle_records.h"
#include "trace/query/spans.h"

namespace levelscope {
namespace {

/// Has a sentence for each type of event.
class PlainNarrator : Phrases {
public:
    explicit PlainNarrator(const Phrases& say) : Phrases(say) {}

    /// After a move that is no improvement.
    std::string verdictOn(const WalkStep& step) const {
        const WalkStatistic& walk = step.statistic;
        const StoppingParameters& rule = trace().parameters().stopping;
        const char* verdict = step.stop == Reason::Rule      ? ", so stop."
                              : step.stop == Reason::MaxWalk ? ", but the search has reached the maximum walk, so stop."
                                                             : ", so go on.";
        if (rule.rule == StopRule::FruitlessMoves)
            return concat(" That is fruitless move ", words::whole(walk.p), " of ", words::whole(rule.fruitlessMoves),
                          verdict);
        if (std::isinf(rule.alpha)) return concat(" The stopping rule is off", verdict);
        if (step.stop == Reason::Unstated && walk.mean == 0) verdict = ", so go on: while μ is 0 the rule cannot fire.";
        if (walk.mean > 0) return concat(" The rule cannot fire below the best cut", verdict);
        return concat(" Rule: ", ruleArithmetic(walk, rule), verdict);
    }

    std::string start() const {
        const BlockLimits limits = moment.limits();
        const std::size_t weights = trace().graph().severalWeights().width();
        return concat("The task: split these ", nodes(), " and ", words::count(trace().graph().edgeCount(), "edge"),
                      " into ", words::count(trace().parameters().k(), "block"),
                      limits.limitsAnyBlock() ? " of weight " + limitsOf(limits) : "",
                      ", cutting as little edge weight as possible.",
                      weights > 0 ? concat(" Each node has ", weights, " weights, and all are to be balanced.") : "",
                      " Play or step to begin.");
    }

    std::string tell(const Contract& /*what*/) const {
        return contraction("their edge weighs " + edgeWeight(moment.arithmetic().between));
    }

    std::string tell(const Uncontract& what) const {
        const std::string text =
            concat("The edge between the nodes ", node(what.pair.u), " and ", node(what.pair.v), " is uncontracted");
        if (!moment.state().hasPartition()) return text + '.';
        return concat(text, "; both are in block ", block(moment.state().block(what.pair.u)), ", so the cut stays ",
                      cut(), '.');
    }

    std::string tell(const SearchBegin& begin) const {
        const std::span<const NodeId> start = begin.startNodes;
        // Another program may start from any nodes.
        const std::string kind = trace().header.knowsOptions ? "boundary node" : "node";
        std::string from = start.empty() ? "" : " from " + words::count(start.size(), kind);
        if (start.size() == 1) from = concat(" from the ", kind, ' ', node(start[0]));
        if (start.size() == 2) from = concat(" from the ", kind, "s ", node(start[0]), " and ", node(start[1]));
        const std::string limit =
            trace().parameters().mayOverload ? tellLeaveToOverload(*this)
            : begin.limit >= 0 ? concat(" No move may take a block over the weight ", nodeWeight(begin.limit), '.')
                               : "";
        return concat("A local search starts", from, ", at a cut of ", cut(), '.', limit);
    }

    std::string tell(const Move& /*what*/) const {
        const WalkStep& step = *moment.currentStep();
        if (step.statistic.p == 0)
            return concat(move(), ", the best of this search so far.", tellOverloadOfMove(*this));
        // An overload is enough to read about, unless the search stops with it.
        const bool tellsRule = trace().header.knowsRule && (!step.overloads || step.stop != Reason::Unstated);
        return concat(move(), '.', tellOverloadOfMove(*this), tellsRule ? verdictOn(step) : "");
    }

    std::string tell(const Rollback& rollback) const {
        std::string text = concat("Rollback: node ", node(rollback.node), " returns to block ", block(rollback.to),
                                  ", and ", cutChange(), '.');
        if (const SearchWalk* walk = moment.currentSearch(); walk != nullptr && trace().header.knowsRule)
            append(text, " The search undoes all moves after its best cut of ",
                   edgeWeight(walk->cutAfter(walk->bestPrefix(walk->steps.size()))),
                   walk->deepestOverload(walk->steps.size()) > 0 ? ". Lower cuts overloaded a block, and do not count."
                                                                 : ".");
        return text;
    }

    std::string tell(const SearchEnd& end) const {
        const SearchWalk* walk = moment.currentSearch();
        if (walk == nullptr) return "A search ends.";
        const SearchRecord& search = walk->record;
        std::string why = words::reason(end.reason);
        if (end.reason == Reason::Exhausted && !walk->knowsRule) why = "its program found no further move";
        if (!end.ownReason.empty()) why = concat("its reason is “", words::excerpt(end.ownReason, 80), "”");
        if (end.reason == Reason::Rule && walk->knowsRule && walk->rule.rule == StopRule::RandomWalk &&
            search.moves > 0)
            append(why, " (", ruleArithmetic(walk->steps.back().statistic, walk->rule), ')');
        std::string departure;
        if (end.reason == Reason::MaxWalk && search.moves > 0 && walk->steps.back().stop == Reason::MaxWalk) {
            append(why, " of ", words::count(walk->rule.maxWalk, "move"), " without an improvement");
            departure = " The rule alone would have let it wander on." + offSwitch("--max-walk inf", "this bound");
        }
        if (!walk->companions.empty()) {
            return concat("The search is over after ", words::count(search.moves, "step"), ": ", why,
                          ". It began at a cut of ", edgeWeight(search.startCut), " and ends at ", cut(), '.');
        }
        return concat("The search is over after ", words::count(search.moves, "move"), ": ", why, ". ",
                      outcome(search, "move"), tellUncountedCut(*this), departure);
    }

    std::string tell(const Reassign& what) const {
        return concat("Node ", node(what.node), " goes from block ", block(what.from), " to ", block(what.to), ' ',
                      words::reason(what.reason), ", outside any search. Its gain is ", gain(), ", so ", cutChange(),
                      '.');
    }

    std::string tell(const CoarseningEnd& end) const {
        std::string why = words::reason(end.reason);
        if (end.reason == Reason::NoEligibleEdge && trace().header.knowsWeightCap)
            why += trace().graph().severalWeights().empty()
                       ? " of " + words::real(trace().parameters().maxNodeWeight / moment.units().node.stepsPerUnit())
                       : " in one of its weights";
        const RunParameters& parameters = trace().parameters();
        const bool hasBarredEdges = moment.state().hasPartition() || !parameters.constraints().fixed.empty();
        if (end.reason == Reason::NoEligibleEdge && trace().header.knowsOptions && hasBarredEdges)
            append(why, moment.state().hasPartition() ? ", or is cut" : "",
                   parameters.constraints().fixed.empty() ? "" : ", or joins nodes that are not pinned alike");
        if (end.reason == Reason::SmallEnough && trace().header.knowsOptions) {
            const NodeId aside = componentsAsideAt(trace().index, moment.position());
            const std::uint64_t goal =
                std::max<std::uint64_t>(coarsestNodesAt(trace(), moment.position()), aside) - aside;
            append(why, ", with at most ",
                   goal % parameters.k() == 0 ? concat(words::whole(static_cast<std::int64_t>(goal / parameters.k())),
                                                       "·", words::whole(parameters.k()), " = ")
                                              : "",
                   words::count(goal, "node"), aside > 0 ? " besides the components that are set aside" : "");
        }
        return concat("Coarsening ends at ", nodes(), " and ", words::count(end.edgesLeft, "edge"), ": ", why, '.');
    }

    std::string tell(const Attempts& attempts) const {
        return concat("The coarsest graph is partitioned ", words::count(attempts.results.size(), "time"), ", with ",
                      cutRange(attempts), ". An attempt with the cut ",
                      edgeWeight(attempts.results[attempts.chosen].cut), " is taken.");
    }

    std::string tell(const Initial& initial) const {
        std::set<BlockId> used;
        for (const Assignment entry : initial.blocks) used.insert(entry.block);
        const BlockId k = trace().parameters().k();
        return concat("The initial partition puts the ", nodes(), " into ",
                      used.size() < k ? concat(used.size(), " of the ") : "", words::count(k, "block"),
                      ", with a cut of ", cut(), "; ", balance());
    }

    std::string tell(const TrialBegin& /*begin*/) const {
        const bool followsRival =
            moment.position() > 0 && EventReader(trace().events)[moment.position() - 1].is<TrialEnd>();
        return concat("Trial ", trial(), " starts from ", nodes(),
                      followsRival ? ": the same graph as its rival had." : ".");
    }

    std::string tell(const TrialEnd& /*end*/) const {
        return concat("Trial ", trial(), " is back at the ", nodes(), " that it started from, with a cut of ", cut(),
                      '.');
    }

    std::string tell(const TrialChoose& choice) const {
        std::string winner;
        std::string comparison = "the cut is " + cut();
        for (const TrialId id : moment.trial().children) {
            const TrialRecord& rival = trace().index.trials[id];
            if (rival.end == kNoEvent || rival.end > moment.position()) break;
            const std::string against = concat("its cut is ", cut(), " against ", edgeWeight(rival.cut));
            if (rival.outcome == TrialRecord::Outcome::Won) {
                winner = trialName(trace().index, id);
            } else {
                comparison = rival.cut < choice.cut && trace().header.knowsOptions
                                 ? "it has less overload, though " + against
                             : rival.cut == choice.cut ? "both have a cut of " + cut()
                                                       : against;
            }
        }
        if (moment.trial().children.size() == 1)
            return concat("Trial ", winner, " has no rival, so refinement goes on from its partition.");
        return concat("Trial ", winner, " wins: ", comparison, ". Refinement goes on from its partition.");
    }

    std::string tell(const End& /*end*/) const {
        return moment.state().hasPartition() ? concat("The result has a cut of ", cut(), "; ", balance())
                                             : "The run is over.";
    }

    std::string tell(const Coarsen& level) const {
        const ClusterCounts counts = countClusters(level.merges);
        const std::string name = "Level " + words::whole(moment.level());
        if (counts.clusters == 0) return name + " has no clusters, so the graph stays as it is.";
        const std::string clusters = counts.largest == 2 ? words::count(counts.clusters, "pair") + " of nodes"
                                                         : concat(words::count(counts.clusters, "cluster"),
                                                                  " of up to ", words::count(counts.largest, "node"));
        return concat(
            name, ": ", clusters, counts.clusters == 1 ? " merges" : " merge at once", ", which takes the graph from ",
            words::whole(event().nodeCount + std::ssize(level.merges)), " to ", nodes(), '.',
            moment.state().hasPartition() ? concat(" Each cluster lies within one block, so the cut stays ", cut(), '.')
                                          : "");
    }

    std::string tell(const Project& projection) const {
        const std::string growth = concat("level ", words::whole(moment.level()), ", from ",
                                          words::whole(event().nodeCount - projection.mergeCount), " to ", nodes());
        if (!moment.state().hasPartition()) return concat("The graph returns to ", growth, '.');
        std::string text = concat("The partition is projected to ", growth,
                                  ". Each member gets its cluster's block, so the cut stays ", cut(), '.');
        const auto isWrong = [&](Assignment claim) { return claim.block != moment.state().block(claim.node); };
        if (const auto wrong = std::count_if(projection.claimedBlocks.begin(), projection.claimedBlocks.end(), isWrong);
            wrong > 0)
            append(text, " The trace wrongly puts ", words::count(wrong, "node"), " into another block.");
        return text;
    }

    std::string tell(const Moves& moves) const {
        const std::uint32_t count = moves.changeCount();
        if (count == 0) return "None of the nodes that are listed changes its block.";
        std::string who;
        for (const auto [id, from, to] : moves.transfers) {
            if (from != to && count <= 2)
                append(who, who.empty() ? "Node " : " while node ", node(id), " moves from block ", block(from), " to ",
                       block(to));
        }
        if (count > 2) who = words::count(count, "node") + " change their blocks at once";
        return concat(who, ", with gain ", words::gain(moves.gain, moment.units().edge), count > 1 ? " in all" : "",
                      ", so ", cutChange(), "; ", balance());
    }

    std::string tell(const SpanBegin& begin) const {
        return concat(
            "The span “", words::excerpt(begin.name, 80), "” begins",
            moment.state().hasPartition() ? ", at a cut of " + cut() : "", '.',
            begin.limits.empty() ? "" : concat(" Within it, the blocks may weigh ", limitsOf(moment.limits()), '.'));
    }

    std::string tell(const SpanEnd& /*end*/) const {
        const SpanRecord& span = trace().index.spans[trace().index.spanAt(moment.position())];
        const std::string outcome =
            span.cutAfter == kNoCut    ? ""
            : span.cutBefore == kNoCut ? " The cut is now " + cut() + '.'
            : span.cutBefore == span.cutAfter
                ? " The cut is " + cut() + ", as it was at its beginning."
                : concat(" It took the cut from ", edgeWeight(span.cutBefore), " to ", cut(), '.');
        return concat("The span “", words::excerpt(span.name, 80), "” ends after ",
                      words::count(span.end - span.begin - 1, "event"), '.', outcome);
    }

    static std::string tell(const Other& /*other*/) {
        return "The trace has an event here of a type that Levelscope does not know. It changes nothing.";
    }
};

}  // namespace

std::string plainCaption(const Phrases& say) {
    const PlainNarrator narrator(say);
    if (say.moment.position() < 0) return narrator.start();
    return say.event().visit<std::string>([&](const auto& what) { return narrator.tell(what); });
}

}  // namespace levelscope
