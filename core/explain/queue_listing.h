#pragma once

#include <string>
#include <vector>

#include "explain/queues.h"

namespace levelscope {

/// The candidates for the next step, as a table under a sentence.
struct QueueListing {
    struct Cell {
        std::string text;
        /// What it sorts and exports by, if it is a number.
        std::optional<double> number;
    };
    struct Row {
        std::vector<Cell> cells;
        /// What it is about: a node, or the edge between two.
        NodeId node = kNoNode;
        NodeId other = kNoNode;
        enum class Standing { Waiting, Next, Blocked } standing = Standing::Waiting;
    };

    static constexpr std::size_t kMostRows = 200;

    std::string verdict;
    std::vector<std::string> columns;
    std::vector<Row> rows;

    void addRow(std::vector<Cell> cells, NodeId node, bool isNext) {
        rows.push_back({std::move(cells), node, kNoNode, isNext ? Row::Standing::Next : Row::Standing::Waiting});
    }
};

QueueListing::Cell nodeCell(const Moment& moment, NodeId node);
QueueListing::Cell gainCell(const Moment& moment, Gain gain);

/// "node 17 to block 2 with gain +3"
std::string describeMove(const Moment& moment, const QueuedMove& move);

/// "it is pinned to block 2"
std::string whyBarred(const BarredMove& barred);

/// "no room: 3 over", with the weight where there are several.
std::string tellNoRoom(const Moment& moment, const Shortage& shortage);

/// The nodes of a `moves` event that comes next or has just happened, with their blocks. Nothing where there is none.
std::optional<QueueListing> listTransfers(const Moment& moment, const std::string& preface);

/// For a method whose queues are not known: the moves that there are, by their true gains. `preface` says so.
QueueListing listTrueGains(const Moment& moment, const std::string& preface);

}  // namespace levelscope
