#include <algorithm>
#include <cmath>
#include <optional>

#include "base/text.h"
#include "io/detection/detection.h"
#include "io/formats/graph_formats.h"
#include "io/formats/metis.h"
#include "io/formats/readers.h"
#include "io/text/line_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// A line, taken as the header of the lines below it.
struct Header {
    LineScanner line;
    /// Its first five, or none if it has other words.
    std::vector<double> numbers;

    explicit Header(LineScanner scanner) : line(scanner) {
        while (scanner.hasWord() && numbers.size() < 5) numbers.push_back(parseDouble(scanner.word()).value_or(NAN));
        if (std::any_of(numbers.begin(), numbers.end(), [](double number) { return std::isnan(number); }))
            numbers.clear();
    }

    double operator[](std::size_t place) const { return place < numbers.size() ? numbers[place] : 0; }
    double countLines() const { return static_cast<double>(line.countFilledLines()); }

    Header next() const {
        LineScanner scanner = line;
        scanner.nextFilledLine();
        return Header(scanner);
    }

    /// The words in each of the lines below, or 0 where they differ.
    std::size_t commonWidth() const {
        LineScanner scanner = line;
        const std::size_t width = scanner.nextFilledLine() ? scanner.countWords() : 0;
        while (scanner.nextFilledLine()) {
            if (scanner.countWords() != width) return 0;
        }
        return width;
    }

    bool mayBeEdge() const {
        const std::size_t width = commonWidth();
        return width >= 2 && width <= 4;
    }

    /// It is a METIS header, and there are no more lines than it has nodes.
    bool fitsMetis() const {
        const bool hasCode = isOneOf(concat((*this)[2]), {"0", "1", "10", "11", "100", "101", "110", "111"});
        return numbers.size() >= 2 && numbers.size() <= 4 && hasCode && numbers[0] >= 1 && countLines() <= numbers[0];
    }
};

/// "--format a or --format b", so that each can be copied.
Advice adviceToChoose(std::string_view lead, std::initializer_list<std::string_view> formats) {
    Advice advice;
    for (const std::string_view format : formats) {
        append(advice.text, advice.text.empty() ? lead : " or ", "--format ", format);
        if (format == "edgelist") advice.remedies.push_back(Remedy::ReadAsEdgeList);
        if (format == "adjacency") advice.remedies.push_back(Remedy::ReadAsAdjacencyList);
        if (format == "matrix") advice.remedies.push_back(Remedy::ReadAsMatrix);
    }
    return advice;
}

[[noreturn]] void refuseAmbiguous(const TextFile& file, std::initializer_list<std::string_view> formats) {
    std::string titles;
    for (const std::string_view format : formats)
        append(titles, titles.empty() ? "" : ", ", graphFormatNamed(format).title);
    throw FileError(file.name, 0, concat("may be in several formats (", titles, ")"),
                    adviceToChoose("to choose one, give ", formats));
}

/// An edge list is what remains, so its reader refuses what is in no known format.
std::string_view formatOfTable(const TextFile& file) {
    const Fit list = fitsAdjacencyList(file);
    if (list == Fit::Yes) return "adjacency";
    const Fit matrix = fitsAdjacencyMatrix(file);
    if (matrix == Fit::Yes) return "matrix";
    if (list == Fit::Maybe || matrix == Fit::Maybe)
        refuseAmbiguous(file, {list == Fit::Maybe ? "adjacency" : "matrix", "edgelist"});
    return "edgelist";
}

bool isNamedAsMetis(const TextFile& file) {
    return hasEnding(file, {".graph", ".metis", ".chaco"});
}

/// A METIS file under a title that is not marked as a comment would otherwise pass for an edge list with headings.
std::optional<GraphFile> parseTitledMetis(const TextFile& file, LineScanner scanner, const ReadOptions& options) {
    const std::size_t titleLine = scanner.lineNumber();
    for (int titles = 0; Header(scanner).numbers.empty(); ++titles) {
        if (titles == 3 || !scanner.nextFilledLine()) return std::nullopt;
    }
    const Header header(scanner);
    if (!header.fitsMetis() || header[1] == 0) return std::nullopt;
    const std::size_t start = scanner.word().data() - file.text.data();
    try {
        GraphFile metis = parseMetisOrChaco(
            {file.name, std::string(scanner.lineNumber() - 1, '\n').append(file.text, start)}, options);
        if (static_cast<double>(metis.input.graph.edgeCount()) != header[1]) return std::nullopt;
        metis.warnings.emplace_back(file.name, titleLine, "the text above the header is skipped");
        return metis;
    } catch (const FileError&) {
        return std::nullopt;
    }
}

