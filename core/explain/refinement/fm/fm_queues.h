#pragma once

#include "explain/queue_listing.h"
#include "explain/search_status.h"

namespace levelscope {

// What all kinds of FM have in common. There must be a partition.

/// The blocks' queues, with the next move and the reason why each other one is not taken.
QueueListing listFmQueues(const Moment& moment);

std::string meaningInFm(SearchStatus status);

}  // namespace levelscope
