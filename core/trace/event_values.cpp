#include "trace/event_values.h"

#include <algorithm>

#include "base/text.h"

namespace levelscope {

EventValues::EventValues(const TraceHeader& header, const Graph& graph, std::span<const FalseClaim> claims)
    : header_(header), graph_(graph), claims_(claims), rule_(header.parameters.stopping) {}

void EventValues::advanceTo(EventIndex index, const Event& event) {
    index_ = index;
    event_ = &event;
    while (!claims_.empty() && claims_.front().event < index) claims_ = claims_.subspan(1);
    if (event.type == EventType::SearchBegin || (event.type == EventType::Move && !inSearch_)) {
        rule_.reset();
        moves_ = 0;
        inSearch_ = true;
    }
    if (event.type == EventType::Move) {
        if (rule_.improved()) aboveBest_ = highestAboveBest_ = 0;
        highestAboveBest_ = std::max(highestAboveBest_, aboveBest_ -= event.gain);
        rule_.update(event.gain);
        statistic_.reset();
        ++moves_;
    } else if (event.type != EventType::SearchBegin && event.type != EventType::Rollback &&
               event.type != EventType::Other) {
        inSearch_ = false;
    }
}

bool EventValues::knows(Key key) const {
    switch (key) {
        case Key::Cut: return event_->cut != kNoCut;
        case Key::Limit: return event_->limit >= 0;
        case Key::Reason: return event_->reason != Reason::Unstated;
        case Key::Seed: return header_.isOwnEngine;
        default: return !isStatistic(key) || header_.knowsRule;
    }
}

double EventValues::number(Key key) const {
    if (const std::optional<double> claimed = claim(key)) return *claimed;
    const Event& event = *event_;
    switch (key) {
        case Key::U:
        case Key::Node: return event.u + 1;
        case Key::V: return event.v + 1;
        case Key::From: return event.from;
        case Key::To: return event.to;
        case Key::MoveGain: return graph_.units().edge.toReal(event.gain);
        case Key::Cut: return graph_.units().edge.toReal(event.cut);
        case Key::P: return statistic().p;
        case Key::Mean: return statistic().mean;
        case Key::Variance: return statistic().variance;
        case Key::Lhs: return statistic().lhs;
        case Key::Rhs: return statistic().rhs;
        case Key::Rating: return event.rating;
        case Key::Limit: return graph_.units().node.toReal(event.limit);
        case Key::Reason: return static_cast<int>(event.reason);
        case Key::Seed: return event.seed;
        case Key::Type: return static_cast<int>(event.type);
        case Key::Event: return static_cast<double>(index_);
        case Key::Level: return graph_.nodeCount() - event.nodeCount;
        case Key::NodeCount: return event.nodeCount;
        case Key::Moves: return moves_;
        case Key::Climbed: return graph_.units().edge.toReal(highestAboveBest_);
        case Key::Kept:
        case Key::Trial:
        case Key::Winner:
        case Key::Edges:
        case Key::Chosen: break;
    }
    return event.number;
}

void EventValues::appendJson(std::string& text, Key key) const {
    if (!claim(key)) {
        switch (key) {
            case Key::MoveGain: text += graph_.units().edge.format(event_->gain); return;
            case Key::Cut: text += graph_.units().edge.format(event_->cut); return;
            case Key::Limit: text += graph_.units().node.format(event_->limit); return;
            case Key::Reason: append(text, '"', kReasonNames[event_->reason], '"'); return;
            default: break;
        }
    }
    appendJsonNumber(text, number(key));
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
