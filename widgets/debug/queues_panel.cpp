#include "widgets/debug/queues_panel.h"

#include <QBoxLayout>

#include "trace/queries/queues.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/model/narration.h"

namespace levelscope {
namespace {

struct QueueListing {
    QString verdict;
    QStringList columns;
    std::vector<std::vector<Cell>> rows;
    std::vector<Table::Emphasis> emphases;
    std::vector<Pick> picks;
};

QueueListing listEdges(const Moment& moment) {
    const Trace& trace = moment.trace();
    const EdgeRanking ranking = rankEdges(moment.replay(), buildLevelGraph(moment.state()), 100);
    const bool contracts = moment.position() < trace.lastEvent() &&
                           EventReader(trace.events)[moment.position() + 1].type == EventType::Contract;
    const bool foretells = contracts && trace.header.isOwnEngine;
    QueueListing listing{trace.header.knowsWeightCap
                             ? countText(ranking.eligible, "edge") + " eligible, " +
                                   wholeText(static_cast<std::int64_t>(ranking.barred)) + " barred by the weight cap."
                             : "That program's queue is not in its trace. This is the order by the paper's rating.",
                         {"edge", "rating"}};
    if (foretells)
        listing.verdict += ranking.tied > 1
                               ? " The first is next: it wins the tie-break among " +
                                     wholeText(static_cast<std::int64_t>(ranking.tied)) + " with the best rating."
                               : " The first is next.";
    for (const QueuedEdge& queued : ranking.best) {
        listing.rows.push_back(
            {nodeText(*trace.input, queued.edge.u) + " – " + nodeText(*trace.input, queued.edge.v),
             Cell::of(queued.rating, ratingArithmetic(trace, queued.edge.weight, queued.weightOfU, queued.weightOfV))});
        listing.picks.push_back({queued.edge.u, queued.edge.v});
    }
    if (foretells) listing.emphases.push_back(Table::Emphasis::Strong);
    return listing;
}

QString foretell(const Moment& moment, const SearchWalk& walk, const SearchQueues& queues) {
    if (!queues.best) return "No queue is eligible, so the search ends.";
    const QString move = QString("node %1 to block %2 with gain %3")
                             .arg(nodeText(*moment.trace().input, queues.best->node), QString::number(queues.best->to),
                                  gainText(queues.best->gain(), moment.units().edge));
    if (!moment.trace().header.isOwnEngine)
        return "That program's queues are not in its trace. By true gains, the best move is " + move + '.';
    const bool stops = walk.movesUpTo(moment.position()) == walk.steps.size() && walk.record.reason == Reason::Rule;
    return stops ? "The stopping rule has fired. Otherwise the next move would be " + move + '.'
                 : "Next: " + move + '.';
}

/// In one sentence however many they are, since the table gives the reason for each.
QString nameSkippedQueues(const SearchQueues& queues, WeightUnit unit) {
    std::vector<const BlockQueue*> skipped;
    for (const BlockQueue& queue : queues.queues) {
        if (!queue.eligible) skipped.push_back(&queue);
    }
    if (skipped.empty()) return {};
    if (skipped.size() > 1)
        return " The queues of " + countText(skipped.size(), "block") + " are skipped: their first nodes do not fit.";
    return QString(" Block %1 is skipped: its first node does not fit (%2).")
        .arg(QString::number(skipped.front()->block), excessArithmetic(*skipped.front(), queues.limit, unit));
}

QueueListing listMoves(const Moment& moment, const SearchWalk& walk) {
    constexpr std::size_t kMostOfOneQueue = 50;
    SearchQueues queues = rebuildQueues(moment.replay(), buildLevelGraph(moment.state()), walk);
    std::sort(queues.queues.begin(), queues.queues.end(),
              [](const BlockQueue& a, const BlockQueue& b) { return a.moves.front().beats(b.moves.front()); });
    const WeightUnits& units = moment.units();
    QueueListing listing{foretell(moment, walk, queues) + nameSkippedQueues(queues, units.node),
                         {"to block", "node", "gain", "why not"}};
    for (const BlockQueue& queue : queues.queues) {
        const QueuedMove& top = queue.moves.front();
        const QString excess = weightText(queue.blockWeight + top.weight - queues.limit, units.node);
        for (std::size_t i = 0; i < std::min(queue.moves.size(), kMostOfOneQueue); ++i) {
            const QueuedMove& move = queue.moves[i];
            const bool isBest = queues.best && queues.best->node == move.node && queues.best->to == move.to;
            const QString whyNot = isBest ? ""
                                   : !queue.eligible
                                       ? (i == 0 ? "no room: " + excess + " over" : "its queue is blocked")
                                   : move.gain() < queues.best->gain() ? "lower gain"
                                   : moment.trace().header.isOwnEngine ? "lost the tie-break"
                                                                       : "a tie";
            listing.rows.push_back({Cell::of(queue.block), nodeText(*moment.trace().input, move.node),
                                    Cell::of(units.edge.toReal(move.gain()), gainText(move.gain(), units.edge)),
                                    whyNot});
            listing.emphases.push_back(isBest           ? Table::Emphasis::Strong
                                       : queue.eligible ? Table::Emphasis::None
                                                        : Table::Emphasis::Faint);
            listing.picks.push_back({move.node});
        }
    }
    return listing;
}

QueueListing listQueues(const Moment& moment) {
    if (!moment.state().hasPartition()) return listEdges(moment);
    const EventType type = moment.event().type;
    if (type == EventType::SearchBegin || type == EventType::Move) return listMoves(moment, *moment.currentSearch());
    return {"The queues are empty between searches and during a rollback. “Next search” (N) goes to where they fill."};
}

}  // namespace

QueuesPanel::QueuesPanel(const Playback& playback, Selection& selection, QWidget* parent)
    : Panel("Queues", parent),
      playback_(playback),
      verdict_(named(makeNote(), "What comes next", {})),
      table_(new TableView("Queue entries", "A click shows the node or the edge")) {
    QVBoxLayout* column = makeColumn(this);
    verdict_->setMinimumWidth(100);
    column->addWidget(verdict_);
    column->addWidget(table_, 1);
    connect(&playback, &Playback::positionSettled, this, &QueuesPanel::markStale);
    connect(&playback, &Playback::transportChanged, this, &QueuesPanel::markStale);
    connect(table_, &TableView::rowChosen, this,
            [this, &selection](std::size_t row) { selection.reveal(picks_[row]); });
}

void QueuesPanel::refresh() {
    const auto show = [this](QueueListing listing) {
        verdict_->setText(listing.verdict);
        picks_ = std::move(listing.picks);
        table_->setTable(Table::of(listing.columns, std::move(listing.rows), std::move(listing.emphases)));
    };
    job_.cancel();
    if (playback_.trace() == nullptr) return show({});
    if (playback_.isRushing()) return show({"Pause to see the queues."});
    if (playback_.concealsFuture()) return show({"The queues would give the answer away."});
    job_.start([trace = playback_.snapshot(),
                position = playback_.position()](const TaskControl&) { return listQueues(Moment(trace, position)); },
               show);
}

}  // namespace levelscope
