#pragma once

#include "widgets/common/job.h"
#include "widgets/model/playback.h"
#include "widgets/model/selection.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// Plays the narrated tour of the open run, and steers the camera for it.
class TourGuide : public QObject {
    Q_OBJECT

public:
    TourGuide(Playback& playback, ViewState& view, Selection& selection, QObject* parent);

    /// As soon as there is a run, and it is recorded to its end.
    void start();
    void stop();
    /// To the next leg, or to the one before.
    void skip(Direction direction);
    /// Nothing unless the tour is under way.
    std::optional<Leg::Subject> subject() const { return subject_; }

Q_SIGNALS:
    void subjectChanged();
    void began();
    /// `isComplete` says that it was followed to its end.
    void ended(bool isComplete);

private:
    void plan();
    void followRoute();
    void setZoomed(bool isZoomed);

    Playback& playback_;
    ViewState& view_;
    Selection& selection_;
    bool isWanted_ = false;
    bool isAtLastLeg_ = false;
    bool isZoomed_ = false;
    std::optional<Leg::Subject> subject_;
    Job job_{this, "Planning the tour"};
};

}  // namespace levelscope
