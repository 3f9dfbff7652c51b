#include <QTemporaryDir>

#include "io/files/files.h"
#include "io/formats/partitions/partition_file.h"
#include "io/text/name_spelling.h"
#include "io/write_result.h"
#include "reading.h"

using namespace levelscope;
using namespace levelscope::test;
using namespace std::string_literals;

/// How bytes become text.
class EncodingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theOptionNamesTheEncoding() {
        const auto read = [](const std::string& bytes, const std::string& encoding) {
            const GraphFile file = graphOf(bytes, {.encoding = encoding});
            return describe(file.input) + warningsOf(file).c_str();
        };
        QCOMPARE(read("Z\xfcrich,\x80\n", "Windows-1252"), "2: Zürich-€");
        QCOMPARE(read("\xcc\xe8\xf0,x\n", "cp1251"), "2: Мир-x");
        QCOMPARE(read("\x83\x7c|x\n", "shift_jis"), "2: ポ-x");  // its second byte is the separator
        QCOMPARE(read("a\0 \0b\0\n\0"s, "utf-16le"), "2: a-b");
    }

    void aByteOrderMarkOverridesTheOption() {
        for (const std::string& bytes : {"\xef\xbb\xbfü x\n"s, asUtf16("ü x\n", true), asUtf16("ü x\n", false),
                                         "\xff\xfe\0\0\xfc\0\0\0 \0\0\0x\0\0\0"s})
            QCOMPARE(describe(graphOf(bytes, {.encoding = "cp1251"}).input), "2: ü-x");
        QCOMPARE(textFile("\ufeffa\n\ufeff\ufeffb\n\ufeff").text.c_str(), "a\nb\n");
    }

    void undecodedBytesKeepNamesApart() {
        const GraphFile file = graphOf("from,to\r\na,b\r\xc4r,a\r\n\xd6r,a\r\n");
        QCOMPARE(describe(file.input), "4: a-b a-‹C4›r a-‹D6›r");
        VERIFY_CONTAINS(warningsOf(file), "line 3: bytes that cannot be decoded");
        VERIFY_CONTAINS(warningsOf(file), "--encoding");
        QCOMPARE(describe(graphOf("graph { \xc4r -- \xd6r }").input), "2: ‹C4›r-‹D6›r");
        QCOMPARE(textFile("a\xe2\x82").text.c_str(), "a‹E2›‹82›");
    }

    void aLongTextIsConvertedWhole() {
        const std::string bytes = QByteArray("\xe2\x82\xac\xfc").repeated(50'000).toStdString();
        QVERIFY(textFile(bytes).text == QByteArray("€‹FC›").repeated(50'000).toStdString());
    }

    void errorsNameTheOption() {
        VERIFY_CONTAINS(refusalOf([] {
                            graphOf(
                                "from,to,weight\na,b,1\xa0"
                                "000\n");
                        }).what(),
                        "--encoding");
        VERIFY_CONTAINS(refusalOf([] { graphOf("a\0 \0b\0\n\0"s); }).what(), "--encoding utf-16le");
        VERIFY_CONTAINS(refusalOf([] { graphOf("PK\3\4\0\0\xff"s); }).what(), "save a workbook as CSV");
        VERIFY_CONTAINS(errorOf<OptionError>([] { graphOf("a b\n", {.encoding = "klingon"}); }),
                        "--encoding: 'klingon' is not known");
    }

    void coordinatesHaveTheEncodingOfTheirGraph() {
        const QTemporaryDir folder;
        const std::filesystem::path root = folder.path().toStdString();
        writeFile(root / "a.csv", "\xe4,\xf6\n");
        writeFile(root / "a.xyz", "2\n2\n\xf6 3 4\n\xe4 1 2\n");
        QCOMPARE(readGraph(root / "a.csv", {.encoding = "latin1"}).geometry.plane, (Coordinates{{1, 2}, {3, 4}}));
    }

    void partitionsHaveTheEncodingOfTheirGraph() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("blocks.csv").toStdString();
        const InputGraph input = graphOf("\xe4,\xf6\n", {.encoding = "latin1"}).input;
        const std::vector<BlockId> blocks{1, 0};
        for (const std::string& text : {"\xf6,0\n\xe4,1\n"s, formatResult(ResultFormat::Csv, {input, {}}, blocks)}) {
            writeFile(path, text);
            QCOMPARE(readPartition(path, input, 0).blocks, blocks);
        }
    }

    void aPartitionOfAGraphInUtf16IsPlainText() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("blocks").toStdString();
        writeFile(path, "1\n0\n");
        const InputGraph input = graphOf("a\0,\0b\0\n\0"s, {.encoding = "utf-16le"}).input;
        QCOMPARE(readPartition(path, input, 0).blocks, (std::vector<BlockId>{1, 0}));
    }

    void foldingKeepsExponentsAndFractions() {
        QCOMPARE(foldedText("STRAßE\u00a0−1⁄2 n² Zu\u0308\u200b’").c_str(), "strasse -1/2 n² zü'");
    }
};

QTEST_GUILESS_MAIN(EncodingsTest)
#include "encodings_test.moc"
