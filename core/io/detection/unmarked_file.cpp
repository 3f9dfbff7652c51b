#include "io/detection/unmarked_file.h"

#include <algorithm>
#include <optional>

#include "base/text.h"
#include "io/detection/first_line.h"
#include "io/formats/graph_formats.h"
#include "io/formats/metis.h"
#include "io/formats/tables/adjacency_list.h"
#include "io/formats/tables/matrix_shape.h"

namespace levelscope {
namespace {

/// The names of formats that a file may be in. The first is the one that is read.
using Readings = std::vector<std::string_view>;

std::vector<Remedy> remediesFor(const Readings& readings) {
    std::vector<Remedy> remedies;
    for (const std::string_view format : std::span(readings).subspan(1)) {
        if (format == "edgelist") remedies.push_back(Remedy::ReadAsEdgeList);
        if (format == "adjacency") remedies.push_back(Remedy::ReadAsAdjacencyList);
        if (format == "matrix") remedies.push_back(Remedy::ReadAsMatrix);
    }
    return remedies;
}

/// "--format a or --format b", so that each can be copied.
std::string optionsForOthers(const Readings& readings) {
    std::string text;
    for (const std::string_view format : std::span(readings).subspan(1))
        append(text, text.empty() ? "" : " or ", "--format ", format);
    return text;
}

void nameOtherReadings(FileError& error, const Readings& readings) {
    if (readings.size() < 2) return;
    error.addToMessage(concat(" (read as ", readings[0], "; ", optionsForOthers(readings), " reads it differently)"));
    for (const Remedy remedy : remediesFor(readings)) {
        if (std::count(error.remedies.begin(), error.remedies.end(), remedy) == 0) error.remedies.push_back(remedy);
    }
}

GraphFile withDoubt(GraphFile read, const TextFile& file, const Readings& readings) {
    if (readings.size() < 2) return read;
    std::string doubt = concat("is read as ", read.format, ", but may also be");
    for (std::size_t i = 1; i < readings.size(); ++i) append(doubt, i > 1 ? " or " : " ", readings[i]);
    append(doubt, "; --format ", read.format, " confirms it, and ", optionsForOthers(readings),
           " reads it differently");
    read.warnings.insert(read.warnings.begin(), {locatedMessage(file.name, 0, doubt), remediesFor(readings)});
    return read;
}

GraphFile parseFirstOf(const Readings& readings, const TextFile& file, const ReadOptions& options) {
    try {
        return graphFormatNamed(readings[0]).parse(file, options);
    } catch (FileError& error) {
        nameOtherReadings(error, readings);
        throw;
    }
}

/// An edge list is what remains, so its reader refuses what is in no known format.
Readings readingsOfTable(const TextFile& file) {
    const Evidence list = evidenceOfAdjacencyList(file);
    const Evidence matrix = list == Evidence::Conclusive ? Evidence::None : MatrixShape(file, {}).evidence();
    const std::string_view other = matrix >= list ? "matrix" : "adjacency";
    switch (std::max(list, matrix)) {
        case Evidence::Conclusive: return {other};
        case Evidence::Strong: return {other, "edgelist"};
        case Evidence::Some: return {"edgelist", other};
        case Evidence::None: break;
    }
    return {"edgelist"};
}

bool isNamedAsMetis(const TextFile& file) {
    return hasEnding(file, {".graph", ".metis", ".chaco"});
}

GraphFile parseMetisOrChaco(const TextFile& file, const ReadOptions& options) {
    return hasChacoNodeNumbers(file) ? parseChaco(file, options) : parseMetis(file, options);
}

/// A METIS file under a title that is not marked as a comment would otherwise pass for an edge list with headings.
std::optional<GraphFile> parseTitledMetis(const TextFile& file, LineScanner scanner, const ReadOptions& options) {
    const std::size_t titleLine = scanner.lineNumber();
    for (int titles = 0; !FirstLine(scanner).holdsNumbers(); ++titles) {
        if (titles == 3 || !scanner.nextFilledLine()) return std::nullopt;
    }
    const FirstLine header(scanner);
    if (!header.fitsMetis() || header.number(1) == 0) return std::nullopt;
    const std::size_t start = scanner.word().data() - file.text.data();
    try {
        const TextFile body{file.name, std::string(scanner.lineNumber() - 1, '\n').append(file.text, start)};
        GraphFile metis = parseMetisOrChaco(body, options);
        if (static_cast<double>(metis.input.graph.edgeCount()) != header.number(1)) return std::nullopt;
        metis.warnings.push_back({locatedMessage(file.name, titleLine, "the text above the header is skipped")});
        return metis;
    } catch (const FileError&) {
        return std::nullopt;
    }
}

/// Nothing where the file is better read as a table. Rows of one width may be edges, unless the ending says otherwise.
std::optional<GraphFile> parseIfMetis(const TextFile& file, const FirstLine& first, const ReadOptions& options) {
    const bool isNamed = isNamedAsMetis(file);
    const auto mayBeEdges = [&] { return !(isNamed && first.fitsMetis()) && first.headsEvenRows(); };
    try {
        ReadOptions trial = options;
        trial.symmetrize = options.symmetrize && !mayBeEdges();  // it would make METIS of many an edge list
        GraphFile metis = parseMetisOrChaco(file, trial);
        if (metis.warnings.empty() || !mayBeEdges()) return metis;
        if (metis.input.graph.edgeCount() > 0) return withDoubt(std::move(metis), file, {"metis", "edgelist"});
    } catch (FileError& error) {
        if ((!isNamed && !first.fitsMetis()) || mayBeEdges()) return std::nullopt;
        if (readingsOfTable(file).front() != "edgelist") return std::nullopt;
        if (isNamed && first.fitsMetis() && !first.headsEvenRows()) throw;
        Readings readings{"metis", "edgelist", "adjacency"};
        if (!isNamed && (first.countsLists() || first.fitsWeightedHmetis()))
            readings.insert(readings.end(), {"hmetis", "metis-mesh"});
        nameOtherReadings(error, readings);
        throw;
    }
    return std::nullopt;
}

/// A matrix or an adjacency list may start with a 0 too.
std::optional<GraphFile> parseIfScotch(const TextFile& file, const FirstLine& first, const ReadOptions& options) {
    try {
        return parseFirstOf({"scotch", "adjacency", "matrix"}, file, options);
    } catch (const FileError&) {
        if (first.isLoneNumber() && readingsOfTable(file).front() == "edgelist") throw;
        return std::nullopt;
    }
}

GraphFile parseNumbers(const TextFile& file, const FirstLine& first, const ReadOptions& options) {
    if (hasEnding(file, {".hgr", ".hmetis"})) return parseFirstOf({"hmetis"}, file, options);
    if (hasEnding(file, {".mesh"})) return parseFirstOf({"metis-mesh", "metis"}, file, options);
    if (hasEnding(file, {".grf"}) && first.isLoneNumber()) return parseFirstOf({"scotch"}, file, options);
    if (std::optional<GraphFile> read =
            first.isScotchVersion() ? parseIfScotch(file, first, options) : parseIfMetis(file, first, options))
        return std::move(*read);
    Readings readings = readingsOfTable(file);
    if (readings.front() == "edgelist") {
        if (first.fitsMetisMesh()) {
            const bool mayBeEdges = first.nextWidth() == 3 && first.headsEvenRows();
            readings = mayBeEdges ? Readings{"metis-mesh", "edgelist"} : Readings{"metis-mesh"};
        }
        if (first.fitsWeightedHmetis()) readings = {"hmetis", "edgelist", "metis"};
        if (first.countsLists()) readings = {"edgelist", "metis", "hmetis", "metis-mesh"};
        if (isNamedAsMetis(file) && std::count(readings.begin(), readings.end(), "metis") == 0)
            readings.push_back("metis");
    }
    return withDoubt(parseFirstOf(readings, file, options), file, readings);
}

}  // namespace

GraphFile parseUnmarkedFile(const TextFile& file, const ReadOptions& options) {
    if (hasEnding(file, {".adjlist"})) return parseAdjacencyList(file, options);
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine() || (options.namesColumns() && !isNamedAsMetis(file)))
        return parseFirstOf({"edgelist"}, file, options);
    if (const FirstLine first(scanner); first.isScotchVersion() || (!options.hasHeadings && !options.hasRowNames)) {
        if (first.holdsNumbers()) return parseNumbers(file, first, options);
        if (std::optional<GraphFile> metis = parseTitledMetis(file, scanner, options)) return std::move(*metis);
    }
    const Readings readings = readingsOfTable(file);
    return withDoubt(parseFirstOf(readings, file, options), file, readings);
}

}  // namespace levelscope
