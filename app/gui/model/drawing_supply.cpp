#include "gui/model/drawing_supply.h"

#include "graph/geometry.h"

namespace levelscope {

DrawingSupply::DrawingSupply(ViewState& view, unsigned threads, QObject* parent) : QObject(parent), view_(view) {
    job_.setThreads(threads);
    connect(&view, &ViewState::requestChanged, this, &DrawingSupply::answerRequest);
    connect(&job_, &Job::failed, this, &DrawingSupply::failed);
    connect(&job_, &Job::cancelled, this, [this] {
        if (!view_.drawing()) Q_EMIT cancelled();
    });
}

void DrawingSupply::setDocument(const Document& document, const ViewRequest& request) {
    input_ = document.input;
    file_ = document.geometry;
    answers_.clear();
    latestLayout_.reset();
    const Analysis* saved = document.analysis.get();
    if (saved != nullptr && saved->state.view == request && saved->layout != Geometry())
        savedLayout_ = {document.analysis, &saved->layout};
    view_.startOver(request);
}

void DrawingSupply::setCameraWhenDrawn(const Camera& camera) {
    isWorking() ? void(awaitedCamera_ = camera) : view_.setCamera(camera);
}

void DrawingSupply::answerRequest() {
    const ViewRequest request = view_.request();
    if (!input_) return;
    const std::shared_ptr<const Geometry> saved = std::exchange(savedLayout_, nullptr);
    awaitedCamera_.reset();
    if (request.kind && !needsPositions(*request.kind))
        return show(std::make_shared<const Drawing>(chooseDrawing(input_->graph, {}, request)));
    for (const auto& [asked, drawing] : answers_) {
        const bool isSameAnswer =
            request.kind == drawing->kind && (request.source == drawing->source || request.source == asked.source);
        if (asked == request || isSameAnswer) return show(drawing);
    }
    view_.setDrawing(nullptr);
    const auto choose = [this, input = input_, file = file_, saved, request](const TaskControl& control) {
        if (saved) return std::make_shared<const Drawing>(drawingOfLayout(input->graph, *saved));
        const auto showDraft = [&](Drawing draft) {
            job_.post(control, [this, drawing = std::make_shared<const Drawing>(std::move(draft))] {
                view_.setDrawing(drawing);
            });
        };
        return std::make_shared<const Drawing>(chooseDrawing(input->graph, *file, request, showDraft, control));
    };
    job_.start(choose, [this, request](const std::shared_ptr<const Drawing>& drawing) {
        answers_.emplace_back(request, drawing);
        show(drawing);
    });
}

void DrawingSupply::show(const std::shared_ptr<const Drawing>& drawing) {
    if (needsPositions(drawing->kind)) latestLayout_ = drawing;
    view_.setDrawing(drawing);
    if (awaitedCamera_) view_.setCamera(*std::exchange(awaitedCamera_, std::nullopt));
    job_.cancel();
    Q_EMIT finished();
}

std::shared_ptr<const Drawing> DrawingSupply::shownLayout() const {
    const std::shared_ptr<const Drawing>& shown = view_.drawing();
    return shown && shown == latestLayout_ && shown->source == PositionSource::Layout ? shown : nullptr;
}

Geometry DrawingSupply::geometry() const {
    if (file_ && *file_ != Geometry()) return *file_;
    if (!latestLayout_) return {};
    return latestLayout_->solid ? geometryOf(latestLayout_->solid->coordinates())
                                : Geometry{latestLayout_->flat->coordinates()};
}

}  // namespace levelscope
