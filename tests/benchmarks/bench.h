#pragma once

#include <QTemporaryDir>
#include <array>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace levelscope::test {

inline constexpr std::array kBlockCounts{2, 8, 32};

/// One run of another program.
struct ProcessCost {
    double seconds = 0;

    /// Standard output and standard error.
    std::string output;

    /// The number that follows the first `label` in the output. Throws if there is none.
    double numberAfter(const std::string& label) const;
};

/// Throws if the program fails.
ProcessCost runProcess(const std::vector<std::string>& command);
/// Through GNU time, since a child of this process would count this one's memory as its own.
double peakMegabytes(std::vector<std::string> command);
/// The quickest of several runs, which is the one that the machine disturbed least.
ProcessCost bestOf(int runs, const std::vector<std::string>& command);

/// What all sections of the benchmark share.
class Bench {
public:
    explicit Bench(std::filesystem::path folder) : folder_(std::move(folder)) {}

    /// The graphs of the folder.
    std::vector<std::string> graphNames() const;
    /// A graph of the folder, of its folder `networks` or of Debian's libmetis-doc, or a generated one as in
    /// "delaunay-100000". It is a copy, since gpmetis writes beside its input.
    std::string graph(const std::string& name) const;
    std::string scratch(const std::string& file) const;
    const std::filesystem::path& folder() const { return folder_; }

    static std::vector<std::string> partition(const std::string& graph, int k, const std::string& preset,
                                              std::vector<std::string> more = {});
    static std::vector<std::string> gpmetis(const std::string& graph, int k);
    static std::string program(const std::string& name);

private:
    std::filesystem::path folder_;
    QTemporaryDir scratch_;
};

/// One line of a Markdown table.
void printRow(const std::vector<std::string>& cells);
void printHead(const std::string& title, const std::vector<std::string>& columns);
std::string figure(double value);

void printWindowHead();
/// `shown` is a view, "auto", "compare" or "timeline".
void measureWindowRow(const std::string& path, const std::string& settings, const std::string& shown);

// The sections.
/// It also writes cut-and-time.svg into the current folder.
void measureQuality(const Bench& bench);
void measureIngredients(const Bench& bench);
void measureSpeed(const Bench& bench);
void measureScaling(const Bench& bench);
void measureLayout(const Bench& bench);
void measureWindow(const Bench& bench);
void measureTimeline(const Bench& bench);
void measureMeshes(const Bench& bench);
void measureReading(const Bench& bench);
void measureAnalyses(const Bench& bench);
void measureAwkwardGraphs(const Bench& bench);
void measureExactBalance(const Bench& bench);
void measureSeveralWeights(const Bench& bench);
void measureMetis(const Bench& bench);
void measureRuleOff(const Bench& bench);
void measureTrialTrees(const Bench& bench);

}  // namespace levelscope::test
