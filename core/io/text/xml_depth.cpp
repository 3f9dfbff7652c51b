#include "io/text/xml_depth.h"

namespace levelscope {
namespace {

/// A '>' may stand within an attribute's quotes.
std::size_t findTagEnd(std::string_view xml, std::size_t at) {
    for (char quote = 0; at < xml.size(); ++at) {
        if (quote == 0 && xml[at] == '>') return at;
        if (xml[at] == quote) {
            quote = 0;
        } else if (quote == 0 && (xml[at] == '"' || xml[at] == '\'')) {
            quote = xml[at];
        }
    }
    return std::string_view::npos;
}

}  // namespace

std::optional<std::size_t> findTooDeepElement(std::string_view xml, int limit) {
    std::ptrdiff_t depth = 0;
    for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at)) {
        const std::string_view rest = xml.substr(at++);
        if (rest.starts_with("<!--")) {
            at = xml.find("-->", at);
        } else if (rest.starts_with("<![CDATA[")) {
            at = xml.find("]]>", at);
        } else if (rest.starts_with("<?")) {
            at = xml.find("?>", at);
        } else if (rest.starts_with("</")) {
            --depth;
        } else if (!rest.starts_with("<!")) {
            if (depth >= limit) return at;
            at = findTagEnd(xml, at);
            if (at != std::string_view::npos && xml[at - 1] != '/') ++depth;
        }
    }
    return std::nullopt;
}

}  // namespace levelscope
