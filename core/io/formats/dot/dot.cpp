#include <csignal>
#include <utility>

#include "base/helper_process.h"
#include "base/installed_files.h"
#include "base/text.h"
#include "io/formats/dot/protocol.h"
#include "io/formats/readers.h"
#include "io/parts/attributed_graph.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The line and the cause in cgraph's "Error: syntax error in line 3 near '}'".
std::pair<std::size_t, std::string> locateComplaint(std::string_view complaint) {
    if (const std::size_t error = complaint.find("Error: "); error != complaint.npos) complaint.remove_prefix(error);
    complaint = complaint.substr(0, complaint.find('\n')).substr(0, 200);
    std::string cause(complaint.substr(std::min(complaint.find(' ') + 1, complaint.size())));
    constexpr std::string_view kInLine = " in line ";
    const std::size_t mention = cause.find(kInLine);
    if (mention == std::string::npos) return {0, cause};
    const std::size_t start = mention + kInLine.size();
    const std::size_t end = std::min(cause.find_first_not_of(kDigits, start), cause.size());
    const std::size_t line = parseNumber<std::size_t>(cause.substr(start, end - start)).value_or(0);
    return {line, cause.erase(mention, end - mention)};
}

HelperResult runCgraph(const TextFile& file, std::string_view weightName, const TaskControl& control) {
    if (file.text.size() > dot::kMaxFileBytes)
        throw FileError(file.name, concat("is over the size limit of ", dot::kMaxFileBytes >> 20, " MiB for DOT"));
    const std::optional<std::filesystem::path> helper = findInstalled(LEVELSCOPE_DOT_HELPER);
    if (!helper) {
        throw FileError(file.name,
                        "is DOT, but this Levelscope was built without Graphviz; install libgraphviz-dev and build it "
                        "again, as ./run does");
    }
    const std::string request = concat(weightName, '\0', file.text);
    HelperResult result = runHelper(*helper, std::as_bytes(std::span(request)), control);
    if (result.signal != 0 || result.exitStatus > static_cast<int>(dot::Outcome::Malformed)) {
        throw FileError(file.name,
                        concat("Graphviz gave up on it, or went over the limit of ",
                               result.signal == SIGXCPU ? "time" : "memory", " for a DOT file of this size"));
    }
    return result;
}

}  // namespace

GraphFile parseDot(const TextFile& file, const ReadOptions& options) {
    AttributedGraph graph(file, options);
    const HelperResult answer = runCgraph(file, graph.edgeWeightName(), options.control);
    std::string complaints;
    std::string_view rest = answer.output;
    const auto next = [&] { return takeField(rest, {"\0", 1}); };
    while (!rest.empty()) {
        const std::string_view letter = next();
        std::string fault;
        switch (static_cast<dot::Record>(letter.empty() ? 0 : letter.front())) {
            case dot::Record::EdgeAttribute: graph.noteEdgeAttribute(next()); break;
            case dot::Record::Complaint: complaints += next(); break;
            case dot::Record::LaterGraph: graph.warnings().add("only the first of its graphs is read"); break;
            case dot::Record::Node: {
                AttributedGraph::Node node{next(), next(), next()};
                std::string_view position = next();
                if (position.ends_with('!')) position.remove_suffix(1);
                for (std::string_view* axis : {&node.x, &node.y, &node.z}) *axis = trimmed(takeField(position, ","));
                fault = graph.addNode(node);
                break;
            }
            case dot::Record::Edge: {
                const std::string_view source = next();
                const std::string_view target = next();
                fault = graph.addEdge(source, target, next());
                break;
            }
        }
        if (!fault.empty()) throw FileError(file.name, fault);
    }
    if (!complaints.empty()) {
        const auto [line, cause] = locateComplaint(complaints);
        if (answer.exitStatus != 0) throw FileError(file.name, line, "the DOT is malformed: " + cause);
        graph.warnings().add(line, "Graphviz says: " + cause);
    }
    return std::move(graph).finish("dot");
}

}  // namespace levelscope
