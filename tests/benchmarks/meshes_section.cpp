#include "base/text.h"
#include "benchmarks/bench.h"
#include "io/files/files.h"

namespace levelscope::test {

void measureMeshes(const Bench& bench) {
    writeFile(bench.scratch("part.geo"), R"(SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 2, 1, 1}; Cylinder(2) = {0.6, 0.5, -1, 0, 0, 3, 0.25}; Sphere(3) = {2, 1, 1, 0.6};
BooleanDifference{Volume{1}; Delete;}{Volume{2, 3}; Delete;}
Mesh.MeshSizeMax = 0.0196; Mesh 3;
Save "text.msh"; Save "text.vtk"; Mesh.Binary = 1; Save "binary.msh";
Mesh.MshFileVersion = 2.2; Mesh.Binary = 0; Save "old.msh";
)");
    runProcess({"gmsh", bench.scratch("part.geo"), "-parse_and_exit"});

    printHead("A mesh of tetrahedra, read", {"file", "graph", "elements", "seconds", "MB"});
    for (const auto& [file, graph] : {std::pair("text.msh", "dual"),
                                      {"text.msh", "nodal"},
                                      {"binary.msh", "dual"},
                                      {"old.msh", "dual"},
                                      {"text.vtk", "dual"}}) {
        const std::vector<std::string> command{
            Bench::program("levelscope-cli"), "info", bench.scratch(file), "--mesh", graph, "--json"};
        const ProcessCost cost = bestOf(3, command);
        printRow({file, graph, concat(static_cast<std::int64_t>(cost.numberAfter("mesh_elements"))),
                  figure(cost.seconds), figure(peakMegabytes(command))});
    }

    printWindowHead();
    measureWindowRow(bench.scratch("text.msh"), "k=8", "auto");
    printHead("The whole process, to the picture of the result", {"seconds", "MB"});
    const std::vector<std::string> command{Bench::program("levelscope"),
                                           bench.scratch("text.msh"),
                                           "-k",
                                           "8",
                                           "--at",
                                           "end",
                                           "--size",
                                           "1920x1080",
                                           "--screenshot",
                                           bench.scratch("a.png")};
    printRow({figure(runProcess(command).seconds), figure(peakMegabytes(command))});
}

}  // namespace levelscope::test
