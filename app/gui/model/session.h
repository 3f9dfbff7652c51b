#pragma once

#include <functional>

#include "gui/model/document.h"
#include "gui/model/drawing_supply.h"
#include "gui/model/run_slot.h"
#include "gui/model/samples.h"
#include "widgets/compare/comparison.h"
#include "widgets/model/selection.h"

namespace levelscope {

/// All that the window shows, without the window: the open graph, its drawings, and up to two runs on it.
class Session : public QObject {
    Q_OBJECT

public:
    using Loader = std::function<Document(const TaskControl&)>;

    /// What to do with a document once it is read.
    struct Arrival {
        /// Changes the options that the document would have had.
        std::function<RunOptions(RunOptions)> adjust;
        /// False leaves the first run to `then`.
        bool runs = true;
        std::function<void()> then;
        ViewRequest view;
    };

    explicit Session(const Resources& resources = {});

    // The open document stays until the new one has been read, and stays for good if that fails.
    void open(const QString& path, const ReadOptions& options, const Arrival& arrival);
    void open(const QString& path) { open(path, {}, {}); }
    void load(Loader loader, const Arrival& arrival);
    void adopt(Document document, const Arrival& arrival);

    /// Its input is null while nothing is open.
    const Document& document() const { return document_; }
    const Resources& resources() const { return resources_; }

    /// Of the first side. Where that is no run of the engine, they are what a run to compare with it would get.
    const RunOptions& options() const { return options_; }
    /// Runs the engine again. Options that do not suit the graph are refused with a notice.
    void setOptions(const RunOptions& options);

    /// Runs the setting in a slot, or gives notice of why not.
    void run(RunSlot& slot, const Setting& setting);
    void swapRuns();

    void saveTrace(RunSlot& slot, const QString& path);
    bool isSaving() const { return saveJob_.isRunning(); }

    /// Asked for each slot whose unsaved bookmarks would be lost. True lets them go.
    void setDiscardQuestion(std::function<bool(RunSlot&)> question) { discardQuestion_ = std::move(question); }
    /// Must precede whatever replaces these runs. If it is true, they have no unsaved bookmarks any more.
    bool mayDiscard(const std::vector<RunSlot*>& slots);
    bool mayDiscardBothRuns() { return mayDiscard({&first, &second}); }

    /// Whether it is still reading, laying out, recording or working at anything else.
    bool isBusy() const;

private:
    Resources resources_;

public:
    ViewState view;
    Selection selection;
    DrawingSupply drawings{view, resources_.threads, this};
    RunSlot first{resources_, this};
    RunSlot second{resources_, this};
    Comparison comparison{first.playback, second.playback, this};

Q_SIGNALS:
    void documentChanged();
    void optionsChanged();
    void saved(const QString& path);
    void notice(const Notice& notice);
    /// A passing word for the status line.
    void message(const QString& text);

private:
    void takeOptionsOf(const Trace& trace);
    std::optional<Setting> secondSideFollowing(const RunOptions& options) const;
    void offerLevels();
    void reportFailure(const QString& message, const std::exception_ptr& cause);
    std::vector<Notice::Offer> offersToReopen(const QString& message) const;
    void timeBothRuns();

    Document document_;
    RunOptions options_;
    /// For the next graph, while ε is one that was derived from the limit of another program's trace.
    std::optional<double> usersEpsilon_;
    std::function<bool(RunSlot&)> discardQuestion_;
    /// Opens the latest file again, with other options.
    std::function<void(const std::function<void(ReadOptions&)>&)> reopen_;
    Job readJob_{this, "Reading"};
    Job saveJob_{this, "Saving"};
    Job timingJob_{this, "Timing both runs"};
};

}  // namespace levelscope
