#include "io/detection/unmarked_file.h"

#include <algorithm>
#include <array>
#include <optional>

#include "base/errors.h"
#include "base/text.h"
#include "io/detection/counted_rows.h"
#include "io/detection/metis_likeness.h"
#include "io/detection/table_layout.h"
#include "io/formats/hmetis.h"
#include "io/formats/meshes/metis_mesh.h"
#include "io/formats/metis.h"
#include "io/formats/scotch_graph.h"
#include "io/formats/tables/counts_rows.h"
#include "io/formats/tables/edge_list.h"
#include "io/text/line_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The first line, read as a METIS header, and how much the others look like edges.
struct LineShapes {
    std::array<double, 3> header{};
    /// Filled lines after the first.
    double rows = 0;
    double largestNode = 0;
    bool isUniform = true;
    /// Each line has two to four words. The other members are incomplete where not.
    bool fitsEdges = true;

    double nodes() const { return header[0]; }
    double edges() const { return header[1]; }
};

bool holdsOnlyNumbers(LineScanner line) {
    while (line.hasWord()) {
        if (!parseDouble(line.word())) return false;
    }
    return true;
}

LineShapes measureLines(LineScanner scanner) {
    LineShapes shapes;
    const std::size_t width = scanner.countWords();
    for (double& number : shapes.header) number = parseNumber<double>(scanner.word()).value_or(0);
    shapes.fitsEdges = width >= 2 && width <= 4;
    for (; shapes.fitsEdges && scanner.nextFilledLine(); ++shapes.rows) {
        std::size_t words = 0;
        for (; words < 2 && scanner.hasWord(); ++words) {
            std::int64_t node = 0;
            if (!scanner.takePositive(node)) scanner.word();
            shapes.largestNode = std::max(shapes.largestNode, static_cast<double>(node));
        }
        words += scanner.countWords();
        shapes.isUniform &= words == width;
        shapes.fitsEdges = words >= 2 && words <= std::max<std::size_t>(width, 3);
    }
    return shapes;
}

GraphFile parseMetisFamily(const TextFile& file, const ReadOptions& options) {
    return hasChacoNodeNumbers(file) ? parseChaco(file, options) : parseMetis(file, options);
}

bool isNamedAsMetis(const TextFile& file) {
    return hasEnding(file, {".graph", ".metis", ".chaco"});
}

bool isNamedAsHmetis(const TextFile& file) {
    return hasEnding(file, {".hgr", ".hmetis"});
}

/// Whether a file that fails as METIS is as likely to be a METIS file with a fault as an edge list.
bool mayBeFaultyMetis(const TextFile& file, const LineShapes& shapes) {
    if (!shapes.fitsEdges) return true;
    const double code = shapes.header[2];
    const bool hasHeader = shapes.nodes() >= 1 && code >= 0 && code <= 111 &&
                           isOneOf(concat(code), {"0", "1", "10", "11", "100", "101", "110", "111"});
    if (!hasHeader || shapes.rows > 2 * shapes.nodes()) return false;
    if (!shapes.isUniform) return true;
    const bool isPossible = shapes.edges() <= shapes.nodes() * (shapes.nodes() - 1);
    if (!isPossible || (code == 0 && shapes.largestNode > shapes.nodes())) return false;
    const bool countsFit = shapes.rows == shapes.nodes() && shapes.edges() == shapes.nodes();
    return countsFit || shapes.rows == 0 || isNamedAsMetis(file);
}

/// The same error, with the other way to read the file.
FileError withOtherReading(const TextFile& file, const FileError& error, bool fitsEdges) {
    const std::string cause = error.what() + locatedMessage(file.name, error.line, "").size();
    const std::string_view other =
        fitsEdges ? "an edge list, use --format edgelist" : "an adjacency list, use --format adjacency";
    FileError hinted(file.name, error.line, concat(cause, " (read as METIS; if this is ", other, ')'), error.remedies);
    hinted.remedies.push_back(fitsEdges ? Remedy::ReadAsEdgeList : Remedy::ReadAsAdjacencyList);
    return hinted;
}

