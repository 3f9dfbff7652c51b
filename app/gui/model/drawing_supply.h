#pragma once

#include "gui/model/document.h"
#include "widgets/common/job.h"
#include "widgets/model/view_state.h"

namespace levelscope {

/// Answers a view state's requests with drawings of the open graph. It makes them in the background, and keeps them.
class DrawingSupply : public QObject {
    Q_OBJECT

public:
    DrawingSupply(ViewState& view, unsigned threads, QObject* parent);

    void setDocument(const Document& document, const ViewRequest& request);
    /// Now, or as soon as the drawing that is being made is finished.
    void setCameraWhenDrawn(const Camera& camera);

    bool isWorking() const { return job_.isRunning(); }
    /// The file's coordinates, or else the finished layout that was shown last, or else none.
    Geometry geometry() const;
    /// The drawing that is on show, if it is a finished layout; otherwise null.
    std::shared_ptr<const Drawing> shownLayout() const;

Q_SIGNALS:
    void finished();
    /// Before there was anything to show.
    void cancelled();
    void failed(const QString& message, const std::exception_ptr& cause);

private:
    void answerRequest();
    void show(const std::shared_ptr<const Drawing>& drawing);

    ViewState& view_;
    std::shared_ptr<const InputGraph> input_;
    std::shared_ptr<const Geometry> file_;
    std::vector<std::pair<ViewRequest, std::shared_ptr<const Drawing>>> answers_;
    std::shared_ptr<const Drawing> latestLayout_;
    /// For the first request only.
    std::shared_ptr<const Geometry> savedLayout_;
    std::optional<Camera> awaitedCamera_;
    Job job_{this, "Laying out"};
};

}  // namespace levelscope
