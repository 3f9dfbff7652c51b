#include "gui/model/session_model.h"

#include "widgets/common/words.h"

namespace levelscope {

SessionModel::SessionModel(const Resources& resources) : resources_(resources) {
    for (RunSlot* slot : {&first, &second}) connect(slot, &RunSlot::forkEnded, &notebook, &Notebook::addFork);
    connect(&drawings, &DrawingSupply::failed, &messages, &Messages::postFailure);
    connect(&drawings, &DrawingSupply::cancelled, this, [this] {
        const auto resume = [this] { view.setRequest(view.request()); };
        messages.post({Notice::Kind::Hint, "The graph has no layout yet.", {}, {{"Lay it out", resume}}});
    });
}

AnalysisState SessionModel::state(AnalysisState::Window window) const {
    const auto sideOf = [](const RunSlot& slot) {
        return AnalysisState::Side{slot.playback.position(), slot.markers.annotations(), slot.facts()};
    };
    const Camera& camera = view.camera();
    return {
        .origin = document_.origin,
        .remark = document_.remark.toStdString(),
        .firstNumber = document_.firstNumber,
        .options = options_,
        .sides = {sideOf(first), sideOf(second)},
        .skipsLosingTrials = first.playback.skipsLosingTrials(),
        .isLinked = comparison.isLinked(),
        .marks = comparison.marks(),
        .shownExperiment = notebook.shownPlace(),
        .view = view.request(),
        .camera = {camera.centre.x(), camera.centre.y(), camera.zoom, camera.depth, camera.orientation, camera.fitted},
        .display = view.options(),
        .dissection = view.dissection(),
        .selection = {selection.current().node, selection.current().other},
        .window = std::move(window)};
}

Analysis SessionModel::analysis(AnalysisState::Window window) const {
    const auto runOf = [](const RunSlot& slot) {
        return slot.playback.isRecording() ? slot.playback.snapshot() : slot.liveTrace();
    };
    const std::shared_ptr<const Drawing> drawing = drawings.shownLayout();
    Geometry layout;
    if (drawing && drawing->flat) layout.plane = drawing->flat->coordinates();
    if (drawing && drawing->solid) layout.space = drawing->solid->coordinates();
    return {document_.input,  document_.geometry,     std::move(layout),       {runOf(first), runOf(second)},
            notebook.forks(), notebook.experiments(), state(std::move(window))};
}

void SessionModel::setDocument(Document document, const ViewRequest& request) {
    const bool isSameGraph = document.input == document_.input;
    document_ = std::move(document);
    second.show(nullptr);
    first.show(std::exchange(document_.trace, nullptr));
    if (!isSameGraph) notebook.clear();
    if (!isSameGraph || !view.drawing()) {
        selection.clear();
        drawings.setDocument(document_, request);
    }
    document_.analysis.reset();
    if (first.playback.trace() != nullptr) first.markers.load(document_.annotations);
    if (document_.origin.kind == GraphOrigin::Kind::Trace && !document_.isAnalysis)
        first.setFacts({document_.origin.arguments.front()});
    Q_EMIT documentChanged();
}

void SessionModel::restoreRuns(const Analysis& analysis) {
    second.show(analysis.runs[1]);
    notebook.replace(analysis.forks, analysis.experiments);
    notebook.show(analysis.state.shownExperiment);
    setOptions(analysis.state.options);
}

void SessionModel::restorePlaces(const Analysis& analysis) {
    const AnalysisState& saved = analysis.state;
    first.playback.setSkipsLosingTrials(saved.skipsLosingTrials);
    comparison.setLinked(saved.isLinked);
    if (comparison.isActive()) comparison.setMarks(saved.marks);
    for (std::size_t side = 0; side < 2; ++side) {
        RunSlot& slot = side == 0 ? first : second;
        slot.markers.replace(saved.sides[side].annotations);
        slot.setFacts(saved.sides[side].facts);
        slot.playback.goTo(saved.sides[side].position);
        if (const auto& run = analysis.runs[side]; run && !run->index.hasEnd)
            messages.post({.kind = Notice::Kind::Warning,
                           .text = QString("The run%1 is unfinished: its trace stops after %2, before it has a result.")
                                       .arg(!analysis.runs[1] ? ""
                                            : side == 0       ? " of A"
                                                              : " of B",
                                            countText(run->events.size(), "event")),
                           .isAboutRun = side == 0});
    }
    view.setOptions(saved.display);
    view.setDissection(saved.dissection);
    selection.select({saved.selection[0], saved.selection[1]});
    const AnalysisState::Camera& camera = saved.camera;
    if (view.request() == saved.view)
        drawings.setCameraWhenDrawn(
            {{camera.x, camera.y}, camera.zoom, camera.orientation, camera.fitted, camera.depth});
}

void SessionModel::setOptions(const RunOptions& options) {
    if (options.k != options_.k) view.showAllBlocks();
    options_ = options;
    Q_EMIT optionsChanged();
}

}  // namespace levelscope
