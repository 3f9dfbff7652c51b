#include "io/detection/foreign_formats.h"

#include <algorithm>
#include <vector>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope {
namespace {

/// The start of a file's first lines, in lower case and with one space between words.
class FirstLines {
public:
    explicit FirstLines(LineScanner scanner) {
        do {
            std::string& line = lines_.emplace_back();
            while (scanner.hasWord() && line.size() < 200)
                append(line, line.empty() ? "" : " ", toLower(scanner.word().substr(0, 200)));
        } while (lines_.size() < 60 && scanner.nextFilledLine());
    }

    std::string_view operator[](std::size_t line) const { return line < lines_.size() ? lines_[line].c_str() : ""; }

    bool starts(std::initializer_list<std::string_view> beginnings) const {
        return std::any_of(beginnings.begin(), beginnings.end(),
                           [&](std::string_view start) { return lines_[0].starts_with(start); });
    }

    /// The lines that start so, and that have `within` further on.
    std::ptrdiff_t count(std::string_view start, std::string_view within = {}) const {
        return std::count_if(lines_.begin(), lines_.end(), [&](const std::string& line) {
            return line.starts_with(start) && line.find(within, start.size()) != line.npos;
        });
    }

private:
    std::vector<std::string> lines_;
};

/// ISPD 98 has five lines of one number each, and then a pin a line, as in "a12 s 1".
bool isIspdNetlist(const FirstLines& lines) {
    for (std::size_t line = 0; line < 5; ++line) {
        if (!isDigits(lines[line])) return false;
    }
    return (lines[5].starts_with('a') || lines[5].starts_with('p')) && lines[5].find(" s") != std::string_view::npos;
}

bool isNetlist(const FirstLines& lines) {
    const auto hasLongNet = [&] {
        for (std::size_t line = 0; !lines[line].empty(); ++line) {
            if (lines[line].starts_with("net ") && std::count(lines[line].begin(), lines[line].end(), ' ') > 3)
                return true;
        }
        return false;
    };
    return lines.count("net ", ";") > 0 || (lines.count("net ") > 1 && hasLongNet()) ||
           lines.starts({"ucla nets", "(edif "}) || lines.count("netdegree :") > 0 ||
           lines.count(".subckt ") + lines.count(".model ") + lines.count(".inputs ") > 0 ||
           lines.count("module ", "(") + lines.count("input(", ")") > 0 || lines.count("design ", " ;") > 0 ||
           isIspdNetlist(lines);
}

std::string_view foreignMesh(const FirstLines& lines) {
    if (lines.starts({"meshversionformatted"})) return "Medit";
    if (lines.starts({"solid"}) && lines[1].starts_with("facet ")) return "STL";
    if (lines[0] == "ply") return "PLY";
    if (isOneOf(lines[0], {"off", "coff", "noff"})) return "OFF";
    if (lines.starts({"*heading", "*node"})) return "Abaqus";
    if (lines.starts({"ndime="})) return "SU2";
    if (lines.starts({"mfem mesh"})) return "MFEM";
    if (lines[0] == "mesh3d") return "Netgen";
    return lines.starts({"<"}) && lines.count("<vtkfile") + lines.count("<?xml", "<vtkfile") > 0 ? "VTK XML" : "";
}

std::string_view foreignGraph(const FirstLines& lines) {
    if (isOneOf(lines[0], {"{", "["}) || lines.starts({"{\"", "{ \"", "[{", "[ {"})) return "JSON";
    if (lines.starts({"{"}) && lines[0].find(": [") != std::string_view::npos) return "a Python dictionary";
    return lines.starts({"*vertices", "*network"}) ? "Pajek" : "";
}

}  // namespace

void refuseForeignFormat(const LineScanner& firstLine) {
    const FirstLines lines(firstLine);
    if (const std::string_view name = foreignGraph(lines); !name.empty())
        firstLine.fail(concat("this looks like ", name, ", which is not read as a graph; save it as GraphML or CSV"));
    if (const std::string_view name = foreignMesh(lines); !name.empty())
        firstLine.fail(concat("this looks like a mesh in the ", name,
                              " format, which is not read; save it for Gmsh or as legacy VTK"));
    if (isNetlist(lines))
        firstLine.fail(
            "this looks like a netlist. Its nets may join many cells, so it is a hypergraph, and only graphs can be "
            "partitioned");
}

}  // namespace levelscope
