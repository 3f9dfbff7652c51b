#pragma once

#include <QAction>

#include "widgets/model/view_state.h"

namespace levelscope {

/// A toggle that follows and sets a display option.
QAction* makeOption(ViewState& view, QObject* parent, const QString& text, const QString& tip,
                    const QList<QKeySequence>& keys, bool DisplayOptions::*option);

}  // namespace levelscope
