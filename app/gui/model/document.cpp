#include "gui/model/document.h"

#include "io/read_graph.h"
#include "widgets/common/paths.h"
#include "widgets/common/words.h"

namespace levelscope {

Document makeDocument(GraphFile file) {
    Document document{.input = std::make_shared<const InputGraph>(std::move(file.input)),
                      .warnings = std::move(file.warnings)};
    if (!file.format.empty()) document.remark = "read as " + qt(file.format);
    document.geometry = std::make_shared<const Geometry>(std::move(file.geometry));
    return document;
}

Document readDocument(const QString& path, const ReadOptions& options, std::size_t memoryBudget) {
    const SourceFile source = SourceFile::of(path);
    Document document;
    if (options.format.empty() && isTraceFile(toPath(path))) {
        TraceFile file = readTrace(toPath(path), {memoryBudget, options.control});
        document = {.input = file.trace->input,
                    .remark = "a recorded run",
                    .trace = file.trace,
                    .annotations = std::move(file.extras.annotations)};
        for (const std::string& warning : file.warnings) document.warnings.push_back({warning});
        document.geometry = std::make_shared<const Geometry>(std::move(file.extras.geometry));
    } else {
        document = makeDocument(readGraph(toPath(path), options));
    }
    document.source = source;
    document.readOptions = options;
    document.readOptions.control = {};
    return document;
}

}  // namespace levelscope
