#include "io/detection/metis_likeness.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/text/line_scanner.h"

namespace levelscope {

MetisLikeness::MetisLikeness(const TextFile& file) {
    LineScanner scanner(file, "%#");
    if (!scanner.nextFilledLine() || scanner.countWords() < 2 || scanner.countWords() > 4) return;
    std::array<std::uint64_t, 4> header{};
    for (std::uint64_t& number : header) number = parseNumber<std::uint64_t>(scanner.word()).value_or(0);
    const auto [nodes, edges, code, constraints] = header;
    const std::uint64_t leadingWords = code / 100 + code / 10 % 10 * std::max<std::uint64_t>(constraints, 1);

    using Arc = std::pair<std::uint64_t, std::uint64_t>;
    std::vector<Arc> arcs;
    std::vector<Arc> firstArcs;
    const bool skipsBlankLines = scanner.countFilledLines() == nodes;
    std::uint64_t lines = 0;
    while (skipsBlankLines ? scanner.nextFilledLine() : scanner.nextLine()) {
        ++lines;
        for (std::uint64_t i = 0; i < leadingWords && scanner.hasWord(); ++i) scanner.word();
        for (bool isFirst = true; scanner.hasWord(); isFirst = false) {
            arcs.emplace_back(lines, parseNumber<std::uint64_t>(scanner.word()).value_or(0));
            if (isFirst) firstArcs.push_back(arcs.back());
            if (code % 10 == 1) scanner.word();
        }
    }
    fitsEdgeCount = !arcs.empty() && (arcs.size() == 2 * edges || (arcs.size() == edges && lines <= nodes));

    std::sort(arcs.begin(), arcs.end());
    std::erase_if(firstArcs, [&](const Arc& arc) { return arc.second > lines && arc.second <= header[0]; });
    const auto listedBack = std::count_if(firstArcs.begin(), firstArcs.end(), [&](const Arc& arc) {
        return arc.first != arc.second && std::binary_search(arcs.begin(), arcs.end(), Arc(arc.second, arc.first));
    });
    isListedBack = listedBack > 0 && 3 * listedBack >= 2 * std::ssize(firstArcs);
}

}  // namespace levelscope
