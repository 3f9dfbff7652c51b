#include "events/unpacked_chunk.h"

#include <array>
#include <utility>

#include "base/bytes.h"

namespace levelscope {
namespace {

/// Wraps around instead of overflowing, whatever a damaged file holds.
std::int64_t wrappingSum(std::int64_t a, std::int64_t b) {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(a) + static_cast<std::uint64_t>(b));
}

std::uint32_t checkedId(std::int64_t number) {
    if (number < 0 || number > UINT32_MAX) throw DamagedData("an event names a node or a block that cannot exist");
    return static_cast<std::uint32_t>(number);
}

/// Reads the events of a chunk in turn. The fields in a pair of braces are read from left to right.
class EventUnpacker {
public:
    EventUnpacker(const EventChunk& chunk, UnpackedChunk::Lists& lists)
        : in_(chunk.bytes), context_{.nodeCount = chunk.nodeCount, .cut = chunk.cut}, lists_(lists) {}

    void unpack(Event& event) {
        head_ = in_.byte();
        if ((head_ & PackingContext::kTypeMask) >= kEventTypeNames.size())
            throw DamagedData("an event has an unknown type");
        getWhatHappened(event.what);
        event.data = getOptionalText(PackingContext::kHasData);
        event.nodeCount = context_.nodeCount;
        event.cut = context_.cut;
    }

    bool isAtEnd() const { return in_.remaining() == 0; }

private:
    void getWhatHappened(Happening& what) {
        switch (static_cast<EventType>(head_ & PackingContext::kTypeMask)) {
            case EventType::Contract:
                --context_.nodeCount;
                what = Contract{getPair(), getRating()};
                break;
            case EventType::Uncontract:
                ++context_.nodeCount;
                what = Uncontract{getPair()};
                break;
            case EventType::Move: what = Move{getChange()}; break;
            case EventType::Rollback: what = Rollback{getChange()}; break;
            case EventType::Reassign: {
                const Reason reason = getReason();
                what = Reassign{getChange(), reason};
                break;
            }
            case EventType::SearchBegin:
                if (has(PackingContext::kFreshValue)) context_.limit = in_.signedVarint();
                what = SearchBegin{getList<NodeId, 1>(context_.node, [](auto node) { return checkedId(node[0]); }),
                                   context_.limit};
                break;
            case EventType::SearchEnd:
                what = SearchEnd{getReason(), getNumber(), getOptionalText(PackingContext::kFreshValue)};
                break;
            case EventType::CoarseningEnd: what = CoarseningEnd{getReason(), getNumber()}; break;
            case EventType::Attempts: {
                const std::uint32_t chosen = getNumber();
                what = Attempts{getList<Attempts::Result, 2>(0,
                                                             [](auto both) {
                                                                 return Attempts::Result{both[0], both[1]};
                                                             }),
                                chosen};
                break;
            }
            case EventType::Initial:
                context_.cut = in_.signedVarint();
                what = Initial{getAssignments(), context_.cut};
                break;
            case EventType::TrialBegin:
                context_.cut = kNoCut;
                what = TrialBegin{getNumber(), getNumber()};
                break;
            case EventType::TrialEnd: what = TrialEnd{getNumber()}; break;
            case EventType::TrialChoose: what = TrialChoose{getNumber(), context_.cut = in_.signedVarint()}; break;
            case EventType::End: what = End(); break;
            case EventType::Other: what = Other(); break;
            case EventType::Coarsen: what = getCoarsening(); break;
            case EventType::Project: what = getProjection(); break;
            case EventType::Moves: what = getMoves(); break;
            case EventType::SpanBegin:
                what = SpanBegin{getText(), getList<NodeWeight, 1>(0, [](auto limit) { return limit[0]; })};
                break;
            case EventType::SpanEnd: what = SpanEnd(); break;
        }
    }

