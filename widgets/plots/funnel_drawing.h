#pragma once

#include "explain/stopping/funnel.h"
#include "widgets/plots/axes.h"

namespace levelscope {

/// The funnels of a search's first moves, on axes of moves and cuts.
struct FunnelDrawing {
    const SearchWalk& walk;
    std::size_t moves;
    WeightUnit unit;
    QColor colour;

    /// One for each streak. The last goes on as a dashed line if `looksAhead`.
    void draw(QPainter& painter, const Axes& axes, const Theme& theme, bool looksAhead) const;
    /// Writes the text above the middle of what shows of the last one.
    void label(const Axes& axes, const QString& text, bool looksAhead) const;
    /// After so many moves a funnel ends: at the frame, or at the maximum walk.
    double reachOf(const Streak& streak, const Axes& axes) const;
};

/// "α = 4", with β too where that differs from the one given.
QString ruleLabel(const StoppingParameters& rule, double usualBeta);

}  // namespace levelscope
