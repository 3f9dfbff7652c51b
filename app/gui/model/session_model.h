#pragma once

#include "gui/model/drawing_supply.h"
#include "gui/model/notebook.h"
#include "gui/model/run_slot.h"
#include "widgets/model/comparison.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// The live form of an Analysis: controllers change it, and views follow its signals.
class SessionModel : public QObject {
    Q_OBJECT

public:
    explicit SessionModel(const Resources& resources);

    Analysis analysis() const;
    /// That part of it, which is quickly had.
    AnalysisState state() const;
    /// What tells the window's part of the state.
    void setWindowSource(std::function<AnalysisState::Window()> source) { windowSource_ = std::move(source); }

    const Resources& resources() const { return resources_; }

    /// Its input is null while nothing is open. Its trace has gone to the first side.
    const Document& document() const { return document_; }
    /// Replaces the graph and both runs. An analysis replaces all else too.
    void setDocument(Document document, const ViewRequest& request);

    /// Of the first side. Where no preset made that run, they are what a run to compare with it would get.
    const RunOptions& options() const { return options_; }
    void setOptions(const RunOptions& options);

    /// Gives notice of an exception.
    void reportFailure(const QString& message, const std::exception_ptr& cause);

private:
    void restore(const Analysis& analysis);

    Resources resources_;
    Document document_;
    RunOptions options_;
    std::function<AnalysisState::Window()> windowSource_;

public:
    ViewState view;
    Selection selection;
    DrawingSupply drawings{view, resources_.threads, this};
    RunSlot first{resources_, this};
    RunSlot second{resources_, this};
    Comparison comparison{first.playback, second.playback, this};
    Notebook notebook{this};

Q_SIGNALS:
    void documentChanged();
    void optionsChanged();
    /// An analysis is being opened, whose runs are in place.
    void windowRestored(const AnalysisState::Window& window);
    void analysisRestored();
    void notice(const Notice& notice);
    /// A passing word for the status line.
    void message(const QString& text);
};

}  // namespace levelscope
