#pragma once

#include <QObject>

#include "trace/files/trace_file.h"
#include "trace/query/hits.h"
#include "widgets/common/job.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// The breakpoints and bookmarks of a playback's trace. It finds the hits of breakpoints in the background, and pauses
/// playing at them.
class Markers : public QObject {
    Q_OBJECT

public:
    explicit Markers(Playback& playback, QObject* parent = nullptr);

    const Annotations& annotations() const { return annotations_; }
    /// As they were saved. Breakpoints that are not saved stay.
    void load(Annotations annotations);
    /// In place of all that there is.
    void replace(Annotations annotations);
    void noteSaved(const Annotations& saved);
    /// Breakpoints outlive a run, but bookmarks do not.
    bool hasUnsavedBookmarks() const {
        return !annotations_.bookmarks.empty() && annotations_.bookmarks != saved_.bookmarks;
    }
    bool hasUnsavedBreakpoints() const {
        return !annotations_.breakpoints.empty() && annotations_.breakpoints != saved_.breakpoints;
    }

    /// Throws ConditionError.
    void addBreakpoint(const std::string& condition);
    void removeBreakpoint(std::size_t number);
    void enableBreakpoint(std::size_t number, bool enabled);
    /// Null while they are being looked for, or where the condition cannot be read.
    const Hits* hitsOf(std::size_t breakpoint) const;
    /// Of all enabled breakpoints.
    EventIndex countHits(EventRange range) const;
    /// Goes to the next hit, once the hits are known.
    void continueTo(Direction direction);

    void setBookmark(EventIndex event, const std::string& note);
    void removeBookmark(EventIndex event);
    void clearBookmarks();
    /// Whether they are saved goes with them.
    void swapBookmarks(Markers& other);

Q_SIGNALS:
    void changed();
    void noHitLeft(const QString& message);

private:
    std::optional<EventIndex> nextHit(EventIndex from, Direction direction) const;
    void findMissingHits();

    Playback& playback_;
    Annotations annotations_;
    Annotations saved_;
    std::map<std::string, Hits> hits_;
    std::optional<Direction> pendingContinue_;
    Job job_{this, "Searching for breakpoints"};
};

}  // namespace levelscope
