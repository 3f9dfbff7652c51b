#include "support/hand_trace.h"

#include <utility>

namespace levelscope::test {

std::vector<std::string> handTraceLines() {
    const std::string header =
        R"({"type":"run","version":1,"n":6,"m":7,"k":2,"limit":4,"alpha":1,"beta":1.5,"variance":"streak",)"
        R"("max_node_weight":1.5,"coarsest_nodes":4,"graph":{"node_weights":[1,1,1,1,1,1],)"
        R"("edges":[[1,2,3],[1,3,1],[2,3,1],[3,4,1],[4,5,1],[4,6,1],[5,6,2]]}})";
    return {
        header,
        R"({"type":"contract","u":5,"v":6,"rating":2})",  // 0
        R"({"type":"trial_begin","trial":0})",
        R"({"type":"contract","u":1,"v":2,"rating":3})",
        R"({"type":"initial","blocks":[[1,0],[3,0],[4,0],[5,1]],"cut":2})",
        R"({"type":"uncontract","u":1,"v":2})",
        R"({"type":"search_begin","nodes":[4],"limit":4})",  // 5
        R"({"type":"move","node":4,"from":0,"to":1,"gain":1,"cut":1,"p":0,"mean":0,"variance":0,"lhs":0,"rhs":1.5})",
        R"({"type":"move","node":3,"from":0,"to":1,"gain":-1,"cut":2,"p":1,"mean":-1,"variance":0,"lhs":1,"rhs":1.5})",
        R"({"type":"rollback","node":3,"from":1,"to":0,"cut":1})",
        R"({"type":"search_end","reason":"exhausted","kept":1})",
        R"({"type":"trial_end","trial":0,"cut":1})",  // 10
        R"({"type":"trial_begin","trial":1})",
        R"({"type":"contract","u":1,"v":2,"rating":3})",
        R"({"type":"initial","blocks":[[1,1],[3,0],[4,0],[5,0]],"cut":2})",
        R"({"type":"uncontract","u":1,"v":2})",
        R"({"type":"trial_end","trial":1,"cut":2})",  // 15
        R"({"type":"trial_choose","winner":0})",
        R"({"type":"uncontract","u":5,"v":6})",
        R"({"type":"search_begin","nodes":[4],"limit":4})",
        R"({"type":"move","node":4,"from":1,"to":0,"gain":-1,"cut":2,"p":1,"mean":-1,"variance":0,"lhs":1,"rhs":1.5})",
        R"({"type":"rollback","node":4,"from":0,"to":1,"cut":1})",  // 20
        R"({"type":"search_end","reason":"exhausted","kept":0})",
        R"({"type":"end","cut":1})",
    };
}

TraceFile parseLines(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text.append(line).append("\n");
    return parseTrace("hand.jsonl", std::move(text));
}

}  // namespace levelscope::test
