#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"
#include "io/files/read_limits.h"
#include "io/formats/readers.h"
#include "io/parts/attributed_graph.h"
#include "io/text/encoding.h"
#include "io/text/token_scanner.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// GML writes the upper part of ISO 8859-1 with HTML's names. They start at this code.
constexpr char32_t kFirstLatinEntity = 0xa0;
constexpr std::array<std::string_view, 96> kLatinEntities{
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",    "copy",   "ordf",
    "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn", "sup2",   "sup3",   "acute",  "micro",
    "para",   "middot", "cedil",  "sup1",   "ordm",   "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave",
    "Aacute", "Acirc",  "Atilde", "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",
    "Igrave", "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde", "Ouml",
    "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",  "szlig",  "agrave", "aacute",
    "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil", "egrave", "eacute", "ecirc",  "euml",   "igrave",
    "iacute", "icirc",  "iuml",   "eth",    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide",
    "oslash", "ugrave", "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

/// The character that "amp", "uuml", "#252" or "#xfc" stands for, or 0.
char32_t characterOfEntity(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, char32_t>, 5> kNamed{
        {{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}}};
    for (const auto& [known, character] : kNamed) {
        if (name == known) return character;
    }
    if (const auto latin = std::find(kLatinEntities.begin(), kLatinEntities.end(), name); latin != kLatinEntities.end())
        return kFirstLatinEntity + static_cast<char32_t>(latin - kLatinEntities.begin());
    if (!name.starts_with('#')) return 0;
    const bool isHex = name.starts_with("#x") || name.starts_with("#X");
    std::uint32_t code = 0;
    std::from_chars(name.data() + (isHex ? 2 : 1), name.data() + name.size(), code, isHex ? 16 : 10);
    return code;
}

std::string withoutEntities(std::string_view text) {
    constexpr std::size_t kLongestEntity = 10;
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t end = text[at] == '&' ? text.substr(at, kLongestEntity).find(';') : std::string_view::npos;
        const char32_t character = end == std::string_view::npos ? 0 : characterOfEntity(text.substr(at + 1, end - 1));
        if (character == 0) {
            plain += text[at];
        } else {
            appendUtf8(plain, character);
            at += end;
        }
    }
    return plain;
}

class GmlReader {
public:
    GmlReader(const TextFile& file, const ReadOptions& options)
        : tokens_(file, TokenScanner::Syntax::Gml), options_(options), graph_(file, options) {}

    GraphFile read() {
        std::size_t graphs = 0;
        readEntries(0, [&](const Entry& entry) {
            if (entry.is("creator")) isFromYed_ = entry.value.starts_with("yFiles");
            if (!entry.isList || !entry.is("graph") || graphs++ > 0) return false;
            readEntries(1, [&](const Entry& part) { return readPartOfGraph(part); });
            return true;
        });
        if (graphs > 1) graph_.warnings().add(concat("only the first of ", graphs, " graphs is read"));
        // Edges wait, since they may stand before their nodes.
        for (const ListedEdge& edge : edges_) {
            const std::string_view weight = hasEdgeWeights_ ? edge.weight : edge.value;
            require(edge.line, graph_.addEdge(edge.source, edge.target, weight));
        }
        return std::move(graph_).finish("gml");
    }

private:
    struct Entry {
        std::string_view key;
        /// Without its quotes.
        std::string_view value;
        bool isList = false;
        std::size_t line = 0;

        bool is(std::string_view name) const { return isSameWord(key, name); }
    };

    struct ListedEdge {
        std::size_t line = 0;
        std::string_view source;
        std::string_view target;
        std::string_view weight;
        /// The weight in older files.
        std::string_view value;
    };

    void require(std::size_t line, const std::string& fault) {
        if (!fault.empty()) throw FileError(graph_.warnings().fileName, line, fault);
    }

    /// Calls visit(entry) up to the end of the list. Where the entry is a list and that returns false, it is skipped.
    void readEntries(int depth, const std::function<bool(const Entry&)>& visit) {
        const std::size_t opened = tokens_.line();
        if (depth > kMaxNesting)
            require(tokens_.line(), concat("the lists are nested deeper than the limit of ", kMaxNesting));
        for (std::string_view key = tokens_.next(); key != (depth == 0 ? "" : "]"); key = tokens_.next()) {
            if (key.empty()) require(opened, "a list is opened but never closed");
            if (isOneOf(key, {"[", "]"}) || key.starts_with('"'))
                require(tokens_.line(), concat(quote(key), " is no GML key"));
            Entry entry{.key = key, .line = tokens_.line()};
            entry.value = tokens_.next();
            if (isOneOf(entry.value, {"", "]"})) require(entry.line, concat("the key ", quote(key), " has no value"));
            entry.isList = entry.value == "[";
            if (entry.value.starts_with('"')) entry.value = entry.value.substr(1, entry.value.size() - 2);
            if (!visit(entry) && entry.isList) readEntries(depth + 1, [](const Entry&) { return false; });
        }
    }

    bool readPartOfGraph(const Entry& part) {
        if (!part.isList || (!part.is("node") && !part.is("edge"))) return false;
        part.is("node") ? readNode(part.line) : readEdge(part.line);
        return true;
    }

    void readNode(std::size_t line) {
        AttributedGraph::Node node{.isFlipped = isFromYed_};
        const auto readPosition = [&](const Entry& entry) {
            if (entry.key.size() == 1) node.set(entry.key, entry.value);
            return false;
        };
        readEntries(2, [&](const Entry& entry) {
            if (entry.isList && entry.is("graphics")) readEntries(3, readPosition);
            if (entry.isList) return entry.is("graphics");
            if (entry.is("id")) node.id = entry.value;
            return node.set(entry.key, entry.value);
        });
        const std::string label = withoutEntities(node.title());
        node.label = label;
        require(line, graph_.addNode(node));
    }

    void readEdge(std::size_t line) {
        if (edges_.size() % 65536 == 0) options_.control.throwIfCancelled();
        ListedEdge& edge = edges_.emplace_back(ListedEdge{line});
        readEntries(2, [&](const Entry& entry) {
            if (entry.isList) return false;
            if (entry.is("source") || entry.is("target")) {
                (entry.is("source") ? edge.source : edge.target) = entry.value;
                return false;
            }
            graph_.noteEdgeAttribute(entry.key);
            if (graph_.isEdgeWeight(entry.key)) edge.weight = entry.value;
            if (entry.is("value") && looksLikeNumber(entry.value)) edge.value = entry.value;
            return false;
        });
        hasEdgeWeights_ |= !edge.weight.empty();
    }

    TokenScanner tokens_;
    const ReadOptions& options_;
    AttributedGraph graph_;
    std::vector<ListedEdge> edges_;
    bool hasEdgeWeights_ = false;
    bool isFromYed_ = false;
};

}  // namespace

GraphFile parseGml(const TextFile& file, const ReadOptions& options) {
    return GmlReader(file, options).read();
}

}  // namespace levelscope
