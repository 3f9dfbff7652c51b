#include "trace/files/lvt_parts.h"

#include <utility>

namespace levelscope::lvt {

std::string frameInput(const InputGraph& input, const Geometry& geometry) {
    std::string bytes = frameSection(graphSection(input.graph), kGraphCompression);
    const auto add = [&](const std::string& section) { bytes += frameSection(section, kGraphCompression); };
    if (!input.labels.empty()) add(labelsSection(input.labels));
    if (!input.nodeSizes.empty()) add(nodeSizesSection(input.nodeSizes));
    if (!geometry.plane.empty()) add(coordinatesSection(geometry.plane));
    if (!geometry.space.empty()) add(coordinatesSection(geometry.space));
    if (geometry.mesh) add(meshSection(*geometry.mesh));
    return bytes;
}

bool takeInputSection(std::string_view section, InputGraph& input, Geometry& geometry) {
    const NodeId nodeCount = input.graph.nodeCount();
    ByteReader in(section.substr(1));
    switch (static_cast<Tag>(section.front())) {
        case Tag::Labels: input.labels = readLabels(in, nodeCount); return true;
        case Tag::NodeSizes: input.nodeSizes = readNodeSizes(in, nodeCount); return true;
        case Tag::Coordinates: geometry.plane = readCoordinates(in, nodeCount); return true;
        case Tag::SpaceCoordinates: geometry.space = readSpaceCoordinates(in, nodeCount); return true;
        case Tag::Mesh: geometry.mesh = std::make_shared<const Mesh>(readMesh(in, nodeCount)); return true;
        default: return false;
    }
}

std::string finishSection(std::uint64_t eventCount) {
    std::string section = startSection(Tag::Finish);
    appendVarint(section, eventCount);
    return section;
}

bool takeRunSection(std::string_view section, Recorder& recorder) {
    Trace& trace = *recorder.trace();
    ByteReader in(section.substr(1));
    switch (static_cast<Tag>(section.front())) {
        case Tag::FalseClaims: trace.falseClaims = readClaims(in); break;
        case Tag::Events:
            if (trace.impossibleEvent) throw DamagedData("events follow an impossible one");
            while (in.remaining() > 0) recorder.append(readChunk(in));
            break;
        case Tag::ImpossibleEvent:
            trace.impossibleEvent = {recorder.eventCount(), std::string(section.substr(1))};
            break;
        case Tag::Finish:
            if (std::cmp_not_equal(in.varint(), recorder.eventCount())) throw DamagedData("events are missing");
            return true;
        default: break;  // a later version may add sections that can be done without
    }
    return false;
}

}  // namespace levelscope::lvt
