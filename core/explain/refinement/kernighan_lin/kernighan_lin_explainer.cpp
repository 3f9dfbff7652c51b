#include "explain/refinement/kernighan_lin/kernighan_lin_explainer.h"

#include "base/text.h"
#include "explain/gain_buckets.h"
#include "explain/gains.h"
#include "explain/refinement/fm/fm_queues.h"
#include "explain/refinement/pass_phrases.h"
#include "trace/replay/level_graph.h"

namespace levelscope {
namespace {

/// The event, if it is a swap of two nodes.
const Moves* swapAt(const Moment& moment) {
    const auto* moves = moment.event().as<Moves>();
    const bool isSwap = moves != nullptr && moves->transfers.size() == 2 && moves->changeCount() == 2;
    return isSwap && moment.currentPass() != nullptr ? moves : nullptr;
}

/// "4 + (−1) − 2·1 = +1": the two D values before the swap, less twice the edge between the nodes.
std::string swapArithmetic(const Phrases& say, const Moves& swap) {
    const RunState& state = say.moment.state();
    EdgeWeight between = 0;
    for (const Edge& edge : coarseEdges(state, swap.transfers[0].node))
        between += edge.v == swap.transfers[1].node ? edge.weight : 0;
    // Both have moved by now. Their edge is external as it was, and all others have changed their kind.
    const auto dBefore = [&](const Moves::Transfer& transfer) {
        return 2 * between - connectivityOf(state, transfer.node).gainTo(transfer.from);
    };
    const Gain second = dBefore(swap.transfers[1]);
    return concat(say.edgeWeight(dBefore(swap.transfers[0])), " + ",
                  second < 0 ? '(' + say.edgeWeight(second) + ')' : say.edgeWeight(second), " − 2·",
                  say.edgeWeight(between), " = ", words::gain(swap.gain, say.moment.units().edge));
}

}  // namespace

std::optional<std::string> KernighanLinExplainer::caption(const Phrases& say) const {
    const SearchWalk* pass = say.moment.currentPass();
    if (pass == nullptr) return std::nullopt;
    if (say.event().is<Rollback>()) return tellRollback(say, *pass, "swap");
    if (say.event().is<SearchEnd>()) return tellPassEnd(say, *pass, "swap");
    if (say.event().is<SearchBegin>()) {
        return concat("Pass ", pass->pass, " of Kernighan–Lin begins at a cut of ", say.cut(),
                      ". Each node gets its D value, the external minus the internal edge weight, and may be swapped once.");
    }
    const Moves* swap = swapAt(say.moment);
    if (swap == nullptr) return std::nullopt;
    return concat("The nodes ", say.node(swap->transfers[0].node), " and ", say.node(swap->transfers[1].node),
                  " are swapped. The gain is their D values minus twice their edge: ", swapArithmetic(say, *swap),
                  ", so ", say.cutChange(), ". ", tellProgress(say, *pass, "swap"));
}

CodeListing KernighanLinExplainer::pseudocode(const Phrases& say) const {
    enum Line { kRefine, kCompute, kSwap, kMark, kRollback, kRepeat };
    CodeListing code{{0, "refine by Kernighan–Lin:"},
                     {1, "compute D = external − internal"},
                     {1, "repeat: make the best swap that fits,"},
                     {2, "mark both nodes; until none is left"},
                     {1, "roll back to the best prefix"},
                     {1, "if that kept a swap, pass again"}};
    const SearchWalk* pass = say.moment.currentPass();
    if (pass == nullptr) return code;
    const Event& event = say.event();
    const std::string cut = ", cut = " + say.cut();
    if (event.is<SearchBegin>()) code[kCompute].values = concat("pass ", pass->pass, cut);
    if (const Moves* swap = swapAt(say.moment)) {
        code[kSwap].values = concat(say.node(swap->transfers[0].node), " ↔ ", say.node(swap->transfers[1].node), ", gain ",
                                    swapArithmetic(say, *swap));
    }
    if (const auto* rollback = event.as<Rollback>())
        code[kRollback].values = concat(say.node(rollback->node), " → block ", rollback->to, cut);
    if (event.is<SearchEnd>()) code[kRepeat].values = concat(words::count(pass->record.kept, "swap"), " kept", cut);
    return code;
}

std::optional<QueueListing> KernighanLinExplainer::queues(const Moment& moment) const {
    if (!moment.state().hasPartition()) return std::nullopt;
    const GainBuckets buckets = gainBucketsAt(moment);
    QueueListing listing{!buckets.isInPass      ? "These are the D values with which a new pass would begin."
                         : buckets.next.size() < 2 ? "No further swap is possible, so the pass ends."
                                                : concat("Next: the swap of the nodes ", nodeCell(moment, buckets.next[0].node).text,
                                                         " and ", nodeCell(moment, buckets.next[1].node).text,
                                                         ". No pair of unmarked nodes that fits has a higher gain."),
                         {"block", "node", "D"}};
    for (const GainBuckets::Column& column : buckets.columns) {
        const std::size_t most = listing.rows.size() + QueueListing::kMostRows / 2;
        for (const auto& [gain, nodes] : column.buckets) {
            for (const NodeId node : nodes) {
                const bool isNext = buckets.isNext(node, column.block);
                if (isNext || listing.rows.size() < most)
                    listing.addRow({{"", column.block}, nodeCell(moment, node), gainCell(moment, gain)}, node, isNext);
            }
        }
    }
    return listing;
}

std::optional<std::string> KernighanLinExplainer::meaningOf(SearchStatus status) const {
    return status == SearchStatus::Marked ? std::optional(meaningInFm(status)) : std::nullopt;
}

}  // namespace levelscope
