#include "io/write_result.h"

#include <algorithm>

#include "base/text.h"
#include "io/formats/meshes/vtu.h"
#include "io/formats/partitions/partition_file.h"
#include "io/parts/node_names.h"
#include "io/text/csv.h"

namespace levelscope {
namespace {

/// Scotch's labels are whole numbers, and no two are the same.
bool areScotchLabels(const std::vector<std::string>& labels) {
    const auto isWhole = [](const std::string& label) { return parseNumber<std::int64_t>(label).has_value(); };
    return std::all_of(labels.begin(), labels.end(), isWhole) && namesOf(labels).size() == labels.size();
}

}  // namespace

std::string formatResult(ResultFormat format, const ResultSubject& subject, std::span<const BlockId> blocks) {
    if (format == ResultFormat::Plain) return formatPartition(blocks);
    if (format == ResultFormat::Vtu) return formatVtu(subject.input.graph, subject.geometry, blocks);
    const bool isCsv = format == ResultFormat::Csv;
    const std::vector<std::string>& labels = subject.input.labels;
    const bool usesLabels = !labels.empty() && (isCsv || areScotchLabels(labels));
    std::string text = isCsv ? csvRow({"node", "block"}) : concat(blocks.size(), '\n');
    if (isCsv && !subject.input.encoding.empty()) text.insert(0, "\ufeff");  // so that it is read back as UTF-8
    for (NodeId node = 0; node < blocks.size(); ++node) {
        const std::string name = usesLabels ? labels[node] : concat(subject.firstNumber + node);
        text += isCsv ? csvRow({name, concat(blocks[node])}) : concat(name, '\t', blocks[node], '\n');
    }
    return text;
}

}  // namespace levelscope
