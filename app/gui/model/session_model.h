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
    explicit SessionModel(const Resources& resources = {});

    /// The model does not know the window, so that part is given.
    Analysis analysis(AnalysisState::Window window = {}) const;
    AnalysisState state(AnalysisState::Window window) const;

    const Resources& resources() const { return resources_; }

    /// Its input is null while nothing is open. Its trace has gone to the first side.
    const Document& document() const { return document_; }
    /// Replaces the graph and both runs.
    void setDocument(Document document, const ViewRequest& request);
    /// The rest of an analysis whose document is set: side B, the notebook and the options.
    void restoreRuns(const Analysis& analysis);
    /// After that: the positions, the notes, the selection and the view.
    void restorePlaces(const Analysis& analysis);

    /// Of the first side. Where no preset made that run, they are what a run to compare with it would get.
    const RunOptions& options() const { return options_; }
    void setOptions(const RunOptions& options);

private:
    Resources resources_;
    Document document_;
    RunOptions options_;

public:
    Messages messages;
    ViewState view;
    Selection selection;
    DrawingSupply drawings{view, resources_.threads, this};
    RunSlot first{resources_, messages, this};
    RunSlot second{resources_, messages, this};
    Comparison comparison{first.playback, second.playback, this};
    Notebook notebook{this};

Q_SIGNALS:
    void documentChanged();
    void optionsChanged();
};

}  // namespace levelscope
