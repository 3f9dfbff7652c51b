#include "arguments/command_line.h"

#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "arguments/scotch_notice.h"
#include "base/errors.h"

namespace levelscope {

CommandLine::CommandLine(const std::string& program, const std::string& description)
    : app_(std::make_shared<CLI::App>(description, program)) {
    app_->set_version_flag("--version", program + " " LEVELSCOPE_VERSION "\n\n" + scotchNotice());
    app_->get_formatter()->column_width(34);
}

CommandLine CommandLine::addCommand(const std::string& name, const std::string& description) {
    app_->require_subcommand(0, 1);
    return CommandLine(std::shared_ptr<CLI::App>(app_, app_->add_subcommand(name, description)->group("Commands")));
}

void CommandLine::addOption(const std::string& names, const std::string& valueName, const std::string& help,
                            Setter setter, Need need) {
    const auto take = [setter = std::move(setter)](const CLI::results_t& values) {
        setter(values.back());
        return true;
    };
    app_->add_option(names, take, help)
        ->type_name(valueName)
        ->group(group_)
        ->take_last()
        ->required(need == Need::Required);
}

void CommandLine::addOption(const std::string& names, const std::string& valueName, const std::string& help,
                            std::string& value, Need need) {
    addOption(
        names, valueName, help, [&value](const std::string& given) { value = given; }, need);
}

void CommandLine::addArguments(const std::string& name, const std::string& help, std::vector<std::string>& values,
                               Need need) {
    app_->add_option(name, values, help)
        ->type_name(name.starts_with('-') ? "FILE" : "")
        ->required(need == Need::Required);
}

void CommandLine::addFlag(const std::string& names, const std::string& help, bool& value) {
    addFlag(names, help, [&value] { value = true; });
}

void CommandLine::addFlag(const std::string& names, const std::string& help, std::function<void()> onGiven) {
    app_->add_flag_callback(names, std::move(onGiven), help)->group(group_);
}

bool CommandLine::parse(int argc, const char* const* argv) {
    try {
        app_->parse(argc, argv);
        return true;
    } catch (const CLI::Success& request) {
        app_->exit(request);
        return false;
    } catch (const CLI::ParseError& error) {
        throw OptionError(std::string(error.what()) + "; --help lists the arguments");
    }
}

bool CommandLine::isChosen() const {
    return app_->parsed();
}

}  // namespace levelscope
