#include "gui/learn/tour_guide.h"

#include "explain/routes/tour.h"

namespace levelscope {

TourGuide::TourGuide(Playback& playback, ViewState& view, Selection& selection, QObject* parent)
    : QObject(parent), playback_(playback), view_(view), selection_(selection) {
    connect(&playback, &Playback::traceChanged, this, [this] {
        job_.cancel();
        plan();
    });
    connect(&playback, &Playback::traceGrew, this, &TourGuide::plan);
    connect(&playback, &Playback::transportChanged, this, &TourGuide::followRoute);
    connect(&job_, &Job::failed, this, [this] { isWanted_ = false; });
}

void TourGuide::start() {
    isWanted_ = true;
    plan();
}

void TourGuide::stop() {
    isWanted_ = false;
    isAtLastLeg_ = false;
    job_.cancel();
    if (subject_) playback_.leaveRoute();
}

void TourGuide::skip(Direction direction) {
    const std::size_t leg = playback_.legNumber();
    playback_.playLeg(direction == Direction::Forward ? leg + 1 : std::max<std::size_t>(leg, 1) - 1);
}

void TourGuide::plan() {
    if (!isWanted_ || playback_.trace() == nullptr || playback_.isRecording()) return;
    job_.start([trace = playback_.snapshot()](const TaskControl&) { return planTour(trace); },
               [this](Route route) {
                   stop();
                   if (view_.kind() == ViewKind::Blocks) {
                       route.front().narration +=
                           " This view draws no single edges: it sorts the nodes by weight, and later into blocks.";
                       route.front().seconds += 5;
                   }
                   playback_.play(std::move(route));
                   subject_ = playback_.route().front().subject;
                   Q_EMIT began();
                   Q_EMIT subjectChanged();
               });
}

void TourGuide::followRoute() {
    constexpr NodeId kMostNodesInView = 400;
    if (!subject_) return;
    const Route& route = playback_.route();
    if (route.empty()) {
        subject_.reset();
        setZoomed(false);
        Q_EMIT ended(std::exchange(isAtLastLeg_, false) && playback_.trace() != nullptr &&
                     playback_.position() == playback_.trace()->lastEvent());
        Q_EMIT subjectChanged();
        return;
    }
    const Leg& leg = route[playback_.legNumber()];
    isAtLastLeg_ = &leg == &route.back();
    // The flat view shows that edge by itself, and only there does it help to look closely.
    const bool isFlat = view_.kind() == ViewKind::Flat;
    selection_.select(leg.announces && !isFlat ? Pick{leg.announces->u, leg.announces->v} : Pick());
    setZoomed(
        isFlat && leg.subject == Leg::Subject::Search &&
        playback_.trace()->index.searchAt(leg.stops.front()) == playback_.trace()->index.searchAt(leg.stops.back()) &&
        playback_.moment()->currentSearch() != nullptr && playback_.moment()->state().nodeCount() > kMostNodesInView);
    if (std::exchange(subject_, leg.subject) != leg.subject) Q_EMIT subjectChanged();
}

void TourGuide::setZoomed(bool isZoomed) {
    if (std::exchange(isZoomed_, isZoomed) == isZoomed) return;
    view_.setOption(&DisplayOptions::followsAction, isZoomed);
    if (!isZoomed) view_.setCamera(view_.camera().fit());
}

}  // namespace levelscope
