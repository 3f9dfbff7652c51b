#include "widgets/model/selection.h"

#include <utility>

namespace levelscope {

void Selection::select(const Pick& pick) {
    if (std::exchange(current_, pick) != pick) Q_EMIT changed();
}

void Selection::reveal(const Pick& pick) {
    select(pick);
    Q_EMIT revealRequested();
}

void Selection::setHover(const Pick& pick) {
    if (std::exchange(hover_, pick) != pick) Q_EMIT hoverChanged();
}

void Selection::clear() {
    setHover({});
    select({});
}

}  // namespace levelscope
