#pragma once

#include "explain/explainer.h"

// A moment, explained by the method that the trace's header names and by the spans that it contains.

namespace levelscope {

/// What happened and why, with the arithmetic.
std::string narrate(const Moment& moment);

/// For a method that is not known, the spans around the event, or nothing.
CodeListing pseudocodeAt(const Moment& moment);

/// Takes time linear in the graph.
QueueListing queuesAt(const Moment& moment);

/// A sentence on an existing node's part in the current search, or nothing.
std::string describeSearchStatus(const Moment& moment, NodeId node);

}  // namespace levelscope
