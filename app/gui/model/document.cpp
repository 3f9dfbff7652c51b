#include "gui/model/document.h"

#include "analysis/lvs.h"
#include "arguments/reproduction.h"
#include "io/read_graph.h"
#include "widgets/common/paths.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

void noteMesh(const Mesh& mesh, Document& document) {
    document.meshGraph = mesh.graph;
    document.remark += " · the " + qt(kMeshGraphNames[mesh.graph]) + " graph of a mesh of " +
                       countText(mesh.elementCount(), "element");
}

}  // namespace

Document makeDocument(GraphFile file) {
    Document document{.input = std::make_shared<const InputGraph>(std::move(file.input)),
                      .format = file.format,
                      .table = std::move(file.table),
                      .edgeAttributes = std::move(file.edgeAttributes),
                      .firstNumber = file.firstNumber,
                      .weightsPerNode = file.weightsPerNode,
                      .warnings = std::move(file.warnings)};
    if (!file.format.empty()) document.remark = "read as " + qt(file.format);
    if (file.mesh) noteMesh(*file.mesh, document);
    document.geometry = std::make_shared<const Geometry>(std::move(file.geometry));
    return document;
}

Document documentOfAnalysis(Analysis analysis) {
    Document document{.input = analysis.input,
                      .firstNumber = analysis.state.firstNumber,
                      .remark = qt(analysis.state.remark),
                      .geometry = analysis.geometry,
                      .trace = analysis.runs[0],
                      .origin = analysis.state.origin,
                      .isAnalysis = true};
    document.analysis = std::make_shared<const Analysis>(std::move(analysis));
    return document;
}

Document readDocument(const QString& path, const ReadOptions& options, std::size_t memoryBudget) {
    const SourceFile source = SourceFile::of(path);
    Document document;
    if (options.format.empty() && isAnalysisFile(toPath(path))) {
        document = documentOfAnalysis(readAnalysis(toPath(path), {memoryBudget, options.control}));
    } else if (options.format.empty() && isTraceFile(toPath(path))) {
        TraceFile file = readTrace(toPath(path), {memoryBudget, options.control, options.encoding});
        document = {.input = file.trace->input,
                    .remark = "a recorded run",
                    .trace = file.trace,
                    .annotations = std::move(file.extras.annotations),
                    .origin = {GraphOrigin::Kind::Trace, {toPath(path).filename()}}};
        for (const std::string& warning : file.warnings) document.warnings.push_back({warning});
        document.geometry = std::make_shared<const Geometry>(std::move(file.extras.geometry));
        if (document.geometry->mesh) noteMesh(*document.geometry->mesh, document);
    } else {
        document = makeDocument(readGraph(toPath(path), options));
        document.origin = {GraphOrigin::Kind::File, argumentsOf(options)};
        document.origin.arguments.insert(document.origin.arguments.begin(), toPath(path).filename());
        if (!source.isRegular) document.origin = {};
    }
    document.source = source;
    document.readOptions = options;
    document.readOptions.control = {};
    return document;
}

}  // namespace levelscope
