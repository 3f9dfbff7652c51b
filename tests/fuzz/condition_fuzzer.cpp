#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "trace/files/trace_file.h"
#include "trace/query/hits.h"

using namespace levelscope;

namespace {

constexpr const char* kTrace =
    R"({"version":3,"k":2,"limit":3,"alpha":1,"beta":1,"graph":{"node_weights":[1,1,1,1],"edges":[[1,2,3],[2,3,1],[3,4,2]]}}
{"type":"trial_begin","trial":0}
{"type":"contract","u":1,"v":2}
{"type":"initial","blocks":[[1,0],[3,0],[4,1]]}
{"type":"uncontract","u":1,"v":2}
{"type":"search_begin","nodes":[3]}
{"type":"move","node":3,"to":1,"gain":7}
{"type":"move","node":2,"to":1}
{"type":"rollback","node":2,"to":0}
{"type":"search_end","reason":"rule"}
{"type":"trial_end"}
{"type":"trial_choose","winner":0}
{"type":"span_begin","name":"cycle","data":{"round":1,"mode":"a"}}
{"type":"coarsen","clusters":[[3,4]]}
{"type":"moves","blocks":[[2,1]]}
{"type":"project"}
{"type":"span_end"}
{"type":"end"}
)";

}  // namespace

/// Any text is either refused with a place inside it, or can be tested against every event.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto trace = parseTrace("fuzz.jsonl", kTrace).trace;
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    try {
        findHits(*trace, Condition(text));
    } catch (const ConditionError& error) {
        if (error.length == 0 || error.offset + error.length > size + 1) std::abort();
        error.pointInto(text);
    }
    return 0;
}
