#pragma once

#include "analysis/analysis_state.h"
#include "compare/experiments/experiment.h"
#include "gui/model/live_run.h"
#include "gui/model/notice.h"
#include "gui/model/source_file.h"
#include "widgets/model/markers.h"

namespace levelscope {

/// One of the two runs that the window can hold, wherever it comes from.
class RunSlot : public QObject {
    Q_OBJECT

public:
    using Input = std::shared_ptr<const InputGraph>;

    struct LoadedFile {
        QString path;
        RunOptions options;
        std::optional<BlockId> firstBlock;
    };

    RunSlot(const Resources& resources, Messages& messages, QObject* parent);

    /// The engine, or Scotch alone. Throws OptionError.
    void run(const Input& input, const Setting& setting);
    /// The rest of another run from a position in it. Throws OptionError.
    void fork(const Moment& moment, const RunOptions& options, std::vector<Assignment> movesByHand);
    /// A partition file, or a trace of the same graph.
    void load(const Input& input, const QString& path, const RunOptions& options,
              std::optional<BlockId> firstBlock = {});
    /// What load() was given for the run that it has now, if that came from there.
    std::optional<LoadedFile> loadedFile() const { return hasFacts() ? loadedFile_ : std::nullopt; }
    /// Null for nothing.
    void show(std::shared_ptr<const Trace> trace, EventIndex position = kBeforeStart);

    /// For a newer state of the same file. The position, the bookmarks and the breakpoints stay.
    void replaceTrace(std::shared_ptr<const Trace> trace);

    /// What it has recorded is kept.
    void cancelRun() { liveRun_.cancel(); }
    /// Each run takes its position and its bookmarks along. Neither may be recording.
    void swapWith(RunSlot& other);

    /// Where a newer state of its file is to be shown: at the end if it stands there, and otherwise at its position,
    /// or at the one that it had before a state that was too short for it.
    EventIndex positionToKeep() const;
    void keepPosition(EventIndex position);

    /// Goes there as soon as the run has got that far, unless the user goes elsewhere first.
    void goToWhenRecorded(EventIndex position);

    /// It has no run, and none is on its way.
    bool isVacant() const { return playback.trace() == nullptr && !job_.isRunning(); }

    /// What would compute the same result again, if anything would.
    std::optional<Setting> repeatableSetting() const;

    /// They hold for the run that it has now, and are forgotten with that.
    RunFacts facts() const { return hasFacts() ? facts_ : RunFacts(); }
    void setFacts(RunFacts facts);

    /// Null for none. While it is being recorded, only this thread may read it.
    std::shared_ptr<const Trace> liveTrace() const {
        return playback.moment() != nullptr ? playback.moment()->sharedTrace() : nullptr;
    }

    Playback playback;
    Markers markers{playback, this};

Q_SIGNALS:
    void traceLoaded(const SourceFile& source);
    void factsChanged();
    void forkEnded(const std::shared_ptr<const Trace>& fork);

private:
    bool hasFacts() const { return liveTrace() && factsOf_.lock() == liveTrace(); }
    void stopWork();
    void seekGoal();
    void checkResult();

    const Resources& resources_;
    Messages& messages_;
    std::optional<EventIndex> goal_;
    RunFacts facts_;
    std::weak_ptr<const Trace> factsOf_;
    std::optional<LoadedFile> loadedFile_;
    /// A position beyond the end of a file that is half written. It holds until the user moves.
    std::optional<EventIndex> beyondEnd_;
    LiveRun liveRun_{playback, this};
    Job job_{this, "Preparing a run"};
};

}  // namespace levelscope
