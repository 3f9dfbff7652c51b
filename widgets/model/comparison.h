#pragma once

#include <QObject>
#include <array>
#include <optional>

#include "compare/block_correspondence.h"
#include "drawing/view_settings.h"
#include "graph/metrics.h"
#include "trace/query/work.h"
#include "widgets/common/job.h"
#include "widgets/common/theme.h"
#include "widgets/model/overlay.h"
#include "widgets/model/playback.h"

namespace levelscope {

/// What a finished run comes to.
struct RunSummary {
    std::shared_ptr<const Trace> trace;
    /// Of the last event, which is no result unless the trace has one; empty where there is no partition.
    std::vector<BlockId> blocks;
    PartitionMetrics metrics;
    WorkSummary work;
};

RunSummary summarizeRun(const std::shared_ptr<const Trace>& trace);

/// Two runs on one graph: it keeps the second at the place that corresponds to the first one's, and sums both up.
class Comparison : public QObject {
    Q_OBJECT

public:
    struct Outcome {
        std::array<RunSummary, 2> sides;
        /// For each block of the second side, its counterpart in the first, as matchBlocks pairs them.
        std::vector<BlockId> match;
    };

    Comparison(Playback& first, Playback& second, QObject* parent = nullptr);

    /// Nothing is worked out while it is off.
    void setActive(bool active);
    bool isActive() const { return active_; }
    /// It is active, and each side has a run.
    bool hasBothSides() const;
    void setLinked(bool linked);
    bool isLinked() const { return linked_; }
    void setMarks(ComparisonMarks marks);
    ComparisonMarks marks() const { return marks_; }
    /// Null for none. A difference is for both sides, and the straddling nodes are for the first.
    std::shared_ptr<const Overlay> overlayOf(std::size_t side) const {
        return side == 0 || marks_ == ComparisonMarks::Difference ? overlay_ : nullptr;
    }
    /// For the colours of the marks.
    void setTheme(const Theme& theme);

    /// Null until both runs are over.
    const std::shared_ptr<const Outcome>& outcome() const { return outcome_; }

    /// Of the engine alone, unrecorded. NaN where it cannot be measured, and nothing until it is.
    std::optional<double> seconds(std::size_t side) const { return seconds_[side]; }
    void setSeconds(std::size_t side, double seconds);

Q_SIGNALS:
    void outcomeChanged();
    void secondsChanged();
    /// The link or the marks.
    void choicesChanged();
    void overlayChanged();

private:
    void follow();
    void summarizeBoth();
    void refreshMarks();
    void setOverlay(std::shared_ptr<const Overlay> overlay);

    Playback& first_;
    Playback& second_;
    bool active_ = false;
    bool linked_ = true;
    ComparisonMarks marks_ = ComparisonMarks::None;
    Theme theme_;
    std::shared_ptr<const Overlay> overlay_;
    std::shared_ptr<const Outcome> outcome_;
    std::array<std::optional<double>, 2> seconds_;
    Job summaryJob_{this, "Comparing"};
    Job marksJob_{this};
};

}  // namespace levelscope
