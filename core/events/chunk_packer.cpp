#include "events/chunk_packer.h"

#include <array>
#include <cstring>
#include <utility>

#include "base/bytes.h"

namespace levelscope {
namespace {

/// Writes one event at the end of a buffer.
class EventPacker {
public:
    EventPacker(std::vector<char>& buffer, std::size_t start, PackingContext& context)
        : buffer_(buffer), start_(start), context_(context) {}

    /// Returns where it ends.
    std::size_t pack(const Event& event) {
        out_ = buffer_.data() + start_;
        makeRoom(0);
        *out_++ = static_cast<char>(event.type());
        event.visit([this](const auto& what) { put(what); });
        putOptionalText(PackingContext::kHasData, event.data);
        return static_cast<std::size_t>(out_ - buffer_.data());
    }

private:
    /// For so many numbers, and all fields that are in no list.
    void makeRoom(std::size_t numbers) {
        const auto used = static_cast<std::size_t>(out_ - buffer_.data());
        const std::size_t needed = used + (numbers + 8) * kMaxVarintBytes;
        if (needed <= buffer_.size()) return;
        buffer_.resize(2 * needed);
        out_ = buffer_.data() + used;
    }
    void flag(std::uint8_t bit) { buffer_[start_] = static_cast<char>(buffer_[start_] | bit); }
    void putNumber(std::uint64_t number) { out_ = putVarint(out_, number); }
    void putSigned(std::int64_t number) { putNumber(zigzag(number)); }
    void putReason(Reason reason) { *out_++ = static_cast<char>(reason); }
    void putNode(NodeId node) { putSigned(static_cast<std::int32_t>(node - std::exchange(context_.node, node))); }

    void putText(std::string_view text) {
        makeRoom(text.size() / kMaxVarintBytes);
        putNumber(text.size());
        out_ = std::copy(text.begin(), text.end(), out_);
    }
    void putOptionalText(std::uint8_t bit, std::string_view text) {
        if (text.empty()) return;
        flag(bit);
        putText(text);
    }

    void putPair(Merge pair) {
        putNode(pair.u);
        putSigned(static_cast<std::int32_t>(pair.v - pair.u));
    }

    /// Each number is stored as the difference from an earlier one, and the first ones from `base`.
    template <typename Item, typename NumbersOf>
    void putList(std::span<const Item> items, std::int64_t base, NumbersOf numbersOf) {
        constexpr std::size_t kWidth = std::tuple_size_v<decltype(numbersOf(Item()))>;
        makeRoom(items.size() * kWidth);
        putNumber(items.size() * kWidth);
        std::array<std::int64_t, listLag(kWidth)> earlier;
        earlier.fill(base);
        std::size_t place = 0;
        for (const Item& item : items) {
            for (const std::int64_t number : numbersOf(item))
                putSigned(number - std::exchange(earlier[place++ % earlier.size()], number));
        }
    }

    void putAssignments(std::span<const Assignment> blocks) {
        putList(blocks, 0, [](Assignment entry) { return std::array{entry.node, entry.block}; });
    }

    void putChange(const BlockChange& change) {
        putNode(change.node);
        putSigned(change.gain);
        context_.cut -= change.gain;
        if (change.from == context_.to && change.to == context_.from) {
            flag(PackingContext::kSwappedBlocks);
        } else if (change.from != context_.from || change.to != context_.to) {
            flag(PackingContext::kFreshValue);
            putNumber(change.from);
            putNumber(change.to);
        }
        context_.from = change.from;
        context_.to = change.to;
    }

    void put(const Contract& contraction) {
        putPair(contraction.pair);
        --context_.nodeCount;
        if (std::exchange(context_.rating, contraction.rating) == contraction.rating) return;
        flag(PackingContext::kFreshValue);
        std::memcpy(out_, &contraction.rating, sizeof contraction.rating);
        out_ += sizeof contraction.rating;
    }
    void put(const Uncontract& uncontraction) {
        putPair(uncontraction.pair);
        ++context_.nodeCount;
    }
    void put(const Move& move) { putChange(move); }
    void put(const Rollback& rollback) { putChange(rollback); }
    void put(const Reassign& reassignment) {
        putReason(reassignment.reason);
        putChange(reassignment);
    }
    void put(const SearchBegin& begin) {
        if (std::exchange(context_.limit, begin.limit) != begin.limit) {
            flag(PackingContext::kFreshValue);
            putSigned(begin.limit);
        }
        putList(begin.startNodes, context_.node, [](NodeId node) { return std::array{node}; });
    }
    void put(const SearchEnd& end) {
        putReason(end.reason);
        putNumber(end.keptMoves);
        putOptionalText(PackingContext::kFreshValue, end.ownReason);
    }
    void put(const CoarseningEnd& end) {
        putReason(end.reason);
        putNumber(end.edgesLeft);
    }
    void put(const Attempts& attempts) {
        putNumber(attempts.chosen);
        putList(attempts.results, 0, [](Attempts::Result result) { return std::array{result.cut, result.overload}; });
    }
    void put(const Initial& initial) {
        putSigned(context_.cut = initial.cut);
        putAssignments(initial.blocks);
    }
    void put(const TrialBegin& begin) {
        putNumber(begin.trial);
        putNumber(begin.seed);
        context_.cut = kNoCut;
    }
    void put(const TrialEnd& end) { putNumber(end.trial); }
    void put(const TrialChoose& choice) {
        putNumber(choice.winner);
        putSigned(context_.cut = choice.cut);
    }
    void put(const Coarsen& level) {
        putList(level.merges, 0, [](Merge merge) { return std::array{merge.u, merge.v}; });
        context_.nodeCount -= static_cast<NodeId>(level.merges.size());
    }
    void put(const Project& projection) {
        putNumber(projection.mergeCount);
        putAssignments(projection.claimedBlocks);
        context_.nodeCount += projection.mergeCount;
    }
    void put(const Moves& moves) {
        putSigned(moves.gain);
        context_.cut -= moves.gain;
        putList(moves.transfers, 0, [](Moves::Transfer transfer) {
            return std::array{transfer.node, transfer.from, transfer.to};
        });
    }
    void put(const SpanBegin& begin) {
        putText(begin.name);
        putList(begin.limits, 0, [](NodeWeight limit) { return std::array{limit}; });
    }
    void put(const OneOf<End, Other, SpanEnd> auto& /*fieldless*/) {}

    std::vector<char>& buffer_;
    std::size_t start_;
    PackingContext& context_;
    char* out_ = nullptr;
};

}  // namespace

ChunkPacker::ChunkPacker(NodeId nodeCount, EdgeWeight cut)
    : chunk_{0, nodeCount, cut, {}}, context_{.nodeCount = nodeCount, .cut = cut} {}

[[gnu::flatten]] void ChunkPacker::add(const Event& event) {
    size_ = EventPacker(buffer_, size_, context_).pack(event);
    ++chunk_.eventCount;
}

EventChunk ChunkPacker::take() {
    chunk_.bytes.assign(buffer_.data(), std::exchange(size_, 0));
    context_ = {.nodeCount = context_.nodeCount, .cut = context_.cut};
    return std::exchange(chunk_, {0, context_.nodeCount, context_.cut, {}});
}

}  // namespace levelscope