/// Nothing where the file is neither Scotch nor METIS, and is better read as a table.
std::optional<GraphFile> parseIfLists(const TextFile& file, const Header& header, ReadOptions options) {
    // A METIS graph has more than 0 nodes, and an edge list's row has two to four words.
    const bool isScotch = header[0] == 0 && (header.numbers.size() == 1 || header.numbers.size() > 4);
    const bool isNamed = isNamedAsMetis(file);
    options.symmetrize =
        options.symmetrize && (isNamed || isScotch || !header.mayBeEdge());  // it would make METIS of many an edge list
    try {
        GraphFile read = isScotch ? parseScotchGraph(file, options) : parseMetisOrChaco(file, options);
        if (read.warnings.empty() || isNamed || isScotch || !header.mayBeEdge()) return read;
        if (read.input.graph.edgeCount() == 0) return std::nullopt;
    } catch (FileError& error) {
        if (header.numbers.size() == 1 && header.next().numbers.size() == 1 && header.commonWidth() == 1)
            throw FileError(
                file.name,
                "has one number a line, like a partition; open its graph first, and then this as a partition");
        const bool isLikely = isScotch ? header.numbers.size() == 1 : header.fitsMetis() && !header.mayBeEdge();
        if ((!isNamed && !isLikely) || formatOfTable(file) != "edgelist") return std::nullopt;
        if (!isNamed || !isLikely)
            error.advise(adviceToChoose("if the file is in another format, give ",
                                        {"edgelist", "adjacency", "matrix", "hmetis", "metis-mesh"}));
        throw;
    }
    refuseAmbiguous(file, {"metis", "edgelist"});
}

/// The first number may count the elements of a mesh, the nets of hMETIS or the nodes of a faulty METIS file.
std::string_view formatOfCountedRows(const TextFile& file, const Header& header) {
    const bool isPair = header.numbers.size() == 2;
    if (isPair && header.next().numbers.size() == 2 && header[0] != header[1]) return "edgelist";
    const bool hasNodeWeights = header[2] == 10 || header[2] == 11;
    if (header.countLines() != header[0] + (hasNodeWeights ? header[1] : 0)) return "edgelist";
    const std::size_t width = header.commonWidth();
    if (header.numbers.size() == 1 && width == 3) refuseAmbiguous(file, {"metis-mesh", "edgelist"});
    if (header.numbers.size() == 1 && header.next().numbers.size() >= 3) return "metis-mesh";
    if (header.numbers.size() == 3 && hasNodeWeights && width == 0) return "hmetis";
    if (isPair || (header.numbers.size() == 3 && (header[2] == 1 || hasNodeWeights)))
        refuseAmbiguous(file, {"edgelist", "hmetis", "metis", "metis-mesh"});
    return "edgelist";
}

}  // namespace

GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options) {
    if (hasEnding(file, {".adjlist"})) return parseAdjacencyList(file, options);
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine() || (options.namesColumns() && !isNamedAsMetis(file)))
        return parseEdgeList(file, options);
    const Header header(scanner);
    if (hasEnding(file, {".grf"}) && header.numbers.size() == 1) return parseScotchGraph(file, options);
    if (options.hasHeadings || options.hasRowNames) return graphFormatNamed(formatOfTable(file)).parse(file, options);
    const bool hasNumbers = !header.numbers.empty();
    if (hasNumbers && hasEnding(file, {".hgr", ".hmetis"})) return parseHmetis(file, options);
    if (hasNumbers && hasEnding(file, {".mesh"})) return parseMetisMesh(file, options);
    if (std::optional<GraphFile> read =
            hasNumbers ? parseIfLists(file, header, options) : parseTitledMetis(file, scanner, options))
        return std::move(*read);
    std::string_view format = formatOfTable(file);
    if (hasNumbers && format == "edgelist") format = formatOfCountedRows(file, header);
    return graphFormatNamed(format).parse(file, options);
}

}  // namespace levelscope
