#include "io/detection/announced_format.h"

#include "base/text.h"
#include "io/formats/meshes/obj.h"
#include "io/formats/tables/konect.h"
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

/// NetworkX starts its adjacency lists, and no other text, with the command and the time.
bool isFromNetworkx(std::string_view text) {
    return text.starts_with('#') && text.substr(text.find('\n') + 1).starts_with("# GMT ");
}

/// Its first lines are all statements of OBJ, and a vertex is among them.
bool isObj(const TextFile& file) {
    const TextFile start{file.name, joinContinuedLines(std::string_view(file.text).substr(0, 1 << 18))};
    LineScanner scanner(start, "%#");
    for (int line = 0; line < 1000 && scanner.nextFilledLine(); ++line) {
        const std::string_view keyword = scanner.word();
        if (keyword == "v")
            return scanner.countWords() >= 3 && looksLikeNumber(scanner.word()) && looksLikeNumber(scanner.word());
        if (!isOneOf(keyword, {"o", "g", "s", "mtllib", "usemtl", "vt", "vn", "f"})) break;
    }
    return false;
}

/// After any comments, "graph [" starts GML and "graph name {" starts DOT. Two such words alone may be an edge.
std::string_view bracketedFormat(std::string_view text) {
    std::vector<std::string> words;
    while (words.size() < 12 && !text.empty()) {
        const bool isLineComment = text.starts_with('#') || text.starts_with("//");
        std::size_t end = 1;
        if (isLineComment || text.starts_with("/*")) {
            end = std::min(text.find(isLineComment ? "\n" : "*/"), text.size()) + (isLineComment ? 0 : 2);
        } else if (text.front() == '[' || text.front() == '{') {
            break;
        } else if (text.front() > ' ' || text.front() < 0) {
            end = text.front() == '"' ? std::min(text.find('"', 1), text.size()) + 1 : text.find_first_of(" \t\n[{\"");
            words.push_back(toLower(text.substr(0, std::min<std::size_t>(end, 16))));
        }
        text.remove_prefix(std::min(end, text.size()));
    }
    if (words.empty()) return {};
    if (text.starts_with('[')) return words.back() == "graph" && words.size() % 2 == 1 ? "gml" : "";
    const std::size_t kind = words.size() > 1 && words[0] == "strict" ? 1 : 0;
    return text.starts_with('{') && isOneOf(words[kind], {"graph", "digraph"}) && words.size() <= kind + 2 ? "dot" : "";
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
    if (const std::string_view name = bracketedFormat(file.text); !name.empty()) return name;
    if (hasProblemLine(scanner)) return "dimacs";
    const std::string first = toLower(LineScanner(scanner).word().substr(0, 32));
    if (isOneOf(first, {"$meshformat", "$comments", "$nod"})) return "gmsh";
    if (startsXml(first)) return "graphml";
    return isObj(file) ? "obj" : "";
}

}  // namespace levelscope
