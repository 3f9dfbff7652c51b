#pragma once

#include <QIcon>

namespace levelscope {

enum class Symbol {
    Play,
    Pause,
    StepBack,
    StepForward,
    ToStart,
    ToEnd,
    Back,
    Forward,
    Open,
    Samples,
    Fit,
    ZoomIn,
    ZoomOut,
    Follow,
    Close
};

/// Drawn when needed, in the palette's text colour, so it is sharp at any scale and right in any theme.
QIcon icon(Symbol symbol);

}  // namespace levelscope
