#include "benchmarks/tradeoff_plot.h"

#include <cmath>

#include "base/text.h"

namespace levelscope::test {

std::string plotTradeoffs(const std::vector<Tradeoff>& points) {
    using Kind = Tradeoff::Kind;
    const auto x = [](double time) { return std::lround(100 + 560 * std::log(time) / std::log(200)); };
    const auto y = [](double cut) { return std::lround(380 - 360 * (cut - 0.96) / 0.18); };
    std::string svg =
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="760" height="430" font-family="sans-serif" font-size="13">)"
        "\n<rect width=\"760\" height=\"430\" fill=\"white\"/>\n";
    const auto text = [&](std::int64_t left, std::int64_t top, const char* anchor, const char* colour,
                          const std::string& words) {
        append(svg, "<text x=\"", left, "\" y=\"", top, "\" text-anchor=\"", anchor, "\" fill=\"", colour, "\">", words,
               "</text>\n");
    };
    const auto path = [&](const std::string& steps, const char* colour) {
        append(svg, "<path d=\"M", steps, R"(" fill="none" stroke=")", colour, "\"/>\n");
    };
    for (const int time : {1, 2, 5, 10, 20, 50, 100, 200}) {
        path(concat(x(time), " 20V380"), "#e4e4e4");
        text(x(time), 398, "middle", "#555", concat(time));
    }
    for (int percent = 96; percent <= 114; percent += 2) {
        path(concat("70 ", y(percent / 100.0), "H740"), percent == 100 ? "#888" : "#e4e4e4");
        text(62, y(percent / 100.0) + 4, "end", "#555", concat(percent / 100, '.', percent % 100 / 10, percent % 10));
    }
    text(405, 420, "middle", "#222", "time over that of gpmetis");
    svg += "<g transform=\"rotate(-90)\">";
    text(-200, 18, "middle", "#222", "cut over the paper's best in an hour");
    svg += "</g>\n";

    std::string curve;
    for (const Tradeoff& point : points) {
        if (point.kind == Kind::OfBest) append(curve, x(point.timeRatio), ' ', y(point.cutRatio), ' ');
    }
    path(curve, "#0072b2");
    const auto mark = [&](std::int64_t left, std::int64_t top, Kind kind, const std::string& name) {
        const char* colour = kind == Kind::Peer ? "#b3500a" : "#0072b2";
        append(svg, "<circle cx=\"", left, "\" cy=\"", top, R"(" r="4.5" stroke-width="1.5" stroke=")", colour,
               "\" fill=\"", colour, "\"/>\n");
        text(left + 8, top + (kind == Kind::OfBest ? -6 : 4), "start", colour, name);
    };
    for (const Tradeoff& point : points) mark(x(point.timeRatio), y(point.cutRatio), point.kind, point.name);
    mark(500, 42, Kind::Preset, "a preset of Levelscope");
    mark(500, 62, Kind::Peer, "another partitioner");
    return svg + "</svg>\n";
}

}  // namespace levelscope::test
