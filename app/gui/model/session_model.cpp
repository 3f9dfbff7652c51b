#include "gui/model/session_model.h"

namespace levelscope {

SessionModel::SessionModel(const Resources& resources) : resources_(resources) {
    for (RunSlot* slot : {&first, &second}) connect(slot, &RunSlot::notice, this, &SessionModel::notice);
    connect(&drawings, &DrawingSupply::failed, this, &SessionModel::reportFailure);
    connect(&drawings, &DrawingSupply::cancelled, this, [this] {
        const auto resume = [this] { view.setRequest(view.request()); };
        Q_EMIT notice({Notice::Kind::Hint, "The graph has no layout yet.", {}, {{"Lay it out", resume}}});
    });
}

SessionState SessionModel::state() const {
    const auto stateOf = [](const RunSlot& slot) {
        return SideState{slot.playback.snapshot(), slot.playback.position(), slot.markers.annotations()};
    };
    return {
        document_, options_, view.request(), view.settings(), selection.current(), {stateOf(first), stateOf(second)}};
}

void SessionModel::setDocument(Document document, const ViewRequest& request) {
    const bool isSameGraph = document.input == document_.input && view.drawing();
    document_ = std::move(document);
    second.show(nullptr);
    first.show(std::exchange(document_.trace, nullptr));
    if (!isSameGraph) {
        selection.clear();
        drawings.setDocument(document_, request);
    }
    if (first.playback.trace() != nullptr) first.markers.load(document_.annotations);
    Q_EMIT documentChanged();
}

void SessionModel::setOptions(const RunOptions& options) {
    if (options.k != options_.k) view.showAllBlocks();
    options_ = options;
    Q_EMIT optionsChanged();
}

void SessionModel::reportFailure(const QString& message, const std::exception_ptr& cause) {
    Q_EMIT notice(failureNotice(message, cause));
}

}  // namespace levelscope