/// For a file of numbers that has failed as METIS or Scotch: the other format that all of it fits, if there is one.
std::optional<GraphFile> parseOtherNumbers(const TextFile& file, const LineShapes& shapes, const ReadOptions& options) {
    if (isNamedAsHmetis(file)) return parseHmetis(file, options);
    const std::optional<CountedRows> rows = CountedRows::measure(file);
    if (rows && mayBeFaultyMetis(file, shapes) && rows->hasRowForEachNode() && !hasEnding(file, {".mesh"}) &&
        MetisLikeness(file).isListedBack)
        return std::nullopt;
    const TableEvidence evidence(file);
    if (evidence.strongest() == Evidence::Conclusive) return parseTable(file, evidence, options);
    if (rows && rows->fitsMetisMesh())
        return unlessEdgeList(parseMetisMesh(file, options), file, !rows->fitsEdges() || hasEnding(file, {".mesh"}),
                              "a METIS mesh");
    if (rows && rows->fitsPatoh())
        throw FileError(file.name, "is a hypergraph in PaToH's format. Only graphs can be partitioned");
    if (rows && rows->fitsHmetis())
        return unlessEdgeList(parseHmetis(file, options), file, !rows->fitsEdges(), "an hMETIS file");
    if (hasEnding(file, {".mesh"})) return parseMetisMesh(file, options);
    if (isNamedAsMetis(file) && shapes.rows <= shapes.nodes()) return std::nullopt;
    if (findCountsRows(file)) return parseEdgeList(file, options);
    if (evidence.strongest() == Evidence::Strong) return parseTable(file, evidence, options);
    return std::nullopt;
}

/// A METIS graph has more than 0 nodes, and an edge list's row has two to four words.
bool hasScotchVersion(LineScanner scanner) {
    const std::size_t words = scanner.countWords();
    if (scanner.word() != "0") return false;
    return words == 1 ||
           (words >= 5 && isDigits(scanner.word()) && isDigits(scanner.word()) && isDigits(scanner.word()));
}

GraphFile parseNumbers(const TextFile& file, const LineScanner& firstLine, const ReadOptions& options) {
    const LineShapes shapes = measureLines(firstLine);
    const bool mayBeMetis = mayBeFaultyMetis(file, shapes);
    try {
        if (hasScotchVersion(firstLine)) return parseScotchGraph(file, options);
        ReadOptions trial = options;
        trial.symmetrize &= mayBeMetis;  // it would make METIS of many an edge list
        GraphFile metis = parseMetisFamily(file, trial);
        if (!metis.warnings.empty() && isNamedAsHmetis(file)) return parseHmetis(file, options);
        const auto edges = static_cast<double>(metis.input.graph.edgeCount());
        if (mayBeMetis || edges == shapes.edges() || (edges > 0 && metis.warnings.size() == 1)) return metis;
    } catch (const FileError& error) {
        if (std::optional<GraphFile> other = parseOtherNumbers(file, shapes, options)) return std::move(*other);
        if (hasScotchVersion(firstLine) || (!shapes.fitsEdges && isNamedAsMetis(file))) throw;
        // No METIS header has more than four numbers.
        if (mayBeMetis && firstLine.countWords() <= 4) {
            const MetisLikeness likeness(file);
            const bool isMetis = likeness.isListedBack || likeness.fitsEdgeCount || isNamedAsMetis(file);
            if (isMetis || (shapes.fitsEdges && shapes.isUniform))
                throw withOtherReading(file, error, shapes.fitsEdges);
            throw inNoKnownFormat(file, firstLine.lineNumber());
        }
    }
    return parseTable(file, TableEvidence(file), options);
}

/// A METIS file under a title that is not marked as a comment would otherwise pass for an edge list with headings.
std::optional<GraphFile> parseTitledMetis(const TextFile& file, LineScanner scanner, const ReadOptions& options) {
    const std::size_t titleLine = scanner.lineNumber();
    for (int titles = 0; !holdsOnlyNumbers(scanner); ++titles) {
        if (titles == 3 || !scanner.nextFilledLine()) return std::nullopt;
    }
    const LineShapes shapes = measureLines(scanner);
    if (shapes.fitsEdges && (shapes.rows == 0 || shapes.rows > shapes.nodes())) return std::nullopt;
    std::size_t start = 0;
    for (std::size_t line = 1; line < scanner.lineNumber(); ++line) start = file.text.find('\n', start) + 1;
    try {
        const TextFile body{file.name, std::string(scanner.lineNumber() - 1, '\n').append(file.text, start)};
        GraphFile metis = parseMetisFamily(body, options);
        if (static_cast<double>(metis.input.graph.edgeCount()) != shapes.edges()) return std::nullopt;
        metis.warnings.push_back({locatedMessage(file.name, titleLine, "the text above the header is skipped")});
        return metis;
    } catch (const FileError&) {
        return std::nullopt;
    }
}

}  // namespace

GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options) {
    LineScanner scanner(file, "%#");
    if (options.namesColumns() && !isNamedAsMetis(file)) return parseEdgeList(file, options);
    if (!scanner.nextFilledLine()) return parseEdgeList(file, options);
    const bool isTable = (options.hasHeadings || options.hasRowNames) && !hasScotchVersion(scanner);
    if (!isTable && (hasScotchVersion(scanner) || holdsOnlyNumbers(scanner)))
        return parseNumbers(file, scanner, options);
    std::optional<GraphFile> metis = isTable ? std::nullopt : parseTitledMetis(file, scanner, options);
    return metis ? std::move(*metis) : parseTable(file, TableEvidence(file), options);
}

}  // namespace levelscope