    bool has(std::uint8_t flag) const { return (head_ & flag) != 0; }
    std::uint32_t getNumber() { return static_cast<std::uint32_t>(in_.varint()); }
    NodeId getNode() { return context_.node += static_cast<NodeId>(in_.signedVarint()); }
    Merge getPair() { return {getNode(), context_.node + static_cast<NodeId>(in_.signedVarint())}; }
    double getRating() {
        return has(PackingContext::kFreshValue) ? context_.rating = in_.raw<double>() : context_.rating;
    }

    std::string_view getText() { return in_.take(in_.count()); }
    std::string_view getOptionalText(std::uint8_t flag) { return has(flag) ? getText() : std::string_view(); }

    Reason getReason() {
        const std::uint8_t reason = in_.byte();
        if (reason >= kReasonNames.size()) throw DamagedData("an event has an unknown reason");
        return static_cast<Reason>(reason);
    }

    Gain getGain() {
        const Gain gain = in_.signedVarint();
        context_.cut = wrappingSum(context_.cut, wrappingSum(~gain, 1));
        return gain;
    }

    BlockChange getChange() {
        const NodeId node = getNode();
        const Gain gain = getGain();
        if (has(PackingContext::kSwappedBlocks)) std::swap(context_.from, context_.to);
        if (has(PackingContext::kFreshValue)) {
            context_.from = getNumber();
            context_.to = getNumber();
        }
        return {node, context_.from, context_.to, gain};
    }

    /// itemOf() makes an item of `Width` numbers.
    template <typename Item, std::size_t Width, typename ItemOf>
    std::span<const Item> getList(std::int64_t base, ItemOf itemOf) {
        const std::size_t count = in_.count();
        if (count % Width != 0) throw DamagedData("a list ends within an item");
        auto& store = std::get<std::vector<Item>>(lists_);
        // A number takes a byte or more, so the store never moves once events point into it.
        if (store.empty()) store.reserve(in_.remaining() / Width);
        std::array<std::int64_t, listLag(Width)> earlier;
        earlier.fill(base);
        std::size_t place = 0;
        for (std::size_t item = 0; item < count / Width; ++item) {
            std::array<std::int64_t, Width> numbers{};
            for (std::int64_t& number : numbers) {
                std::int64_t& before = earlier[place++ % earlier.size()];
                number = before = wrappingSum(before, in_.signedVarint());
            }
            store.push_back(itemOf(numbers));
        }
        return std::span(store).last(count / Width);
    }

    std::span<const Assignment> getAssignments() {
        return getList<Assignment, 2>(0, [](auto both) { return Assignment{checkedId(both[0]), checkedId(both[1])}; });
    }

    Coarsen getCoarsening() {
        const Coarsen level{getList<Merge, 2>(0, [](auto both) {
            return Merge{checkedId(both[0]), checkedId(both[1])};
        })};
        context_.nodeCount -= static_cast<NodeId>(level.merges.size());
        return level;
    }

    Project getProjection() {
        const Project projection{getNumber(), getAssignments()};
        context_.nodeCount += projection.mergeCount;
        return projection;
    }

    Moves getMoves() {
        const Gain gain = getGain();
        const auto transferOf = [](auto ids) {
            return Moves::Transfer{checkedId(ids[0]), checkedId(ids[1]), checkedId(ids[2])};
        };
        return {getList<Moves::Transfer, 3>(0, transferOf), gain};
    }

    ByteReader in_;
    PackingContext context_;
    UnpackedChunk::Lists& lists_;
    std::uint8_t head_ = 0;
};

}  // namespace

[[gnu::flatten]] void UnpackedChunk::unpack(const EventChunk& chunk) {
    if (chunk.eventCount > EventChunk::kMaxEvents) throw DamagedData("a chunk has too many events");
    events_.resize(chunk.eventCount);
    std::apply([](auto&... stores) { (stores.clear(), ...); }, lists_);
    EventUnpacker unpacker(chunk, lists_);
    for (Event& event : events_) unpacker.unpack(event);
    if (!unpacker.isAtEnd()) throw DamagedData("a chunk goes on after its last event");
}

}  // namespace levelscope
