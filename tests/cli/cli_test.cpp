#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <cmath>
#include <csignal>

#include <sys/stat.h>

#include "support/expectations.h"

namespace {

const QString kProgram = LEVELSCOPE_PROGRAM_DIR "/levelscope-cli";
constexpr int kPatienceMs = 300'000;

/// Two triangles with the edge 3-4 between them.
constexpr const char* kTriangles = "6 7\n2 3\n1 3\n1 2 4\n3 5 6\n4 6\n4 5\n";

struct Outcome {
    /// Negative for a crash.
    int status = -1;
    QByteArray output;
    std::string errors;

    QJsonObject json() const { return QJsonDocument::fromJson(output).object(); }
};

QList<QJsonObject> objectsOf(const QByteArray& lines) {
    QList<QJsonObject> objects;
    for (const QByteArray& line : lines.trimmed().split('\n')) objects << QJsonDocument::fromJson(line).object();
    return objects;
}

std::string missingKeys(const QJsonObject& object, const QString& keys) {
    QStringList missing;
    for (const QString& key : keys.split(' ')) {
        if (!object.contains(key)) missing << key;
    }
    return missing.join(' ').toStdString();
}

}  // namespace

class CliTest : public QObject {
    Q_OBJECT

    void start(QProcess& process, const QString& command) const {
        process.setWorkingDirectory(folder_.path());
        process.start(kProgram, QProcess::splitCommand(command));
    }

    static Outcome outcomeOf(QProcess& process) {
        const bool exited = process.waitForFinished(kPatienceMs) && process.exitStatus() == QProcess::NormalExit;
        return {exited ? process.exitCode() : -1, process.readAllStandardOutput(),
                process.readAllStandardError().toStdString()};
    }

    Outcome run(const QString& command) const {
        QProcess process;
        start(process, command);
        return outcomeOf(process);
    }

