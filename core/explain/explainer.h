#pragma once

#include <optional>

#include "explain/phrases.h"
#include "explain/queue_listing.h"
#include "explain/search_status.h"

namespace levelscope {

struct CodeLine {
    int indent = 0;
    std::string text;
    /// The values that are shown with it while it is being carried out.
    std::optional<std::string> values;
};

using CodeListing = std::vector<CodeLine>;

/// What one part of a method, its scheme or a phase, can tell beyond what the trace shows. Where it gives nothing,
/// the next part is asked, and in the end the plain words are used. It keeps no state, and works on any thread.
class Explainer {
public:
    virtual ~Explainer() = default;

    /// Why the event happened. It may build on plainCaption().
    virtual std::optional<std::string> caption(const Phrases& say) const = 0;
    /// Its own lines, with values on those that the event belongs to.
    virtual CodeListing pseudocode(const Phrases& /*say*/) const { return {}; }
    /// What it chooses its next step from.
    virtual std::optional<QueueListing> queues(const Moment& /*moment*/) const { return std::nullopt; }
    /// What it means for a node to have this status in a search.
    virtual std::optional<std::string> meaningOf(SearchStatus /*status*/) const { return std::nullopt; }
};

}  // namespace levelscope
