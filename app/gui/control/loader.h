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

    /// Lets the user choose how a file is read, and calls `accept` with the outcome. `read` is that of `options`.
    using Review = std::function<void(const QString& path, const ReadOptions& options, std::optional<Document> read,
                                      std::function<void(Document)> accept)>;

    Loader(SessionModel& model, Saver& saver, Runner& runner);

    void open(const QString& path, const ReadOptions& options = {}, const OpenRequest& request = {});
    /// As open(), but the user always gets to choose first.
    void review(const QString& path, const ReadOptions& options, const OpenRequest& request,
                std::optional<Document> read = {});
    void setReview(Review review) { review_ = std::move(review); }
    void load(Read read, const OpenRequest& request = {});
    void adopt(Document document, const OpenRequest& request = {});

Q_SIGNALS:
    /// The document is in place and its run has started. The request's `then` comes next.
    void opened();

private:
    void adoptIfAllowed(Document document, const OpenRequest& request);
    /// Remembers how to read the latest file in another way.
    void keepFile(const QString& path, const ReadOptions& options, const OpenRequest& request);
    void offerNodalGraph(const OpenRequest& request);

    SessionModel& model_;
    Saver& saver_;
    Runner& runner_;
    /// For the latest file.
    Reopen reopen_;
    std::function<void()> reviewLatest_;
    Review review_;
    Job job_{this, "Reading"};
};

}  // namespace levelscope
