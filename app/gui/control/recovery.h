#pragma once

#include <QDeadlineTimer>
#include <QTimer>

#include "analysis/recovery_folder.h"
#include "gui/control/loader.h"

namespace levelscope {

/// Keeps a copy of the analysis in the background while it has changes that are not saved, and offers back the copies
/// of windows that were not closed properly.
class Recovery : public QObject {
public:
    Recovery(SessionModel& model, const Workspaces& workspaces, Saver& saver, Loader& loader);

    /// Before this it does nothing.
    void start();
    /// The window is closing, and the user has let go of what is not saved.
    void finish();

private:
    /// What the user has chosen, as against where they are looking.
    struct Choices {
        RunOptions options;
        std::weak_ptr<const Trace> second;
        ViewRequest view;
        DisplayOptions display;
    };

    /// What tells whether the large parts of the analysis are still the same.
    struct Body {
        std::array<std::weak_ptr<const void>, 3> runsAndDrawing;
        std::array<bool, 2> isRecording{};
        Notebook::Revision notebook;
    };

    void offer(const std::shared_ptr<RecoveryFolder>& folder);
    void restore(const std::shared_ptr<RecoveryFolder>& folder);
    void poll();
    void dropCopy();
    void noteFailure(const QString& message);
    Choices choices() const;
    bool hasChanges() const;
    Body body() const;
    bool needsWholeCopy(const AnalysisState& state) const;

    SessionModel& model_;
    const Workspaces& workspaces_;
    Saver& saver_;
    Loader& loader_;
    std::filesystem::path root_;
    /// Null while there is no copy.
    std::shared_ptr<RecoveryFolder> folder_;
    /// What has been restored stays until there is a copy of our own.
    std::shared_ptr<RecoveryFolder> restored_;
    /// When the document was opened or saved; nothing for one that was restored.
    std::optional<Choices> savedChoices_;
    std::optional<Body> copiedBody_;
    AnalysisState copiedState_;
    QDeadlineTimer restAfterCopy_;
    bool hasWarned_ = false;
    QTimer timer_;
    Job job_{this};
};

}  // namespace levelscope
