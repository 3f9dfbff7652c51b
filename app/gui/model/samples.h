#pragma once

#include <QString>

#include "gui/model/document.h"
#include "lessons/samples.h"

namespace levelscope {

/// Those that are built into the program.
SampleShelf builtInSamples();

Document readSample(const Sample& sample);

/// A file of the program's own, as in ":/lessons/01-the-problem.json". Throws FileError.
TextFile readResource(const QString& path);

}  // namespace levelscope
