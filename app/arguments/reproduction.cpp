#include "arguments/reproduction.h"

#include <algorithm>
#include <filesystem>

#include "base/text.h"

namespace levelscope {

Arguments argumentsOf(const RunOptions& options) {
    Arguments arguments;
    for (const OptionField& field : optionFields()) {
        const std::string value = field.format(options);
        if (field.name != "k" && (value == field.format({}) || !field.appliesTo(options))) continue;
        arguments.push_back(field.flag());
        if (!field.isFlag()) arguments.push_back(value);
    }
    return arguments;
}

Arguments argumentsOf(const ReadOptions& options) {
    Arguments arguments;
    const auto add = [&](const char* flag, std::string_view value) {
        if (!value.empty()) arguments.insert(arguments.end(), {flag, std::string(value)});
    };
    const auto answer = [](std::optional<bool> choice) { return !choice ? "" : *choice ? "yes" : "no"; };
    add("--format", options.format);
    add("--encoding", options.encoding);
    add("--coordinates", std::filesystem::path(options.coordinatesPath).filename().native());
    if (options.symmetrize) arguments.emplace_back("--symmetrize");
    if (options.decimalMark != 0) add("--decimal-mark", options.decimalMark == '.' ? "point" : "comma");
    add("--headings", answer(options.hasHeadings));
    add("--row-names", answer(options.hasRowNames));
    if (!options.sourceColumn.empty()) add("--edge-ends", concat(options.sourceColumn, ',', options.targetColumn));
    switch (options.edgeWeights.kind) {
        case EdgeWeightChoice::Kind::Usual: break;
        case EdgeWeightChoice::Kind::None: add("--edge-weights", "none"); break;
        case EdgeWeightChoice::Kind::Values: add("--edge-weights", "values"); break;
        case EdgeWeightChoice::Kind::Column: add("--edge-weights", options.edgeWeights.column); break;
    }
    if (options.nodeWeight) add("--node-weight", concat(*options.nodeWeight));
    if (options.repeated) add("--repeated", kRepeatedEdgesNames[*options.repeated]);
    if (options.mesh) add("--mesh", kMeshGraphNames[*options.mesh]);
    if (options.commonNodes) add("--common-nodes", concat(*options.commonNodes));
    return arguments;
}

std::string formatCommand(const Arguments& arguments) {
    const auto isPlain = [](char letter) {
        return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
               (letter >= '0' && letter <= '9') || std::string_view("-_.,:=/+").find(letter) != std::string_view::npos;
    };
    std::string command;
    for (const std::string& argument : arguments) {
        if (!command.empty()) command += ' ';
        if (!argument.empty() && std::all_of(argument.begin(), argument.end(), isPlain)) {
            command += argument;
            continue;
        }
        command += '\'';
        for (const char letter : argument) letter == '\'' ? command += "'\\''" : command += letter;
        command += '\'';
    }
    return command;
}

}  // namespace levelscope
