#pragma once

#include <QAction>
#include <QMenu>

#include "widgets/model/playback.h"

namespace levelscope {

struct StrideName {
    Stride stride;
    const char* noun;
};

inline constexpr std::array<StrideName, 6> kStepStrides{{{Stride::Event, "event"},
                                                         {Stride::Search, "local search"},
                                                         {Stride::Level, "level"},
                                                         {Stride::Halving, "halving"},
                                                         {Stride::Phase, "phase"},
                                                         {Stride::Span, "span"}}};

/// All ways to move a playback, as actions for menus, buttons and keys.
class TransportActions : public QObject {
    Q_OBJECT

public:
    /// Dialogs open over `window`.
    TransportActions(Playback& playback, QWidget* window);

    void fillMenu(QMenu& menu);
    /// What the two plain steps go by.
    void setStride(Stride stride) { stride_ = stride; }

    QAction* play;
    QAction* stepForward;
    QAction* stepBack;
    QAction* toStart;
    QAction* toEnd;
    QAction* nextSearch;
    QAction* nextImprovement;
    QAction* nextFlow;
    QAction* skipLosers;
    QAction* playSearch;
    QAction* playImprovements;
    QAction* hideMovesToCome;
    QAction* back;
    QAction* forward;

Q_SIGNALS:
    void message(const QString& text);

private:
    QAction* makeStep(const QString& text, const QString& tip, const QList<QKeySequence>& keys, Stride stride,
                      Direction direction);
    void step(Stride stride, Direction direction);
    void askForEvent();
    void askForLevel();
    void refresh();

    Playback& playback_;
    QWidget* window_;
    Stride stride_ = Stride::Event;
};

}  // namespace levelscope
