#include "io/formats/tables/konect.h"

#include <algorithm>

#include "base/text.h"
#include "io/parts/node_numbers.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The words of the next line, if it is a comment.
std::vector<std::string> nextCommentWords(LineScanner& scanner) {
    std::vector<std::string> words;
    if (!scanner.nextFilledLine()) return words;
    const std::string_view first = scanner.word();
    if (!first.starts_with('%')) return words;
    if (first.size() > 1) words.push_back(toLower(first.substr(1)));
    while (scanner.hasWord() && words.size() < 4) words.push_back(toLower(scanner.word()));
    return words;
}

/// The sides of a file without counts are numbered without gaps too, unless its numbers say otherwise.
std::array<NodeId, 2> largestNumbers(const TextFile& file) {
    std::array<NodeId, 2> largest{};
    std::size_t rows = 0;
    for (LineScanner scanner(file, "%#"); scanner.nextFilledLine(); ++rows) {
        for (NodeId& side : largest) side = std::max(side, parseNumber<NodeId>(scanner.word()).value_or(0));
    }
    return std::max(largest[0], largest[1]) <= rows ? largest : std::array<NodeId, 2>{};
}

}  // namespace

std::optional<KonectHeader> findKonectHeader(const TextFile& file) {
    LineScanner scanner(file, "");
    const std::vector<std::string> kind = nextCommentWords(scanner);
    if (kind.empty() || !isOneOf(kind[0], {"bip", "sym", "asym"})) return std::nullopt;
    if (kind[0] != "bip") {
        const bool namesWeights = kind.size() == 2 && (kind[1].ends_with("weighted") || kind[1].ends_with("signed") ||
                                                       isOneOf(kind[1], {"positive", "dynamic"}));
        return namesWeights ? std::optional(KonectHeader()) : std::nullopt;
    }
    const std::vector<std::string> counts = nextCommentWords(scanner);
    if (counts.size() != 3 || !std::all_of(counts.begin(), counts.end(), isDigits))
        return KonectHeader{true, largestNumbers(file)};
    const auto side = [&](std::size_t place) { return parseNumber<NodeId>(counts[place]).value_or(kNoNode); };
    checkHeaderCounts(scanner, std::int64_t{side(1)} + side(2), 0);
    checkUnlistedNodes(file.name, scanner.lineNumber(), side(1) + side(2), file.text.size() / 2);
    return KonectHeader{true, {side(1), side(2)}};
}

}  // namespace levelscope
