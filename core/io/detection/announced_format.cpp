#include "base/text.h"
#include "io/detection/detection.h"
#include "io/formats/readers.h"
#include "io/formats/tables/edge_counts.h"
#include "io/text/line_scanner.h"
#include "io/text/token_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// "c d" and "p q 2" may be edges, but "p edge 6 7" is none.
bool hasProblemLine(LineScanner scanner) {
    std::string letter = toLower(scanner.word());
    while (letter.starts_with('c') && scanner.nextFilledLine()) letter = toLower(scanner.word());
    const std::string kind = toLower(scanner.word());
    if (letter != "p" || kind.empty() || isDigits(kind)) return false;
    return isOneOf(kind, {"edge", "edges", "col", "sp", "aux"}) ? scanner.hasWord() : scanner.countWords() == 2;
}

/// NetworkX starts its adjacency lists, and no other text, with the command and the time.
bool isFromNetworkx(std::string_view text) {
    return text.starts_with('#') && text.substr(text.find('\n') + 1).starts_with("# GMT ");
}

/// Its first lines are all statements of OBJ, and a vertex is among them.
bool isObj(LineScanner scanner) {
    for (int line = 0; line < 1000 && scanner.hasWord(); ++line, scanner.nextFilledLine()) {
        const std::string_view keyword = scanner.word();
        if (keyword == "v")
            return scanner.countWords() >= 3 && looksLikeNumber(scanner.word()) && looksLikeNumber(scanner.word());
        if (!isOneOf(keyword, {"o", "g", "s", "mtllib", "usemtl", "vt", "vn", "f"})) break;
    }
    return false;
}

/// After any comments, "graph [" starts GML and "graph name {" starts DOT. Two such words alone may be an edge.
std::string_view bracketedFormat(TokenScanner tokens) {
    std::vector<std::string> words;
    std::string_view token = tokens.next();
    for (; words.size() < 12 && !isOneOf(token, {"", "[", "{"}); token = tokens.next())
        words.push_back(toLower(token.substr(0, 16)));
    if (words.empty()) return {};
    if (token == "[") return words.back() == "graph" && words.size() % 2 == 1 ? "gml" : "";
    const std::size_t kind = words.size() > 1 && words[0] == "strict" ? 1 : 0;
    return token == "{" && isOneOf(words[kind], {"graph", "digraph"}) && words.size() <= kind + 2 ? "dot" : "";
}

/// "<b>x" and "<http://...>" may be names of nodes.
bool startsXml(std::string_view word) {
    return word.starts_with("<?xml") || word.starts_with("<!") || word.starts_with("<gexf") ||
           word.starts_with("<html") || (word.starts_with('<') && word.find("graphml") < 16);
}

}  // namespace

std::string_view announcedFormat(const TextFile& file) {
    if (toLower(std::string_view(file.text).substr(0, 200)).find("# vtk datafile") != std::string::npos) return "vtk";
    if (hasMatrixBanner(file)) return "matrixmarket";
    if (findKonectHeader(file)) return "edgelist";
    if (isFromNetworkx(file.text)) return "adjacency";
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine()) return {};
    // The text of their nodes and comments could pass for anything.
    if (const std::string_view name = bracketedFormat(TokenScanner(file)); !name.empty()) return name;
    if (hasProblemLine(scanner)) return "dimacs";
    const std::string first = toLower(LineScanner(scanner).word().substr(0, 32));
    if (isOneOf(first, {"$meshformat", "$comments", "$nod"})) return "gmsh";
    if (startsXml(first)) return "graphml";
    return hasEnding(file, {".obj"}) || isObj(scanner) ? "obj" : "";
}

}  // namespace levelscope
