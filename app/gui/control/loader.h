#pragma once

#include "gui/control/runner.h"
#include "gui/model/samples.h"

namespace levelscope {

/// What to do with a document once it is read.
struct OpenRequest {
    /// Changes the options that the document would have had.
    std::function<RunOptions(RunOptions)> adjust;
    /// False leaves the first run to `then`.
    bool runs = true;
    std::function<void()> then;
    ViewRequest view;
    /// Someone is there to look over how a table is read.
    bool isAttended = false;
};

/// Opens documents. The open one stays until the new one has been read, and stays for good if that fails.
class Loader : public QObject {
    Q_OBJECT

public:
    /// It is called on a worker thread.
    using Read = std::function<Document(const TaskControl&)>;

    Loader(SessionModel& model, Workspaces& workspaces, Saver& saver, Runner& runner);

    void open(const QString& path, const ReadOptions& options = {}, const OpenRequest& request = {});
    /// As open(), but the user always gets to choose first.
    void review(const QString& path, const ReadOptions& options, const OpenRequest& request,
                std::optional<Document> read = {});
    void load(Read read, const OpenRequest& request = {});
    void loadSample(const Sample& sample, const OpenRequest& request = {}) {
        load([sample](const TaskControl&) { return readSample(sample); }, request);
    }
    void adopt(Document document, const OpenRequest& request = {});

Q_SIGNALS:
    /// The document is in place and its run has started. The request's `then` comes next.
    void opened();

private:
    void adoptIfAllowed(Document document, const OpenRequest& request);
    void putInPlace(Document document, const ViewRequest& view);
    /// Remembers how to read the latest file in another way.
    void keepFile(const QString& path, const ReadOptions& options, const OpenRequest& request);
    void offerNodalGraph(const OpenRequest& request);

    SessionModel& model_;
    Workspaces& workspaces_;
    Saver& saver_;
    Runner& runner_;
    /// For the latest file.
    Reopen reopen_;
    std::function<void()> reviewLatest_;
    Job job_{this, "Reading"};
};

}  // namespace levelscope
