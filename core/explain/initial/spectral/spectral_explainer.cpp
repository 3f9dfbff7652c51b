#include "explain/initial/spectral/spectral_explainer.h"

#include <algorithm>

#include "base/text.h"
#include "graph/components.h"

namespace levelscope {
namespace {

const FiedlerVector* sweptVector(const Moment& moment) {
    return moment.isIn<FiedlerSpan>() ? moment.fiedlerVector() : nullptr;
}

/// Then the engine's L·x = λ·C·x is the Laplacian's own eigenproblem.
bool hasUnitWeights(const Phrases& say, const FiedlerVector& fiedler) {
    return std::all_of(fiedler.sorted.begin(), fiedler.sorted.end(), [&](FiedlerVector::Entry entry) {
        return say.moment.units().node.toReal(say.moment.state().weight(entry.node)) == 1;
    });
}

/// The engine records 0 for an eigenvalue that is too small for it. Until it converges, its value is too high.
std::string eigenvalueOf(const FiedlerVector& fiedler) {
    if (fiedler.eigenvalue == 0) return "λ₂ ≈ 0";
    return (fiedler.hasConverged ? "λ₂ = " : "λ₂ ≤ ") + words::real(fiedler.eigenvalue);
}

std::string tellVector(const Phrases& say, const FiedlerVector& fiedler) {
    // The engine contracts only edges, so every level has the components of the input.
    if (const NodeId components = findComponents(say.trace().graph()).count; components > 1)
        return concat("The graph has ", words::count(components, "component"),
                      ", so the second smallest eigenvalue of its Laplacian is 0. The Fiedler vector then tells only "
                      "the components apart.");
    if (!fiedler.hasConverged) {
        return concat("After ", words::count(fiedler.iterations, "iteration"),
                      " the Fiedler vector is not yet accurate, and is used as it is. It gives each node a value.");
    }
    return concat("The Fiedler vector gives each node a value, so that neighbours differ as little as possible. ",
                  hasUnitWeights(say, fiedler)
                      ? "It is the eigenvector for the second smallest eigenvalue of the Laplacian, "
                      : "It solves L·x = λ·C·x, where L is the Laplacian and C holds the node weights, for the second "
                        "smallest eigenvalue, ",
                  eigenvalueOf(fiedler), '.');
}

}  // namespace

std::optional<std::string> SpectralExplainer::caption(const Phrases& say) const {
    const Event& event = say.event();
    if (say.moment.isIn<InitialSpan>()) {
        if (event.is<SpanBegin>())
            return concat("Spectral bisection sorts these ", say.nodes(),
                          " by their values in the Fiedler vector, and splits them at a threshold.");
        if (event.is<Initial>())
            return concat("At first all nodes are in block ", say.block(0), ", so no edge is cut.");
        if (event.is<SpanEnd>()) return concat("The spectral bisection is complete, with a cut of ", say.cut(), '.');
    }
    const FiedlerVector* fiedler = sweptVector(say.moment);
    if (fiedler == nullptr) return std::nullopt;
    if (event.is<SpanBegin>()) return tellVector(say, *fiedler);
    const std::size_t swept = fiedler->sweptAt(say.moment.position());
    const std::string value = words::real(fiedler->sorted[swept - 1].value);
    if (event.is<SpanEnd>()) {
        return concat("The threshold stays at ", value, ", after ", words::count(swept, "node"),
                      ". Of all thresholds it has the least overload, and then the lowest cut: ", say.cut(), '.');
    }
    if (event.reason() != Reason::Growth || !event.is<Reassign>()) return std::nullopt;
    return concat("The threshold rises to ", value, ", the value of node ", say.node(event.node()),
                  ". That node joins block ", say.block(1), " with gain ", say.gain(), ", so ", say.cutChange(), '.');
}

CodeListing SpectralExplainer::pseudocode(const Phrases& say) const {
    enum Line { kBisect, kSolve, kSweep, kStop };
    CodeListing code{{0, "spectral bisection:"},
                     {1, "compute the Fiedler vector"},
                     {1, "by rising value: move a node to block 1"},
                     {1, "until the best balanced threshold"}};
    const Event& event = say.event();
    const FiedlerVector* fiedler = sweptVector(say.moment);
    if (event.is<SpanEnd>() && (fiedler != nullptr || say.moment.isIn<InitialSpan>())) {
        code[kStop].values = "cut = " + say.cut();
    } else if (say.moment.isIn<InitialSpan>()) {
        code[kBisect].values = say.nodes();
    } else if (fiedler != nullptr && event.is<SpanBegin>()) {
        code[kSolve].values = concat(eigenvalueOf(*fiedler), ", ", words::count(fiedler->iterations, "iteration"));
    } else if (fiedler != nullptr && event.is<Reassign>()) {
        code[kSweep].values = say.briefMove();
    }
    return code;
}

std::optional<QueueListing> SpectralExplainer::queues(const Moment& moment) const {
    const FiedlerVector* fiedler = sweptVector(moment);
    if (fiedler == nullptr) return std::nullopt;
    const std::size_t swept = fiedler->sweptAt(moment.position());
    const bool goesOn = swept < fiedler->threshold;
    QueueListing listing{
        concat("The nodes of block 0, by rising value. ", goesOn ? "The first is next." : "They stay there."),
        {"node", "value"}};
    for (std::size_t i = swept; i < std::min(fiedler->sorted.size(), swept + QueueListing::kMostRows); ++i) {
        const auto [node, value] = fiedler->sorted[i];
        listing.addRow({nodeCell(moment, node), {words::real(value, 4), value}}, node, goesOn && i == swept);
    }
    return listing;
}

}  // namespace levelscope
