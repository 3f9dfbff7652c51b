#include "gui/control/saver.h"

#include "widgets/common/paths.h"

namespace levelscope {

Saver::Saver(SessionModel& model) : QObject(&model), model_(model) {
    job_.setThreads(model.resources().threads);
    connect(&job_, &Job::failed, &model, &SessionModel::reportFailure);
}

void Saver::saveTrace(RunSlot& slot, const QString& path) {
    const SideState side = model_.state().sides[&slot == &model_.first ? 0 : 1];
    const auto write = [path, side, geometry = model_.drawings.geometry()](const TaskControl& control) {
        writeTrace(toPath(path), *side.trace, {geometry, side.annotations}, control);
    };
    job_.run(write, [this, &slot, path, annotations = side.annotations] {
        slot.markers.noteSaved(annotations);
        Q_EMIT saved(path);
        Q_EMIT model_.message("Saved " + pathText(path));
    });
}

bool Saver::mayDiscard(const std::vector<RunSlot*>& slots) {
    for (RunSlot* slot : slots) {
        if (slot->markers.hasUnsavedBookmarks() && discardQuestion_ && !discardQuestion_(*slot)) return false;
    }
    // Only now, since a "no" for one side keeps both.
    for (RunSlot* slot : slots) {
        if (slot->markers.hasUnsavedBookmarks()) slot->markers.clearBookmarks();
    }
    return true;
}

}  // namespace levelscope
