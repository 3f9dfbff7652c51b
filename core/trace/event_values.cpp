#include "trace/event_values.h"

#include <algorithm>

#include "base/json.h"
#include "base/text.h"

namespace levelscope {

EventValues::EventValues(const TraceHeader& header, const Graph& graph, std::span<const FalseClaim> claims)
    : header_(header), graph_(graph), claims_(claims), rule_(header.parameters.stopping) {}

void EventValues::setClaims(std::span<const FalseClaim> claims) {
    const auto isPast = [&](const FalseClaim& claim) { return claim.event < index_; };
    claims_ = {std::partition_point(claims.begin(), claims.end(), isPast), claims.end()};
}

void EventValues::advanceTo(EventIndex index, const Event& event) {
    index_ = index;
    event_ = &event;
    while (!claims_.empty() && claims_.front().event < index) claims_ = claims_.subspan(1);
    if (event.is<SearchBegin>() || (event.is<Move>() && !inSearch_)) {
        rule_.reset();
        moves_ = 0;
        inSearch_ = true;
        isStated_ = event.is<SearchBegin>();
    }
    if (event.is<Move>() || (isStated_ && event.is<Moves>() && event.as<Moves>()->changeCount() > 0)) {
        if (rule_.improved()) aboveBest_ = highestAboveBest_ = 0;
        highestAboveBest_ = std::max(highestAboveBest_, aboveBest_ -= event.gain());
        rule_.update(event.gain(), event.is<Move>() && readOverloads(event.data));
        statistic_.reset();
        ++moves_;
    } else if (!event.is<SearchBegin, Rollback, Other>() && !(isStated_ && event.is<Moves, SpanBegin, SpanEnd>())) {
        inSearch_ = isStated_ = false;
        if (event.is<Contract, Coarsen>()) ++level_;
        if (event.is<Uncontract, Project>()) --level_;
    }
}

bool EventValues::knows(Key key) const {
    if (key == Key::Cut) return event_->cut != kNoCut;
    if (key == Key::Limit) return event_->as<SearchBegin>()->limit >= 0;
    if (key == Key::Reason) return !event_->reasonName().empty();
    if (key == Key::Seed) return header_.ties == TieRule::Hashed;
    return !isStatistic(key) || header_.knowsRule;
}

double EventValues::number(Key key) const {
    if (const std::optional<double> claimed = claim(key)) return *claimed;
    const Event& event = *event_;
    const WeightUnits& units = graph_.units();
    switch (key) {
        case Key::U:
        case Key::Node: return event.node() + 1;
        case Key::V: return event.pair()->v + 1;
        case Key::From: return event.blockChange()->from;
        case Key::To: return event.blockChange()->to;
        case Key::MoveGain: return units.edge.toReal(event.gain());
        case Key::Cut: return units.edge.toReal(event.cut);
        case Key::P: return statistic().p;
        case Key::Mean: return statistic().mean;
        case Key::Variance: return statistic().variance;
        case Key::Lhs: return statistic().lhs;
        case Key::Rhs: return statistic().rhs;
        case Key::Rating: return event.as<Contract>()->rating;
        case Key::Limit: return units.node.toReal(event.as<SearchBegin>()->limit);
        case Key::Reason: return static_cast<int>(event.reason());
        case Key::Kept: return event.as<SearchEnd>()->keptMoves;
        case Key::Trial: return event.is<TrialBegin>() ? event.as<TrialBegin>()->trial : event.as<TrialEnd>()->trial;
        case Key::Winner: return event.as<TrialChoose>()->winner;
        case Key::Seed: return event.as<TrialBegin>()->seed;
        case Key::Edges: return event.as<CoarseningEnd>()->edgesLeft;
        case Key::Chosen: return event.as<Attempts>()->chosen;
        case Key::Type: return static_cast<int>(event.type());
        case Key::Event: return static_cast<double>(index_);
        case Key::Level: return structure_ != nullptr ? structure_->levelAt(index_, event.nodeCount) : level_;
        case Key::NodeCount: return event.nodeCount;
        case Key::Moves: return moves_;
        case Key::Name: return 0;
        case Key::Climbed: break;
    }
    return units.edge.toReal(highestAboveBest_);
}

void EventValues::appendJson(std::string& text, Key key) const {
    const WeightUnits& units = graph_.units();
    if (const std::optional<double> claimed = claim(key)) {
        appendJsonNumber(text, *claimed);
    } else if (key == Key::MoveGain || key == Key::Cut) {
        text += units.edge.format(key == Key::Cut ? event_->cut : event_->gain());
    } else if (key == Key::Limit) {
        text += units.node.format(event_->as<SearchBegin>()->limit);
    } else if (key == Key::Reason) {
        text += formatJson(event_->reasonName());
    } else if (key == Key::Name) {
        text += formatJson(event_->as<SpanBegin>()->name);
    } else {
        appendJsonNumber(text, number(key));
    }
}

std::optional<double> EventValues::claim(Key key) const {
    for (const FalseClaim& claim : claims_) {
        if (claim.event != index_) break;
        if (claim.key == key) return claim.value;
    }
    return std::nullopt;
}

const WalkStatistic& EventValues::statistic() const {
    if (!statistic_) statistic_ = rule_.statistic();
    return *statistic_;
}

}  // namespace levelscope
