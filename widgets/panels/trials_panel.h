#pragma once

#include <QWidget>

#include "widgets/model/playback.h"

namespace levelscope {

/// The trial tree, with the Scotch attempts under it.
class TrialsPanel : public QWidget {
    Q_OBJECT

public:
    explicit TrialsPanel(Playback& playback, QWidget* parent = nullptr);
};

}  // namespace levelscope
