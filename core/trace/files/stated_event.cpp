#include "trace/files/stated_event.h"

#include <algorithm>
#include <limits>

#include "base/text.h"
#include "trace/files/header_json.h"
#include "trace/files/jsonl.h"

namespace levelscope {
namespace {

/// A number that is too high is let through, for the checker to say what is wrong with it.
NodeId statedNode(const Json& value, std::string_view what) {
    const std::int64_t number = integerValue(value, what, -INT32_MAX, INT32_MAX);
    if (number < 1) throw ImpossibleEvent{concat("there is no node ", number, ": nodes are numbered from 1")};
    return static_cast<NodeId>(number - 1);
}

/// A whole weight may have more digits than a double.
std::int64_t statedWeight(const Json& value, WeightUnit unit) {
    if (unit.decimals == 0 && value.is_number_integer()) return integerValue(value, "weight", 0, kMaxTotalWeight);
    return unit.fromReal(value.get<double>());
}

void requireDistinct(std::vector<NodeId>& nodes, std::string_view complaint) {
    std::sort(nodes.begin(), nodes.end());
    const auto twice = std::adjacent_find(nodes.begin(), nodes.end());
    if (twice != nodes.end()) throw ImpossibleEvent{concat("node ", *twice + 1, ' ', complaint)};
}

}  // namespace

StatedEvent::StatedEvent(const Json& line, const TraceHeader& header, const WeightUnits& units)
    : line_(line), header_(header), units_(units) {
    const std::string type = textMember(line, "type");
    if (type == kImpossibleEventType) throw ImpossibleEvent{textMember(line, "message")};
    event_.what = readWhatHappened(kEventTypeNames.find(type).value_or(EventType::Other));
    for (const Key key : keysOf(event_.type())) {
        if (!isText(key)) readClaim(key);
    }
    if (has(line, "data")) readData();
}

void StatedEvent::readData() {
    const Json& data = member(line_, "data");
    if (!data.is_object()) throw JsonError(R"('data' must be an object, as in {"round":1})");
    if (!data.empty()) event_.data = data_ = formatJson(data);
}

Happening StatedEvent::readWhatHappened(EventType type) {
    switch (type) {
        case EventType::Contract: return Contract{readPair()};
        case EventType::Uncontract: return Uncontract{readPair()};
        case EventType::Move: return Move{readChange()};
        case EventType::Rollback: return Rollback{readChange()};
        case EventType::Reassign: return Reassign{readChange(), readReason()};
        case EventType::SearchBegin: return readSearchBegin();
        case EventType::SearchEnd: return readSearchEnd();
        case EventType::CoarseningEnd: return CoarseningEnd{readReason()};
        case EventType::Attempts: return readAttempts();
        case EventType::Initial: return Initial{readBlocks()};
        case EventType::TrialBegin: return TrialBegin{numberAt("trial"), has(line_, "seed") ? numberAt("seed") : 0};
        case EventType::TrialEnd: return TrialEnd();
        case EventType::TrialChoose: return TrialChoose{numberAt("winner")};
        case EventType::End: return End();
        case EventType::Coarsen: return readClusters();
        case EventType::Project: return Project{0, has(line_, "blocks") ? readBlocks() : std::span<const Assignment>()};
        case EventType::Moves: return readMoves();
        case EventType::SpanBegin: return readSpanBegin();
        case EventType::SpanEnd: return SpanEnd();
        case EventType::Other: break;
    }
    return Other();
}

Happening StatedEvent::readAttempts() {
    if (!has(line_, "cuts")) return Other();  // another program's event of the same name
    const Json& cuts = listMember(line_, "cuts");
    const Json& overloads = listMember(line_, "overloads");
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        if (overloads.size() != cuts.size() || !cuts[i].is_number() || !overloads[i].is_number()) {
            throw JsonError("'cuts' and 'overloads' must have one number for each attempt");
        }
        attempts_.push_back({statedWeight(cuts[i], units_.edge), statedWeight(overloads[i], units_.node)});
    }
    return Attempts{attempts_, static_cast<std::uint32_t>(integerMember(line_, "chosen", 0, std::ssize(cuts) - 1))};
}

