#include "events/event_chunk.h"

#include <cstring>
#include <utility>

#include "base/bytes.h"

// An event is a byte with its type in the low five bits and two flags above them, then its fields as varints.
// docs/traces.md gives the layout, which stored traces rely on.

namespace levelscope {
namespace {

constexpr std::uint8_t kTypeMask = 0x1f;
/// The rating, the limit or the two blocks follow, since they differ from the previous event's.
constexpr std::uint8_t kFreshValue = 0x20;
/// The two blocks are the previous event's, the other way round.
constexpr std::uint8_t kSwappedBlocks = 0x40;
constexpr std::size_t kMaxFixedBytes = 1 + 6 * kMaxVarintBytes;

bool hasList(EventType type) {
    return type == EventType::SearchBegin || type == EventType::Initial || type == EventType::Attempts;
}

char* putDifference(char* out, NodeId node, NodeId base) {
    return putVarint(out, zigzag(static_cast<std::int32_t>(node - base)));
}

NodeId getDifference(ByteReader& in, NodeId base) {
    return base + static_cast<NodeId>(in.signedVarint());
}

/// Wraps around instead of overflowing, whatever a damaged file holds.
std::int64_t wrappingSum(std::int64_t a, std::int64_t b) {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(a) + static_cast<std::uint64_t>(b));
}

Reason getReason(ByteReader& in) {
    const std::uint8_t reason = in.byte();
    if (reason >= kReasonNames.size()) throw DamagedData("an event has an unknown reason");
    return static_cast<Reason>(reason);
}

}  // namespace

ChunkPacker::ChunkPacker(NodeId nodeCount, EdgeWeight cut)
    : chunk_{0, nodeCount, cut, {}}, context_{.nodeCount = nodeCount, .cut = cut} {}

void ChunkPacker::add(const Event& event) {
    const std::size_t needed = size_ + kMaxFixedBytes + event.list.size() * kMaxVarintBytes;
    if (needed > buffer_.size()) buffer_.resize(2 * needed);
    char* out = buffer_.data() + size_ + 1;
    auto head = static_cast<std::uint8_t>(event.type);

    switch (event.type) {
        case EventType::Contract:
        case EventType::Uncontract:
            out = putDifference(out, event.u, std::exchange(context_.node, event.u));
            out = putDifference(out, event.v, event.u);
            context_.nodeCount = event.type == EventType::Contract ? context_.nodeCount - 1 : context_.nodeCount + 1;
            if (event.type == EventType::Contract && std::exchange(context_.rating, event.rating) != event.rating) {
                head |= kFreshValue;
                std::memcpy(out, &event.rating, sizeof event.rating);
                out += sizeof event.rating;
            }
            break;
        case EventType::Reassign: *out++ = static_cast<char>(event.reason); [[fallthrough]];
        case EventType::Move:
        case EventType::Rollback:
            out = putDifference(out, event.u, std::exchange(context_.node, event.u));
            out = putVarint(out, zigzag(std::exchange(context_.cut, event.cut) - event.cut));
            if (event.from == context_.to && event.to == context_.from) {
                head |= kSwappedBlocks;
            } else if (event.from != context_.from || event.to != context_.to) {
                head |= kFreshValue;
                out = putVarint(putVarint(out, event.from), event.to);
            }
            context_.from = event.from;
            context_.to = event.to;
            break;
        case EventType::SearchBegin:
            if (std::exchange(context_.limit, event.limit) != event.limit) {
                head |= kFreshValue;
                out = putVarint(out, zigzag(event.limit));
            }
            break;
        case EventType::SearchEnd:
        case EventType::CoarseningEnd: *out++ = static_cast<char>(event.reason); [[fallthrough]];
        case EventType::Attempts:
        case EventType::TrialEnd: out = putVarint(out, event.number); break;
        case EventType::TrialBegin:
            out = putVarint(putVarint(out, event.number), event.seed);
            context_.cut = kNoCut;
            break;
        case EventType::TrialChoose: out = putVarint(out, event.number); [[fallthrough]];
        case EventType::Initial: out = putVarint(out, zigzag(context_.cut = event.cut)); break;
        case EventType::End:
        case EventType::Other: break;
    }
    if (hasList(event.type)) {
        out = putVarint(out, event.list.size());
        for (std::size_t i = 0; i < event.list.size(); ++i) {
            const std::int64_t base = i >= 2                                 ? event.list[i - 2]
                                      : event.type == EventType::SearchBegin ? context_.node
                                                                             : 0;
            out = putVarint(out, zigzag(event.list[i] - base));
        }
    }
    buffer_[size_] = static_cast<char>(head);
    size_ = static_cast<std::size_t>(out - buffer_.data());
    ++chunk_.eventCount;
}