    void write(const QString& name, const QByteArray& bytes) const {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

    QByteArray read(const QString& name) const {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    QStringList files() const { return QDir(folder_.path()).entryList(QDir::Files | QDir::Hidden); }

    QTemporaryDir folder_;

private Q_SLOTS:
    void aMeshSaysWhichGraphItIsAndGoesToParaView() {
        write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nf 2 4 3\n");
        const QJsonObject dual = run("partition m.obj -k 2 -o m.vtu --output-format vtu --json").json();
        QVERIFY(dual["mesh"] == "dual" && dual["n"] == 2 && dual["mesh_nodes"] == 4 &&
                read("m.vtu").contains("<CellData"));
        const QJsonObject nodal = run("info m.obj --mesh nodal --json").json();
        QVERIFY(nodal["mesh"] == "nodal" && nodal["n"] == 4 && nodal["m"] == 5);
        QCOMPARE(run("partition m.obj -k 1 -o m.vtu").status, 0);
        QCOMPARE(read("m.vtu"), "0\n0\n");
        write("bare.graph", kTriangles);
        VERIFY_CONTAINS(run("partition bare.graph -k 2 -o m.vtu --output-format vtu").errors, "with coordinates");
        VERIFY_CONTAINS(run("info bare.graph --mesh nodal").errors, "no effect");
        for (const QString wrong :
             {"--mesh both", "--repeated min", "--edge-ends 1", "--edge-weights km", "--output-format csv"})
            QCOMPARE(run("partition bare.graph -k 2 " + wrong).status, 2);
    }

    void severalWeightsAreAllReported() {
        // The triangles are balanced in the first weight and in the sum, but not in the others.
        write("w.graph", "6 7 010 3\n1 2 0 2 3\n1 2 0 1 3\n1 0 0 1 2 4\n1 0 0 3 5 6\n1 0 2 4 6\n1 0 2 4 5\n");
        write("w.part", "0\n0\n0\n1\n1\n1\n");
        const QJsonObject info = run("info w.graph --json").json();
        QVERIFY(info["total_node_weight"] == 6 && info["weights_per_node"] == 3);
        QCOMPARE(info["total_node_weights"].toArray(), QJsonArray({6, 4, 4}));

        const Outcome triangles = run("evaluate w.graph w.part --json");
        const QJsonObject json = triangles.json();
        QVERIFY(json["feasible"] == false && json["imbalance"] == 1 && json["limit"] == 3);
        QCOMPARE(json["block_weights"].toArray(), QJsonArray({3, 3}));
        QCOMPARE(json["imbalances"].toArray(), QJsonArray({0, 1, 1}));
        QCOMPARE(json["per_weight"][2].toObject(),
                 QJsonObject({{"limit", 2}, {"block_weights", QJsonArray({0, 4})}, {"imbalance", 1}}));
        VERIFY_CONTAINS(triangles.errors, "breaks the balance limit in weight 2");
        VERIFY_CONTAINS(run("evaluate w.graph w.part").output.simplified().toStdString(),
                        "weight 2: limit 2 weight 2: block weights 4 0 weight 2: imbalance 100 %");
        const QJsonObject first = run("evaluate w.graph w.part --node-weight 1 --json").json();
        QVERIFY(first["feasible"] == true && !first.contains("imbalances"));
        for (const QString wrong : {"0", "4", "two"}) QCOMPARE(run("info w.graph --node-weight " + wrong).status, 2);
    }

    void aWeightThatCannotBeBalancedIsNamed() {
        write("heavy.graph", "2 1 010 2\n1 9 2\n1 1 1\n");
        const Outcome heavy = run("partition heavy.graph -k 2 --json");
        QVERIFY(heavy.status == 3 && heavy.json()["feasible"] == false);
        VERIFY_CONTAINS(heavy.errors, "node 1 weighs 9 in weight 2, more than the maximum of 5");
        write("odd.graph", "4 3 010 2\n1 2 2\n1 2 1 3\n1 2 2 4\n1 0 3\n");
        const Outcome odd = run("partition odd.graph -k 2");
        QCOMPARE(odd.status, 3);
        VERIFY_CONTAINS(odd.errors, "weighs 4 in weight 2, over the maximum of 3");
        QCOMPARE(run("partition odd.graph -k 2 --node-weight 1").status, 0);
    }

    void flatMethodsRefineAStart() {
        write("six.graph", kTriangles);
        write("six.start", "0\n1\n0\n1\n0\n1\n");
        for (const QString preset : {"kernighan-lin", "flat-fm"}) {
            const QString command = "partition six.graph -k 2 --start six.start --preset " + preset;
            const QJsonObject result = run(command + " --trace six.jsonl --json").json();
            QVERIFY(result["start_cut"] == 5 && result["cut"] == 1);
            QCOMPARE(run("verify six.jsonl --json").json()["checks"].toObject()["given_start"], "passed");
            VERIFY_CONTAINS(run(command + " --connected").errors, "keep to pins, targets and connected blocks");
        }
        VERIFY_CONTAINS(run("partition six.graph --start six.start --preset spectral").errors, "no refinement");
        VERIFY_CONTAINS(run("partition six.graph --start six.start --preset metis").errors,
                        "its own initial partition");
    }

    void weightsAreChosenAndBlocksMayCountFromOne() {
        write("w.csv", "day,a,b,km\n1,x,y,2\n2,y,x,3\n3,y,z,4\n");
        const QString reading = " --edge-ends a,b --edge-weights km --repeated sum --json";
        QCOMPARE(run("info w.csv" + reading).json()["total_edge_weight"], 9);
        write("w.part", "[1, 2, 2]\n");
        const Outcome asWritten = run("evaluate w.csv w.part" + reading);
        QVERIFY(asWritten.json()["k"] == 3 && asWritten.json()["cut"] == 5);
        VERIFY_CONTAINS(asWritten.errors, "--blocks-from 1");
        const Outcome fromOne =
            run("partition w.csv --start w.part --blocks-from 1 -o w.out --output-format csv" + reading);
        QVERIFY(fromOne.json()["k"] == 2 && fromOne.errors.empty() && read("w.out").startsWith("node,block\nx,"));
        QCOMPARE(run("evaluate w.csv w.out --blocks-from 1" + reading).status, 1);
    }

    void constraintsComeFromFlagsAndFiles() {
        write("c.graph", kTriangles);
        write("start.txt", "0\n1\n0\n1\n0\n1\n");
        write("pins.txt", "1\n-1\n-1\n-1\n-1\n-1\n");
        const QJsonObject refined = run("partition c.graph --start start.txt --epsilon 0.4 --json").json();
        QVERIFY(refined["k"] == 2 && refined["start_cut"] == 5 && refined["cut"] == 1 && !refined.contains("limits"));
        const Outcome all =
            run("partition c.graph --targets 1/3,2/3 --fixed pins.txt --connected --preset best --cycles 3 -o c.part "
                "--trace c.lvt --json");
        QVERIFY(all.status == 0 && all.json()["limits"].toArray() == QJsonArray({2, 4}) &&
                all.json()["imbalance"] == 0);
        QCOMPARE(read("c.part"), "1\n1\n1\n1\n0\n0\n");
        const QJsonObject checks = run("verify c.lvt --json").json()["checks"].toObject();
        QVERIFY(checks["fixed_nodes"] == "passed" && checks["connected_blocks"] == "passed" &&
                checks["final_limits"] == "passed");
        QCOMPARE(run("evaluate c.graph c.part --targets 1/3,2/3 --json").json()["feasible"], true);
        QCOMPARE(run("evaluate c.graph c.part --targets 2/3,1/3 --json").json()["feasible"], false);
        QCOMPARE(run("compare c.graph --start start.txt --presets fast,classic --seeds 1").status, 0);

        QCOMPARE(run("partition c.graph --start start.txt --fixed pins.txt").status, 2);
        QCOMPARE(run("partition c.graph -k 2 --fixed pins.txt -o pins.txt").status, 2);
        write("pins.txt", "1\n-2\n-1\n-1\n-1\n-1\n");
        VERIFY_CONTAINS(run("partition c.graph -k 2 --fixed pins.txt").errors,
                        "pins.txt: line 2: there can be no block -2");
        write("star.graph", "4 3\n2 3 4\n1\n1\n1\n");
        const Outcome star = run("partition star.graph -k 2 --connected --json");
        QVERIFY(star.status == 3 && star.json()["feasible"] == true);
        VERIFY_CONTAINS(star.errors, "not connected");
    }

    void initTestCase() {
        write("triangles.graph", kTriangles);
        QCOMPARE(run("generate delaunay 500 -o mesh.graph").status, 0);
        QCOMPARE(run("partition mesh.graph -k 3 --preset strong --attempts 2 --trace mesh.lvt").status, 0);
    }

    void partitionFindsTheBridge() {
        const Outcome outcome = run("partition triangles.graph -k 2 -o triangles.part --json");
        QCOMPARE(outcome.status, 0);
        VERIFY_EMPTY(outcome.errors);
        const QJsonObject json = outcome.json();
        QVERIFY(json["n"] == 6 && json["m"] == 7 && json["k"] == 2 && json["cut"] == 1 && json["limit"] == 3);
        QVERIFY(json["feasible"] == true && json["seconds"].isDouble() && !json.contains("events"));
        QCOMPARE(json["block_weights"].toArray(), QJsonArray({3, 3}));
        QVERIFY(read("triangles.part") == "0\n0\n0\n1\n1\n1\n" || read("triangles.part") == "1\n1\n1\n0\n0\n0\n");
    }

    void partitionWritesNothingUnasked() {
        const QStringList before = files();
        VERIFY_CONTAINS(run("partition triangles.graph -k 2").output.simplified().toStdString(),
                        "cut 1 limit 3 feasible yes");
        QCOMPARE(files(), before);
    }

    void everyRunOptionReachesTheTrace() {
        const QJsonObject result =
            run("partition mesh.graph -k 4 --epsilon 20% --preset strong --seed 9 --threads 1 --alpha inf --beta 2 "
                "--trial-factor 0 --attempts 3 --coarsest-per-block 10 --balance paper --variance search "
                "--format metis --coordinates mesh.xyz --trace options.jsonl --json")
                .json();
        const QList<QJsonObject> lines = objectsOf(read("options.jsonl"));
        QCOMPARE(result["events"].toInteger(), lines.size() - 1);
        const QJsonObject& header = lines.front();
        QVERIFY(header["k"] == 4 && header["limit"] == 151 && header["alpha"].isNull() && header["beta"] == 2);
        QVERIFY(header["variance"] == "search" && header["coarsest_nodes"] == 40 && header["max_node_weight"] == 18.75);
        QVERIFY(header["trial_factor"] == 0 && header["attempts"] == 3 && header["levelscope_options"]["seed"] == "9");
        QCOMPARE(header["graph"]["coordinates"].toArray().size(), 500);
        QCOMPARE(lines.back(), QJsonObject({{"type", "end"}, {"cut", result["cut"]}}));
    }

    void evaluateAgreesWithPartition() {
        QJsonObject made = run("partition mesh.graph -k 5 --epsilon 0.1 -o mesh.part --json").json();
        made.remove("seconds");
        const QJsonObject measured = run("evaluate mesh.graph mesh.part --epsilon 10% --json").json();
        VERIFY_EMPTY(missingKeys(measured, "n m k cut limit feasible block_weights"));
        QCOMPARE(measured, made);

        write("lopsided.part", "0\n0\n0\n0\n0\n1\n");
        const Outcome lopsided = run("evaluate triangles.graph lopsided.part --json");
        QVERIFY(lopsided.status == 0 && lopsided.json()["feasible"] == false && lopsided.json()["cut"] == 2);
        VERIFY_CONTAINS(lopsided.errors, "balance limit");
    }

    void infoCountsAGraph() {
        write("weighted.graph", "3 1 11\n4 2 7\n5 1 7\n6\n");
        const QJsonObject json = run("info weighted.graph --json").json();
        QVERIFY(json["format"].isString() && json["n"] == 3 && json["m"] == 1 && json["components"] == 2);
        QVERIFY(json["total_node_weight"] == 15 && json["total_edge_weight"] == 7);
    }

    void generateWritesEachKind() {
        for (const QString kind : {"grid", "rgg", "delaunay", "roads", "social"}) {
            QCOMPARE(run(QString("generate %1 400 -o %1.graph").arg(kind)).status, 0);
            const Outcome info = run(QString("info %1.graph --json").arg(kind));
            VERIFY_EMPTY(info.errors);
            QVERIFY(std::abs(info.json()["n"].toInt() - 400) <= 40);
            QCOMPARE(files().contains(kind + ".xyz"), kind != "social");
        }
    }

    void layoutWritesScotchCoordinates() {
        QCOMPARE(run("layout triangles.graph -o drawn.xyz").status, 0);
        const QList<QByteArray> lines = read("drawn.xyz").trimmed().split('\n');
        QVERIFY(lines.size() == 8 && lines[0] == "2" && lines[1] == "6");
        for (int node = 1; node <= 6; ++node) {
            const QList<QByteArray> words = lines[node + 1].simplified().split(' ');
            QVERIFY(words.size() == 3 && words[0].toInt() == node);
        }
    }

    void layoutWritesThreeDimensions() {
        QCOMPARE(run("layout triangles.graph --dimensions 3 -o space.xyz").status, 0);
        const QList<QByteArray> lines = read("space.xyz").trimmed().split('\n');
        QVERIFY(lines.size() == 8 && lines[0] == "3" && lines[1] == "6" &&
                lines[7].simplified().split(' ').size() == 4);
        QCOMPARE(run("layout triangles.graph --dimensions 4 -o space.xyz").status, 2);
    }

    void eventsHaveTheirPublicKeys() {
        QMap<QString, QString> unseen{{"run", "version n m k limit alpha beta variance max_node_weight coarsest_nodes"},
                                      {"contract", "u v rating"},
                                      {"trial_begin", "trial"},
                                      {"initial", "blocks cut"},
                                      {"uncontract", "u v"},
                                      {"search_begin", "nodes limit"},
                                      {"move", "node from to gain cut p mean variance lhs rhs"},
                                      {"rollback", "node from to cut"},
                                      {"search_end", "reason kept"},
                                      {"reassign", "node from to cut reason"},
                                      {"trial_end", "trial cut"},
                                      {"trial_choose", "winner"},
                                      {"end", "cut"}};
        QCOMPARE(
            run("partition mesh.graph -k 10 --epsilon 0 --coarsest-per-block 3 --attempts 1 --trace tight.lvt").status,
            0);
        const QList<QJsonObject> lines = objectsOf(run("events tight.lvt").output);
        QVERIFY(lines.front()["type"] == "run" && !lines.front().contains("graph"));
        for (const QJsonObject& line : lines) {
            const QString type = line["type"].toString();
            if (unseen.contains(type)) VERIFY_EMPTY(missingKeys(line, unseen.take(type)));
        }
        QCOMPARE(unseen.keys(), QStringList());
    }

    void eventsWithTheGraphOpenByThemselves() {
        const QByteArray text = run("events mesh.lvt --with-graph").output;
        QCOMPARE(objectsOf(text).front()["graph"].toObject()["node_weights"].toArray().size(), 500);
        write("copy.jsonl", text);
        QVERIFY(run("events copy.jsonl --with-graph").output == text);
    }

    void eventsWhereFiltersAndNumbers() {
        const QList<QJsonObject> all = objectsOf(run("events mesh.lvt").output);
        QList<QJsonObject> expected;
        for (qsizetype line = 1; line < all.size(); ++line) {
            if (all[line]["type"] != "move" || all[line]["gain"].toInt() >= 0) continue;
            expected << all[line];
            expected.back()["event"] = line - 1;
        }
        QVERIFY(!expected.empty());
        QVERIFY(objectsOf(run(R"(events mesh.lvt --where "type == move and gain < 0")").output) == expected);
    }

    void verifyPassesATrueTraceAndFailsAFalseOne() {
        const Outcome sound = run("verify mesh.lvt --json");
        QVERIFY(sound.status == 0 && sound.json()["violations"] == QJsonValue(QJsonArray()));

        QByteArray text = run("events mesh.lvt --with-graph").output;
        QCOMPARE(sound.json()["events"].toInteger(), text.count('\n') - 1);
        const qsizetype place = text.indexOf("\"gain\":-");
        write("false.jsonl", text.remove(place + 7, 1));
        const Outcome lying = run("verify false.jsonl --json");
        QCOMPARE(lying.status, 1);
        const QJsonObject violation = lying.json()["violations"].toArray().at(0).toObject();
        QCOMPARE(violation["event"].toInteger(), text.left(place).count('\n') - 1);
        VERIFY_CONTAINS(violation["message"].toString().toStdString(), "gain");
    }

    void anUnfinishedRunDoesNotPassAsFinished() {
        const QByteArray text = run("events mesh.lvt --with-graph").output;
        write("half.lvt", read("mesh.lvt").chopped(100));
        write("header.jsonl", text.left(text.indexOf('\n') + 1));
        write("half.jsonl", text.left(text.lastIndexOf("{\"type\":\"rollback\"")));
        for (const QString name : {"half.lvt", "header.jsonl", "half.jsonl"}) {
            const Outcome outcome = run("verify --json " + name);
            QVERIFY(outcome.status == 1 && outcome.json()["complete"] == false &&
                    outcome.json()["violation_count"] == 0);
            QCOMPARE(outcome.json()["events"].toInt() > 0, name != "header.jsonl");
            VERIFY_CONTAINS(outcome.errors, "truncated");
            VERIFY_CONTAINS(outcome.errors, "the run is unfinished");
            QCOMPARE(run("verify --allow-unfinished " + name).status, 0);

            const QJsonObject why = run("explain --json " + name + " mesh.lvt").json();
            QVERIFY(why["verdict"] == "unfinished" && why["cut"].isNull());
            const Outcome refused = run("explain mesh.lvt " + name);
            QCOMPARE(refused.status, 1);
            VERIFY_CONTAINS(refused.errors, "stops before it has a result");
        }
    }

    void aTraceOverTheMemoryBudgetIsReadToItsEnd() {
        QCOMPARE(run("generate delaunay 40000 -o large.graph").status, 0);
        const QJsonObject made = run("partition large.graph -k 16 --trace large.lvt --json").json();
        const Outcome refused = run("explain large.lvt large.lvt --memory-budget 1");
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "raise --memory-budget");

        const Outcome end = run(R"(events large.lvt --memory-budget 1 --where "type == end and level == 0")");
        QVERIFY(end.status == 0 && end.errors.empty() && end.json()["cut"] == made["cut"]);
        QCOMPARE(end.json()["event"].toInteger(), made["events"].toInteger() - 1);
        const Outcome checked = run("verify large.lvt --memory-budget 1 --json");
        QVERIFY(checked.status == 0 && checked.json()["events"] == made["events"]);
    }

    void theCommunicationVolumeCountsTheSizesOfTheNodes() {
        write("sizes.graph", "4 3 100\n5 2\n7 1 3\n9 2 4\n1 3\n");
        QCOMPARE(
            run("partition sizes.graph -k 2 -o sizes.part --trace sizes.lvt --json").json()["communication_volume"],
            16);
        QCOMPARE(run("evaluate sizes.graph sizes.part --json").json()["communication_volume"], 16);
        write("sizes.jsonl", run("events sizes.lvt --with-graph").output);
        QCOMPARE(objectsOf(run("events sizes.jsonl --with-graph").output)
                     .front()["graph"]
                     .toObject()["node_sizes"]
                     .toArray(),
                 QJsonArray({5, 7, 9, 1}));
        write("sizes.graph", "2 1 100\n5 2\n-7 1\n");
        VERIFY_CONTAINS(run("info sizes.graph").errors, "line 3: the node size -7");
    }

    void anEpsilonThatLooksLikeAPercentageIsPointedOut() {
        write("halves.part", "0\n0\n0\n1\n1\n1\n");
        for (const QString command :
             {"partition triangles.graph -k 2 --epsilon %1", "evaluate triangles.graph halves.part --epsilon %1",
              "compare triangles.graph -k 2 --seeds 1 --sweep epsilon=0.1,%1"}) {
            VERIFY_CONTAINS(run(command.arg("1")).errors, "an imbalance of 100 %. For 1 %, write 1% or 0.01.");
            VERIFY_EMPTY(run(command.arg("1%")).errors);
        }
    }

    void generateTouchesOnlyCoordinatesThatItMadeOrThatAreNamed() {
        QCOMPARE(run("generate grid 9 -o mine.graph").status, 0);
        QCOMPARE(run("generate grid 16 -o mine.graph").status, 0);
        QVERIFY(read("mine.xyz").startsWith("2\n16\n"));
        QCOMPARE(run("generate social 16 -o mine.graph").status, 0);
        QVERIFY(!files().contains("mine.xyz"));

        QCOMPARE(run("generate grid 4 -o mine.graph").status, 0);
        const QByteArray graph = read("mine.graph");
        const QByteArray own = "2\n4\n1 0 0\n2 5 0\n3 0 5\n4 5 5\n";
        write("mine.xyz", own);
        write("new.coords", own);
        for (const QString rest : {"grid 9 -o mine.graph", "social 9 -o mine.graph",
                                   "grid 9 -o mine.graph --coordinates elsewhere.xyz", "social 4 -o new.graph"})
            QCOMPARE(run("generate " + rest).status, 2);
        QVERIFY(read("mine.xyz") == own && read("new.coords") == own && read("mine.graph") == graph);
        QCOMPARE(run("generate grid 9 -o mine.graph --coordinates mine.xyz").status, 0);
        QVERIFY(read("mine.xyz").startsWith("2\n9\n"));
    }

    void aNameThatEndsInGzIsGzipped() {
        QCOMPARE(run("generate grid 25 -o packed.graph.gz").status, 0);
        QCOMPARE(run("partition packed.graph.gz -k 2 -o packed.part.gz --trace packed.jsonl.gz").status, 0);
        QProcess gzip;
        gzip.start("gzip", {"-d", folder_.filePath("packed.jsonl.gz"), folder_.filePath("packed.part.gz")});
        QCOMPARE(outcomeOf(gzip).status, 0);
        QCOMPARE(read("packed.part").count('\n'), 25);
        const QList<QJsonObject> lines = objectsOf(read("packed.jsonl"));
        QVERIFY(lines.back()["type"] == "end" && lines.front()["graph"]["coordinates"].toArray().size() == 25);
    }

    void aDashIsAStandardStream() {
        const QStringList before = files();
        const Outcome blocks = run("partition triangles.graph -k 2 -o -");
        QVERIFY(blocks.output == "0\n0\n0\n1\n1\n1\n" || blocks.output == "1\n1\n1\n0\n0\n0\n");
        VERIFY_CONTAINS(blocks.errors, "feasible");
        QCOMPARE(objectsOf(run("partition triangles.graph -k 2 --trace -").output).back()["cut"], 1);
        QVERIFY(run("layout triangles.graph -o -").output.startsWith("2\n6\n"));
        QCOMPARE(run("compare triangles.graph -k 2 --seeds 2 --csv -").output.count('\n'), 5);
        QCOMPARE(run("partition triangles.graph -k 2 -o - --trace -").status, 2);
        QProcess reader;
        start(reader, "info - --json");
        reader.write(run("generate grid 9 -o -").output);
        reader.closeWriteChannel();
        QCOMPARE(outcomeOf(reader).json()["m"], 12);
        reader.setStandardInputFile(folder_.filePath("triangles.graph"));
        start(reader, "partition - -k 2 -o triangles.graph");
        QCOMPARE(outcomeOf(reader).status, 2);
        QCOMPARE(files(), before);
    }

    void compareListsEachRun() {
        const QJsonArray runs =
            run("compare mesh.graph -k 3 --attempts 2 --presets fast,strong --seeds 3 --csv runs.csv --json")
                .json()["runs"]
                .toArray();
        QCOMPARE(runs.size(), 6);
        QCOMPARE(read("runs.csv").count('\n'), 7);
        for (const auto& entry : runs) {
            const QJsonObject one = entry.toObject();
            VERIFY_EMPTY(missingKeys(one, "preset seed cut seconds"));
            const QString again = QString("partition mesh.graph -k 3 --attempts 2 --json --preset %1 --seed %2")
                                      .arg(one["preset"].toString())
                                      .arg(one["seed"].toInt());
            QCOMPARE(run(again).json()["cut"].toInt(), one["cut"].toInt(-1));
        }
        VERIFY_CONTAINS(run("compare mesh.graph -k 2 --attempts 1 --sweep alpha=1,inf --seeds 3").output.toStdString(),
                        "times the time");
    }

    void helpListsEveryCommand() {
        const Outcome help = run("--help");
        QCOMPARE(help.status, 0);
        for (const char* command :
             {"partition", "evaluate", "info", "generate", "layout", "events", "verify", "compare"}) {
            VERIFY_CONTAINS(help.output.toStdString(), command);
        }
    }

    void faultsHaveTheirStatusAndAMessage() {
        write("bad.graph", "3 2\n2\n1 x\n2\n");
        write("short.part", "0\n1\n");
        const std::vector<std::tuple<QString, int, std::string>> cases{
            {"info missing.graph", 1, "missing.graph"},
            {"partition bad.graph -k 2", 1, "line 3"},
            {"partition triangles.graph -k 2 -o no/such/folder", 1, "no/such/folder"},
            {"evaluate triangles.graph short.part", 1, "short.part"},
            {"evaluate mesh.graph mesh.lvt", 1, "is a trace"},
            {"verify triangles.graph", 1, "no trace"},
            {"", 2, "command"},
            {"partition triangles.graph", 2, "-k"},
            {"partition triangles.graph -k 7", 2, "6 nodes"},
            {"partition triangles.graph -k 2 --trial-factor 2", 2, "above 2"},
            {"partition triangles.graph -k 2 --colour", 2, "--colour"},
            {"partition triangles.graph -k 2 -o ./triangles.graph", 2, "overwritten"},
            {"partition triangles.graph -k 2 -o both --trace both", 2, "same file"},
            {"partition triangles.graph -k 2 -o a.lvt --trace ./a.lvt", 2, "same file"},
            {"partition mesh.graph -k 2 --trace new.lvt -o mesh.xyz", 2, "overwritten"},
            {"generate torus 100 -o torus.graph", 2, "torus"},
            {R"(events mesh.lvt --where "gian < 0")", 2, "^^^^"},
            {"compare mesh.graph -k 2 --presets fast,quick", 2, "quick"}};
        const QStringList before = files();
        for (const auto& [command, status, cause] : cases) {
            const Outcome outcome = run(command);
            VERIFY_CONTAINS(outcome.errors, cause);
            QVERIFY2(outcome.status == status && outcome.output.isEmpty(), qPrintable(command));
        }
        QCOMPARE(files(), before);
    }

    void standardOutputIsAppendedTo() {
        write("log", "earlier\n");
        const QStringList before = files();
        for (const char* command :
             {"partition triangles.graph -k 2 -o /dev/stdout", "generate grid 4 -o /dev/stdout --json"}) {
            QProcess process;
            process.setStandardOutputFile(folder_.filePath("log"), QIODevice::Append);
            start(process, command);
            QCOMPARE(outcomeOf(process).status, 0);
        }
        const QString log = read("log");
        QVERIFY2(log.contains(QRegularExpression("^earlier\n([01]\n){6}n +6\n")) && log.contains("\n4 4\n") &&
                     !log.contains("coordinates"),
                 qPrintable(log));
        QCOMPARE(files(), before);
    }

    void aLayoutComesBackWhereLabelsAreShuffledNumbers() {
        QVERIFY(QFile::copy(LEVELSCOPE_SOURCE_DIR "/tests/io/inputs/shuffled.graphml",
                            folder_.filePath("shuffled.graphml")));
        QCOMPARE(run("layout shuffled.graphml -o shuffled.xyz").status, 0);
        QCOMPARE(run("partition shuffled.graphml -k 2 --trace shuffled.jsonl").status, 0);
        // The file lists a path from end to end, so its nodes must come back in that order along a line.
        const QJsonArray places =
            objectsOf(read("shuffled.jsonl")).front()["graph"].toObject()["coordinates"].toArray();
        QCOMPARE(places.size(), 5);
        const auto distance = [&](int node) {
            return std::hypot(places[node][0].toDouble() - places[0][0].toDouble(),
                              places[node][1].toDouble() - places[0][1].toDouble());
        };
        for (int node = 1; node < 5; ++node) QVERIFY(distance(node) > distance(node - 1));
    }

    void anUnbalancedPartitionIsWrittenWithStatusThree() {
        write("heavy.graph", "3 2 10\n1 2\n9 1 3\n1 2\n");
        const Outcome outcome = run("partition heavy.graph -k 2 -o heavy.part --json");
        QVERIFY(outcome.status == 3 && outcome.json()["feasible"] == false);
        VERIFY_CONTAINS(outcome.errors, "node 2 weighs 9");
        QCOMPARE(read("heavy.part").count('\n'), 3);
    }

    void lessonsAndTracesTakeAnEncoding() {
        const QByteArray lesson = R"({"version": 2, "title": "?bung", "graph": "tiny", "steps": [
            {"title": "Q", "task": "number", "question": "Q", "answer": 1}]})";
        write("lesson.json", QByteArray(lesson).replace('?', '\xdc'));
        write("answers.json",
              R"({"type": "levelscope answers", "version": 1, "name": "A", "lessons": [{"title": "Übung",
            "step": 1, "finished": true, "answers": [{"step": 1, "title": "Q", "tries": [{"text": "1"}]}]}]})");
        VERIFY_CONTAINS(run("grade lesson.json").errors, "line 1: bytes that cannot be decoded");
        const Outcome marked = run("grade lesson.json answers.json --json --encoding windows-1252");
        QCOMPARE(marked.json()["students"][0]["score"].toInt(), 1);

        write("edges.graph", "1 2\n1 3\n2 3\n3 4\n");
        write("plain.json", QByteArray(lesson).replace("tiny", "edges.graph"));
        VERIFY_CONTAINS(run("grade plain.json").errors, "--format edgelist");
        write("told.json", read("plain.json").replace(R"("steps")", R"("reading": {"format": "edgelist"}, "steps")"));
        QCOMPARE(run("grade told.json").status, 0);

        write("latin.jsonl", QByteArray(R"({"version":3,"k":1,"name":"?","graph":{"node_weights":[1],"edges":[]}})")
                                 .replace('?', '\xdc'));
        VERIFY_CONTAINS(run("events latin.jsonl").errors, "--encoding");
        VERIFY_CONTAINS(run("events latin.jsonl --encoding latin1").output.toStdString(), R"("name":"Ü")");
    }

    void gradeMarksAFolderFromTheAnswersThemselves() {
        const QString fixtures = LEVELSCOPE_SOURCE_DIR "/tests/lessons/fixtures/";
        QVERIFY(QDir(folder_.path()).mkdir("class") &&
                QFile::copy(fixtures + "version-2-homework.json", folder_.filePath("class/lesson.json")));
        QVERIFY(QFile::copy(fixtures + "version-1-answers.json", folder_.filePath("class/a.json")));
        write(
            "class/b.json",
            read("class/a.json").replace("\"=First student\"", R"("Second", "score": 2)").replace("[6, 1]", "[1, 0]"));
        const Outcome outcome = run("grade class/lesson.json class --json --csv class/marks.csv");
        QCOMPARE(outcome.status, 0);
        const QJsonArray students = outcome.json()["students"].toArray();
        QVERIFY(students.size() == 2 && students[0]["name"] == "=First student" && students[0]["score"] == 2 &&
                students[0]["of"] == 2);
        QVERIFY(students[1]["name"] == "Second" && students[1]["score"] == 1);
        VERIFY_CONTAINS(read("class/marks.csv").toStdString(),
                        "'=First student,2,2,1,class/a.json,right,right at once");

        const QByteArray question = R"({"title": "Q", "task": "number", "question": "?", "answer": 1})";
        write("twice.json",
              R"({"version": 2, "title": "T", "graph": "tiny", "steps": [)" + question + ",\n" + question + "]}");
        VERIFY_CONTAINS(run("grade twice.json").errors, "line 2: another question has the title 'Q' too");
        VERIFY_CONTAINS(run("grade class/lesson.json").output.toStdString(), "2 questions");
        VERIFY_CONTAINS(run("grade class/lesson.json class/a.json class/a.json").errors, "has the name");

        QVERIFY(QFile::rename(folder_.filePath("class/b.json"), folder_.filePath("class/b.json.txt")) &&
                QFile::rename(folder_.filePath("class/a.json"), folder_.filePath("class/a")));
        write("class/notes.txt", "Sorry that it is late.");
        const Outcome renamed = run("grade class/lesson.json class --json --csv class/marks.csv");
        QVERIFY(renamed.status == 0 && renamed.json()["students"].toArray().size() == 2);
        QCOMPARE(renamed.errors, "warning: class/notes.txt: is not marked, since it is no file of answers\n");
        QCOMPARE(run("grade class/lesson.json class --csv class/a").status, 2);

        write("class/broken.json", "{\n\"type\" 1");
        const Outcome partly = run("grade class/lesson.json class --json");
        QVERIFY(partly.status == 1 && partly.json()["students"] == renamed.json()["students"]);
        VERIFY_CONTAINS(partly.errors, "broken.json: line 2");
    }

    void anOptionThatDoesNotApplyIsRefusedWithTheReason() {
        const std::map<QString, std::string> refusals{
            {"-k 2 --preset classic --alpha 2", "alpha has no effect"},
            {"-k 2 --preset flat-fm --coarsest-per-block 5", "coarsest-per-block has no effect"},
            {"-k 3 --preset kernighan-lin", "two blocks"},
            {"-k 3 --preset spectral", "two blocks"},
            {"-k 2 --refinement boundary-fm", "best-edge"}};
        for (const auto& [options, reason] : refusals) {
            const Outcome outcome = run("partition mesh.graph " + options);
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.errors, reason);
        }
    }

    void anInterruptEndsTheRunAndKeepsOldFiles() {
        write("old.lvt", "old");
        // Opening the pipe waits for the program, which has its handler in place by then.
        QCOMPARE(::mkfifo(qPrintable(folder_.filePath("pipe")), 0600), 0);
        const QStringList before = files();
        QProcess process;
        start(process,
              "partition pipe -k 2 --attempts 100000 --trial-factor 2.01 --threads 1 -o new.part --trace old.lvt");
        QVERIFY(process.waitForStarted());
        write("pipe", read("mesh.graph"));
        QVERIFY(!process.waitForFinished(200));
        ::kill(static_cast<pid_t>(process.processId()), SIGINT);
        const Outcome outcome = outcomeOf(process);
        QCOMPARE(outcome.status, 130);
        VERIFY_CONTAINS(outcome.errors, "cancelled");
        QCOMPARE(read("old.lvt"), QByteArray("old"));
        QCOMPARE(files(), before);
    }

    void explainNamesThePhaseAndItsTestRuns() {
        QCOMPARE(run("generate grid 1600 -o why.graph").status, 0);
        QCOMPARE(run("partition why.graph -k 2 --initial random --refinement none --trace why.lvt").status, 0);
        const QJsonObject good = run("partition why.graph -k 2 -o good.part --trace good.lvt --json").json();
        const QJsonObject why = run("explain why.lvt good.part --json").json();
        QCOMPARE(why["verdict"], "initial");
        QCOMPARE(why["partition_cut"], good["cut"]);
        QCOMPARE(why["levels"].toArray().last()["rounded_cut"], good["cut"]);
        QCOMPARE(run("explain why.lvt good.lvt --json").json()["levels"], why["levels"]);
        const QJsonObject merge =
            objectsOf(run(QString("events why.lvt --where \"event == %1\"").arg(why["first_conflict"].toInt())).output)
                .back();
        const QList<QByteArray> blocks = read("good.part").split('\n');
        QVERIFY(merge["type"] == "contract" && blocks[merge["u"].toInt() - 1] != blocks[merge["v"].toInt() - 1]);
        const QByteArray text = run("explain why.lvt good.part").output;
        for (const auto& sentence : why["explanation"].toArray()) QVERIFY(text.contains(sentence.toString().toUtf8()));

        const QJsonArray settings =
            run(why["experiment"].toString().section(' ', 1) + " --json").json()["settings"].toArray();
        QCOMPARE(settings.size(), 3);
        QVERIFY(settings[1]["mean_cut"].toDouble() < settings[0]["mean_cut"].toDouble() / 2);
        QCOMPARE(settings[2]["best_cut"], good["cut"]);

        QCOMPARE(run("partition why.graph -k 2 --refinement none --trace own.lvt -o own.part").status, 0);
        QVERIFY(run("explain own.lvt own.part --json").json()["first_conflict"].isNull());
        write("short.part", "0\n1\n");
        const Outcome refused = run("explain why.lvt short.part");
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "short.part");
    }

    void compareTakesSeveralGraphsValuesOfKAndReferences() {
        QCOMPARE(run("generate grid 400 -o left.graph").status, 0);
        QCOMPARE(run("generate delaunay 400 -o right.graph").status, 0);
        const QJsonObject given = run("partition right.graph -k 4 -o right.4 --json").json();
        const QString command = "compare left.graph right.graph -k 2,4 --presets fast,classic --seeds 2 ";
        const QJsonObject result = run(command + "--baseline classic --csv all.csv --json --reference right.4").json();
        QCOMPARE(result["instances"], 4);
        QCOMPARE(result["runs"].toArray().size(), 17);
        QCOMPARE(read("all.csv").count('\n'), 18);
        const QJsonValue reference = result["settings"].toArray().last();
        QVERIFY(reference["graph"] == "right" && reference["k"] == 4 && reference["best_cut"] == given["cut"]);
        double product = 1;
        for (const auto& row : result["settings"].toArray()) {
            const QJsonObject setting = row.toObject();
            if (setting["setting"] == "fast") product *= setting["mean_cut"].toDouble();
            if (setting["setting"] == "classic") product /= setting["mean_cut"].toDouble();
        }
        QCOMPARE(result["ratios"][0]["mean_cut"].toDouble(), std::pow(product, 0.25));

        write("unnamed.part", read("right.4"));
        VERIFY_CONTAINS(run(command + "--reference unnamed.part").errors, "fits both left and right");
        VERIFY_CONTAINS(run("compare right.graph -k 3 --reference right.4").errors,
                        "has 4 blocks, but no run has that k");
        VERIFY_CONTAINS(run(command + "--baseline strong").errors, "none of 'fast', 'classic'");
        VERIFY_CONTAINS(run("compare left.graph right.graph -k 2,500").errors, "left, k = 500: ");
        QCOMPARE(run(command + "--csv right.4 --reference right.4").status, 2);
    }
};

QTEST_GUILESS_MAIN(CliTest)
#include "cli_test.moc"
