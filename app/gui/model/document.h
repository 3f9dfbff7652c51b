#pragma once

#include <QString>
#include <algorithm>

#include "analysis/analysis.h"
#include "gui/model/source_file.h"
#include "io/parts/graph_file.h"

namespace levelscope {

inline bool offers(const Warning& warning, Remedy remedy) {
    return std::find(warning.remedies.begin(), warning.remedies.end(), remedy) != warning.remedies.end();
}

/// A graph as it was opened, with its recorded run if it came as a trace, or with all of an analysis.
struct Document {
    std::shared_ptr<const InputGraph> input;
    /// As it was just before it was read. Its path is empty for a graph that comes from no file.
    SourceFile source;
    ReadOptions readOptions;
    /// How the file of a graph was read; see GraphFile. The format is empty for any other document.
    std::string format;
    std::optional<TableUse> table;
    std::vector<std::string> edgeAttributes;
    NodeId firstNumber = 1;
    std::size_t weightsPerNode = 1;
    std::optional<MeshGraph> meshGraph;
    /// For the status line: the format, or what a sample shows.
    QString remark;
    /// The coordinates that came with it, which may be none.
    std::shared_ptr<const Geometry> geometry = std::make_shared<const Geometry>();
    std::shared_ptr<const Trace> trace;
    Annotations annotations;
    GraphOrigin origin;
    /// It came as a saved analysis, which is null once the model has the document.
    bool isAnalysis = false;
    std::shared_ptr<const Analysis> analysis;
    /// A sample's own.
    std::optional<RunOptions> options;
    std::vector<Warning> warnings;

    /// It is no trace, and its file can be read again in another way.
    bool hasGraphFile() const { return !format.empty() && source.isRegular; }
    /// Its file is a table, or might be one.
    bool deservesReview() const {
        return table || std::any_of(warnings.begin(), warnings.end(),
                                    [](const Warning& warning) { return offers(warning, Remedy::ReadAsEdgeList); });
    }
    bool hasCoordinates() const { return !geometry->plane.empty() || !geometry->space.empty(); }

    /// Its name without endings, for the files that are made from it.
    QString stem() const { return QString::fromStdString(input->name).section('/', -1).section('.', 0, 0); }
};

// These are for a worker thread.

Document makeDocument(GraphFile file);
Document documentOfAnalysis(Analysis analysis);
/// A graph, a trace or an analysis. Throws FileError, and OptionError for an unknown format.
Document readDocument(const QString& path, const ReadOptions& options, std::size_t memoryBudget);

}  // namespace levelscope
