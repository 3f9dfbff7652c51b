#include <algorithm>
#include <chrono>
#include <future>

#include "io/files/files.h"
#include "trace/files/header_json.h"
#include "trace/files/lvt.h"
#include "trace/files/lvt_parts.h"

namespace levelscope {
namespace {

using lvt::frameSection;
using lvt::kEventCompression;
using lvt::kGraphCompression;
using lvt::startSection;
using lvt::Tag;

class LvtWriter : public TraceWriter {
public:
    LvtWriter(const std::filesystem::path& path, const InputGraph& input, const TraceHeader& header,
              const TraceExtras& extras, std::span<const FalseClaim> claims)
        : file_(path) {
        file_.write(kLvtMagic);
        file_.write(
            frameSection(startSection(Tag::Header) + formatJson(headerToJson(header, input)), kGraphCompression));
        // The engine starts on one core, so the graph is packed on another meanwhile.
        preamble_ = std::async(std::launch::async, [&input, &extras, claims] {
            std::string bytes = lvt::frameInput(input, extras.geometry);
            const auto add = [&](const std::string& section) { bytes += frameSection(section, kGraphCompression); };
            if (extras.annotations != Annotations())
                add(startSection(Tag::Annotations) + formatJson(annotationsToJson(extras.annotations)));
            if (!claims.empty()) add(lvt::claimsSection(claims));
            return bytes;
        });
    }

    void write(const EventChunk& chunk) override {
        lvt::appendChunk(section_, chunk);
        eventCount_ += chunk.eventCount;
        // Sections grow with the file, so that a file which is cut short loses little of what it has.
        if (section_.size() < std::min<std::size_t>(eventBytes_ / 4, 1 << 18)) return;
        closeSection();
        if (!preamble_.valid() || preamble_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) flush();
    }

    void writeImpossibleEvent(const std::string& message) override {
        closeSection();
        pending_ += frameSection(startSection(Tag::ImpossibleEvent) + message, kEventCompression);
    }

    void finish() override {
        closeSection();
        pending_ += frameSection(lvt::finishSection(eventCount_), kEventCompression);
        flush();
        file_.commit();
    }

private:
    void closeSection() {
        if (section_.size() == 1) return;
        pending_ += frameSection(section_, kEventCompression);
        eventBytes_ += section_.size();
        section_.resize(1);
    }

    void flush() {
        if (preamble_.valid()) file_.write(preamble_.get());
        file_.write(pending_);
        pending_.clear();
    }

    AtomicFile file_;
    std::future<std::string> preamble_;
    std::string section_ = startSection(Tag::Events);
    std::string pending_;
    std::size_t eventBytes_ = 0;
    std::uint64_t eventCount_ = 0;
};

}  // namespace

std::unique_ptr<TraceWriter> openLvtWriter(const std::filesystem::path& path, const InputGraph& input,
                                           const TraceHeader& header, const TraceExtras& extras,
                                           std::span<const FalseClaim> claims) {
    return std::make_unique<LvtWriter>(path, input, header, extras, claims);
}

}  // namespace levelscope
