#include "widgets/views/faces/face_map.h"

#include <utility>

#include "base/threads.h"
#include "widgets/render/light.h"

namespace levelscope {
namespace {

constexpr std::size_t kFacesPerBatch = 8192;
/// In points across a face: its edges fade in between these.
constexpr float kLeastOutlined = 2.5F;
constexpr float kFullyOutlined = 9;
/// The share of its light that a pixel on an edge loses.
constexpr float kEdgeDarkness = 0.3F;
/// Edges darken a face too, so its shadow is lighter than a ball's.
constexpr float kShadowDepth = 0.8F;

Point centreOfPixel(int x, int y) {
    return {static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F};
}

/// The first pixel whose centre is not before a place.
int firstPixelFrom(float place, int low, int high) {
    const int pixel = pixelAt(place - 0.5F, low, high);
    return pixel < high && static_cast<float>(pixel) + 0.5F < place ? pixel + 1 : pixel;
}

Box boxOf(std::span<const Point3> corners) {
    Box box;
    for (const Point3 corner : corners) box.extend(corner);
    return box;
}

float squaredDistance(Point3 a, Point3 b) {
    return dot(a - b, a - b);
}

}  // namespace

bool FaceMap::update(const Sight& sight) {
    if (sight == sight_) return false;
    sight_ = sight;
    resize(sight.viewport.size());
    faceAt_.resize(indexOf(0, size().height()));
    if (sight.projection) depths_.reset(size(), Box::kFar);
    const std::span<const Face> faces = sight.faces->faces();
    batches_.resize((faces.size() + kFacesPerBatch - 1) / kFacesPerBatch);
    forEachInParallel(batches_.size(), [&](std::size_t batch) {
        const std::span<const Face> rest = faces.subspan(batch * kFacesPerBatch);
        project(rest.first(std::min(rest.size(), kFacesPerBatch)), batches_[batch]);
    });
    forEachInParallel(bandCount(), [&](int band) { fillBand(band); });
    if (!sight.projection) return true;
    light_.resize(faceAt_.size());
    forEachInParallel(bandCount(), [&](int band) { lightBand(band); });
    return true;
}

Point3 FaceMap::pixelOf(VertexId vertex, ElementId element) const {
    Point3 point = sight_.faces->drawing().vertices()[vertex];
    if (sight_.projection) point = (*sight_.projection)(point + sight_.faces->offsetOfElement(element));
    const Point pixel = sight_.viewport.toPixels(inPlane(point));
    return {pixel.x, pixel.y, sight_.viewport.toPixels(point.z)};
}

void FaceMap::project(std::span<const Face> faces, Batch& batch) const {
    batch.corners.clear();
    batch.faces.clear();
    batch.ofBand.resize(bandCount());
    for (std::vector<std::uint32_t>& band : batch.ofBand) band.clear();
    std::vector<std::pair<const Face*, std::size_t>> ends;
    for (const Face& face : faces) {
        if (sight_.projection && face.isTurnedAway(sight_.projection->rotation.away)) continue;
        const std::size_t start = batch.corners.size();
        sight_.faces->forEachCorner(face,
                                    [&](VertexId corner) { batch.corners.push_back(pixelOf(corner, face.element)); });
        const Box box = boxOf(std::span(batch.corners).subspan(start));
        const int top = firstPixelFrom(box.low.y, 0, size().height());
        const int end = firstPixelFrom(box.high.y, 0, size().height());
        // Most faces of a large mesh lie between the centres of pixels.
        if (top == end ||
            firstPixelFrom(box.low.x, 0, size().width()) == firstPixelFrom(box.high.x, 0, size().width())) {
            batch.corners.resize(start);
            continue;
        }
        for (int band = top / kBandRows; band <= (end - 1) / kBandRows; ++band)
            batch.ofBand[band].push_back(static_cast<std::uint32_t>(ends.size()));
        ends.emplace_back(&face, batch.corners.size());
    }
    batch.strongest = 0;
    std::size_t start = 0;
    for (const auto& [face, end] : ends) {
        const Facet facet(std::span(batch.corners).subspan(start, end - start));
        batch.faces.push_back(
            {facet, face, 1 - kShadowDepth * (1 - brightnessOf(facet.normal())), outlineStrength(facet.size())});
        batch.strongest = std::max(batch.strongest, batch.faces.back().strength);
        start = end;
    }
}

void FaceMap::findClaimants(const Face& face, std::vector<Claimant>& claimants) const {
    const FaceSet& faces = *sight_.faces;
    const Mesh& mesh = faces.drawing().mesh();
    claimants.clear();
    if (mesh.graph == MeshGraph::Dual) return claimants.push_back({{}, face.element});
    const auto offer = [&](VertexId vertex) {
        if (faces.showsOn(vertex, face.element)) claimants.push_back({pixelOf(vertex, face.element), vertex});
    };
    faces.forEachCorner(face, offer);
    // Where none of its corners is shown, the element's other corners are.
    const std::size_t offered = claimants.empty() ? 0 : mesh.cornersOf(face.element).size();
    for (const VertexId vertex : mesh.verticesOf(face.element).subspan(offered)) offer(vertex);
}

void FaceMap::fillBand(int band) {
    const int firstRow = band * kBandRows;
    const int endRow = std::min(firstRow + kBandRows, size().height());
    std::vector<float> depths(indexOf(0, endRow - firstRow), Box::kFar);
    NodeId* const owners = rowToFill(firstRow);
    const ShownFace** const shownFaces = &faceAt_[indexOf(0, firstRow)];
    std::fill_n(owners, depths.size(), kNoNode);
    std::fill_n(shownFaces, depths.size(), nullptr);

    std::vector<float> crossings;
    std::vector<Claimant> claimants;
    const auto fillSpan = [&](const ShownFace& shown, int y, float from, float to) {
        for (int x = firstPixelFrom(from, 0, size().width()), end = firstPixelFrom(to, 0, size().width()); x < end;
             ++x) {
            const Point pixel = centreOfPixel(x, y);
            const Point3 place{pixel.x, pixel.y, shown.facet.depthAt(pixel)};
            const std::size_t at = indexOf(x, y - firstRow);
            if (place.z >= depths[at]) continue;
            if (claimants.empty()) findClaimants(*shown.face, claimants);
            depths[at] = place.z;
            shownFaces[at] = &shown;
            owners[at] =
                claimants.size() == 1
                    ? claimants.front().node
                    : std::min_element(claimants.begin(), claimants.end(), [&](const Claimant& a, const Claimant& b) {
                          return squaredDistance(a.place, place) < squaredDistance(b.place, place);
                      })->node;
        }
    };
    for (const Batch& batch : batches_) {
        for (const std::uint32_t index : batch.ofBand[band]) {
            const ShownFace& shown = batch.faces[index];
            const Box box = boxOf(shown.facet.corners());
            claimants.clear();
            for (int y = firstPixelFrom(box.low.y, firstRow, endRow),
                     end = firstPixelFrom(box.high.y, firstRow, endRow);
                 y < end; ++y) {
                crossings.clear();
                shown.facet.forEachCrossing(centreOfPixel(0, y).y, [&](float x) { crossings.push_back(x); });
                if (crossings.size() > 2) std::sort(crossings.begin(), crossings.end());
                for (std::size_t i = 0; i + 1 < crossings.size(); i += 2)
                    fillSpan(shown, y, std::min(crossings[i], crossings[i + 1]),
                             std::max(crossings[i], crossings[i + 1]));
            }
        }
    }
    static_assert(kBandRows % ShadeGrid::kStep == 0);
    for (int y = firstRow; sight_.projection && y < endRow; y += ShadeGrid::kStep) {
        for (int x = 0; x < size().width(); x += ShadeGrid::kStep)
            depths_.values[y / ShadeGrid::kStep * depths_.columns + x / ShadeGrid::kStep] =
                depths[indexOf(x, y - firstRow)];
    }
}

float FaceMap::outlineStrength(float facetSize) const {
    const auto points = static_cast<float>(facetSize / sight_.viewport.pixelsPerPoint());
    return std::clamp((points - kLeastOutlined) / (kFullyOutlined - kLeastOutlined), 0.0F, 1.0F);
}

void FaceMap::lightBand(int band) {
    const int firstRow = band * kBandRows;
    const int width = size().width();
    // How near each pixel of this row and the next is to an edge, from 0 to 1.
    std::vector<float> edges(width, 0);
    std::vector<float> edgesBelow(width, 0);
    const auto look = [&](int x, int y, int nextX, int nextY, float& there) {
        const ShownFace* const shown = faceAt_[indexOf(x, y)];
        const ShownFace* const next = faceAt_[indexOf(nextX, nextY)];
        // The rim has an outline of its own.
        if (shown == next || shown == nullptr || next == nullptr || shown->strength == 0) return;
        const float share = edgeBetween(x, y, nextX, nextY);
        edges[x] = std::max(edges[x], 1 - share);
        there = std::max(there, share);
    };
    for (int y = std::max(firstRow - 1, 0); y < std::min(firstRow + kBandRows, size().height()); ++y) {
        for (int x = 0; x < width; ++x) {
            const ShownFace* const shown = faceAt_[indexOf(x, y)];
            if (shown == nullptr) continue;
            if (y + 1 < size().height()) look(x, y, x, y + 1, edgesBelow[x]);
            if (y < firstRow) continue;
            if (x + 1 < width) look(x, y, x + 1, y, edges[x + 1]);
            light_[indexOf(x, y)] =
                static_cast<std::uint8_t>(255 * shown->brightness * (1 - kEdgeDarkness * shown->strength * edges[x]));
        }
        edges.swap(edgesBelow);
        std::fill(edgesBelow.begin(), edgesBelow.end(), 0.0F);
    }
}

float FaceMap::edgeBetween(int x, int y, int nextX, int nextY) const {
    for (const ShownFace* shown : {faceAt_[indexOf(x, y)], faceAt_[indexOf(nextX, nextY)]}) {
        if (shown == nullptr) continue;
        if (const auto share = shown->facet.outlineBetween(centreOfPixel(x, y), centreOfPixel(nextX, nextY)))
            return *share;
    }
    return 0.5F;
}

float FaceMap::crossing(int x, int y, int nextX, int nextY) const {
    const ShownFace* const shown = faceAt_[indexOf(x, y)];
    if (shown == nullptr || shown != faceAt_[indexOf(nextX, nextY)]) return edgeBetween(x, y, nextX, nextY);
    // Two nodes of one face: how much nearer a pixel is to the first, in squares.
    const Point3 first = pixelOf(row(y)[x], shown->face->element);
    const Point3 second = pixelOf(row(nextY)[nextX], shown->face->element);
    const auto lead = [&](Point pixel) {
        const Point3 place{pixel.x, pixel.y, shown->facet.depthAt(pixel)};
        return squaredDistance(second, place) - squaredDistance(first, place);
    };
    const float here = lead(centreOfPixel(x, y));
    const float there = -lead(centreOfPixel(nextX, nextY));
    return here >= 0 && there >= 0 && here + there > 0 ? here / (here + there) : 0.5F;
}

void FaceMap::forEachOutline(const std::function<void(std::span<const Point3>, float)>& visit) const {
    for (const Batch& batch : batches_) {
        if (batch.strongest == 0) continue;
        for (const ShownFace& shown : batch.faces) {
            if (shown.strength > 0) visit(shown.facet.corners(), shown.strength);
        }
    }
}

bool FaceMap::hasOutlines() const {
    return std::any_of(batches_.begin(), batches_.end(), [&](const Batch& batch) { return batch.strongest > 0.2F; });
}

}  // namespace levelscope
