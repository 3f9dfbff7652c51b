#pragma once

#include <QString>

#include "gui/model/source_file.h"
#include "io/parts/graph_file.h"
#include "trace/files/trace_file.h"

namespace levelscope {

/// A graph as it was opened, with its recorded run if it came as a trace.
struct Document {
    std::shared_ptr<const InputGraph> input;
    /// As it was just before it was read. Its path is empty for a graph that comes from no file.
    SourceFile source;
    ReadOptions readOptions;
    /// For the status line: the format, or what a sample shows.
    QString remark;
    /// The coordinates that came with it, which may be none.
    std::shared_ptr<const Geometry> geometry = std::make_shared<const Geometry>();
    std::shared_ptr<const Trace> trace;
    Annotations annotations;
    /// A sample's own.
    std::optional<RunOptions> options;
    std::vector<Warning> warnings;

    bool hasCoordinates() const { return !geometry->plane.empty() || !geometry->space.empty(); }

    /// Its name without endings, for the files that are made from it.
    QString stem() const { return QString::fromStdString(input->name).section('/', -1).section('.', 0, 0); }
};

// These are for a worker thread.

Document makeDocument(GraphFile file);
/// A graph or a trace. Throws FileError, and OptionError for an unknown format.
Document readDocument(const QString& path, const ReadOptions& options, std::size_t memoryBudget);

}  // namespace levelscope
