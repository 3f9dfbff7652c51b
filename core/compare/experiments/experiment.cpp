#include "compare/experiments/experiment.h"

#include <algorithm>
#include <functional>
#include <limits>

#include "base/errors.h"
#include "base/text.h"
#include "options/run_options.h"

namespace levelscope {
namespace {

std::vector<std::string> splitAt(std::string_view list, std::string_view separators) {
    std::vector<std::string> parts;
    while (!list.empty()) {
        const std::string_view part = list.substr(0, list.find_first_of(separators));
        if (const std::size_t first = part.find_first_not_of(' '); first != std::string_view::npos) {
            parts.emplace_back(part.substr(first, part.find_last_not_of(' ') + 1 - first));
        }
        list.remove_prefix(std::min(part.size() + 1, list.size()));
    }
    if (parts.empty()) throw OptionError("the list of settings or values is empty");
    return parts;
}

}  // namespace

Setting parseSetting(const std::string& text, const RunOptions& base) {
    Setting setting{text, base};
    std::string_view rest = text;
    if (toLower(rest.substr(0, rest.find_first_of(" :"))) == "scotch") {
        setting.kind = Setting::Kind::ScotchAlone;
        setting.options = withPreset(base, presets::kFast);
        rest.remove_prefix(6);
    }
    applySettings(setting.options, rest);
    return setting;
}

std::vector<Setting> parseSettings(const std::string& list, const RunOptions& base) {
    std::vector<Setting> settings;
    for (const std::string& text : splitAt(list, ",")) settings.push_back(parseSetting(text, base));
    return settings;
}

std::vector<RunOptions> optionsOf(const std::vector<Setting>& settings) {
    std::vector<RunOptions> options(settings.size());
    std::transform(settings.begin(), settings.end(), options.begin(), std::mem_fn(&Setting::options));
    return options;
}

std::vector<Setting> sweep(const RunOptions& base, const std::string& option, const std::string& values) {
    requireApplicable(base, option);
    std::vector<Setting> settings;
    for (const std::string& value : splitAt(values, ", ")) {
        setOption(settings.emplace_back(Setting{concat(option, '=', value), base}).options, option, value);
    }
    return settings;
}

std::vector<Setting> stoppingRuleAblation(RunOptions base) {
    base = withPreset(base, presets::kFast);
    base.stopRule = StopRule::RandomWalk;
    base.alpha.reset();
    std::vector<Setting> settings{{"fast", base}, {"fast, rule off", base}};
    settings.back().options.alpha = std::numeric_limits<double>::infinity();
    if (base.maxWalk) settings.back().options.maxWalk = kEndlessWalk;
    return settings;
}

std::vector<Setting> trialTreeAblation(RunOptions base) {
    base = withPreset(base, presets::kStrong);
    base.trialFactor.reset();
    std::vector<Setting> settings{{"trial tree", base}, {"repetition", base, Setting::Kind::RepeatedInEqualTime}};
    settings.back().options.trialFactor = 0;
    return settings;
}

}  // namespace levelscope