EventChunk ChunkPacker::take() {
    chunk_.bytes.assign(buffer_.data(), std::exchange(size_, 0));
    context_ = {.nodeCount = context_.nodeCount, .cut = context_.cut};
    return std::exchange(chunk_, {0, context_.nodeCount, context_.cut, {}});
}

void UnpackedChunk::unpack(const EventChunk& chunk) {
    if (chunk.eventCount > EventChunk::kMaxEvents) throw DamagedData("a chunk has too many events");
    events_.resize(chunk.eventCount);
    // An item takes a byte or more, so the lists never move once events point into them.
    lists_.clear();
    lists_.reserve(chunk.bytes.size());
    PackingContext context{.nodeCount = chunk.nodeCount, .cut = chunk.cut};
    ByteReader in(chunk.bytes);

    for (Event& event : events_) {
        const std::uint8_t head = in.byte();
        if ((head & kTypeMask) >= kEventTypeNames.size()) throw DamagedData("an event has an unknown type");
        event = {.type = static_cast<EventType>(head & kTypeMask)};
        switch (event.type) {
            case EventType::Contract:
            case EventType::Uncontract:
                event.u = context.node = getDifference(in, context.node);
                event.v = getDifference(in, event.u);
                context.nodeCount = event.type == EventType::Contract ? context.nodeCount - 1 : context.nodeCount + 1;
                if ((head & kFreshValue) != 0) context.rating = in.raw<double>();
                if (event.type == EventType::Contract) event.rating = context.rating;
                break;
            case EventType::Reassign: event.reason = getReason(in); [[fallthrough]];
            case EventType::Move:
            case EventType::Rollback:
                event.u = context.node = getDifference(in, context.node);
                event.gain = in.signedVarint();
                context.cut = wrappingSum(context.cut, wrappingSum(~event.gain, 1));
                if ((head & kSwappedBlocks) != 0) std::swap(context.from, context.to);
                if ((head & kFreshValue) != 0) {
                    context.from = static_cast<BlockId>(in.varint());
                    context.to = static_cast<BlockId>(in.varint());
                }
                event.from = context.from;
                event.to = context.to;
                break;
            case EventType::SearchBegin:
                if ((head & kFreshValue) != 0) context.limit = in.signedVarint();
                event.limit = context.limit;
                break;
            case EventType::SearchEnd:
            case EventType::CoarseningEnd: event.reason = getReason(in); [[fallthrough]];
            case EventType::Attempts:
            case EventType::TrialEnd: event.number = static_cast<std::uint32_t>(in.varint()); break;
            case EventType::TrialBegin:
                event.number = static_cast<std::uint32_t>(in.varint());
                event.seed = static_cast<std::uint32_t>(in.varint());
                context.cut = kNoCut;
                break;
            case EventType::TrialChoose: event.number = static_cast<std::uint32_t>(in.varint()); [[fallthrough]];
            case EventType::Initial: context.cut = in.signedVarint(); break;
            case EventType::End:
            case EventType::Other: break;
        }
        if (hasList(event.type)) {
            const std::size_t first = lists_.size();
            const std::size_t size = in.count();
            for (std::size_t i = 0; i < size; ++i) {
                const std::int64_t base = i >= 2                                 ? lists_[first + i - 2]
                                          : event.type == EventType::SearchBegin ? context.node
                                                                                 : 0;
                lists_.push_back(wrappingSum(base, in.signedVarint()));
            }
            event.list = {lists_.data() + first, size};
        }
        event.nodeCount = context.nodeCount;
        event.cut = context.cut;
    }
    if (in.remaining() != 0) throw DamagedData("a chunk goes on after its last event");
}

}  // namespace levelscope
