#include "explain/refinement/kernighan_lin/kernighan_lin_explainer.h"

#include "base/text.h"
#include "explain/gain_buckets.h"
#include "explain/refinement/fm/fm_queues.h"
#include "explain/refinement/kernighan_lin/swap_arithmetic.h"
#include "explain/refinement/pass_phrases.h"

namespace levelscope {
namespace {

/// "4 + (−1) − 2·1 = +1"
std::string writeOut(const Phrases& say, const SwapArithmetic& swap) {
    const std::string second = say.edgeWeight(swap.dValues[1]);
    return concat(say.edgeWeight(swap.dValues[0]), " + ", swap.dValues[1] < 0 ? '(' + second + ')' : second, " − 2·",
                  say.edgeWeight(swap.between), " = ", words::gain(say.event().gain(), say.moment.units().edge));
}

}  // namespace

std::optional<std::string> KernighanLinExplainer::caption(const Phrases& say) const {
    const SearchWalk* pass = say.moment.currentPass();
    if (pass == nullptr) return std::nullopt;
    if (say.event().is<Rollback>()) return tellRollback(say, *pass, "swap");
    if (say.event().is<SearchEnd>()) return tellPassEnd(say, *pass, "swap", "no swap of two unmarked nodes fits");
    if (say.event().is<SearchBegin>()) {
        return concat(
            "Pass ", pass->pass, " of Kernighan–Lin begins at a cut of ", say.cut(),
            ". Each node gets its D value, the external minus the internal edge weight, and may be swapped once.");
    }
    const std::optional<SwapArithmetic> swap = swapArithmeticAt(say.moment);
    if (!swap) return std::nullopt;
    return concat("The nodes ", say.node(swap->nodes[0]), " and ", say.node(swap->nodes[1]),
                  " are swapped. The gain is their D values minus twice their edge: ", writeOut(say, *swap), ", so ",
                  say.cutChange(), ". ", tellProgress(say, *pass, "swap"));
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
    if (const std::optional<SwapArithmetic> swap = swapArithmeticAt(say.moment)) {
        code[kSwap].values =
            concat(say.node(swap->nodes[0]), " ↔ ", say.node(swap->nodes[1]), ", gain ", writeOut(say, *swap));
    }
    if (const auto* rollback = event.as<Rollback>())
        code[kRollback].values = concat(say.node(rollback->node), " → block ", rollback->to, cut);
    if (event.is<SearchEnd>()) code[kRepeat].values = concat(words::count(pass->record.kept, "swap"), " kept", cut);
    return code;
}

std::optional<QueueListing> KernighanLinExplainer::queues(const Moment& moment) const {
    if (!moment.state().hasPartition()) return std::nullopt;
    const GainBuckets buckets = gainBucketsAt(moment);
    QueueListing listing{!buckets.isInPass ? "These are the D values with which a new pass would begin."
                         : buckets.next.size() < 2
                             ? "No further swap is possible, so the pass ends."
                             : concat("Next: the swap of the nodes ", nodeCell(moment, buckets.next[0].node).text,
                                      " and ", nodeCell(moment, buckets.next[1].node).text,
                                      ". No pair of unmarked nodes that fits has a higher gain."),
                         {"block", "node", "D"}};
    for (const GainBuckets::Column& column : buckets.columns) {
        const std::size_t most = listing.rows.size() + QueueListing::kMostRows / 2;
        for (const auto& [gain, nodes] : column.buckets) {
            for (const auto [node, block] : nodes) {
                const bool isNext = buckets.isNext(node, block);
                if (isNext || listing.rows.size() < most)
                    listing.addRow({{"", block}, nodeCell(moment, node), gainCell(moment, gain)}, node, isNext);
            }
        }
    }
    return listing;
}

std::optional<std::string> KernighanLinExplainer::meaningOf(SearchStatus status) const {
    return status == SearchStatus::Marked ? std::optional(meaningInFm(status)) : std::nullopt;
}

}  // namespace levelscope
