#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace levelscope {

/// The exit statuses of both programs.
enum class ExitStatus { Done = 0, BadInput = 1, WrongUsage = 2, Unbalanced = 3, Interrupted = 130 };

/// A program's or a command's arguments. It keeps CLI11, which is slow to compile, in one file.
class CommandLine {
public:
    /// May throw OptionError.
    using Setter = std::function<void(const std::string&)>;
    enum class Need { Optional, Required };

    CommandLine(const std::string& program, const std::string& description);

    CommandLine addCommand(const std::string& name, const std::string& description);
    /// The heading in the help of the options that follow.
    void setGroup(const std::string& heading) { group_ = heading; }

    /// `names` is as in "-o,--output"; a name without a dash is a positional argument.
    void addOption(const std::string& names, const std::string& valueName, const std::string& help, Setter setter,
                   Need need = Need::Optional);
    void addOption(const std::string& names, const std::string& valueName, const std::string& help, std::string& value,
                   Need need = Need::Optional);
    /// Any number of values: positional arguments, or the files that follow an option.
    void addArguments(const std::string& name, const std::string& help, std::vector<std::string>& values,
                      Need need = Need::Optional);
    void addFlag(const std::string& names, const std::string& help, bool& value);
    void addFlag(const std::string& names, const std::string& help, std::function<void()> onGiven);

    /// False if help or the version was asked for, and has been printed. Throws OptionError.
    bool parse(int argc, const char* const* argv);
    /// Whether this command was given.
    bool isChosen() const;

private:
    explicit CommandLine(std::shared_ptr<CLI::App> app) : app_(std::move(app)) {}

    std::shared_ptr<CLI::App> app_;
    std::string group_ = "Options";
};

}  // namespace levelscope
