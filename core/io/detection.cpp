#include "io/detection.h"

#include "base/errors.h"
#include "base/text.h"
#include "io/text/line_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

bool hasMatrixBanner(const TextFile& file) {
    for (LineScanner scanner(file, ""); scanner.nextFilledLine();) {
        std::string word = toLower(scanner.word());
        if (!word.starts_with('%') && !word.starts_with('#')) break;
        if (word == "%%") word += toLower(scanner.word());
        if (word.ends_with("%matrixmarket")) return true;
    }
    return false;
}

/// "c d" and "p q 2" may be edges, but "p edge 6 7" is none.
bool hasProblemLine(LineScanner scanner) {
    std::string letter = toLower(scanner.word());
    while (letter.starts_with('c') && scanner.nextFilledLine()) letter = toLower(scanner.word());
    const std::string kind = toLower(scanner.word());
    if (letter != "p" || kind.empty() || isDigits(kind)) return false;
    return isOneOf(kind, {"edge", "edges", "col", "sp", "aux"}) ? scanner.hasWord() : scanner.countWords() == 2;
}

/// A METIS graph has more than 0 nodes, and an edge list's row has two to four words.
bool hasScotchVersion(LineScanner scanner) {
    const std::size_t words = scanner.countWords();
    if (scanner.word() != "0") return false;
    return words == 1 ||
           (words >= 5 && isDigits(scanner.word()) && isDigits(scanner.word()) && isDigits(scanner.word()));
}

/// "<b>x" and "<http://...>" may be names of nodes.
bool startsXml(std::string_view word) {
    return word.starts_with("<?xml") || word.starts_with("<!") || word.starts_with("<gexf") ||
           word.starts_with("<html") || (word.starts_with('<') && word.find("graphml") < 16);
}

/// These would otherwise be refused for a puzzling cause, or even pass for edge lists.
std::string_view unreadFormat(LineScanner scanner) {
    const std::string first = toLower(scanner.word());
    if (first == "{" || first == "[" || first.starts_with("{\"") || first.starts_with("[{")) return "JSON";
    if (first == "*vertices" || first == "*network") return "Pajek";
    if (first == "$meshformat") return "Gmsh";
    if (first == "creator" && scanner.word().starts_with('"')) return "GML";
    if (!isOneOf(first, {"graph", "digraph", "strict", "graph[", "graph{", "digraph{"})) return {};
    std::string_view word = first;
    for (int i = 0; i < 4; ++i, word = scanner.word()) {
        if (word.ends_with('[')) return "GML";
        if (word.ends_with('{')) return "Graphviz";
        scanner.seekWord();
    }
    return {};
}

}  // namespace

std::string_view announcedFormat(const TextFile& file) {
    if (hasMatrixBanner(file)) return "matrixmarket";
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine()) return {};
    if (startsXml(toLower(LineScanner(scanner).word().substr(0, 32)))) return "graphml";
    if (hasProblemLine(scanner)) return "dimacs";
    if (hasScotchVersion(scanner)) return "scotch";
    if (const std::string_view other = unreadFormat(scanner); !other.empty()) {
        scanner.fail(concat("this looks like ", other, ", which is not read as a graph; save it as GraphML or CSV"));
    }
    return {};
}

}  // namespace levelscope
