#include "lessons/lesson_upgrade.h"

#include "base/errors.h"
#include "base/text.h"
#include "trace/files/upgrade.h"

namespace levelscope {
namespace {

constexpr int kLessonVersion = 3;

/// Version 1 let unknown panels pass, and showed the blocks' weights wherever nodes are moved by hand.
void upgradePanels(const TextFile& file, Json& step, std::size_t number, Lesson& lesson) {
    Json stated = has(step, "show") ? step["show"] : Json::array();
    if (!stated.is_array()) stated = Json::array({stated});
    Json& shown = step["show"] = Json::array();
    for (const Json& name : stated) {
        const std::string complaint = name.is_string() ? complainOfPanel(name.get<std::string>()) : "";
        if (complaint.empty()) {
            shown.push_back(name);
        } else {
            const std::vector<std::string> path{"steps", concat(number), "show"};
            lesson.warnings.push_back(
                locatedMessage(file.name, lineOfValue(file.text, path), concat("step ", number + 1, ": ", complaint)));
        }
    }
    const bool namesTask = has(step, "task") && step["task"].is_string();
    if (namesTask && movesNodes(kTaskNames.find(textMember(step, "task")).value_or(Task::None)))
        shown.push_back(kExhibitKeys[Exhibit::BlockWeights]);
}

}  // namespace

void upgradeLesson(const TextFile& file, Json& json, Lesson& lesson) {
    if (!json.is_object()) return;
    const std::int64_t version = has(json, "version") ? integerMember(json, "version", 1, INT32_MAX) : 1;
    if (version > kLessonVersion) throw JsonError("this lesson needs a newer Levelscope");
    if (version < 2) {
        json["workspace"] = true;
        for (std::size_t step = 0; has(json, "steps") && json["steps"].is_array() && step < json["steps"].size();
             ++step) {
            if (json["steps"][step].is_object()) upgradePanels(file, json["steps"][step], step, lesson);
        }
    }
    if (version < 3) {
        lesson.presets = presetsOfEarlierFiles();
        lesson.defaults = defaultsOfEarlierFiles();
        lesson.defaultReading.nodeWeight = 1;
    }
}

}  // namespace levelscope
