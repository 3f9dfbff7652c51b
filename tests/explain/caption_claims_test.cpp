#include "support/caption_claims.h"

#include <numeric>

#include "base/text.h"
#include "compare/sides.h"
#include "explain/narration.h"
#include "explain/summaries.h"
#include "graph/generators/generators.h"
#include "io/read_graph.h"
#include "support/expectations.h"
#include "support/sample_runs.h"
#include "trace/files/trace_file.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

/// A calculation that is written with = must hold for the numbers as they are shown.
std::vector<Claim> equations() {
    const auto equals = [](double left, double right) { return std::abs(left - right) <= 1e-9 * std::abs(right); };
    return {
        {R"(# / \(#·#\) = #)", [=](const Said& s) { return equals(s.real(1) / (s.real(2) * s.real(3)), s.real(4)); }},
        {R"(# / \(# \+ #\) = #)",
         [=](const Said& s) { return equals(s.real(1) / (s.real(2) + s.real(3)), s.real(4)); }},
        {R"(#·\(?#\)?² = #)", [=](const Said& s) { return equals(s.real(1) * s.real(2) * s.real(2), s.real(3)); }},
        {R"([>≤] #·# \+ # = #)", [=](const Said& s) { return equals(s.real(1) * s.real(2) + s.real(3), s.real(4)); }}};
}

/// Holds each caption of a run against the claims, and notes which of those have come up.
class Audit {
public:
    Audit() {
        for (const auto part : {claimsOnLevels, claimsOnRefinement, claimsOnSpecialRuns, claimsOnDepartures, equations})
            std::ranges::copy(part(), std::back_inserter(claims_));
    }

    /// The first caption with a false claim, or with a number that no claim covers; empty if there is none.
    std::string firstFault(const std::shared_ptr<const Trace>& trace) {
        std::vector<BlockId> numbers(trace->parameters().k());
        std::iota(numbers.begin(), numbers.end(), kBlockShift);
        Moment moment(trace);
        moment.setBlockNumbers(numbers);
        NaiveNarrative run(*trace);
        for (EventIndex position = kBeforeStart; position <= trace->lastEvent(); ++position) {
            moment.seek(position);
            if (position >= 0) run.advance(moment.event());
            const std::string caption = narrate(moment);
            if (const QString fault = faultIn(QString::fromStdString(caption), run); !fault.isEmpty())
                return concat("event ", position, ": ", fault.toStdString(), " in: ", caption);
        }
        return {};
    }

    std::string unusedClaims() const {
        QStringList unused;
        for (const Claim& claim : claims_) {
            if (!used_.contains(&claim)) unused << claim.pattern.pattern();
        }
        return unused.join('\n').toStdString();
    }

private:
    QString faultIn(const QString& caption, const NaiveNarrative& run) {
        QString rest = caption;
        for (const Claim& claim : claims_) {
            for (const QRegularExpressionMatch& match : claim.pattern.globalMatch(caption)) {
                if (!claim.holds({run, match})) return "it is false that " + match.captured();
                used_.insert(&claim);
                rest.replace(match.capturedStart(), match.capturedLength(), QString(match.capturedLength(), '_'));
            }
        }
        static const QRegularExpression digit("[0-9]");
        return rest.contains(digit) ? "nothing checks " + rest : QString();
    }

    std::vector<Claim> claims_;
    std::set<const Claim*> used_;
};

/// With pins for an odd seed, and otherwise with a given start.
std::shared_ptr<const Trace> constrainedRun(const char* preset, std::uint64_t seed) {
    constexpr NodeId kNodes = 60;
    const bool pins = seed % 2 == 1;
    std::vector<BlockId> blocks(kNodes);
    for (NodeId node = 0; node < kNodes; ++node) blocks[node] = pins && node % 4 != 0 ? kNoBlock : node / 5 % 3;
    RunOptions options = optionsOf(concat(preset, " k=3 epsilon=0.1 coarsest-per-block=3 seed=", seed));
    (pins ? options.constraints.fixed : options.constraints.start) = NodeBlocks(std::move(blocks));
    return recordRun(asInput(randomGraph(seed, kNodes)), options);
}

Graph twoRings(EdgeWeight ring, EdgeWeight bridge) {
    std::vector<Edge> edges;
    for (NodeId node = 0; node < 12; ++node) edges.push_back({node, node / 6 * 6 + (node + 1) % 6, ring});
    if (bridge > 0) edges.push_back({0, 6, bridge});
    return Graph::fromEdges(12, edges);
}

std::string codeOf(const std::string& settings, EventType type) {
    const auto trace = record(randomGraph(3, 120), "fast k=2 coarsest-per-block=3 " + settings);
    const std::vector<Event> events = eventsOf(*trace);
    const auto event = std::find_if(events.begin(), events.end(),
                                    [&](const Event& one) { return one.type() == type && one.gain() <= 0; });
    std::string text;
    for (const CodeLine& line : pseudocodeAt(Moment(trace, event - events.begin())))
        append(text, line.text, line.values ? " [" + *line.values + ']' : "", '\n');
    return text;
}

}  // namespace

class CaptionClaimsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyCaptionOfEveryPhaseIsTrue() {
        Audit audit;
        const auto check = [&](const std::shared_ptr<const Trace>& trace) {
            const std::string fault = audit.firstFault(trace);
            QVERIFY2(fault.empty(), concat(describeRun(*trace), ", ", fault).c_str());
        };
        const int rounds = std::max(qEnvironmentVariableIntValue("LEVELSCOPE_ROUNDS"), 3);
        std::uint64_t seed = 0;
        for (int round = 0; round < rounds; ++round) {
            for (const std::string& method : allMethods()) check(variedRunOf(method, ++seed));
            for (int run = 0; run < 11; ++run) check(variedRun(++seed));
            for (const char* kind : {"combine", "refine", "combine"})
                check(variedRunOf(concat("best cycles=3 cycle-kind=", kind), ++seed));
        }
        for (const char* preset : {"fast", "classic", "best cycles=3"}) {
            for (int run = 0; run < 4; ++run) check(constrainedRun(preset, ++seed));
        }
        for (const auto& trace : runsWithDepartures()) check(trace);
        check(readTrace(LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/version-2-metis.lvt").trace);
        // What random graphs seldom have: components, long passes, hubs and empty blocks.
        for (const char* settings : {"spectral k=2", "fast k=2 coarsest-per-block=1", "classic k=3",
                                     "fast k=11 epsilon=0.9", "classic k=6 epsilon=0.9"})
            check(record(twoRings(1, 0), settings));
        check(record(Graph::fromEdges(9, std::vector<Edge>{{0, 1, 1}, {2, 3, 1}}), "classic k=2 set-aside=off"));
        for (const char* settings :
             {"classic k=2", "best k=4 cycles=4 cycle-kind=refine initial=random refinement=label-propagation"})
            check(record(weightedGrid(16, 1), settings));
        check(record(hubs(1, 40, true), "fast k=8 coarsest-per-block=1"));
        // A cycle that must raise the cut to balance its start, and blocks that cannot be connected.
        RunOptions lopsided = optionsOf("best k=2 cycles=1");
        std::vector<BlockId> corner(100, 0);
        corner.front() = 1;
        lopsided.constraints.start = NodeBlocks(corner);
        check(recordRun(asInput(generateGrid(100, 1).graph), lopsided));
        const auto star = record(hubs(1, 30, false), "fast k=3 connected=yes");
        QVERIFY(star->index.hasSpan<UnconnectedSpan>());
        check(star);
        VERIFY_EMPTY(audit.unusedClaims());
    }

    void aPassThatEndsAtSkippedQueuesDoesNotDenyTheMovesBehindThem() {
        const auto trace = record(readGraph(LEVELSCOPE_SOURCE_DIR "/sample_graphs/delaunay.graph").input.graph,
                                  "classic k=4 coarsest-per-block=20 spare-light-edges=off search-overload=off");
        VERIFY_CONTAINS(narrate(Moment(trace, 118)), "Node 150 (gain +4) would fit into block 3");
        VERIFY_EMPTY(Audit().firstFault(trace));
    }

    void aTinyEigenvalueIsNoProofThatTheGraphFallsApart() {
        const std::string caption = narrate(Moment(record(twoRings(1'000'000'000'000, 1), "spectral k=2"), 2));
        VERIFY_CONTAINS(caption, "λ₂ ≈ 0");
        QVERIFY2(caption.find("component") == std::string::npos, caption.c_str());
    }

    void thePseudocodeIsThatOfTheOptions() {
        const auto lacks = [](const std::string& code, const char* words) {
            return code.find(words) == std::string::npos;
        };
        VERIFY_CONTAINS(codeOf("", EventType::Contract), "ω/(c·c) = 1 / (1·1) = 1]");
        VERIFY_CONTAINS(codeOf("rating=expansion", EventType::Contract), "ω/(c + c) = 1 / (1 + 1) = 0.5]");
        VERIFY_CONTAINS(codeOf("rating=weight", EventType::Contract), ": the weight 1]");
        VERIFY_CONTAINS(codeOf("rating=random", EventType::Contract), "contract a random edge");
        VERIFY_CONTAINS(codeOf("", EventType::Move), "run two trials");
        QVERIFY(lacks(codeOf("trial-factor=0", EventType::Move), "trial"));
        VERIFY_CONTAINS(codeOf("stop-rule=fruitless fruitless-moves=7", EventType::Move),
                        "until 7 moves in a row bring no improvement, or none is eligible [1 so far]");
        VERIFY_CONTAINS(codeOf("alpha=2", EventType::Move), "α·σ² + β, p = 100, or none");
        VERIFY_CONTAINS(codeOf("max-walk=inf", EventType::Move), "α·σ² + β, or none");
        VERIFY_CONTAINS(codeOf("epsilon=0", EventType::Move), "if it overloads a block");
        QVERIFY(lacks(codeOf("epsilon=0 search-overload=off", EventType::Move), "overloads"));
        for (const char* settings : {"stop-rule=fruitless", "alpha=inf"})
            QVERIFY(lacks(codeOf(settings, EventType::Move), "μ"));
    }
};

QTEST_GUILESS_MAIN(CaptionClaimsTest)
#include "caption_claims_test.moc"
