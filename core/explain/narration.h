#pragma once

#include "explain/explainer.h"

// A moment, explained by the method that the trace's header names.

namespace levelscope {

/// What happened and why, with the arithmetic. With `concealFuture` it does not say what follows from it.
std::string narrate(const Moment& moment, bool concealFuture = false);

/// For a method that is not known, the spans around the event, or nothing.
CodeListing pseudocodeAt(const Moment& moment, bool concealFuture = false);

/// Takes time linear in the graph.
QueueListing queuesAt(const Moment& moment);

/// A sentence on an existing node's part in the current search, or nothing.
std::string describeSearchStatus(const Moment& moment, NodeId node);

}  // namespace levelscope
