#pragma once

#include <QObject>
#include <array>
#include <optional>

#include "compare/matching.h"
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
    /// Of the last event; empty where there is no partition.
    std::vector<BlockId> blocks;
    PartitionMetrics metrics;
    WorkSummary work;
};

/// Two runs on one graph: it keeps the second at the place that corresponds to the first one's, and sums both up.
class Comparison : public QObject {
    Q_OBJECT

public:
    struct Outcome {
        std::array<RunSummary, 2> sides;
        /// For each block of the second side, the block of the first whose colour it takes.
        std::vector<BlockId> match;
    };

    Comparison(Playback& first, Playback& second, QObject* parent = nullptr);

    /// Nothing is worked out while it is off.
    void setActive(bool active);
    bool isActive() const { return active_; }
    void setLinked(bool linked);
    /// Null for no difference view. The theme gives its colours.
    void setDifferenceTheme(std::optional<Theme> theme);

    /// Null until both runs are over.
    const std::shared_ptr<const Outcome>& outcome() const { return outcome_; }

    /// Of the engine alone, unrecorded. NaN where it cannot be measured, and nothing until it is.
    std::optional<double> seconds(std::size_t side) const { return seconds_[side]; }
    void setSeconds(std::size_t side, double seconds);

Q_SIGNALS:
    void outcomeChanged();
    void secondsChanged();
    void differenceChanged(const std::shared_ptr<const Overlay>& overlay);

private:
    bool hasBothSides() const;
    void follow();
    void summarizeBoth();
    void refreshDifference();

    Playback& first_;
    Playback& second_;
    bool active_ = false;
    bool linked_ = true;
    std::optional<Theme> differenceTheme_;
    std::shared_ptr<const Outcome> outcome_;
    std::array<std::optional<double>, 2> seconds_;
    Job summaryJob_{this, "Comparing"};
    Job differenceJob_{this};
};

}  // namespace levelscope
