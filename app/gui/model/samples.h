#pragma once

#include <QString>
#include <vector>

#include "gui/model/document.h"
#include "io/text/text_file.h"
#include "options/run_options.h"

namespace levelscope {

/// A graph that is built into the program.
struct Sample {
    QString name;
    QString title;
    /// What it shows, and the settings that show it.
    QString description;
    RunOptions options;
};

/// The first is the one that the program opens with.
std::vector<Sample> builtInSamples();
std::optional<Sample> findSample(const QString& name);
Document readSample(const Sample& sample);

/// A file of the program's own, as in ":/lessons/1-cuts.json". Throws FileError.
TextFile readResource(const QString& path);

}  // namespace levelscope
