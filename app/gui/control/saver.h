#pragma once

#include "gui/model/session_model.h"
#include "gui/shell/workspaces.h"

namespace levelscope {

/// Saves the analysis, exports traces, and guards the work that is not saved: bookmarks, pins set by hand, forks,
/// experiments and breakpoints. Runs and views are quickly had again, and are let go without a question.
class Saver : public QObject {
    Q_OBJECT

public:
    Saver(SessionModel& model, Workspaces& workspaces);

    /// Both ask what they need to know, and are false if the user cancels.
    bool save();
    bool saveAs();
    void exportTrace(RunSlot& slot, const QString& path);
    bool isSaving() const { return hasRunningJob(*this); }
    /// The file that the analysis came from or was last saved to, or nothing.
    const QString& analysisPath() const { return file_.path; }
    /// A sentence on what that file holds that saving to it now would destroy; empty for nothing.
    QString describeLossInFile() const;
    /// Must follow the opening of a document, once all of it is in place.
    void noteOpened();
    /// They count as work until they are saved.
    void notePinsByHand(const NodeBlocks& pins);

    bool hasUnsavedWork() const { return !describe(everything()).isEmpty(); }
    /// As in "2 bookmarks and 1 experiment"; empty for none.
    QString describeUnsavedWork() const { return describe(everything()); }

    // One of these must precede whatever replaces runs, the graph, or the whole analysis. If it is true, the unsaved
    // work that it covers is gone.
    bool mayDiscard(const std::vector<RunSlot*>& slots) { return mayLose({slots}); }
    /// For runs that are replaced by ones with the pins that the user wants.
    bool mayRunAgain(const std::vector<RunSlot*>& slots) { return mayLose({.slots = slots, .hasPins = false}); }
    /// The bookmarks of `kept` are not at stake.
    bool mayDiscardGraph(const RunSlot* kept = nullptr, bool keepsPins = false);
    bool mayDiscardAll() { return mayLose(everything()); }

Q_SIGNALS:
    /// An analysis or a trace.
    void saved(const QString& path);
    void analysisSaved();
    /// The analysis's file, or the work that is not saved.
    void changed();

private:
    struct Stake {
        std::vector<RunSlot*> slots;
        bool hasNotebook = false;
        bool hasBreakpoints = false;
        bool hasPins = true;
    };
    /// A run in the analysis's file that cannot be had again.
    struct UniqueRun {
        std::weak_ptr<const Trace> trace;
        QString description;
    };
    /// What saving over the analysis's file could destroy.
    struct UniqueWork {
        std::vector<UniqueRun> runs;
        NodeId pinCount = 0;
    };

    Stake everything() const { return {{&model_.first, &model_.second}, true, true}; }
    QString describe(const Stake& stake) const;
    bool wouldLosePins(const Stake& stake) const;
    std::vector<UniqueRun> uniqueRuns() const;
    UniqueWork uniqueWork() const { return {uniqueRuns(), pinCount()}; }
    /// Of the side that has more.
    NodeId pinCount() const;
    bool mayLose(const Stake& stake);
    bool askToDiscard(const QString& loss);
    bool saveTo(const QString& path);
    void saveAnalysis(const QString& path);
    void warnIfRecording(const RunSlot& slot);

    SessionModel& model_;
    Workspaces& workspaces_;
    /// As it was when it was last read or written.
    SourceFile file_;
    UniqueWork inFile_;
    NodeBlocks unsavedPins_;
    Job job_{this, "Saving"};
};

}  // namespace levelscope
