#pragma once

#include "gui/control/experimenter.h"

class QWidget;

namespace levelscope {

/// Lets the user choose further graphs, values of k and references. Nothing if they cancel.
std::optional<ExperimentScope> askForScope(const ExperimentScope& scope, QWidget* parent);

/// "On this graph and 2 more, k = 2, 8, against 1 reference"
QString describeScope(const ExperimentScope& scope);

}  // namespace levelscope