SearchBegin StatedEvent::readSearchBegin() {
    if (has(line_, "nodes")) {
        for (const Json& start : listMember(line_, "nodes")) nodes_.push_back(statedNode(start, "node"));
    }
    return {nodes_, has(line_, "limit") ? limitFromJson(line_, units_.node) : -1};
}

SearchEnd StatedEvent::readSearchEnd() {
    Reason reason = readReason();
    // A program that states no maximum walk may mean anything by that word.
    if (reason == Reason::MaxWalk && !header_.knowsOptions && header_.parameters.stopping.maxWalk == kEndlessWalk)
        reason = Reason::Unstated;
    if (has(line_, "reason") && reason != Reason::Rule && reason != Reason::Exhausted && reason != Reason::MaxWalk) {
        const Json& stated = member(line_, "reason");
        text_ = stated.is_string() ? stated.get<std::string>() : formatJson(stated);
    }
    return {reason, 0, text_};
}

Coarsen StatedEvent::readClusters() {
    for (const Json& cluster : listMember(line_, "clusters")) {
        if (!cluster.is_array()) throw JsonError("'clusters' must be [[node, node, ...], ...]");
        const std::size_t first = nodes_.size();
        for (const Json& member : cluster) nodes_.push_back(statedNode(member, "node"));
        for (std::size_t i = cluster.size() == 1 ? first : first + 1; i < nodes_.size(); ++i)
            merges_.push_back({nodes_[first], nodes_[i]});
    }
    requireDistinct(nodes_, "is listed twice in the clusters of one level");
    return {merges_};
}

Moves StatedEvent::readMoves() {
    for (const auto [node, block] : readBlocks()) {
        transfers_.push_back({.node = node, .to = block});
        nodes_.push_back(node);
    }
    requireDistinct(nodes_, "is given two blocks");
    return {transfers_};
}

SpanBegin StatedEvent::readSpanBegin() {
    text_ = textMember(line_, "name");
    if (has(line_, "limits")) limits_ = limitsFromJson(line_, header_.parameters.k(), units_.node);
    return {text_, limits_};
}

std::span<const Assignment> StatedEvent::readBlocks() {
    for (const Json& pair : listMember(line_, "blocks")) {
        if (!pair.is_array() || pair.size() != 2) throw JsonError("'blocks' must be [[node, block], ...]");
        const std::int64_t block = integerValue(pair[1], "block", INT32_MIN, INT32_MAX);
        if (block < 0) throw ImpossibleEvent::ofBlock(block, header_.parameters.k());
        blocks_.push_back({statedNode(pair[0], "node"), static_cast<BlockId>(block)});
    }
    return blocks_;
}

BlockChange StatedEvent::readChange() const {
    return {.node = statedNode(member(line_, "node"), "node"), .to = numberAt("to")};
}

Merge StatedEvent::readPair() const {
    return {statedNode(member(line_, "u"), "u"), statedNode(member(line_, "v"), "v")};
}

Reason StatedEvent::readReason() const {
    if (!has(line_, "reason") || !member(line_, "reason").is_string()) return Reason::Unstated;
    return kReasonNames.find(textMember(line_, "reason")).value_or(Reason::Unstated);
}

void StatedEvent::readClaim(Key key) {
    const std::string_view name = kKeyNames[key];
    std::optional<double>& claim = claims_[static_cast<std::size_t>(key)];
    if (has(line_, name)) claim = numberMember(line_, name);
    if (!claim && key == Key::Rhs && line_.contains(name)) claim = std::numeric_limits<double>::infinity();
}

std::uint32_t StatedEvent::numberAt(std::string_view key) const {
    return static_cast<std::uint32_t>(integerMember(line_, key, 0, UINT32_MAX));
}

}  // namespace levelscope
