#include "io/formats/metis_or_edge_list.h"

#include <algorithm>
#include <array>
#include <optional>

#include "base/errors.h"
#include "base/text.h"
#include "io/formats/edge_list.h"
#include "io/formats/metis.h"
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
        if (!parseNumber<double>(line.word())) return false;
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

bool isNamedAsMetis(const std::string& fileName) {
    std::string name = toLower(fileName);
    if (name.ends_with(".gz")) name.resize(name.size() - 3);
    return name.ends_with(".graph") || name.ends_with(".metis") || name.ends_with(".chaco");
}

/// Whether a file that fits an edge list but fails as METIS is as likely to be a METIS file with a fault.
bool mayBeFaultyMetis(const TextFile& file, const LineShapes& shapes) {
    const double code = shapes.header[2];
    const bool hasHeader = shapes.nodes() >= 1 && code >= 0 && code <= 111 &&
                           isOneOf(concat(code), {"0", "1", "10", "11", "100", "101", "110", "111"});
    if (!hasHeader || shapes.rows > 2 * shapes.nodes()) return false;
    if (!shapes.isUniform) return true;
    const bool isPossible = shapes.edges() <= shapes.nodes() * (shapes.nodes() - 1);
    if (!isPossible || (code == 0 && shapes.largestNode > shapes.nodes())) return false;
    const bool countsFit = shapes.rows == shapes.nodes() && shapes.edges() == shapes.nodes();
    return countsFit || shapes.rows == 0 || isNamedAsMetis(file.name);
}

/// The same error, with the other way to read the file.
FileError withEdgeListHint(const TextFile& file, const FileError& error) {
    const std::string cause = error.what() + locatedMessage(file.name, error.line, "").size();
    FileError hinted(file.name, error.line, cause + " (read as METIS; if this is an edge list, use --format edgelist)",
                     error.remedies);
    hinted.remedies.push_back(Remedy::ReadAsEdgeList);
    return hinted;
}

GraphFile parseNumbers(const TextFile& file, const LineScanner& firstLine, const ReadOptions& options) {
    const LineShapes shapes = measureLines(firstLine);
    if (!shapes.fitsEdges) return parseMetisFamily(file, options);
    const bool mayBeMetis = mayBeFaultyMetis(file, shapes);
    try {
        ReadOptions trial = options;
        trial.symmetrize &= mayBeMetis;  // it would make METIS of many an edge list
        GraphFile metis = parseMetisFamily(file, trial);
        const auto edges = static_cast<double>(metis.input.graph.edgeCount());
        if (mayBeMetis || edges == shapes.edges() || (edges > 0 && metis.warnings.size() == 1)) return metis;
    } catch (const FileError& error) {
        if (mayBeMetis) throw withEdgeListHint(file, error);
    }
    GraphFile list = parseEdgeList(file, options);
    if (shapes.rows > 1 && shapes.rows == shapes.edges() && shapes.largestNode <= shapes.nodes()) {
        list.warnings.push_back(
            {locatedMessage(file.name, firstLine.lineNumber(),
                            "this row is read as an edge, but may count the nodes and edges; --headings yes skips it"),
             {Remedy::SkipHeadings}});
    }
    return list;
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

GraphFile parseMetisOrEdgeList(const TextFile& file, const ReadOptions& options) {
    LineScanner scanner(file, "%#");
    if (options.hasHeadings.has_value() || !scanner.nextFilledLine()) return parseEdgeList(file, options);
    if (holdsOnlyNumbers(scanner)) return parseNumbers(file, scanner, options);
    if (std::optional<GraphFile> metis = parseTitledMetis(file, scanner, options)) return std::move(*metis);
    return parseEdgeList(file, options);
}

}  // namespace levelscope
