#pragma once

#include <string>
#include <string_view>

#define ZLIB_CONST
#include <zlib.h>

#include "../support/expectations.h"
#include "base/errors.h"
#include "base/text.h"
#include "io/files/gzip.h"
#include "io/read_graph.h"

namespace levelscope::test {

inline TextFile textFile(const std::string& bytes) {
    return TextFile::decode("file", withoutGzip("file", bytes));
}

inline GraphFile graphOf(const std::string& bytes, const ReadOptions& options = {}, const std::string& name = "file") {
    return parseGraph(decodeGraphFile(name, bytes, options.encoding), options);
}

/// What `work` throws, or an error that says that it threw nothing.
template <typename Work>
FileError refusalOf(const Work& work) {
    try {
        work();
    } catch (const FileError& error) {
        return error;
    }
    return {"test", "nothing was refused"};
}

inline std::string warningsOf(const GraphFile& file) {
    std::string text;
    for (const Warning& warning : file.warnings) append(text, warning.message, '\n');
    return text;
}

/// Such as "3: a-b b-c=1.5 a=2": the node count, the edges, and the weights other than 1.
inline QString describe(const InputGraph& input) {
    const Graph& graph = input.graph;
    const auto name = [&](NodeId node) { return input.labels.empty() ? concat(node + 1) : input.labels[node]; };
    std::string text = concat(graph.nodeCount(), ':');
    graph.forEachEdge([&](const Edge& edge) {
        const std::string weight = graph.units().edge.format(edge.weight);
        append(text, ' ', name(edge.u), '-', name(edge.v), weight == "1" ? "" : "=" + weight);
    });
    for (NodeId node = 0; node < graph.nodeCount(); ++node) {
        const std::string weight = graph.units().node.format(graph.nodeWeight(node));
        if (weight != "1") append(text, ' ', name(node), '=', weight);
    }
    return QString::fromStdString(text);
}

struct Reading {
    const char* name;
    const char* text;
    /// The format, and the graph as describe() puts it.
    const char* graph;
    const char* warning = "";
};

struct Refusal {
    const char* name;
    const char* text;
    const char* cause;
    const char* excerpt = "";
    const char* option = "";
};

/// A row of test data for each, whose "index" finds it.
template <typename Case, int Count>
void addRowsFor(const Case (&cases)[Count]) {
    QTest::addColumn<int>("index");
    for (int i = 0; i < Count; ++i) QTest::newRow(cases[i].name) << i;
}

inline void verifyReading(const Reading& reading) {
    GraphFile file;
    VERIFY_EMPTY(errorOf<FileError>([&] { file = graphOf(reading.text); }));
    QCOMPARE(QString::fromStdString(file.format) + ' ' + describe(file.input), reading.graph);
    if (*reading.warning == 0) VERIFY_EMPTY(warningsOf(file));
    VERIFY_CONTAINS(warningsOf(file), reading.warning);
}

inline void verifyRefusal(const Refusal& refusal) {
    const FileError error = refusalOf([&] { graphOf(refusal.text); });
    VERIFY_CONTAINS(error.what(), refusal.cause);
    VERIFY_CONTAINS(error.what(), refusal.option);
    QCOMPARE(error.excerpt.c_str(), refusal.excerpt);
}

inline std::string gzipped(std::string_view bytes) {
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, bytes.size()), '\0');
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

inline std::string asUtf16(const std::string& text, bool bigEndian) {
    std::string bytes;
    for (const QChar unit : QChar(0xfeff) + QString::fromStdString(text)) {
        bytes += static_cast<char>(bigEndian ? unit.row() : unit.cell());
        bytes += static_cast<char>(bigEndian ? unit.cell() : unit.row());
    }
    return bytes;
}

}  // namespace levelscope::test
