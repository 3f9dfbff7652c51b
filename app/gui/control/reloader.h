#pragma once

#include <QTimer>

#include "gui/control/loader.h"

namespace levelscope {

/// Reads the open files again: on request, and for a trace whenever it has changed and come to rest.
class Reloader : public QObject {
public:
    Reloader(SessionModel& model, Saver& saver, Loader& loader);

    void reload();
    void setAutomatic(bool isAutomatic);

private:
    /// A trace that came from a file. It is followed for as long as a side shows it.
    struct Watch {
        std::weak_ptr<const Trace> trace;
        SourceFile read;
        SourceFile seen;
        bool isDocument = false;
    };

    void watch(const RunSlot& slot, const SourceFile& source, bool isDocument);
    RunSlot* slotShowing(const Watch& watch) const;
    void poll();
    bool loadPartitionsAgain();
    /// Whether it has the open graph, with the same names and places.
    bool isAsOpen(const Document& document) const;
    void readAgain(Watch& watch);
    void take(const Watch& before, Document document);
    void openInPlace(Document document, const RunSlot* from);

    SessionModel& model_;
    Saver& saver_;
    Loader& loader_;
    std::vector<Watch> watches_;
    QTimer timer_;
    Job job_{this, "Reloading"};
};

}  // namespace levelscope
