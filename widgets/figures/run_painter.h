#pragma once

#include "widgets/views/graph_renderer.h"

namespace levelscope {

struct ShownRun {
    std::shared_ptr<const Trace> trace;
    /// See Moment::shownBlock().
    std::vector<BlockId> blockNumbers;
};

/// One run or two, and how the window shows them: all that it takes to draw them on another thread.
struct Showing {
    std::vector<ShownRun> runs;
    std::shared_ptr<const Drawing> drawing;
    Theme theme;
    ViewSettings settings;
    Pick selection;

    const Trace& trace() const { return *runs.front().trace; }
};

/// Paints one run of a showing, which must outlive it, at one position after another.
class RunPainter {
public:
    RunPainter(const Showing& showing, const ShownRun& run)
        : showing_(showing), moment_(run.trace), renderer_(showing.drawing) {
        moment_.setBlockNumbers(run.blockNumbers);
    }

    const Moment& moment() const { return moment_; }
    void seek(EventIndex position) { moment_.seek(position); }

    void paint(QPainter& painter, const GraphRenderer::Target& target, bool marksEvent, double transition = 1) {
        renderer_.paint(painter, target,
                        {.moment = moment_,
                         .theme = showing_.theme,
                         .settings = showing_.settings,
                         .transition = transition,
                         .leadingRun = showing_.runs.front().trace,
                         .marksEvent = marksEvent,
                         .selection = showing_.selection});
    }

private:
    const Showing& showing_;
    Moment moment_;
    GraphRenderer renderer_;
};

}  // namespace levelscope
