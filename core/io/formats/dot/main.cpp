// levelscope-dot: parses the DOT text on its standard input. cgraph keeps global state, and crashes where memory runs
// out, so it gets a process of its own, with limits.

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <string>

#include <cgraph.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "protocol.h"

namespace {

using namespace levelscope::dot;

void writeField(const char* text, std::size_t longest = SIZE_MAX) {
    std::fwrite(text, 1, strnlen(text, longest), stdout);
    std::putchar(0);
}

void startRecord(Record record) {
    std::putchar(static_cast<char>(record));
    std::putchar(0);
}

int writeComplaint(char* message) {
    startRecord(Record::Complaint);
    writeField(message);
    return 0;
}

template <typename Resource>
void lowerLimit(Resource resource, rlim_t most) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(resource, &limit);
}

void limitResources() {
    struct stat input {};
    fstat(fileno(stdin), &input);
    const auto bytes = static_cast<rlim_t>(input.st_size);
    lowerLimit(RLIMIT_AS, kLeastMemory + kMemoryPerByte * bytes);
    lowerLimit(RLIMIT_CPU, kLeastSeconds + bytes / kBytesPerSecond);
    lowerLimit(RLIMIT_CORE, 0);
}

const char* attributeOf(void* object, std::string name) {
    const char* value = agget(object, name.data());
    return value != nullptr ? value : "";
}

void writeGraph(Agraph_t* graph, const std::string& weightName) {
    Agsym_t* weight = nullptr;
    for (Agsym_t* symbol = nullptr; (symbol = agnxtattr(graph, AGEDGE, symbol)) != nullptr;) {
        if (strcasecmp(symbol->name, weightName.c_str()) == 0) weight = symbol;
        startRecord(Record::EdgeAttribute);
        writeField(symbol->name);
    }
    for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
        startRecord(Record::Node);
        writeField(std::to_string(AGSEQ(node)).c_str());
        writeField(agnameof(node));
        writeField(attributeOf(node, "weight"), kLongestValue);
        writeField(attributeOf(node, "pos"), kLongestValue);
    }
    for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
        for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
            startRecord(Record::Edge);
            for (Agnode_t* end : {node, aghead(edge)}) writeField(std::to_string(AGSEQ(end)).c_str());
            writeField(weight != nullptr ? agxget(edge, weight) : "", kLongestValue);
        }
    }
}

}  // namespace

int main() {
    limitResources();
    std::string weightName;
    for (int letter = std::getchar(); letter > 0; letter = std::getchar()) weightName += static_cast<char>(letter);
    agseterrf(writeComplaint);
    Agraph_t* graph = agread(stdin, nullptr);
    if (graph == nullptr || agerrors() > AGWARN) return static_cast<int>(Outcome::Malformed);
    writeGraph(graph, weightName);
    if (agread(stdin, nullptr) != nullptr) startRecord(Record::LaterGraph);
    return static_cast<int>(Outcome::Read);
}
