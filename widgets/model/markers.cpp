#include "widgets/model/markers.h"

#include <algorithm>
#include <utility>

namespace levelscope {

Markers::Markers(Playback& playback, QObject* parent) : QObject(parent), playback_(playback) {
    const auto startOver = [this] {
        hits_.clear();
        findMissingHits();
    };
    connect(&playback, &Playback::traceChanged, this, startOver);
    connect(&playback, &Playback::traceGrew, this, [this, startOver] {
        if (!playback_.isRecording()) startOver();
    });
    connect(&job_, &Job::cancelled, this, [this] { pendingContinue_.reset(); });
    playback.setStopFinder([this](EventIndex from, EventIndex to) {
        const std::optional<EventIndex> hit = nextHit(from, Direction::Forward);
        return hit && *hit <= to ? hit : std::nullopt;
    });
}

void Markers::load(Annotations annotations) {
    std::vector<Breakpoint> own = hasUnsavedBreakpoints() ? annotations_.breakpoints : std::vector<Breakpoint>();
    annotations_ = saved_ = std::move(annotations);
    std::vector<Breakpoint>& all = annotations_.breakpoints;
    for (Breakpoint& breakpoint : own) {
        const auto isSame = [&](const Breakpoint& other) { return other.condition == breakpoint.condition; };
        if (std::none_of(all.begin(), all.end(), isSame)) all.push_back(std::move(breakpoint));
    }
    findMissingHits();
}

void Markers::replace(Annotations annotations) {
    annotations_ = saved_ = std::move(annotations);
    findMissingHits();
}

void Markers::noteSaved(const Annotations& saved) {
    saved_ = saved;
    Q_EMIT changed();
}

void Markers::addBreakpoint(const std::string& condition) {
    [[maybe_unused]] const Condition readable(condition);
    std::erase_if(annotations_.breakpoints, [&](const Breakpoint& other) { return other.condition == condition; });
    annotations_.breakpoints.push_back({condition, true});
    findMissingHits();
}

void Markers::removeBreakpoint(std::size_t number) {
    hits_.erase(annotations_.breakpoints[number].condition);
    annotations_.breakpoints.erase(annotations_.breakpoints.begin() + static_cast<std::ptrdiff_t>(number));
    Q_EMIT changed();
}

void Markers::enableBreakpoint(std::size_t number, bool enabled) {
    annotations_.breakpoints[number].enabled = enabled;
    Q_EMIT changed();
}

const Hits* Markers::hitsOf(std::size_t breakpoint) const {
    const auto found = hits_.find(annotations_.breakpoints[breakpoint].condition);
    return found != hits_.end() ? &found->second : nullptr;
}

EventIndex Markers::countHits(EventRange range) const {
    EventIndex count = 0;
    for (std::size_t i = 0; i < annotations_.breakpoints.size(); ++i) {
        if (const Hits* hits = hitsOf(i); hits != nullptr && annotations_.breakpoints[i].enabled)
            count += hits->countIn(range);
    }
    return count;
}

void Markers::continueTo(Direction direction) {
    if (playback_.trace() == nullptr) return;
    if (!job_.isRunning()) findMissingHits();  // an earlier search for them may have been cancelled
    if (job_.isRunning()) {
        pendingContinue_ = direction;
    } else if (const std::optional<EventIndex> hit = nextHit(playback_.position(), direction)) {
        playback_.goTo(*hit);
    } else if (annotations_.breakpoints.empty()) {
        Q_EMIT noHitLeft("There are no breakpoints yet. Add one in the Debug workspace, under Breakpoints.");
    } else {
        Q_EMIT noHitLeft(
            QString("No breakpoint is hit %1 this event.").arg(direction == Direction::Forward ? "after" : "before"));
    }
}

std::optional<EventIndex> Markers::nextHit(EventIndex from, Direction direction) const {
    const bool forward = direction == Direction::Forward;
    const Navigator navigator(*playback_.trace(), playback_.skipsLosingTrials());
    std::optional<EventIndex> nearest;
    for (std::size_t i = 0; i < annotations_.breakpoints.size(); ++i) {
        const Hits* hits = hitsOf(i);
        if (hits == nullptr || !annotations_.breakpoints[i].enabled) continue;
        std::optional<EventIndex> hit = forward ? hits->after(from) : hits->before(from);
        while (hit && navigator.settle(*hit, direction) != *hit) {
            const EventIndex beyond = navigator.settle(*hit, direction);
            hit = forward ? hits->after(beyond - 1) : hits->before(beyond + 1);
        }
        if (hit && (!nearest || (*hit < *nearest) == forward)) nearest = hit;
    }
    return nearest;
}

void Markers::findMissingHits() {
    std::map<std::string, Condition> missing;
    for (const Breakpoint& breakpoint : annotations_.breakpoints) {
        try {
            if (!hits_.contains(breakpoint.condition)) missing.emplace(breakpoint.condition, breakpoint.condition);
        } catch (const ConditionError&) {
            continue;  // from a file; it stays in the list, without hits
        }
    }
    if (missing.empty() || playback_.trace() == nullptr) {
        job_.cancel();
    } else {
        const auto find = [trace = playback_.snapshot(), missing](const TaskControl& control) {
            std::map<std::string, Hits> found;
            for (const auto& [text, condition] : missing) found[text] = findHits(*trace, condition, control);
            return found;
        };
        job_.start(find, [this](std::map<std::string, Hits> found) {
            hits_.merge(found);
            Q_EMIT changed();
            if (const auto direction = std::exchange(pendingContinue_, std::nullopt)) continueTo(*direction);
        });
    }
    Q_EMIT changed();
}

void Markers::setBookmark(EventIndex event, const std::string& note) {
    std::vector<Bookmark>& bookmarks = annotations_.bookmarks;
    std::erase_if(bookmarks, [&](const Bookmark& other) { return other.event == event; });
    bookmarks.insert(
        std::find_if(bookmarks.begin(), bookmarks.end(), [&](const Bookmark& other) { return other.event > event; }),
        {event, note});
    Q_EMIT changed();
}

void Markers::removeBookmark(EventIndex event) {
    std::erase_if(annotations_.bookmarks, [&](const Bookmark& other) { return other.event == event; });
    Q_EMIT changed();
}

void Markers::clearBookmarks() {
    annotations_.bookmarks.clear();
    saved_.bookmarks.clear();
    Q_EMIT changed();
}

void Markers::swapBookmarks(Markers& other) {
    std::swap(annotations_.bookmarks, other.annotations_.bookmarks);
    std::swap(saved_.bookmarks, other.saved_.bookmarks);
    Q_EMIT changed();
    Q_EMIT other.changed();
}

}  // namespace levelscope
