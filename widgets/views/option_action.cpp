#include "widgets/views/option_action.h"

#include "widgets/common/controls.h"

namespace levelscope {

QAction* makeOption(ViewState& view, QObject* parent, const QString& text, const QString& tip,
                    const QList<QKeySequence>& keys, bool DisplayOptions::*option) {
    QAction* action = makeToggle(parent, text, tip, keys, view.options().*option,
                                 [&view, option](bool on) { view.setOption(option, on); });
    QObject::connect(&view, &ViewState::optionsChanged, action,
                     [&view, action, option] { action->setChecked(view.options().*option); });
    return action;
}

}  // namespace levelscope
