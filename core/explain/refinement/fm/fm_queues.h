#pragma once

#include "explain/phrases.h"
#include "explain/queue_listing.h"
#include "explain/search_status.h"

namespace levelscope {

// What all kinds of FM have in common. There must be a partition.

/// The blocks' queues, with the next move and the reason why each other one is not taken.
QueueListing listFmQueues(const Moment& moment);

/// At the end of a search that has made no move. A queue offers only its first node, so that can happen although
/// another node would fit. It is empty where held nodes are the cause, which have a sentence of their own.
std::string whyNoMove(const Phrases& say, const SearchWalk& walk);

/// What the balance has against a node's move, as the end of a sentence on its gain: ", but the block would be …".
std::string tellHindrance(const Moment& moment, NodeId node, BlockId to);

std::string meaningInFm(SearchStatus status);

}  // namespace levelscope
