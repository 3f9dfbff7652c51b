#include "gui/shell/import_dialog.h"

#include <QFileInfo>
#include <array>
#include <utility>

#include "base/text.h"
#include "io/read_graph.h"
#include "io/text/words.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

namespace levelscope {
namespace {

struct EncodingChoice {
    const char* name;
    const char* title;
};

constexpr std::array<EncodingChoice, 18> kCommonEncodings{{
    {"", "UTF-8"},
    {"windows-1252", "Western European"},
    {"macintosh", "Western European, Mac"},
    {"cp850", "Western European, DOS"},
    {"windows-1250", "Central European"},
    {"windows-1257", "Baltic"},
    {"windows-1251", "Cyrillic"},
    {"windows-1253", "Greek"},
    {"windows-1254", "Turkish"},
    {"windows-1255", "Hebrew"},
    {"windows-1256", "Arabic"},
    {"windows-874", "Thai"},
    {"gb18030", "Simplified Chinese"},
    {"big5", "Traditional Chinese"},
    {"shift_jis", "Japanese"},
    {"windows-949", "Korean"},
    {"utf-16le", "UTF-16, little-endian"},
    {"utf-16be", "UTF-16, big-endian"},
}};

/// The entries of a choice between "as detected", yes and no.
std::optional<bool> settingAt(int index) {
    return index == 0 ? std::nullopt : std::optional(index == 1);
}

int indexOfSetting(std::optional<bool> setting) {
    return !setting ? 0 : *setting ? 1 : 2;
}

QString countsText(const Graph& graph) {
    return countText(graph.nodeCount(), "node") + " and " + countText(graph.edgeCount(), "edge") +
           (graph.hasEdgeWeights()
                ? ", which weigh " + weightText(graph.totalEdgeWeight(), graph.units().edge) + " in all."
                : ", each of weight 1.") +
           (graph.severalWeights().empty() ? QString()
                                           : QString(" Each node has %1 weights.").arg(graph.severalWeights().width()));
}

/// Without its advice on the options, for which the dialog has choices.
QString summaryOf(const std::exception_ptr& error) {
    try {
        std::rethrow_exception(error);
    } catch (const FileError& ofFile) {
        return qt(ofFile.summary);
    } catch (const OptionError& ofOption) {
        return qt(ofOption.summary);
    } catch (const std::exception&) {
        return messageOf(error);
    }
}

void setItems(QComboBox& box, const QStringList& items, std::size_t current) {
    box.clear();
    box.addItems(items);
    box.setCurrentIndex(static_cast<int>(current));
}

}  // namespace

ImportDialog::ImportDialog(QString path, ReadOptions options, std::optional<Document> read, QWidget* parent)
    : FormDialog("Import", parent),
      path_(std::move(path)),
      options_(std::move(options)),
      read_(std::move(read)),
      rows_(new TableView("First rows", "The start of the file. Pale rows hold no edges")),
      counts_(named(makeNote(), "Resulting counts", {})),
      remarks_(named(makeNote(), "Remarks", {})) {
    setWindowTitle("Import " + pathText(QFileInfo(path_).fileName()));
    auto* column = static_cast<QVBoxLayout*>(layout());
    column->insertWidget(0, rows_, 1);
    rows_->setMinimumHeight(7 * fontMetrics().height());
    addChoices();
    QFont bold = font();
    bold.setBold(true);
    counts_->setFont(bold);
    column->insertWidget(2, counts_);
    column->insertWidget(3, remarks_);
    remarks_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    remarks_->setAlignment(Qt::AlignTop);
    resize(fontMetrics().averageCharWidth() * 100, fontMetrics().height() * 36);

    connect(&job_, &Job::failed, this,
            [this](const QString&, const std::exception_ptr& error) { showOutcome(summaryOf(error)); });
    readPreview();
    read_ ? showOutcome({}) : readAgain();
}

Document ImportDialog::takeDocument() {
    // The user has seen the others, and had the choices that settle them.
    std::erase_if(read_->warnings, [](const Warning& warning) {
        return !offers(warning, Remedy::DecimalPoint) && !offers(warning, Remedy::DecimalComma);
    });
    return std::move(*read_);
}

QComboBox* ImportDialog::addChoice(const QString& label, const QString& tip, const std::function<void(int)>& onChoice) {
    QComboBox* box = addField(label, tip, new QComboBox);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(box, &QComboBox::activated, this, [this, onChoice](int index) {
        onChoice(index);
        readAgain();
    });
    return box;
}

void ImportDialog::addChoices() {
    format_ = addChoice("Format", "How the file is laid out", [this](int index) {
        // The other choices were made for another layout.
        options_ = {.format = index == 0 ? "" : std::string(graphFormatNames()[index - 1]),
                    .coordinatesPath = options_.coordinatesPath,
                    .symmetrize = options_.symmetrize,
                    .decimalMark = options_.decimalMark,
                    .encoding = options_.encoding};
    });
    addEncodingChoice();
    mesh_ = addChoice("Graph of the mesh", "What is partitioned: the elements or the nodes",
                      [this](int index) { options_.mesh = static_cast<MeshGraph>(index); });
    firstRow_ = addChoice("First row", "Whether it belongs to the graph",
                          [this](int index) { options_.hasHeadings = settingAt(index); });
    firstColumn_ = addChoice("First column", "R and pandas start each row with its name or number", [this](int index) {
        options_.hasRowNames = settingAt(index);
        options_.sourceColumn = options_.targetColumn = {};
    });
    const auto chooseEnds = [this](int) {
        options_.sourceColumn = columnChoice(source_->currentIndex());
        options_.targetColumn = columnChoice(target_->currentIndex());
    };
    source_ = addChoice("From node", "The column with one node of each edge", chooseEnds);
    target_ = addChoice("To node", "The column with the other node of each edge", chooseEnds);
    weights_ = addChoice("Edge weights", "The cut is the sum of these weights",
                         [this](int index) { options_.edgeWeights = weightChoices_[index]; });
    nodeWeight_ = addChoice(
        "Node weights", "The file gives each node several. All are balanced, unless one is chosen",
        [this](int index) { options_.nodeWeight = index > 0 ? std::optional<std::size_t>(index) : std::nullopt; });
    repeated_ = addChoice("Repeated edges", "What an edge weighs that is given more than once",
                          [this](int index) { options_.repeated = static_cast<RepeatedEdges>(index); });
}

void ImportDialog::addEncodingChoice() {
    QComboBox* box =
        addChoice("Encoding", "How the file spells letters, unless it has a byte-order mark", [this](int index) {
            options_.encoding = encodings_[index];
            readPreview();
        });
    for (const auto& [name, title] : kCommonEncodings) {
        encodings_.emplace_back(name);
        box->addItem(*name == 0 ? QString(title) : QString("%1 (%2)").arg(title, name));
    }
    const auto isGiven = [&](const std::string& name) { return isSameWord(name, options_.encoding); };
    const auto given =
        static_cast<int>(std::find_if(encodings_.begin(), encodings_.end(), isGiven) - encodings_.begin());
    if (given == box->count()) box->addItem(printable(qt(encodings_.emplace_back(options_.encoding))));
    box->setCurrentIndex(given);
}

void ImportDialog::readPreview() {
    previewJob_.start([file = toPath(path_),
                       encoding = options_.encoding](const TaskControl&) { return FilePreview(file, encoding); },
                      [this](FilePreview preview) {
                          preview_ = std::move(preview);
                          showPreview();
                      });
}

void ImportDialog::readAgain() {
    showChoices();
    setAcceptable(false);
    counts_->setText("Reading…");
    const auto read = [path = path_, options = options_](const TaskControl& control) mutable {
        options.control = control;
        return readDocument(path, options, kDefaultMemoryBudget);
    };
    job_.start(read, [this](Document document) {
        read_ = std::move(document);
        showOutcome({});
    });
}

void ImportDialog::showOutcome(const QString& error) {
    QStringList remarks;
    for (const Warning& warning : error.isEmpty() ? std::span(read_->warnings) : std::span<Warning>())
        remarks << qt(warning.summary);
    if (!error.isEmpty()) remarks << error;
    remarks.replaceInStrings(pathText(path_), pathText(QFileInfo(path_).fileName()));
    counts_->setText(error.isEmpty() ? countsText(read_->input->graph) : "The file cannot be read in this way.");
    remarks_->setText(remarks.join('\n'));
    remarks_->setStyleSheet(error.isEmpty() ? QString() : "color: " + Theme::of(*this).bad.name());
    hasFailed_ = !error.isEmpty();
    setAcceptable(!hasFailed_);
    showChoices();
    showPreview();
}

/// Its number, unless a heading would be taken for that.
std::string ImportDialog::columnChoice(int column) const {
    const std::vector<std::string>& headings = read_->table->headings;
    const std::string number = concat(column + 1);
    const bool isHeading = std::find(headings.begin(), headings.end(), number) != headings.end();
    return isHeading && column < std::ssize(headings) && !headings[column].empty() ? headings[column] : number;
}

QStringList ImportDialog::columnTitles() const {
    QStringList titles;
    for (const std::string& heading :
         read_ && read_->table ? std::span(read_->table->headings) : std::span<const std::string>())
        titles << QString("Column %1").arg(titles.size() + 1) +
                      (heading.empty() ? "" : ": " + printable(qt(heading)).left(60));
    return titles;
}

void ImportDialog::showChoices() {
    const std::string format = !options_.format.empty() ? std::string(graphFormatNamed(options_.format).name)
                               : read_                  ? read_->format
                                                        : "";
    const bool isDetected = read_ && read_->readOptions.format.empty();
    QStringList formats{isDetected ? "As detected: " + qt(graphFormatNamed(read_->format).title) : "As detected"};
    std::size_t chosen = 0;
    for (const std::string_view name : graphFormatNames()) {
        if (name == format && !options_.format.empty()) chosen = formats.size();
        formats << qt(graphFormatNamed(name).title);
    }
    setItems(*format_, formats, chosen);
    setItems(*mesh_, {"Dual: a node for each element", "Nodal: a node for each node of the mesh"},
             static_cast<std::size_t>(options_.mesh.value_or(MeshGraph::Dual)));
    const auto showSetting = [&](QComboBox& box, const QString& ifSet, const QString& ifNot,
                                 std::optional<bool> ReadOptions::*setting, bool TableUse::*found) {
        QStringList items{"As detected", ifSet, ifNot};
        if (read_ && !hasFailed_ && read_->table && !(read_->readOptions.*setting))
            items[0] += ": " + items[indexOfSetting((*read_->table).*found)].toLower();
        setItems(box, items, indexOfSetting(options_.*setting));
    };
    showSetting(*firstRow_, "Headings or counts", "An ordinary row", &ReadOptions::hasHeadings, &TableUse::hasHeadings);
    showSetting(*firstColumn_, "Names of the rows", "An ordinary column", &ReadOptions::hasRowNames,
                &TableUse::hasRowNames);
    setItems(*repeated_, {"The heaviest copy counts", "Their weights add up"},
             static_cast<std::size_t>(options_.repeated.value_or(RepeatedEdges::Max)));
    const bool isRead = read_ && read_->format == format;
    const bool hasColumns = isRead && read_->table && read_->table->source;
    if (hasColumns && (options_.sourceColumn.empty() || source_->count() == 0)) {
        setItems(*source_, columnTitles(), *read_->table->source);
        setItems(*target_, columnTitles(), *read_->table->target);
    }
    showWeightChoices();
    showNodeWeightChoices();

    const bool isMesh = isRead && read_->meshGraph;
    const bool isTable = !read_ || isOneOf(format, {"edgelist", "adjacency", "matrix"});
    setFieldVisible(mesh_, isMesh);
    setFieldVisible(firstRow_, isTable);
    setFieldVisible(firstColumn_, isTable && format != "adjacency");
    setFieldVisible(source_, hasColumns);
    setFieldVisible(target_, hasColumns);
    setFieldVisible(weights_, !isMesh && format != "adjacency");
    setFieldVisible(repeated_, !isMesh && format != "matrix");
}

void ImportDialog::showWeightChoices() {
    using Kind = EdgeWeightChoice::Kind;
    QStringList items{"As detected", "None: each edge weighs 1", "The values without their signs"};
    weightChoices_ = {{Kind::Usual}, {Kind::None}, {Kind::Values}};
    const QStringList columns = columnTitles();
    if (read_ && !hasFailed_ && read_->readOptions.edgeWeights.kind == Kind::Usual && !columns.isEmpty())
        items[0] += ": " + (read_->table->weight ? QString("column %1").arg(*read_->table->weight + 1) : "none");
    for (int column = 0; column < columns.size(); ++column) {
        items << columns[column];
        weightChoices_.push_back({Kind::Column, columnChoice(column)});
    }
    for (const std::string& attribute : read_ ? std::span(read_->edgeAttributes) : std::span<std::string>()) {
        items << "The attribute " + printable(qt(quote(attribute)));
        weightChoices_.push_back({Kind::Column, attribute});
    }
    const auto current =
        std::find(weightChoices_.begin(), weightChoices_.end(), options_.edgeWeights) - weightChoices_.begin();
    if (current == items.size()) {
        items << printable(qt(quote(options_.edgeWeights.column)));
        weightChoices_.push_back(options_.edgeWeights);
    }
    setItems(*weights_, items, static_cast<std::size_t>(current));
}

void ImportDialog::showNodeWeightChoices() {
    const std::size_t count = read_ ? read_->weightsPerNode : 1;
    QStringList items{count > 1 ? QString("Balance all %1").arg(count) : "As in the file"};
    for (std::size_t number = 1; number <= count; ++number) items << QString("Only weight %1").arg(number);
    setItems(*nodeWeight_, items, options_.nodeWeight.value_or(0));
    setFieldVisible(nodeWeight_, count > 1 || options_.nodeWeight);
}

void ImportDialog::showPreview() {
    rows_->setTable(preview_.table(read_ && (!hasFailed_ || !read_->table) ? read_->table : TableUse()));
}

}  // namespace levelscope
