#include <QTemporaryDir>

#include "base/errors.h"
#include "base/json.h"
#include "compare/sides.h"
#include "explain/narration.h"
#include "explain/refinement/flow/flow_picture.h"
#include "explain/summaries.h"
#include "io/files/files.h"
#include "support/expectations.h"
#include "support/hand_trace.h"
#include "support/sample_runs.h"
#include "trace/check/checks.h"
#include "trace/query/cycle_records.h"

using namespace levelscope;
using namespace levelscope::test;

namespace {

const std::string kFixtures = LEVELSCOPE_SOURCE_DIR "/tests/trace/fixtures/";

/// All that is said about a trace: each event's caption, pseudocode and queues.
std::string accountOf(const std::shared_ptr<const Trace>& trace) {
    std::string account;
    for (Moment moment(trace, 0);; moment.seek(moment.position() + 1)) {
        account += narrate(moment) + '\n';
        for (const CodeLine& line : pseudocodeAt(moment)) account += line.text + line.values.value_or("") + '\n';
        const QueueListing queues = queuesAt(moment);
        account += queues.verdict;
        for (const auto& row : queues.rows) {
            for (const auto& cell : row.cells) account += cell.text + ' ';
        }
        if (moment.position() == trace->lastEvent()) return account;
    }
}

template <typename Edit>
std::shared_ptr<const Trace> withHeader(const std::string& text, Edit edit) {
    Json header = parseJson(text.substr(0, text.find('\n')));
    edit(header);
    return parseTrace("edited.jsonl", formatJson(header) + text.substr(text.find('\n'))).trace;
}

std::shared_ptr<const Trace> asOfAnotherProgram(const std::string& text) {
    return withHeader(text, [](Json& header) {
        header = {{"version", 3},
                  {"k", header["k"]},
                  {"limit", header["limit"]},
                  {"checks", {"minimum_cut"}},
                  {"graph", header["graph"]}};
    });
}

std::string eventTextOf(const Trace& trace) {
    const std::string text = textOf(trace);
    return text.substr(text.find('\n'));
}

std::shared_ptr<const Trace> runWithFlows() {
    return record(randomGraph(2, 60), "best k=3 cycles=3 initial=growing coarsest-per-block=5 epsilon=0.1");
}

}  // namespace

class SelfDescriptionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPresetThatIsNotOfferedComesBackWithItsRun() {
        const QTemporaryDir folder;
        const auto input = asInput(randomGraph(4, 40));
        for (Preset preset : offeredPresets()) {
            if (preset.method == Method::Metis) continue;
            // Once under a name that is gone, and once under one that means something else today.
            for (const std::string& name : {std::string("gone"), preset.name}) {
                preset.name = name;
                preset.alpha = 2;
                preset.coarsestPerBlock = 3;
                preset.attemptsAtTwoBlocks = 2;
                preset.cycles = 3;
                const auto trace = recordRun(input, {.epsilon = 0.1, .preset = preset});
                for (const char* file : {"run.lvt", "run.jsonl"}) {
                    writeTrace(folder.filePath(file).toStdString(), *trace, {});
                    const auto read = readTrace(folder.filePath(file).toStdString()).trace;
                    QCOMPARE(describeRun(*read), name + ", seed 1");
                    QCOMPARE(accountOf(read), accountOf(trace));
                    QVERIFY(claimedChecks(read->header) == claimedChecks(trace->header));
                    VERIFY_EMPTY(firstViolation(*read));
                    QCOMPARE(textOf(*recordRun(input, read->parameters().options)), textOf(*trace));
                }
            }
        }
    }

    void theStatedPhasesCountAndNotThoseOfThePreset() {
        const auto trace = runWithFlows();
        const auto read =
            withHeader(textOf(*trace), [](Json& header) { header["levelscope_options"].erase("initial"); });
        QCOMPARE(accountOf(read), accountOf(trace));
    }

    /// The released program wrote these, and verified them with these checks.
    void earlierVersionsGetWhatFollowedFromTheirPresets() {
        const auto headerOf = [](const std::string& name) { return readTrace(kFixtures + name).trace->header; };
        const TraceHeader fast = headerOf("version-1.lvt");
        QVERIFY(fast.method == Method::NLevel && fast.phases == Phases() && fast.ties == TieRule::Hashed);
        const TraceHeader metis = headerOf("version-2-metis.lvt");
        QVERIFY(!metis.phases && !claimedChecks(metis).contains(Check::MoveLimits));

        const auto best = readTrace(kFixtures + "version-2-best.jsonl").trace;
        QVERIFY(best->header.phases == Phases({CoarseningKind::Matching, InitialKind::Growing, RefinerKind::Flow}));
        QVERIFY(best->header.claimedChecks ==
                CheckSet({Check::BestPrefix, Check::ConnectedClusters, Check::MinimumCut}));
        QCOMPARE(findCycleSpans(*best).size(), std::size_t{3});
        VERIFY_EMPTY(firstViolation(*best));
        QCOMPARE(eventTextOf(*recordRun(best->input, best->parameters().options)), eventTextOf(*best));

        const std::string text = readFile(kFixtures + "version-2-best.jsonl");
        const auto renamed = withHeader(text, [](Json& header) { header["levelscope_options"]["preset"] = "gone"; });
        QCOMPARE(accountOf(renamed), accountOf(best));
    }

    void aForkIsAFieldAndItsEarlierTextBecomesOne() {
        const std::string text = readFile(kFixtures + "version-1.jsonl");
        const auto fork = withHeader(text, [](Json& header) { header["origin"] = "fork at 12, node 3 → 1"; });
        QVERIFY(fork->header.fork == ForkPoint({12, {{2, 1}}}));
        VERIFY_CONTAINS(describeRun(*fork), "fork at 12, node 3 → 1: fast");
        QVERIFY(withHeader(textOf(*fork), [](Json&) {})->header.fork == fork->header.fork);
        QVERIFY(
            !withHeader(textOf(*runWithFlows()), [](Json& header) { header["origin"] = "fork at 3"; })->header.fork);
    }

    void todaysVersionOpens() {
        const auto earlier = readTrace(kFixtures + "version-2-best.jsonl").trace;
        for (const char* name : {"version-3.lvt", "version-3.jsonl"})
            QCOMPARE(accountOf(readTrace(kFixtures + name).trace), accountOf(earlier));
    }

    void anotherProgramsFlowsGetThePicture() {
        const auto own = runWithFlows();
        const auto other = asOfAnotherProgram(textOf(*own));
        QCOMPARE(other->header.method, Method::Unknown);
        VERIFY_EMPTY(firstViolation(*other));
        int pictures = 0;
        for (const SpanRecord& span : own->index.spans) {
            if (span.name != "flow" && span.name != "minimum cut") continue;
            const Moment ours(own, span.begin);
            const Moment theirs(other, span.begin);
            const FlowPicture expected = flowPictureAt(ours).value();
            const std::optional<FlowPicture> picture = flowPictureAt(theirs);
            QVERIFY(picture && picture->parts == expected.parts && picture->changes == expected.changes);
            QCOMPARE(narrate(theirs), narrate(ours));
            ++pictures;
        }
        QVERIFY(pictures > 10);
        QCOMPARE(findCycleSpans(*other).size(), std::size_t{3});
    }

    void aCorridorNeedsNoMinimumCut() {
        const auto trace =
            parseLines(
                {R"({"version":3,"k":2,"graph":{"node_weights":[1,1,1,1,1],"edges":[[1,2],[2,3],[3,4],[4,5]]}})",
                 R"({"type":"initial","blocks":[[1,0],[2,0],[3,0],[4,1],[5,1]]})",
                 R"({"type":"span_begin","name":"flow","data":{"source_block":0,"sink_block":1,"source_width":2,"sink_width":1}})",
                 R"({"type":"span_end"})"})
                .trace;
        const Moment moment(trace, 1);
        using Part = FlowPicture::Part;
        QVERIFY(
            flowPictureAt(moment).value().parts ==
            std::vector({Part::Source, Part::SourceCorridor, Part::SourceCorridor, Part::SinkCorridor, Part::Sink}));
        VERIFY_CONTAINS(narrate(moment), "2 nodes of block 0 and 1 of block 1");
    }

    void aMissingKeyIsNotTakenForZero() {
        const auto own = runWithFlows();
        const EventIndex flow = std::ranges::find(own->index.spans, "flow", &SpanRecord::name)->begin;
        for (const std::string key : {"source_block", "sink_width", "boundary", "verdict"}) {
            std::string text = textOf(*own);
            text.insert(text.find('"' + key + "\":") + 1, "x");
            const auto other = asOfAnotherProgram(text);
            QCOMPARE(flowPictureAt(Moment(other, flow)).has_value(), key == "boundary" || key == "verdict");
            QVERIFY(!flowPictureAt(Moment(other, flow + 1)));
            VERIFY_CONTAINS(firstViolation(*other), "the flow step's '" + key + "' is missing");
        }
    }

    void aKnownNameAloneChangesNothing() {
        const auto trace =
            parseLines({R"({"version":3,"k":2,"graph":{"node_weights":[1,1,1],"edges":[[1,2],[2,3]]}})",
                        R"({"type":"span_begin","name":"cycle"})",
                        R"({"type":"span_begin","name":"initial partitioning"})",
                        R"({"type":"initial","blocks":[[1,0],[2,1],[3,0]]})", R"({"type":"move","node":3,"to":1})",
                        R"({"type":"span_end"})", R"({"type":"span_end"})", R"({"type":"end"})"})
                .trace;
        QVERIFY(findCycleSpans(*trace).empty());
        QCOMPARE(trace->index.phases[trace->index.phaseAt(3)].kind, Phase::Kind::Refinement);
    }

    void aWaiverGivesWayToAClaimAndToTheBasicChecks() {
        const auto trace =
            parseLines({R"({"version":3,"k":1,"checks":["final_limits"],"graph":{"node_weights":[1],"edges":[]},)"
                        R"("waived_checks":["stated_values","move_limits","final_limits"]})"})
                .trace;
        const CheckSet checks = claimedChecks(trace->header);
        QVERIFY(checks.contains(Check::StatedValues) && checks.contains(Check::FinalLimits) &&
                !checks.contains(Check::MoveLimits));
    }

    void aDamagedPresetIsRefused() {
        const std::string text = textOf(*runWithTrials());
        for (const char* key : {"method", "alpha", "trial_factor", "attempts_at_two_blocks", "cycles"}) {
            VERIFY_CONTAINS(errorOf<FileError>([&] {
                                withHeader(text, [&](Json& header) { header["levelscope_preset"][key] = -1; });
                            }),
                            "edited.jsonl: line 1");
        }
    }
};

QTEST_GUILESS_MAIN(SelfDescriptionTest)
#include "self_description_test.moc"
