#include "analysis/analysis_json.h"
#include "base/text.h"
#include "trace/files/header_json.h"

namespace levelscope {
namespace {

constexpr Names<GraphOrigin::Kind, 5> kOriginNames{{"unknown", "file", "trace", "sample", "generator"}};
constexpr Names<ComparisonMarks, 3> kMarksNames{{"none", "difference", "straddling"}};
constexpr std::array<std::pair<const char*, bool DisplayOptions::*>, 10> kDisplayKeys{
    {{"territories", &DisplayOptions::territories},
     {"edges", &DisplayOptions::edges},
     {"numbers", &DisplayOptions::numbers},
     {"magnifier", &DisplayOptions::magnifier},
     {"legend", &DisplayOptions::legend},
     {"gains", &DisplayOptions::gains},
     {"neighbourhood", &DisplayOptions::neighbourhood},
     {"pieces", &DisplayOptions::pieces},
     {"follows_action", &DisplayOptions::followsAction},
     {"opens_solid", &DisplayOptions::opensSolid}}};
static_assert(sizeof(DisplayOptions) == kDisplayKeys.size(), "each display option needs a key");

constexpr double kFarthest = 1e6;

std::vector<std::string> textsMember(const Json& object, std::string_view key) {
    std::vector<std::string> texts;
    for (const Json& text : listMember(object, key)) {
        if (!text.is_string()) throw JsonError(concat(quote(key), " must be a list of texts"));
        texts.push_back(text.get<std::string>());
    }
    return texts;
}

Json sideToJson(const AnalysisState::Side& side) {
    Json json = annotationsToJson(side.annotations);
    json["position"] = side.position;
    json["file"] = side.facts.file;
    if (side.facts.seconds) json["seconds"] = *side.facts.seconds;
    return json;
}

AnalysisState::Side sideFromJson(const Json& json) {
    AnalysisState::Side side{integerMember(json, "position", kBeforeStart, INT64_MAX),
                             annotationsFromJson(json),
                             {textMember(json, "file")}};
    if (has(json, "seconds")) side.facts.seconds = numberWithin(json, "seconds", 0, 1e9);
    return side;
}

Json orientationToJson(Orientation orientation) {
    return {{"yaw", orientation.yaw}, {"pitch", orientation.pitch}};
}

Orientation orientationFromJson(const Json& json) {
    return {numberWithin(json, "yaw", -kFarthest, kFarthest), numberWithin(json, "pitch", -90, 90)};
}

Json viewToJson(const AnalysisState& state) {
    const AnalysisState::Camera& camera = state.camera;
    const Dissection& dissection = state.dissection;
    const Point3 direction = dissection.cutDirection;
    Json json{{"camera",
               {{"x", camera.x},
                {"y", camera.y},
                {"zoom", camera.zoom},
                {"depth", camera.depth},
                {"orientation", orientationToJson(camera.orientation)},
                {"fitted", orientationToJson(camera.fitted)}}},
              {"explode", dissection.explode},
              {"cut", dissection.cut},
              {"cut_direction", {{"x", direction.x}, {"y", direction.y}, {"z", direction.z}}},
              {"only_cut_surface", dissection.onlyCutSurface},
              {"hidden_blocks", dissection.hiddenBlocks},
              {"selection", Json::array()}};
    if (state.view.kind) json["kind"] = kViewKindNames[*state.view.kind];
    if (state.view.source) json["positions"] = kPositionSourceNames[*state.view.source];
    for (const auto& [key, option] : kDisplayKeys) json[key] = state.display.*option;
    for (const NodeId node : state.selection) {
        if (node != kNoNode) json["selection"].push_back(node + 1);
    }
    return json;
}

void readView(const Json& json, NodeId nodeCount, AnalysisState& state) {
    const Json& camera = member(json, "camera");
    state.camera = {
        numberWithin(camera, "x", -kFarthest, kFarthest),       numberWithin(camera, "y", -kFarthest, kFarthest),
        numberWithin(camera, "zoom", 1 / kFarthest, kFarthest), numberWithin(camera, "depth", -kFarthest, kFarthest),
        orientationFromJson(member(camera, "orientation")),     orientationFromJson(member(camera, "fitted"))};
    const auto along = [&](std::string_view axis) {
        return static_cast<float>(numberWithin(member(json, "cut_direction"), axis, -2, 2));
    };
    state.dissection = {numberWithin(json, "explode", 0, Dissection::kMostExplode),
                        numberWithin(json, "cut", 0, 1),
                        {along("x"), along("y"), along("z")},
                        member(json, "only_cut_surface") == true};
    for (const Json& block : listMember(json, "hidden_blocks"))
        state.dissection.hiddenBlocks.insert(static_cast<BlockId>(integerValue(block, "a hidden block", 0, nodeCount)));
    if (has(json, "kind")) state.view.kind = namedMember(json, "kind", kViewKindNames);
    if (has(json, "positions")) state.view.source = namedMember(json, "positions", kPositionSourceNames);
    for (const auto& [key, option] : kDisplayKeys) {
        if (has(json, key)) state.display.*option = member(json, key) == true;
    }
    const Json& selection = listMember(json, "selection");
    for (std::size_t end = 0; end < std::min<std::size_t>(selection.size(), 2); ++end)
        state.selection[end] = static_cast<NodeId>(integerValue(selection[end], "a selected node", 1, nodeCount) - 1);
}

}  // namespace

Json analysisStateToJson(const AnalysisState& state) {
    return {{"origin", kOriginNames[state.origin.kind]},
            {"origin_arguments", state.origin.arguments},
            {"remark", state.remark},
            {"first_number", state.firstNumber},
            {"options", runOptionsToJson(state.options)},
            {"a", sideToJson(state.sides[0])},
            {"b", sideToJson(state.sides[1])},
            {"skips_losing_trials", state.skipsLosingTrials},
            {"linked", state.isLinked},
            {"marks", kMarksNames[state.marks]},
            {"shown_experiment", state.shownExperiment},
            {"view", viewToJson(state)},
            {"workspace", state.window.workspace},
            {"panels", state.window.panels},
            {"hierarchy", state.window.showsHierarchy}};
}

AnalysisState analysisStateFromJson(const Json& json, const Graph& graph) {
    AnalysisState state{
        .origin = {namedMember(json, "origin", kOriginNames), textsMember(json, "origin_arguments")},
        .remark = textMember(json, "remark"),
        .firstNumber = static_cast<NodeId>(integerMember(json, "first_number", 0, UINT32_MAX)),
        .options = runOptionsFromJson(member(json, "options"), graph),
        .sides = {sideFromJson(member(json, "a")), sideFromJson(member(json, "b"))},
        .skipsLosingTrials = member(json, "skips_losing_trials") == true,
        .isLinked = member(json, "linked") == true,
        .marks = namedMember(json, "marks", kMarksNames),
        .shownExperiment = static_cast<std::size_t>(integerMember(json, "shown_experiment", 0, INT32_MAX)),
        .window = {textMember(json, "workspace"), textsMember(json, "panels"), member(json, "hierarchy") == true}};
    readView(member(json, "view"), graph.nodeCount(), state);
    return state;
}

}  // namespace levelscope
