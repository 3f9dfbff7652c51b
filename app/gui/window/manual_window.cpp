#include "gui/window/manual_window.h"

#include <QDesktopServices>
#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "widgets/common/controls.h"

namespace levelscope {

namespace {

QString readPage(const QString& resource) {
    QFile file(resource);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

class ManualPage : public QTextBrowser {
public:
    ManualPage() {
        nameControl(this, "Manual page", {});
        setOpenLinks(false);
        document()->setDocumentMargin(16);
        connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
            if (link.scheme().startsWith("http")) return void(QDesktopServices::openUrl(link));
            open(source().resolved(link));
        });
    }

    void open(const QUrl& url) {
        if (!QFile::exists(':' + url.path())) return;
        setSource(url.adjusted(QUrl::RemoveFragment), QTextDocument::MarkdownResource);
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            auto* table = qobject_cast<QTextTable*>(frame);
            if (table == nullptr) continue;
            QTextTableFormat format = table->format();
            format.setCellPadding(4);
            format.setBorderCollapse(true);
            table->setFormat(format);
        }
        // Markdown has no anchors: a link names a heading by its words.
        for (QTextBlock block = document()->begin(); url.hasFragment() && block.isValid(); block = block.next()) {
            if (block.blockFormat().headingLevel() == 0 ||
                block.text().toLower().remove(QRegularExpression(R"([^\w -])")).replace(' ', '-') != url.fragment())
                continue;
            moveCursor(QTextCursor::End);
            return setTextCursor(QTextCursor(block));
        }
    }

    QVariant loadResource(int /*type*/, const QUrl& name) override {
        return readPage(':' + name.path()).remove(QRegularExpression(R"(!\[[^\]]*\]\([^)]*\))"));
    }
};

}  // namespace

ManualWindow::ManualWindow(QWidget* parent) : QDialog(parent) {
    setWindowTitle("Levelscope manual");
    setObjectName("Manual");
    setAttribute(Qt::WA_DeleteOnClose);
    auto* page = new ManualPage;
    auto* contents = named(new QListWidget, "Contents", "The pages of the manual");
    QStringList paths{"/manual/README.md"};
    // In the order of the README's table of pages.
    const QString index = readPage(':' + paths.front());
    QStringList names = QDir(":/manual/docs").entryList();
    std::sort(names.begin(), names.end(), [&](const QString& a, const QString& b) {
        return index.lastIndexOf("docs/" + a) < index.lastIndexOf("docs/" + b);
    });
    for (const QString& name : names) paths << "/manual/docs/" + name;
    for (const QString& path : paths) contents->addItem(readPage(':' + path).section('\n', 0, 0).mid(2));
    contents->setFixedWidth(30 * fontMetrics().averageCharWidth());
    contents->setWordWrap(true);

    connect(contents, &QListWidget::currentRowChanged, page,
            [page, paths](int row) { page->open(QUrl("qrc:" + paths.value(row))); });
    connect(page, &QTextBrowser::sourceChanged, contents, [contents, paths](const QUrl& source) {
        const QSignalBlocker quiet(contents);
        contents->setCurrentRow(static_cast<int>(paths.indexOf(source.path())));
    });
    page->open(QUrl("qrc:/manual/docs/window.md"));
    setLayout(makeRow({contents, page}));
    page->setFocus();
    resize(1040, 660);
}

}  // namespace levelscope
