#pragma once

#include <QString>

#include "explain/moment.h"
#include "trace/query/node_history.h"
#include "widgets/model/selection.h"

namespace levelscope {

// What the inspector says, as HTML.

/// Weight, block, gains, neighbours and members of a node, or the like for an edge.
QString inspect(const Moment& moment, const Pick& pick);

/// "Why here?": a line for each cause, with a link to its event.
QString describeHistory(const Trace& trace, NodeId node, const NodeHistory& history);

/// A node by its number or label, or an edge as "3-7". Empty if there is none such.
Pick findPick(const InputGraph& input, const QString& text);

}  // namespace levelscope
