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
};

/// Opens documents. The open one stays until the new one has been read, and stays for good if that fails.
class Loader : public QObject {
public:
    /// It is called on a worker thread.
    using Read = std::function<Document(const TaskControl&)>;

    Loader(SessionModel& model, Saver& saver, Runner& runner);

    void open(const QString& path, const ReadOptions& options = {}, const OpenRequest& request = {});
    void load(Read read, const OpenRequest& request = {});
    void adopt(Document document, const OpenRequest& request = {});

private:
    SessionModel& model_;
    Saver& saver_;
    Runner& runner_;
    /// For the latest file.
    Reopen reopen_;
    Job job_{this, "Reading"};
};

}  // namespace levelscope
